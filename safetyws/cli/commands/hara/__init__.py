"""Hazardous events and their ratings.

\b
Example:
  safetyws hara show
"""
