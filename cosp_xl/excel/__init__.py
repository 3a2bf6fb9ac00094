"""The Excel add-in: the ribbon, its macros and functions, and the open workbook as a back end."""
