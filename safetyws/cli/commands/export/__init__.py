"""Write the project as a workbook, CSV or ReqIF."""
