"""Reading one cell: its kind of value, its number, its date, its unit."""
