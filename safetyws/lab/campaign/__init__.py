"""Monte Carlo campaigns: the same seeded runs for every detector, written as a runs table."""
