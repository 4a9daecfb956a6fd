"""The FMEA: scores, paths that no measure covers, and failures still to consider."""
