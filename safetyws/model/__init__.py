"""The records of a project and the graph that links them. Nothing here reads or writes a file."""
