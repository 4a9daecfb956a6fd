"""A user's trace of current or speed over time, as a load."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import numpy as np

from safetyws.errors import InputError
from safetyws.lab.samples import Floats, first_true
from safetyws.tables import ReadOptions
from safetyws.tables.cells.units import split_unit
from safetyws.tables.headers import words
from safetyws.tables.series.reading import NumericColumn, NumericTable, read_numeric
from safetyws.units import SECONDS, unit_of
from safetyws.wording import listed

Quantity = Literal["speed_kmh", "current_a", "c_rate"]

QUANTITY_OF: dict[str, Quantity] = {"speed": "speed_kmh", "current": "current_a", "c-rate": "c_rate"}  # by dimension
MOST_SPEED_KMH = 500

_TIME = re.compile(r".*\b(time|timestamp|zeit|secs?|seconds|sekunden)\b.*")
_LOAD = re.compile(r"[iv]|.*\b(speed|velocity|geschwindigkeit|current|strom|c rate|kmh|kph|mph|mps)\b.*")


@dataclass(frozen=True, eq=False)
class LoadTrace:
    time_s: Floats  # from 0
    quantity: Quantity
    values: Floats
    notes: tuple[str, ...]

    def on(self, edges_s: Floats) -> Floats:
        """The trace between these times, repeated where it is too short.

        Speed is linear between its points. A current flows until its next point, and is averaged over each step,
        so that the charge is the same at any sample rate.
        """
        laps, within_s = np.divmod(edges_s, self.time_s[-1])
        if self.quantity == "speed_kmh":
            return np.interp(within_s[:-1], self.time_s, self.values)
        charge = np.concatenate(([0], np.cumsum(self.values[:-1] * np.diff(self.time_s))))
        passed: Floats = laps * charge[-1] + np.interp(within_s, self.time_s, charge)
        return np.diff(passed) / np.diff(edges_s)


def read_load_trace(
    path: Path, column: str | None = None, unit: str | None = None, options: ReadOptions | None = None
) -> LoadTrace:
    table = read_numeric(path, options)
    clock = _the_one(table, [one for one in table.columns if _is_time(one)], "the time", "Head it time_s.")
    candidates = [one for one in table.columns if one is not clock and one.header]
    if column is not None:
        candidates = [table.column(column)]
    elif unit is None or len(candidates) > 1:
        candidates = [one for one in candidates if _is_load(one)]
    advice = "Head it speed_kmh or current_a, or name it with --load-column (in a campaign file: column)."
    load = _the_one(table, candidates, "a speed or a current", advice)
    quantity, factor = _unit_of(table, load, unit)
    filled = ~(np.isnan(clock.values) & np.isnan(load.values))
    rows, time_s, values = (
        table.rows[filled],
        clock.values[filled] * _seconds(table, clock),
        load.values[filled] * factor,
    )
    if len(rows) < 2:
        raise InputError.at(table.name, None, "no-rows", "A trace needs at least two rows.")
    no_speed = (quantity == "speed_kmh") & ((values < 0) | (values > MOST_SPEED_KMH))
    for wrong, problem in (
        (np.isnan(time_s) | np.isnan(values), f"'{clock.header}' or '{load.header}' has no number. Fill it in."),
        (np.diff(time_s, prepend=-np.inf) <= 0, "The time does not rise from the row before."),
        (no_speed, f"The speed is not between 0 and {MOST_SPEED_KMH} km/h. Check its unit."),
    ):
        if (first := first_true(wrong)) is not None:
            raise InputError.at(table.name, int(rows[first]), "bad-trace", problem)
    taken = f"{path.name}: '{load.header}' as {quantity}, over {time_s[-1] - time_s[0]:g} s of '{clock.header}'"
    if quantity == "speed_kmh":
        taken += f" ({np.trapezoid(values, time_s) / 3600:.2f} km)"
    return LoadTrace(time_s - time_s[0], quantity, values, (f"{taken}.",))


def _is_time(column: NumericColumn) -> bool:
    name, unit = split_unit(column.header)
    if column.kind in ("stamp", "clock"):
        return True
    is_named = (words(name) == "t" and not unit) or _TIME.fullmatch(words(name))  # T (C) is a temperature
    return column.kind == "number" and (unit.casefold() in SECONDS or bool(is_named))


def _is_load(column: NumericColumn) -> bool:
    name, unit = split_unit(column.header)
    if _LOAD.fullmatch(words(name)):
        return unit.casefold() != "v"
    may_be_no_load = unit.casefold().strip(". ") in ("c", "adc")  # degrees Celsius, or a converter's raw counts
    return unit_of(unit, *QUANTITY_OF) is not None and not may_be_no_load


def _the_one(table: NumericTable, found: list[NumericColumn], what: str, advice: str) -> NumericColumn:
    if len(found) == 1:
        return found[0]
    headers = listed((f"'{one.header}'" for one in found or table.columns), most=12)
    if found:
        message = f"Each of {headers} may hold {what}. Keep one. {advice}"
        raise InputError.at(table.name, None, "ambiguous-column", message)
    raise InputError.at(table.name, None, "missing-column", f"No column holds {what}; there are {headers}. {advice}")


def _seconds(table: NumericTable, clock: NumericColumn) -> float:
    unit = split_unit(clock.header)[1].casefold()
    if clock.kind != "number" or not unit:
        return 1.0
    if unit not in SECONDS:
        raise InputError.at(table.name, None, "bad-unit", f"'{clock.header}' is not in s, ms, min or h.")
    return SECONDS[unit]


def _unit_of(table: NumericTable, column: NumericColumn, given: str | None) -> tuple[Quantity, float]:
    plain = words(column.header)
    unit = given or split_unit(column.header)[1]
    if not unit and (by_name := re.search(r"\b(km h|m s|kmh|kph|mph|mps|c rate|current|strom|i)$", plain)):
        unit = {"m s": "m/s", "c rate": "c", "current": "a", "strom": "a", "i": "a"}.get(by_name[1], by_name[1])
    if (known := unit_of(unit, *QUANTITY_OF)) is None:
        message = (
            f"The unit of '{column.header}' must be km/h, m/s, mph, A, mA or C. Put it in the header, as in"
            " 'speed (km/h)', or give --load-unit (in a campaign file: unit)."
        )
        raise InputError.at(table.name, None, "bad-unit", message)
    return QUANTITY_OF[known.dimension], known.scale
