"""Detectors side by side, from runs tables: the ranking, and the views of Klink et al. 2023."""
