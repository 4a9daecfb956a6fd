"""The faults that a campaign puts into a module."""
