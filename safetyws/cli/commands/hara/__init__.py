"""Hazardous events and their ratings.

Example:
  safetyws hara show
"""
