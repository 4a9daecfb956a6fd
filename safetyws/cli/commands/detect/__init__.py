"""`safetyws detect`: from logs to a runs table."""
