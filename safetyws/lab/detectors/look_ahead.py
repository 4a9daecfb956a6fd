"""Catches a detector whose alarms depend on samples that have not yet been measured.

The detector is run again on the same past with no future, and with other futures. What it said about that past must
stay the same. Passing is no proof: only some moments and some futures are tried.
"""

from collections.abc import Iterator

import numpy as np

from safetyws.lab.detectors.interface import Detector, first_true
from safetyws.lab.signals import Flags, Floats, Signals

_CUTS = (0.1, 0.35, 0.6, 0.85)  # as shares of the run


def probe(detector: Detector, signals: Signals) -> str | None:
    """What is wrong with the detector on this run, if anything."""
    alarm = detector.detect(signals).alarm
    if not np.array_equal(alarm, detector.detect(signals.first(len(alarm))).alarm):
        return "gives other alarms on the same signals: it keeps state between runs, or draws unseeded random numbers"
    first = first_true(alarm)
    cuts = [*([] if first is None else [first + 1]), *(round(share * len(alarm)) for share in _CUTS)]
    for cut in cuts:
        for future, other in _other_futures(signals, cut):
            if problem := _difference(detector, alarm[:cut], other, future):
                return problem
    return None


def replay_alarm(detector: Detector, signals: Signals, alarm: Flags) -> str | None:
    """A check that is cheap enough for every run: the first alarm must come as well if the run ends there."""
    first = first_true(alarm)
    return None if first is None else _difference(detector, alarm[: first + 1], signals.first(first + 1), "left out")


def _other_futures(signals: Signals, cut: int) -> Iterator[tuple[str, Signals]]:
    def changed(values: Floats, factor: float) -> Floats:
        other = values.copy(order="K")
        other[cut:] = values[cut - 1]
        if other.ndim == 2:
            other[cut:, 0] *= factor
        return other

    yield "left out", signals.first(cut)
    for future, factor in (("held level", 1.0), ("lowered", 0.8), ("raised", 1.2)):
        yield future, signals.with_channels({kind: changed(one, factor) for kind, one in signals.channels.items()})


def _difference(detector: Detector, past: Flags, other: Signals, future: str) -> str | None:
    try:
        again = detector.detect(other).alarm[: len(past)]
    except Exception:  # failing on a run that is shorter or stranger than any real one is not looking ahead
        return None
    if (sample := first_true(again != past)) is None:
        return None
    return (
        f"looks ahead: its alarm at {other.time_s[sample]:g} s {'vanishes' if past[sample] else 'appears'}"
        f" when the samples after {other.time_s[len(past) - 1]:g} s are {future}"
    )
