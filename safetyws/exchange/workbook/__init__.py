"""The project's own workbook: exporting it, and taking it back with its edits."""
