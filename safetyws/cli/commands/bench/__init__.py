"""Benchmark fault detectors on identical, simulated runs.

Example:
  safetyws bench run --preset klink2023-default --out runs.csv
  safetyws bench compare runs.csv --out comparison.html
"""
