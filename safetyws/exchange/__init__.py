"""Spreadsheets and ReqIF, in and out."""
