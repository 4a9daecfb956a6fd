"""Catches a detector whose alarms depend on samples that have not yet been measured.

The detector is run again with the samples after some moment left out or changed. Its alarms up to that moment must stay
the same. Passing is no proof: only some moments and some changes are tried.
"""

from collections.abc import Iterator

import numpy as np

from safetyws.lab.detectors.interface import Detector
from safetyws.lab.samples import Flags, Floats, first_true
from safetyws.lab.signals import Signals

_CUTS = (0.1, 0.35, 0.6, 0.85)  # as shares of the run
_FUTURES = {"held level": 1.0, "lowered": 0.8, "raised": 1.2}  # the factor on each channel's first sensor


def probe(detector: Detector, signals: Signals) -> str | None:
    """What is wrong with the detector on this run, if anything."""
    alarm = detector.detect(signals).alarm
    if not np.array_equal(alarm, detector.detect(signals.first(len(alarm))).alarm):
        return "gives other alarms on the same signals: it keeps state between runs, or draws unseeded random numbers"
    first = first_true(alarm)
    cuts = [*([] if first is None else [first + 1]), *(round(share * len(alarm)) for share in _CUTS)]
    differences = (difference for cut in cuts for difference in _differences(detector, alarm[:cut], signals))
    return next(filter(None, differences), None)


def replay_alarm(detector: Detector, signals: Signals, alarm: Flags) -> str | None:
    """A check that is cheap enough for every run: the first alarm must come as well if the run ends there."""
    first = first_true(alarm)
    return None if first is None else next(_differences(detector, alarm[: first + 1], signals))


def _differences(detector: Detector, past: Flags, signals: Signals) -> Iterator[str | None]:
    """For each changed future, how the alarms before it differ, or None. Failing on every future is a problem too."""
    failures = []
    for future, other in _other_futures(signals, len(past)):
        try:
            again = detector.detect(other).alarm[: len(past)]
        except Exception as error:  # failing on a run that is shorter or stranger than a real one is not looking ahead
            failures.append(error)
        else:
            yield _difference(past, again, other, future)
    if len(failures) > len(_FUTURES):
        yield (
            f"cannot be checked for look-ahead: it fails whenever the samples after {signals.time_s[len(past) - 1]:g} s"
            f" are left out or changed, with {type(failures[0]).__name__}: {failures[0]}"
        )


def _other_futures(signals: Signals, cut: int) -> Iterator[tuple[str, Signals]]:
    def changed(values: Floats, factor: float) -> Floats:
        other = values.copy(order="K")
        other[cut:] = values[cut - 1]
        if other.ndim == 2:
            other[cut:, 0] *= factor
        return other

    yield "left out", signals.first(cut)
    for future, factor in _FUTURES.items():
        yield future, signals.with_channels({kind: changed(one, factor) for kind, one in signals.channels.items()})


def _difference(past: Flags, again: Flags, other: Signals, future: str) -> str | None:
    if (sample := first_true(again != past)) is None:
        return None
    return (
        f"looks ahead: its alarm at {other.time_s[sample]:g} s {'vanishes' if past[sample] else 'appears'}"
        f" when the samples after {other.time_s[len(past) - 1]:g} s are {future}"
    )
