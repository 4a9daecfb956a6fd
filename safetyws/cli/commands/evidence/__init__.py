"""Detector results.

\b
Example:
  safetyws evidence show EV-MODULE
"""
