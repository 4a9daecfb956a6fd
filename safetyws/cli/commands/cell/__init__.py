"""Fit a cell's model to its tests, and show cell files."""
