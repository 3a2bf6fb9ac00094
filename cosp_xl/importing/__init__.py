"""Bring a submission system's export into a workbook.

Every format becomes a table (`files`), whose columns are chosen (`columns`) and read as talks (`talks`). Those are
matched with the workbook's rows (`matching`) and merged into them (`merging`), all in a `Draft` of the workbook.
"""
