"""The report's charts: evidence, time lines and the risk matrix."""
