"""Numbers, counts and lists as a reader expects them, alike in text and in pictures."""

import math
from collections.abc import Iterable

UNKNOWN = "–"


def number(value: float | None, digits: int = 3, marks: tuple[int, ...] = (1, 100)) -> str:
    """At least that many significant digits, and more where rounding would make it seem to reach one of the marks."""
    if value is None:
        return UNKNOWN
    if math.isinf(value):
        return "∞"
    if value and not 1e-4 <= abs(value) < 1e12:
        return f"{value:.2g}".replace("-", "−")
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value)))) if value else 0
    while value != round(value, decimals) in marks and decimals < 9:
        decimals += 1
    text = f"{value + 0.0:.{decimals}f}"
    return (text.rstrip("0").rstrip(".") if decimals else text).replace("-", "−")


def seconds(value: float | None) -> str:
    return UNKNOWN if value is None else f"{number(value, 4)}\u00a0s"


def percent(share: float | None) -> str:
    """C2 takes 90 % and C1 99 %, so no share is rounded up to those."""
    return UNKNOWN if share is None else f"{number(round(100 * share, 9), marks=(90, 99, 100))}\u00a0%"


def counted(count: int, noun: str, plural: str = "") -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(names: Iterable[str], most: int = 3) -> str:
    """`A, B and C`, or `A, B, C and 4 more`."""
    shown = list(names)
    if len(shown) > most + 1:
        shown[most:] = [f"{len(shown) - most:,} more"]
    return " and ".join(filter(None, [", ".join(shown[:-1]), *shown[-1:]]))


def warning_line(warning_s: float) -> str:
    """What the last moment for a timely alarm is called."""
    if warning_s == 300:
        return "five-minute line"
    return f"limit, {seconds(abs(warning_s))} {'after' if warning_s < 0 else 'before'} the hazard"
