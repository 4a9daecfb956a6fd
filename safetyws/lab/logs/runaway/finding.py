"""When a log's first cell ran away, by a named rule. Where the log cannot tell, the answer is "unknown"."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

import numpy as np

from safetyws.evidence.rows import NoTime, Time
from safetyws.lab.logs.log import Channel, Log, Quantity, logged_time
from safetyws.lab.logs.runaway import cross_check
from safetyws.lab.logs.runaway.rules import COARSEST_S, RULES, check_rule
from safetyws.lab.samples import Floats

HIDDEN_RISE_K = 30.0
STILL_HOT_AFTER_S = 600.0
"""A cell that has run away is still hot ten minutes later, so a shorter blind stretch cannot hide that it did."""
HOT_C = 80.0
DETACHED_K = 60.0
LEAST_PEAK_C = 150.0
NO_INTACT_CELL_C = 300.0
SAME_EVENT_S = 5.0
_SAY_WHAT_IT_IS = "Map it as `heater`, as `ignore` if it is broken, or as `temperature` if it is on a cell."

Status = Literal["found", "none", "too-coarse", "unknown"]


@dataclass(frozen=True)
class Runaway:
    status: Status
    rule: str  # `user` where the user gave it
    message: str
    time_s: float | None = None
    channel: str | None = None
    doubt: str | None = None  # why the time that the rule found must not be used as the hazard time
    warnings: tuple[str, ...] = ()
    off_cell: Mapping[str, str] = field(default_factory=dict)  # sensor -> why it may not be on a cell

    @property
    def hazard_s(self) -> Time:
        """The hazard time for the runs table. It is unknown while there is a doubt."""
        if self.status == "none":
            return NoTime.NEVER
        return NoTime.UNKNOWN if self.time_s is None or self.doubt else self.time_s

    def warned(self, warning: str) -> "Runaway":
        return replace(self, warnings=(*self.warnings, warning))


def given_runaway(log: Log, time_s: Time, by_rule: Runaway) -> Runaway:
    """Take the runaway that the user gave. Warn if it is later than the rule's, since that adds warning time."""
    given = Runaway("unknown", "user", "The runaway is unknown, as given.", off_cell=by_rule.off_cell)
    if time_s is NoTime.UNKNOWN:
        return given
    if by_rule.time_s is not None and (time_s is NoTime.NEVER or by_rule.time_s + SAME_EVENT_S < time_s):
        given = given.warned(f"The log shows an earlier runaway than was given. {by_rule.message}")
    if time_s is NoTime.NEVER:
        return replace(given, status="none", message="No runaway, as given.")
    return replace(given, status="found", message=f"Runaway at {log.moment(time_s)}, as given.", time_s=time_s)


def find_runaway(log: Log, rule: str, max_operating_c: float) -> Runaway:
    """The earliest moment at which a cell temperature meets the rule. Heater and ambient channels do not count."""
    check_rule(rule)
    channels = log.of(Quantity.TEMPERATURE)
    if not channels:
        return Runaway("unknown", rule, "The runaway is unknown: the log has no cell temperature.")
    met = {c: time_s for c in channels if (time_s := RULES[rule](c, log, max_operating_c)) is not None}
    alone = [channel for channel, time_s in met.items() if cross_check.is_unconfirmed(channel, log, time_s)]
    confirmed = {channel: time_s for channel, time_s in met.items() if channel not in alone}
    if confirmed and not cross_check.voltage_holds(log, min(confirmed.values())):
        alone = [channel for channel in alone if met[channel] < min(confirmed.values())]
        runaway = _decide(log, rule, [channel for channel in channels if channel not in alone], confirmed)
    else:
        alone = [channel for channel in alone if met[channel] == min(met.values())]
        runaway = _decide(log, rule, channels, met)
    if not alone:
        return runaway
    off_cell = {c.name: f"meets the rule at {log.moment(met[c])} with no answer from another channel" for c in alone}
    doubt = f"{alone[0].name} {off_cell[alone[0].name]}. {_SAY_WHAT_IT_IS}"
    return replace(runaway, doubt=doubt, off_cell={**runaway.off_cell, **off_cell})


def _decide(log: Log, rule: str, channels: list[Channel], met: dict[Channel, float]) -> Runaway:
    """Decide on the runaway from `met`, the time at which each channel meets the rule."""
    first = min(met, key=lambda channel: (met[channel], channel.name), default=None)
    time_s = None if first is None else met[first]
    interval_s = min(_interval_s(channel) for channel in channels)
    coarse = (
        f"too coarse for the rule {rule}: its temperatures are {logged_time(interval_s)} apart, and the rule needs 2 s"
    )
    until_s = np.inf if time_s is None else time_s
    hidden = [place for channel in channels for place in _blind_spots(channel, log, until_s)]
    if time_s is None and interval_s > COARSEST_S:
        sign = f" It may hide a runaway: {min(hidden)[1]}." if hidden else ""
        return Runaway("too-coarse", rule, f"The log is {coarse} or less.{sign}")
    if time_s is None or first is None:
        return _without_a_match(log, rule, channels, hidden)
    if hidden:
        seen = f"The rule {rule} is first met at {log.moment(time_s)}, but it may have begun earlier"
        return Runaway("unknown", rule, f"The runaway is unknown. {seen}: {min(hidden)[1]}.")
    message = f"Runaway at {log.moment(time_s)} by the rule {rule}, on {first.name}."
    found = Runaway("found", rule, message, time_s, first.name)
    if interval_s > COARSEST_S:
        found = found.warned(f"Most of the log is {coarse} or less. It was met in a finer stretch.")
    for channel in (channel for channel in channels if cross_check.is_hot_bystander(channel, first, time_s)):
        why = "is hotter than the cell and takes no part in its runaway"
        found = found.warned(f"{channel.name} {why}. {_SAY_WHAT_IT_IS}")
        found = replace(found, off_cell={**found.off_cell, channel.name: why})
    unwatched, warning = _early_collapse(log, time_s)
    if unwatched:
        found = replace(found, doubt=f"A cell may have run away earlier: {unwatched}. Give the runaway's time.")
    elif warning:
        found = found.warned(warning)
    return _with_temperature_checks(found, channels, time_s)


def _interval_s(channel: Channel) -> float:
    time_s, _ = channel.samples()
    if time_s is channel.time_s:
        return channel.interval_s
    return float(np.median(np.diff(time_s))) if len(time_s) > 1 else np.inf


def _blind_spots(channel: Channel, log: Log, until_s: float) -> Iterator[tuple[float, str]]:
    """Where, before `until_s`, a runaway could have begun without this channel showing its start."""
    time_s, values = channel.samples()
    if values.max() < HOT_C:
        return
    blind = np.flatnonzero((np.diff(time_s) > COARSEST_S) & (time_s[1:] <= until_s + COARSEST_S))
    for index in blind:
        jumped = values[index + 1] >= HOT_C and _unexpected_rise_k(time_s, values, int(index)) >= HIDDEN_RISE_K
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


def _unexpected_rise_k(time_s: Floats, values: Floats, index: int) -> float:
    """The rise after a sample, less what the steady heating of the minute before it explains."""
    earlier = int(np.searchsorted(time_s, time_s[index] - 60))
    span_s, blind_s = time_s[index] - time_s[earlier], time_s[index + 1] - time_s[index]
    steady = span_s >= 30 and blind_s <= STILL_HOT_AFTER_S and values[index + 1] < LEAST_PEAK_C
    k_per_s = max((values[index] - values[earlier]) / span_s, 0) if steady else 0
    return float(values[index + 1] - values[index] - k_per_s * blind_s)


def _without_a_match(log: Log, rule: str, channels: list[Channel], hidden: list[tuple[float, str]]) -> Runaway:
    """The result if no channel meets the rule: "none" only if a runaway would have shown, and else "unknown"."""
    peak_c, hottest = max((float(np.nanmax(channel.values)), channel.name) for channel in channels)
    reasons = [reason for _, reason in sorted(hidden)]
    if peak_c >= NO_INTACT_CELL_C:
        reasons.append(
            f"{hottest} reaches {peak_c:.0f} °C, which no intact cell does. If it is on the heater, map it so"
        )
    if unwatched := _longest_unwatched(log, channels):
        reasons.append(f"there is no cell temperature from {log.moment(unwatched[0])} to {log.moment(unwatched[1])}")
    unwatched_collapse, warning = _early_collapse(log, np.inf)
    if unwatched_collapse:
        reasons.append(unwatched_collapse)
    if reasons:
        return Runaway("unknown", rule, f"The runaway is unknown. The rule {rule} is not met, but {reasons[0]}.")
    warnings = [warning] if warning else []
    if rising := next(filter(cross_check.still_rising, channels), None):
        warnings += [f"{rising.name} is still rising at its end. If the cell ran away later, give --runaway unknown."]
    message = f"No runaway by the rule {rule}. The peak is {peak_c:.0f} °C, on {hottest}."
    return Runaway("none", rule, message, warnings=tuple(warnings))


def _longest_unwatched(log: Log, channels: list[Channel]) -> tuple[float, float] | None:
    """A stretch without any temperature in which a runaway could hide: a long one, or one at the end of the log."""
    distinct = {id(time_s): time_s for time_s, _ in (channel.samples() for channel in channels)}
    time_s = np.unique(np.concatenate([[log.start_s], *distinct.values()]))
    tail_s, last_minute_s = log.end_s - time_s[-1], log.end_s - cross_check.RESPONSE_S
    collapse = cross_check.collapse(log)
    unwatched_end = tail_s > cross_check.RESPONSE_S and not cross_check.voltage_holds(log, last_minute_s)
    if tail_s > STILL_HOT_AFTER_S or unwatched_end or (collapse and collapse[0] > time_s[-1]):
        return float(time_s[-1]), log.end_s
    steps_s = np.diff(time_s, append=time_s[-1])
    longest = int(np.argmax(steps_s))
    return (float(time_s[longest]), float(time_s[longest + 1])) if steps_s[longest] > STILL_HOT_AFTER_S else None


def _early_collapse(log: Log, runaway_s: float) -> tuple[str | None, str | None]:
    """If a cell lost its voltage well before the runaway: why that may be an unseen runaway, or else a warning."""
    collapse = cross_check.collapse(log)
    if collapse is None or runaway_s - collapse[0] < cross_check.RESPONSE_S:
        return None, None
    seen = f"{collapse[1]} collapses at {log.moment(collapse[0])}"
    if why := cross_check.why_collapse_is_unwatched(log, collapse[0]):
        return f"{seen}, and {why}", None
    advice = "Check that its lead did not come off, and that a thermocouple is on that cell."
    return None, f"{seen}, with no runaway near that time. {advice}"


def _with_temperature_checks(found: Runaway, channels: list[Channel], time_s: float) -> Runaway:
    """Add a doubt or a warning if a sensor was too hot before the runaway, or if the peak is too low for one."""
    before = [
        (float(np.fmax.reduce(c.values[: np.searchsorted(c.time_s, time_s - SAME_EVENT_S)], initial=-np.inf)), c.name)
        for c in channels
    ]
    before_c, hottest = max(before)
    peak_c = max(float(np.nanmax(channel.values)) for channel in channels)
    hot = f"{hottest} reads {before_c:.0f} °C before the runaway"
    if before_c >= NO_INTACT_CELL_C:
        advice = "It is on the heater, or the cell ran away earlier. Map it as `heater`, or give the runaway's time."
        off_cell = {**found.off_cell, hottest: f"reads {before_c:.0f} °C before the runaway"}
        return replace(found, doubt=f"{hot}, which no intact cell does. {advice}", off_cell=off_cell)
    if before_c >= 200 and hottest not in found.off_cell:
        return found.warned(f"{hot}. If it is on the heater, map it as `heater`.")
    if peak_c < LEAST_PEAK_C and all(channel.clipped_at is None for channel in channels):
        mild = f"The rule is met, but the peak is only {peak_c:.0f} °C. Check in the plot that this is a runaway."
        return found.warned(mild)
    return found
