"""One module or package for each command or group. `safetyws.cli.command_table` lists them."""
