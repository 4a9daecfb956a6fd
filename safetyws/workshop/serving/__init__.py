"""Getting requests to the app: the socket, who may ask what, and the checks on every request."""
