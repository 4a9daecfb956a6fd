"""The command line. A command parses its arguments, calls the layers below, and prints."""
