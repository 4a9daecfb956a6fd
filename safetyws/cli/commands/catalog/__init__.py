"""List, search and adopt what the catalogs know.

Example:
  safetyws catalog search vent gas
"""
