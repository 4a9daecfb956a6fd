"""One module for each command or group. Each has `register(app)`, which `main` finds by itself."""
