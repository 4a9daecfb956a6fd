"""Adding, changing, renaming and removing a record of any kind."""
