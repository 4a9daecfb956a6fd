"""From a file to a log: recognise the columns, put them on their clocks, and say what is wrong with them."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import numpy as np

from safetyws.errors import InputError
from safetyws.lab.logs import sensor_faults
from safetyws.lab.logs.log import HOUSING, Channel, Clock, Log, Quantity, logged_time
from safetyws.lab.logs.reading import clock_offsets
from safetyws.lab.logs.reading.channel_map import ChannelMap
from safetyws.lab.logs.reading.clocks import Timeline, timelines_of
from safetyws.lab.logs.reading.columns import LogColumn, columns_of
from safetyws.lab.logs.reading.recognition import NotTakenError, Recognition, Taken, recognise
from safetyws.lab.logs.sensor_faults import Readings
from safetyws.tables import ReadOptions
from safetyws.tables.series.reading import read_numeric
from safetyws.wording import spanned

SPARSE_SHARE = 0.3
"""A column with more empty cells than this is a slower channel in a faster table, and gets its own sample times."""


def read_log(path: Path, channel_map: ChannelMap | None = None, options: ReadOptions | None = None) -> Log:
    channel_map = channel_map or ChannelMap()
    table = read_numeric(path, options)
    columns = columns_of(table, channel_map)
    found = recognise(columns, channel_map)
    if not found.taken:
        raise _nothing_taken(table.name, found)
    timelines, started, clock_warnings = timelines_of(table, columns, [one.column for one in found.taken], channel_map)
    by_column = {one.column: one for one in found.taken}
    faults: dict[str, list[str]] = defaultdict(list)
    channels = []
    for line in timelines:
        clocks: dict[bytes, Clock] = {}
        _remove_dead_rows([by_column[column] for column in line.members])
        for column in line.members:
            try:
                channels.append(_channel(by_column[column], line, clocks, faults))
            except NotTakenError as why:
                found.unused.append((column, why))
    alive = _without_stuck(channels, faults, {c.name for c in columns if c.as_logged})
    stuck = {channel.name for channel in channels} - {channel.name for channel in alive}
    found.unused += [(column, NotTakenError("stuck", serious=False)) for column in columns if column.name in stuck]
    if not alive:
        raise _nothing_taken(table.name, found)
    channels, sign_warnings = _discharge_positive(alive, channel_map)
    doubts = list(clock_offsets.doubts(channels))
    warnings = (
        *table.warnings,
        *clock_warnings,
        *_unused_warnings(found),
        *found.warnings,
        *(f"{spanned(names)}: {what}." for what, names in faults.items()),
        *sign_warnings,
        *_gap_warnings(channels),
        *_constant_warnings(channels),
        *doubts,
        *(() if doubts else clock_offsets.unchecked(channels)),
    )
    unused = sorted(found.unused, key=lambda pair: pair[0].source.index)
    return Log(
        table.name,
        tuple(channels),
        started,
        tuple((column.name, why.reason) for column, why in unused),
        (*table.notes, *_clock_notes(channels)),
        warnings,
        clocks_in_doubt=bool(doubts),
        simulated=any(map(_says_simulated, columns)),
        in_utc=any(column.source.zoned for column in columns),
    )


def _nothing_taken(file: str, found: Recognition) -> InputError:
    seen = "; ".join(f"{column.name}: {why.reason}" for column, why in found.unused[:8])
    advice = 'Name one with --channel "COLUMN=voltage". If this file lists logs, give it with --list.'
    return InputError.at(file, None, "no-channels", f"No column can be taken as a channel ({seen}). {advice}")


def _says_simulated(column: LogColumn) -> bool:
    return column.header.words == "basis" and any(text.casefold().startswith("simul") for text in column.source.texts)


def _remove_dead_rows(taken: list[Taken]) -> None:
    columns = [one.readings for one in taken if not one.column.as_logged and one.quantity is not Quantity.FAULT]
    if len(columns) > 1 and (dead := sensor_faults.dead_rows(columns)).any():
        for readings in columns:
            readings.remove(dead & ~np.isnan(readings.values), "rows in which the whole logger is at zero or frozen")


def _channel(taken: Taken, line: Timeline, clocks: dict[bytes, Clock], faults: dict[str, list[str]]) -> Channel:
    """Put a column on its timeline and remove its glitches. Channels with the same times share one of `clocks`."""
    column, time_s, values = taken.column, line.clock.time_s, taken.readings.values[line.rows]
    clock = line.clock
    logged = ~np.isnan(column.source.values[line.rows]) | ~np.isnan(values)
    if not logged.any() or (not logged.all() and np.isnan(values).all()):
        raise NotTakenError(f"has no value in the rows of '{clock.name}'")
    first, after = int(np.argmax(logged)), len(logged) - int(np.argmax(logged[::-1]))
    sparse = np.mean(logged[first:after]) < 1 - SPARSE_SHARE
    if sparse or line.repeats:
        kept = np.flatnonzero(logged) if sparse else np.arange(len(time_s))
        kept = kept[np.diff(time_s[kept], prepend=-np.inf) > 0]
        if len(kept) < 0.9 * np.count_nonzero(logged):
            faults["several samples share one time, and the first of them is taken"].append(column.name)
        clock, values = clocks.setdefault(kept.tobytes(), replace(clock, time_s=time_s[kept])), values[kept]
    readings = Readings(taken.quantity, values, list(taken.readings.found))
    clipped_at = None
    if not column.as_logged:
        sensor_faults.remove_glitches(readings, clock.time_s)
        clipped_at = sensor_faults.clipping_level(readings)
    if np.count_nonzero(~np.isnan(readings.values)) < 2:
        raise NotTakenError("has fewer than two values")
    for what in readings.found:
        faults[f"no value is taken for {what}"].append(column.name)
    if clipped_at is not None:
        faults[f"clipped at {clipped_at:.4g}, so the true peak is higher"].append(column.name)
    return Channel(column.name, taken.quantity, clock, readings.values, taken.unit, taken.taken_by, clipped_at)


def _without_stuck(channels: list[Channel], faults: dict[str, list[str]], as_logged: set[str]) -> list[Channel]:
    """Remove a channel's values from where its lead came off or it got stuck, and drop it if too few remain."""
    kept = []
    for channel in channels:
        time_s, values = channel.time_s, channel.values
        if channel.name in as_logged:
            kept.append(channel)
        elif off := sensor_faults.lead_off_from(channel, channels):
            lost = f"at 0 V from {logged_time(time_s[off])} on while the pack's voltage holds"
            faults[f"{lost}, so its lead is off and no value is taken"].append(channel.name)
            kept.append(replace(channel, values=np.where(time_s < time_s[off], values, np.nan)))
        elif (first := sensor_faults.stuck_from(channel, channels)) is None:
            kept.append(channel)
        elif np.count_nonzero(~np.isnan(values[:first])) < 2:
            faults[f"not taken (stuck at {values[first]:.4g})"].append(channel.name)
        else:
            stuck = f"stuck at {values[first]:.4g} from {logged_time(time_s[first])} on"
            faults[f"{stuck}, so no value is taken"].append(channel.name)
            kept.append(replace(channel, values=np.where(time_s > time_s[first], np.nan, values)))
    return kept


def _discharge_positive(channels: list[Channel], channel_map: ChannelMap) -> tuple[list[Channel], list[str]]:
    """Make discharge positive. Loggers differ in the sign, which shows in the voltage: it falls as discharge grows."""
    current = next((channel for channel in channels if channel.quantity is Quantity.CURRENT), None)
    if current is None or not np.any(np.nan_to_num(current.values)):
        return channels, []
    discharge = channel_map.discharge or _sign_of_discharge(current, channels)
    if discharge is None:
        advice = "If it is negative, say `discharge: negative` in a channel map."
        return channels, [
            f"{current.name}: the log does not show its sign, so discharge is taken as positive. {advice}"
        ]
    signed = replace(current, unit=f"{current.unit}, discharge {discharge}")
    if discharge == "negative":
        signed = replace(signed, values=0.0 - current.values)
    return [signed if channel is current else channel for channel in channels], []


def _sign_of_discharge(current: Channel, channels: list[Channel]) -> str | None:
    voltages = [channel for channel in channels if channel.quantity in (Quantity.VOLTAGE, Quantity.PACK_VOLTAGE)]
    if not voltages:
        return None
    volts = voltages[0].held_at(current.time_s)
    known = ~np.isnan(volts + current.values)
    amps, volts = current.values[known], volts[known]
    if len(amps) < 3:
        return None
    amp_steps, volt_steps = amps[2:] - amps[:-2], volts[2:] - volts[:-2]
    large = np.abs(amp_steps) > 0.2 * np.abs(amps).max()
    if large.any():
        agreement = float(np.mean(np.sign(amp_steps[large] * volt_steps[large])))
    else:
        agreement = float(np.sign(np.mean(amps) * np.median(volts[len(volts) // 2 :] - volts[: -(len(volts) // 2)])))
    return None if abs(agreement) < 0.5 else "positive" if agreement < 0 else "negative"


def _unused_warnings(found: Recognition) -> Iterator[str]:
    by_reason: dict[str, list[str]] = defaultdict(list)
    for column, why in found.unused:
        if why.serious:
            by_reason[why.reason].append(column.name)
    return (f"{spanned(names)}: not taken ({reason})." for reason, names in by_reason.items())


def _clock_notes(channels: list[Channel]) -> Iterator[str]:
    if len(names := list(dict.fromkeys(channel.clock.name for channel in channels))) > 1:
        yield f"Clocks: {spanned(names)}. An offset under {logged_time(clock_offsets.AGREEMENT_S)} would go unnoticed."


def _constant_warnings(channels: list[Channel]) -> Iterator[str]:
    housing = (channel for channel in channels if channel.quantity in HOUSING)
    if names := [channel.name for channel in housing if np.nanmin(channel.values) == np.nanmax(channel.values)]:
        yield f"{spanned(names)}: one value throughout. If the sensor was dead, map it as `ignore`."


def _gap_warnings(channels: list[Channel]) -> Iterator[str]:
    for clock in {channel.clock.name: channel.clock for channel in reversed(channels)}.values():
        if (gaps_s := np.diff(clock.time_s)[clock.gap_after[:-1]]).size:
            count = "a gap of" if len(gaps_s) == 1 else f"{len(gaps_s):,} gaps, the longest of"
            yield f"'{clock.name}' has {count} {logged_time(gaps_s.max())}. Nothing is filled in."
