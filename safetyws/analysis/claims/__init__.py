"""Claims: what they cite, the conditions that they must meet, and their status."""
