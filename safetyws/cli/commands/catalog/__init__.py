"""List, search and adopt what the catalogs know.

\b
Example:
  safetyws catalog search vent gas
"""
