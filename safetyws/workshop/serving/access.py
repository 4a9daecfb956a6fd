"""Who may ask what: the names that the server answers to, and the tokens of a workshop that is open to a network."""

import ipaddress
import secrets
import socket
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal
from urllib.parse import urlsplit

import psutil

Role = Literal["moderator", "participant"]

MB = 2**20
_LOOPBACK_NAMES = ("localhost", "127.0.0.1", "::1")


@dataclass(frozen=True)
class Access:
    """`hosts` are the names and addresses of this server, the one to hand to participants first."""

    hosts: tuple[str, ...]
    own_host: str  # how a browser on this machine reaches it
    port: int
    moderator_token: str | None = None
    participant_token: str | None = None
    upload_limit_bytes: int = 20 * MB

    def role_of(self, token: str) -> Role | None:
        """The role that a token gives. Without tokens only this machine can connect, and everyone is the moderator."""
        if self.moderator_token is None or self.participant_token is None:
            return "moderator"
        given = token.encode("utf-8", "replace")
        if secrets.compare_digest(given, self.moderator_token.encode("ascii")):
            return "moderator"
        return "participant" if secrets.compare_digest(given, self.participant_token.encode("ascii")) else None

    def answers_to(self, host_header: str) -> bool:
        """Whether a Host header names this server, which stops DNS rebinding. A tunnel may change the port."""
        try:
            parts = urlsplit(f"//{host_header}")
            _ = parts.port
        except ValueError:
            return False
        return parts.netloc == host_header and "@" not in host_header and parts.hostname in self.hosts

    @property
    def reaches_others(self) -> bool:
        return not is_loopback(self.hosts[0])

    @property
    def moderator_url(self) -> str:
        return self._url(self.own_host, "/", self.moderator_token)

    @property
    def join_urls(self) -> list[str]:
        """A machine on several networks has an address on each."""
        hosts = [host for host in self.hosts if not is_loopback(host)] or self.hosts[:1]
        return [self._url(host, "/join", self.participant_token) for host in hosts]

    def _url(self, host: str, path: str, token: str | None) -> str:
        return f"http://{f'[{host}]' if ':' in host else host}:{self.port}{path}{f'?token={token}' if token else ''}"


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def access_for(
    address: str, port: int, *, names: Iterable[str] = (), tokens: bool = False, upload_limit_mb: float = 20
) -> Access:
    """The access to a server bound to `address`. Tokens are required once any address or name is not loopback."""
    names = [name.strip().strip("[]").lower() for name in names]
    is_everywhere = ipaddress.ip_address(address).is_unspecified
    own, own_host = (_own_addresses(), "127.0.0.1") if is_everywhere else ([address], address)
    hosts = tuple(dict.fromkeys([*names, *own, *_LOOPBACK_NAMES]))
    limit = int(upload_limit_mb * MB)
    if tokens or not is_loopback(address) or not all(map(is_loopback, hosts)):
        return Access(hosts, own_host, port, secrets.token_urlsafe(24), secrets.token_urlsafe(16), limit)
    return Access(hosts, own_host, port, upload_limit_bytes=limit)


def _own_addresses() -> list[str]:
    """This machine's addresses, office and home networks first. They are read from the adapters; nothing is sent."""
    up = {name for name, stats in psutil.net_if_stats().items() if stats.isup}
    adapters = (addresses for name, addresses in psutil.net_if_addrs().items() if name in up)
    found = [one.address for addresses in adapters for one in addresses if one.family == socket.AF_INET]
    usable = (address for address in found if not is_loopback(address) and not address.startswith("169.254."))
    addresses = sorted(usable, key=lambda address: (not address.startswith("192.168."), address.startswith("172.")))
    return [*addresses, socket.gethostname().lower()] if addresses else []
