"""The current that a campaign draws from the cells."""
