"""Where a record is in the page."""

import re
from functools import lru_cache

_SPECIAL = re.compile(r"[^A-Za-z0-9.\-]")


@lru_cache(maxsize=50_000)
def anchor(id: str) -> str:
    """Ids are free text. Different ids get different anchors, and none begins with `_` as the chapters' do."""
    return _SPECIAL.sub(lambda match: f"~{ord(match[0]):x}~", id)


def link_to(id: str) -> str:
    return f"#{anchor(id)}"


def link_to_module(goal: str) -> str:
    """The goal's module of the argument."""
    return f"#_argument_{anchor(goal)}"
