"""Read the times that users give, and find the start of the fault."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime

import numpy as np

from safetyws.errors import InputError
from safetyws.evidence.rows import NoTime, Time
from safetyws.lab.logs.log import DAY_S, EPOCH, Channel, Log, Quantity, is_unix_time
from safetyws.tables.cells.numbers import CellError
from safetyws.tables.cells.units import clock_seconds, seconds_of

ON_SHARE = 0.05
"""A fault channel is on once it passes this share of its highest value."""

_WORDS = {
    **dict.fromkeys(("none", "never", "no", "fault-free", "fault free", "healthy", "kein", "keine"), NoTime.NEVER),
    **dict.fromkeys(("unknown", "n/a", "nan", "?"), NoTime.UNKNOWN),
}


@dataclass(frozen=True)
class FaultStart:
    time_s: Time
    message: str


def read_moment(text: str, log: Log, what: str) -> Time:
    """Seconds on the log's clock (`212`, `3.5 min`), a time of day, a date and time, `none` or `unknown`."""
    text = text.strip()
    if text.casefold() in _WORDS:
        return _WORDS[text.casefold()]
    if re.match(r"\d{4}-\d\d-\d\d", text):
        return _from_stamp(text, log, what)
    if log.started and (time_of_day_s := clock_seconds(text)) is not None:
        _refuse_without_zone(text, log, what)
        return _from_time_of_day(time_of_day_s, log, log.started, what)
    try:
        time_s = seconds_of(text, 1.0, None)
    except CellError as error:
        forms = "Give seconds, a time such as 2024-05-01 14:03:00, 'none' or 'unknown'."
        raise InputError(f"The {what} {error}. {forms}") from error
    if log.started and is_unix_time(time_s):
        return round(time_s - (log.started - EPOCH).total_seconds(), 6)
    return time_s


def _from_stamp(text: str, log: Log, what: str) -> float:
    try:
        moment = datetime.fromisoformat(text)
    except ValueError as error:
        raise InputError(f"The {what} '{text}' is no date and time. Write it like 2024-05-01 14:03:00.") from error
    if log.started is None or log.started.date() == EPOCH.date():
        raise InputError(f"The {what} is a date, but {log.name} has no dates. Give it in seconds.")
    if moment.tzinfo:
        moment = moment.astimezone(UTC).replace(tzinfo=None)
    else:
        _refuse_without_zone(text, log, what)
    return (moment - log.started).total_seconds()


def _refuse_without_zone(text: str, log: Log, what: str) -> None:
    if log.in_utc:
        advice = "Write it like 2024-05-01 14:03:00+02:00, with Z for UTC, or give seconds."
        raise InputError(f"The {what} '{text}' names no time zone, and the stamps of {log.name} do. {advice}")


def _from_time_of_day(time_of_day_s: float, log: Log, started: datetime, what: str) -> float:
    if log.end_s - log.start_s >= DAY_S:
        raise InputError(f"The {what} needs a date, since {log.name} runs for more than a day.")
    midnight = started.replace(hour=0, minute=0, second=0, microsecond=0)
    today_s = time_of_day_s - (started - midnight).total_seconds()
    return today_s + DAY_S if today_s < log.start_s and today_s + DAY_S <= log.end_s else today_s


def fault_start(log: Log, given: Time | None) -> FaultStart:
    """The start as given, or else from the fault channel. With neither it is unknown, which is not fault-free."""
    if given is NoTime.NEVER:
        return FaultStart(given, "There is no fault, as given.")
    if isinstance(given, float):
        if given > log.end_s:
            raise InputError(
                f"The fault starts at {log.moment(given)}, after {log.name} ends at {log.moment(log.end_s)}."
            )
        return FaultStart(given, f"The fault starts at {log.moment(given)}, as given.")
    if given is None and (channels := log.of(Quantity.FAULT)):
        return _from_channel(channels[0], log)
    return FaultStart(NoTime.UNKNOWN, "The fault's start is unknown.")


def _from_channel(channel: Channel, log: Log) -> FaultStart:
    time_s, values = channel.samples()
    on = np.abs(values) > ON_SHARE * np.abs(values).max()
    first = int(np.argmax(on))
    if not on.any():
        why = "is never on"
    elif first == 0:
        why = "is on from the first sample"
    elif time_s[first] - time_s[first - 1] > 2.5 * channel.interval_s:
        why = f"comes on in a gap that ends at {log.moment(time_s[first])}"
    else:
        start_s = float(time_s[first])
        return FaultStart(start_s, f"The fault starts at {log.moment(start_s)}, when {channel.name} comes on.")
    return FaultStart(NoTime.UNKNOWN, f"The fault's start is unknown: {channel.name} {why}.")
