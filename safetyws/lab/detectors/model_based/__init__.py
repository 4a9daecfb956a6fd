"""Detectors that compare a cell with a model of a healthy one."""
