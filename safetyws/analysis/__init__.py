"""From a project to its assessment. Pure functions: nothing here reads or writes a file."""
