"""The report of a ship, as a page or as a workbook."""
