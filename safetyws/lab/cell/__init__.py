"""Models of a cell: its parameters, its circuit and its heat balance."""
