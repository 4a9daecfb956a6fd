"""Build and score the failure net.

\b
Example:
  safetyws fmea propose
"""
