"""Finding when a cell in a log ran away."""
