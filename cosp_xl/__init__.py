"""Schedule a conference from an Excel workbook."""
