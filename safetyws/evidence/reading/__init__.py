"""From a user's file to a runs table or a summary table."""
