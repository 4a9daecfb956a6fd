"""Detector results: the rows of evidence, and the figures that they give."""
