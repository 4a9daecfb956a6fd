"""A safety workbench for automotive batteries."""

__version__ = "0.1.0"
