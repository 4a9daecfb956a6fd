"""The names that Windows keeps for devices, and so allows for no file or folder."""

import re

_DEVICE = re.compile(r"(con|conin\$|conout\$|prn|aux|nul|(com|lpt)[\d¹²³]) *(\..*)?", re.IGNORECASE)


def is_windows_device(name: str) -> bool:
    """True for `CON` or `com1`, with or without an ending."""
    return bool(_DEVICE.fullmatch(name))
