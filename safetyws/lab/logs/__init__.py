"""From the log of a test or of a vehicle to rows of a runs table."""
