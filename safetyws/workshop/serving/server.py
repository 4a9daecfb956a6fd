"""Listening for browsers."""

import errno
import ipaddress
import logging
import os
import socket
from contextlib import suppress

import uvicorn
from starlette.types import ASGIApp

from safetyws.errors import InputError

USUAL_PORT = 8000


def listen(host: str, port: int | None) -> socket.socket:
    """A socket that accepts connections from now on. With no port asked for, any will do if the usual one is taken."""
    host = host.strip("[]")
    if not host:
        raise InputError("--host needs an address, such as 0.0.0.0 for every network of this machine.")
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        both = host == "::" and socket.has_dualstack_ipv6()
        listener = socket.create_server(
            (host, USUAL_PORT if port is None else port), family=family, dualstack_ipv6=both
        )
    except (OSError, TypeError) as error:
        is_taken = isinstance(error, OSError) and error.errno in (errno.EADDRINUSE, errno.EACCES)
        if is_taken and port is None:
            return listen(host, 0)
        if is_taken:
            raise InputError(f"Port {port} is in use or reserved. Choose another with --port.") from error
        raise InputError(f"Cannot listen on {host}: it is no address of this machine.") from error
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # or every answer would wait 40 ms for an ACK
    return listener


def names_in(host: str) -> list[str]:
    """The host that was asked for, if it is a name and not an address."""
    try:
        ipaddress.ip_address(host.strip("[]"))
    except ValueError:
        return [host]
    return []


class _WithoutTracebacks(logging.Filter):
    def filter(self, record: logging.LogRecord) -> bool:
        if record.exc_info and not os.environ.get("SAFETYWS_DEBUG"):
            record.msg = f"A fault in safetyws ({record.exc_info[1]!r}). SAFETYWS_DEBUG=1 shows the details."
            record.args, record.exc_info = (), None
        return True


def run(app: ASGIApp, listener: socket.socket) -> None:
    """Serve until Ctrl+C. Requests are not logged, since an address can hold a token."""
    config = uvicorn.Config(
        app,
        log_level="error",
        access_log=False,
        lifespan="off",
        ws="none",
        proxy_headers=False,
        server_header=False,
        timeout_keep_alive=75,  # longer than clients keep a connection, so that none is closed under a request
        timeout_graceful_shutdown=5,
    )
    logging.getLogger("uvicorn.error").addFilter(_WithoutTracebacks())
    with listener, suppress(KeyboardInterrupt):
        uvicorn.Server(config).run([listener])
