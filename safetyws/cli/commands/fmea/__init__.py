"""Build and score the failure net.

Example:
  safetyws fmea propose
"""
