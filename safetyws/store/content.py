"""A digest of a file that stays the same when git or an editor changes its line ends."""

import hashlib
import re

_WINDOWS_LINE_END = re.compile(rb"(?<!\r)\r+\n")


def content_digest(content: bytes) -> str:
    """SHA-256 with CRLF taken as LF. Like git, it takes a file with a NUL byte for binary, and hashes that as it is."""
    return hashlib.sha256(content if b"\0" in content else _WINDOWS_LINE_END.sub(b"\n", content)).hexdigest()
