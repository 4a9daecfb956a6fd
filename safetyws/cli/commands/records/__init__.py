"""The commands that work on a record of any kind."""
