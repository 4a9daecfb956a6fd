"""The named rules by which one cell temperature shows a runaway."""

from collections.abc import Callable

import numpy as np

from safetyws.errors import InputError
from safetyws.lab.logs.log import Channel, Log, Quantity
from safetyws.lab.logs.sensor_faults import resting_level
from safetyws.lab.samples import Flags, Floats, stretches
from safetyws.wording import did_you_mean

DEFAULT_RULE = "rapid-rise"
MAX_OPERATING_C = 60.0
COARSEST_S = 2.5
"""A rule looks at a few seconds, and cannot be applied to samples further apart than this."""


def rapid_rise(channel: Channel, log: Log, max_operating_c: float) -> float | None:
    """The start of a rise at 10 K/s or more that lasts 0.5 s, or one sample interval if that is longer."""
    time_s, values = channel.samples()
    for first, after in stretches(_rising(time_s, values, k_per_s=10, over_s=0.5)):
        if _is_more_than_noise(time_s, values, first, after):
            steep = np.diff(values[first:]) >= 10 * np.diff(time_s[first:]) - 1e-6
            return float(time_s[_last_fresh(time_s, values, int(first + np.argmax(steep)))])
    return None


def _is_more_than_noise(time_s: Floats, values: Floats, first: int, after: int) -> bool:
    """Whether a rise lasts, or leaves the seconds after it warmer than those before. A stray sample does neither."""
    if time_s[after] - time_s[first] > 2.0:
        return True
    earliest, end, latest = np.searchsorted(time_s, [time_s[first] - 2, *(time_s[after - 1] + np.array([0.499, 2.5]))])
    before, then = values[max(min(earliest, first - 2), 0) : first + 1], values[end : max(latest, end + 3)]
    return bool(np.median(then) - np.median(before) >= 4)


def _last_fresh(time_s: Floats, values: Floats, sample: int) -> int:
    """The sample at which a reading first appeared. A slow sensor in a fast log repeats each of its readings."""
    if values[sample + 1] != values[min(sample + 2, len(values) - 1)]:
        return sample
    earliest = int(np.searchsorted(time_s, time_s[sample] - COARSEST_S))
    changes = np.flatnonzero(np.diff(values[earliest : sample + 1]))
    return earliest + int(changes[-1]) + 1 if len(changes) else sample


def gb38031(channel: Channel, log: Log, max_operating_c: float) -> float | None:
    """A rise of 1 K/s for more than 3 s, with a voltage drop over 25 % or the maximum operating temperature."""
    time_s, values = channel.samples()
    for first, after in stretches(_rising(time_s, values, k_per_s=1, over_s=1.0)):
        if time_s[after] - time_s[first] <= 3 + 1e-6:
            continue
        lasted = slice(np.searchsorted(time_s, time_s[first] + 3 - 1e-6), after + 1)
        met = values[lasted] >= max_operating_c
        for voltage in log.of(Quantity.VOLTAGE) or log.of(Quantity.PACK_VOLTAGE):
            met |= voltage.held_at(time_s[lasted]) < 0.75 * resting_level(voltage.values)
        if met.any():
            return float(time_s[lasted][np.argmax(met)])
    return None


RULES: dict[str, Callable[[Channel, Log, float], float | None]] = {"rapid-rise": rapid_rise, "gb38031": gb38031}


def _rising(time_s: Floats, values: Floats, k_per_s: float, over_s: float) -> Flags:
    """For each sample, whether the temperature rises at that rate from there on, with no blind stretch between."""
    if np.ptp(values) < k_per_s * over_s:
        return np.zeros(len(values), dtype=bool)
    later = np.searchsorted(time_s, time_s + over_s - 1e-6)
    inside = later < len(time_s)
    later[~inside] = len(time_s) - 1
    span_s = time_s[later] - time_s
    return inside & (span_s <= COARSEST_S) & (values[later] - values >= k_per_s * span_s - 1e-6)


def check_rule(rule: str) -> None:
    if rule not in RULES:
        raise InputError(f"There is no runaway rule '{rule}'.{did_you_mean(rule, RULES)} Rules: {', '.join(RULES)}.")
