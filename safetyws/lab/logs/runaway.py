"""When a log's first cell ran away, by a named rule. Where the log cannot tell, the answer is "unknown"."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from safetyws.errors import InputError, did_you_mean
from safetyws.evidence.rows import NoTime, Time
from safetyws.lab.detectors.interface import first_true
from safetyws.lab.logs.log import Channel, Log, Quantity, seconds
from safetyws.lab.logs.sensor_faults import resting_level, stretches
from safetyws.lab.signals import Flags, Floats

DEFAULT_RULE = "rapid-rise"
MAX_OPERATING_C = 60.0

COARSEST_S = 2.5
"""Samples further apart than this are blind to a rule that looks at a few seconds."""
HIDDEN_RISE_K = 30.0
STILL_HOT_AFTER_S = 600.0
"""A cell that has run away is still hot ten minutes later, so a shorter blind stretch cannot hide that it did."""
HOT_C = 80.0
DETACHED_K = 60.0
COLLAPSED_V = 1.0
NO_INTACT_CELL_C = 300.0
SAME_EVENT_S = 5.0

Status = Literal["found", "none", "too-coarse", "unknown"]


@dataclass(frozen=True)
class Runaway:
    status: Status
    rule: str  # `user` where the user gave it
    message: str
    time_s: float | None = None
    channel: str | None = None
    doubt: str | None = None  # why a time that the rule found is not fit to measure warnings against
    warnings: tuple[str, ...] = ()

    @property
    def hazard_s(self) -> Time:
        """What the runs table says."""
        if self.status == "none":
            return NoTime.NEVER
        return NoTime.UNKNOWN if self.time_s is None or self.doubt else self.time_s


def rapid_rise(channel: Channel, log: Log, max_operating_c: float) -> float | None:
    """The start of a rise at 10 K/s or more that lasts 0.5 s, or one sample interval if that is longer."""
    time_s, values = channel.samples()
    for first, after in stretches(_rising(time_s, values, k_per_s=10, over_s=0.5)):
        if _is_more_than_noise(time_s, values, first, after):
            steep = np.diff(values[first:]) >= 10 * np.diff(time_s[first:]) - 1e-6
            return float(time_s[_last_fresh(time_s, values, int(first + np.argmax(steep)))])
    return None


def _is_more_than_noise(time_s: Floats, values: Floats, first: int, after: int) -> bool:
    """The seconds after a brief rise stay above the seconds before it. A stray sample does not."""
    if time_s[after] - time_s[first] > 2.0:
        return True
    earliest, end, latest = np.searchsorted(time_s, [time_s[first] - 2, *(time_s[after - 1] + np.array([0.499, 2.5]))])
    before, then = values[max(min(earliest, first - 2), 0) : first + 1], values[end : max(latest, end + 3)]
    return bool(np.median(then) - np.median(before) >= 4)


def _last_fresh(time_s: Floats, values: Floats, sample: int) -> int:
    """A slow sensor in a fast log repeats each reading. Its rise began with the first of the repeats."""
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


def given_runaway(log: Log, time_s: Time, by_rule: Runaway) -> Runaway:
    """The user's word holds. A later time than the rule's adds warning time, so that is pointed out."""
    if time_s is NoTime.UNKNOWN:
        return Runaway("unknown", "user", "The runaway is unknown, as given.")
    earlier = by_rule.time_s is not None and (time_s is NoTime.NEVER or by_rule.time_s + SAME_EVENT_S < time_s)
    warnings = (f"The log shows an earlier runaway than was given. {by_rule.message}",) if earlier else ()
    if time_s is NoTime.NEVER:
        return Runaway("none", "user", "No runaway, as given.", warnings=warnings)
    return Runaway("found", "user", f"Runaway at {log.moment(time_s)}, as given.", time_s, warnings=warnings)


def check_rule(rule: str) -> None:
    if rule not in RULES:
        raise InputError(f"There is no runaway rule '{rule}'.{did_you_mean(rule, RULES)} Rules: {', '.join(RULES)}.")


def find_runaway(log: Log, rule: str = DEFAULT_RULE, max_operating_c: float = MAX_OPERATING_C) -> Runaway:
    """The earliest moment at which a cell temperature meets the rule. Heater and ambient channels do not count."""
    check_rule(rule)
    channels = log.of(Quantity.TEMPERATURE)
    if not channels:
        return Runaway("unknown", rule, "The runaway is unknown: the log has no cell temperature.")
    met = [(time_s, c.name) for c in channels if (time_s := RULES[rule](c, log, max_operating_c)) is not None]
    time_s, name = min(met, default=(None, None))
    interval_s = min(_interval_s(channel) for channel in channels)
    coarse = f"too coarse for the rule {rule}: its temperatures are {seconds(interval_s)} apart, and the rule needs 2 s"
    until_s = np.inf if time_s is None else time_s
    hidden = [place for channel in channels for place in _hiding_places(channel, log, until_s)]
    if time_s is None and interval_s > COARSEST_S:
        sign = f" It may hide a runaway: {min(hidden)[1]}." if hidden else ""
        return Runaway("too-coarse", rule, f"The log is {coarse} or less.{sign}")
    if time_s is None:
        return replace(_absent(log, rule, channels, hidden), warnings=_on_collapse(log, until_s))
    if hidden:
        seen = f"The rule {rule} is first met at {log.moment(time_s)}, but it may have begun earlier"
        return Runaway("unknown", rule, f"The runaway is unknown. {seen}: {min(hidden)[1]}.")
    found = Runaway("found", rule, f"Runaway at {log.moment(time_s)} by the rule {rule}, on {name}.", time_s, name)
    if interval_s > COARSEST_S:
        found = replace(found, warnings=(f"Most of the log is {coarse} or less. It was met in a finer stretch.",))
    return _questioned(replace(found, warnings=(*found.warnings, *_on_collapse(log, time_s))), channels, time_s)


def _interval_s(channel: Channel) -> float:
    time_s, _ = channel.samples()
    if time_s is channel.time_s:
        return channel.interval_s
    return float(np.median(np.diff(time_s))) if len(time_s) > 1 else np.inf


def _hiding_places(channel: Channel, log: Log, until_s: float) -> Iterator[tuple[float, str]]:
    """Where, before `until_s`, a runaway could have begun without this channel showing its start."""
    time_s, values = channel.samples()
    if values.max() < HOT_C:
        return
    blind = np.flatnonzero((np.diff(time_s) > COARSEST_S) & (time_s[1:] <= until_s + COARSEST_S))
    for index in blind:
        jumped = values[index + 1] - values[index] >= HIDDEN_RISE_K and values[index + 1] >= HOT_C
        under_way = abs(time_s[index + 1] - until_s) < 1e-6 and values[index + 1] - values[index] >= 5
        if (jumped or under_way) and time_s[index] < until_s:
            span = f"between {log.moment(time_s[index])} and {log.moment(time_s[index + 1])}"
            yield (
                time_s[index],
                f"{channel.name} rises to {values[index + 1]:.0f} °C {span}, with no fresh sample between",
            )
            break
    lost_s = time_s[-1]
    needed_s = min(until_s, max(other.time_s[-1] for other in log.of(Quantity.TEMPERATURE)))
    if values[-1] >= HOT_C and lost_s + SAME_EVENT_S + channel.interval_s < needed_s:
        yield lost_s, f"{channel.name} has no value after {log.moment(lost_s)}, when it read {values[-1]:.0f} °C"
    falls = (np.diff(values) <= -DETACHED_K) & (np.diff(time_s) <= COARSEST_S) & (time_s[1:] + SAME_EVENT_S < until_s)
    if falls.any():
        fall_s, before_c = time_s[np.argmax(falls)], values[np.argmax(falls)]
        yield fall_s, f"{channel.name} falls from {before_c:.0f} °C at {log.moment(fall_s)}, as if it had come off"
    if channel.clipped_at is not None:
        clipped_s = time_s[np.argmax(values == channel.clipped_at)]
        if clipped_s + SAME_EVENT_S < until_s:
            yield clipped_s, f"{channel.name} is clipped at {channel.clipped_at:.0f} °C from {log.moment(clipped_s)}"


def _absent(log: Log, rule: str, channels: list[Channel], hidden: list[tuple[float, str]]) -> Runaway:
    """A log shows that there was no runaway only if a runaway would have shown in it."""
    peak_c, hottest = max((float(np.nanmax(channel.values)), channel.name) for channel in channels)
    reasons = [reason for _, reason in sorted(hidden)]
    if peak_c >= NO_INTACT_CELL_C:
        reasons.append(
            f"{hottest} reaches {peak_c:.0f} °C, which no intact cell does. If it is on the heater, map it so"
        )
    if unwatched := _longest_unwatched(log, channels):
        reasons.append(f"there is no cell temperature from {log.moment(unwatched[0])} to {log.moment(unwatched[1])}")
    if reasons:
        return Runaway("unknown", rule, f"The runaway is unknown. The rule {rule} is not met, but {reasons[0]}.")
    return Runaway("none", rule, f"No runaway by the rule {rule}. The peak is {peak_c:.0f} °C, on {hottest}.")


def _longest_unwatched(log: Log, channels: list[Channel]) -> tuple[float, float] | None:
    """A stretch without any temperature in which a runaway could hide: a long one, or one at the end of the log."""
    distinct = {id(time_s): time_s for time_s, _ in (channel.samples() for channel in channels)}
    time_s = np.unique(np.concatenate([[log.start_s], *distinct.values()]))
    collapse = _collapse(log)
    if log.end_s - time_s[-1] > STILL_HOT_AFTER_S or (collapse and collapse[0] > time_s[-1]):
        return float(time_s[-1]), log.end_s
    steps_s = np.diff(time_s, append=time_s[-1])
    longest = int(np.argmax(steps_s))
    return (float(time_s[longest]), float(time_s[longest + 1])) if steps_s[longest] > STILL_HOT_AFTER_S else None


def _collapse(log: Log) -> tuple[float, str] | None:
    """When the first cell lost its voltage."""
    gone = ((channel, first_true(channel.values < COLLAPSED_V)) for channel in log.of(Quantity.VOLTAGE))
    return min(((float(c.time_s[first]), c.name) for c, first in gone if first is not None), default=None)


def _on_collapse(log: Log, runaway_s: float) -> tuple[str, ...]:
    collapse = _collapse(log)
    if collapse is None or runaway_s - collapse[0] < 60:
        return ()
    advice = "If no thermocouple is on that cell, it may have run away then."
    return (f"{collapse[1]} collapses at {log.moment(collapse[0])}, with no runaway near that time. {advice}",)


def _questioned(found: Runaway, channels: list[Channel], time_s: float) -> Runaway:
    """Add what the temperatures around it say against a runaway that the rule found."""
    before = [
        (float(np.fmax.reduce(c.values[: np.searchsorted(c.time_s, time_s - SAME_EVENT_S)], initial=-np.inf)), c.name)
        for c in channels
    ]
    before_c, hottest = max(before)
    peak_c = max(float(np.nanmax(channel.values)) for channel in channels)
    hot = f"{hottest} reads {before_c:.0f} °C before the runaway"
    if before_c >= NO_INTACT_CELL_C:
        advice = "It is on the heater, or the cell ran away earlier. Map it as `heater`, or give the runaway's time."
        return replace(found, doubt=f"{hot}, which no intact cell does. {advice}")
    if before_c >= 200:
        return replace(found, warnings=(*found.warnings, f"{hot}. If it is on the heater, map it as `heater`."))
    if peak_c < 150 and all(channel.clipped_at is None for channel in channels):
        mild = f"The rule is met, but the peak is only {peak_c:.0f} °C. Check in the plot that this is a runaway."
        return replace(found, warnings=(*found.warnings, mild))
    return found
