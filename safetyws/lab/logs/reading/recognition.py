"""Which columns are taken, as what quantity and in what unit, and why the others are not."""

from dataclasses import dataclass, field, replace

import numpy as np

from safetyws.lab.logs import sensor_faults
from safetyws.lab.logs.log import DIMENSION_OF, TEMPERATURES, Quantity
from safetyws.lab.logs.reading.channel_map import IGNORE, ChannelMap
from safetyws.lab.logs.reading.clocks import is_time
from safetyws.lab.logs.reading.columns import LogColumn
from safetyws.lab.logs.reading.headers import quantity_of
from safetyws.lab.logs.sensor_faults import Readings, resting_level
from safetyws.lab.samples import Floats
from safetyws.units import Unit, unit_of
from safetyws.wording import spanned

CELL_V = (1.2, 5.5)
UNNAMED_CELL_V = (2.5, 4.5)
LIKE_THE_CELLS_V = 0.3
KELVIN = (230.0, 380.0)
TELEMATICS_OFFSET_K = 40.0
"""Vehicle telematics after GB/T 32960 send temperatures as whole degrees plus 40."""

_ON = {"on", "true", "yes", "high", "active", "ein"}
_OFF = {"off", "false", "no", "low", "inactive", "aus"}


class NotTakenError(Exception):
    """Why a column is left out. `serious` where it looked like a channel that a detector needs."""

    def __init__(self, reason: str, serious: bool = True) -> None:
        super().__init__(reason)
        self.reason, self.serious = reason, serious


@dataclass(frozen=True, eq=False)
class Taken:
    """A column in the detectors' unit, with a value for each row of the table."""

    column: LogColumn
    readings: Readings
    unit: str
    taken_by: str

    @property
    def quantity(self) -> Quantity:
        return self.readings.quantity


@dataclass
class Recognition:
    taken: list[Taken] = field(default_factory=list)
    unused: list[tuple[LogColumn, NotTakenError]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def of(self, quantity: Quantity) -> list[Taken]:
        return [one for one in self.taken if one.quantity is quantity]

    def set_aside(self, some: list[Taken], reason: str) -> None:
        self.taken = [one for one in self.taken if one not in some]
        self.unused += [(one.column, NotTakenError(reason, serious=False)) for one in some]


def recognise(columns: list[LogColumn], channel_map: ChannelMap) -> Recognition:
    found = Recognition()
    for column in columns:
        if is_time(column) or (column.source.kind == "empty" and not column.source.header):
            continue
        try:
            found.taken.append(_take(column, channel_map))
        except NotTakenError as why:
            found.unused.append((column, why))
    _remove_telematics_offset(found)
    _set_aside_doubles(found)
    if guessed := [one.column.name for one in found.taken if one.taken_by == "values"]:
        found.warnings.append(f"{spanned(guessed)}: taken as a cell's voltage, from the values alone.")
    return found


def _take(column: LogColumn, channel_map: ChannelMap) -> Taken:
    if column.entry and column.entry.quantity == IGNORE:
        raise NotTakenError("ignored, as asked", serious=False)
    quantity = Quantity(column.entry.quantity) if column.entry else quantity_of(column.header)
    taken_by = "map" if column.entry else "header"
    values = _switch_states(column) if quantity is Quantity.FAULT else column.source.values
    if column.source.kind == "empty" or (column.source.kind == "text" and values is column.source.values):
        raise NotTakenError("empty" if column.source.kind == "empty" else "text", serious=quantity is not None)
    if quantity is None:
        if not (column.header.is_unnamed_input and _looks_like_a_cell(values)):
            raise NotTakenError("not recognised", serious=False)
        quantity, taken_by = Quantity.VOLTAGE, "values"
    readings = Readings(quantity, values)
    as_logged = quantity is Quantity.FAULT or column.as_logged
    for code in channel_map.no_value:
        readings.remove(readings.values == code, f"the code {code:g}")
    if not as_logged:
        sensor_faults.remove_usual_codes(readings)
    _refuse_if_empty(readings)
    readings.values = column.scaled(readings.values)
    unit, assumed = _unit(column, readings)
    if unit and quantity in DIMENSION_OF and (unit.scale, unit.offset) != (1, 0):
        readings.values = np.round(readings.values * unit.scale + unit.offset, 9)
    if quantity is Quantity.VOLTAGE and not column.entry:
        readings.quantity = _cell_or_pack(column, readings.values)
    if unit and unit.symbol == "K" and not column.entry and _first_level(readings.values) < -100:
        raise NotTakenError(f'too cold for kelvin; if K is its type, give --channel "{column.name}=temperature:C"')
    if not as_logged:
        sensor_faults.remove_impossible(readings)
        _refuse_if_empty(readings)
    return Taken(column, readings, f"{unit.symbol}{', assumed' if assumed else ''}" if unit else "", taken_by)


def _refuse_if_empty(readings: Readings) -> None:
    if readings.found and np.isnan(readings.values).all():
        raise NotTakenError(f"holds only {' and '.join(readings.found)}")


def _switch_states(column: LogColumn) -> Floats:
    texts = [text.casefold() for text in column.source.texts]
    if not _ON.union(_OFF).intersection(texts):
        return column.source.values
    return np.array([1.0 if text in _ON else 0.0 if text in _OFF else np.nan for text in texts])


def _looks_like_a_cell(values: Floats) -> bool:
    """Whether the values begin steadily, at the voltage of a lithium-ion cell."""
    first = values[~np.isnan(values)][:20]
    low, high = UNNAMED_CELL_V
    return bool(low <= first.min() and first.max() <= high and np.ptp(first) < 0.3 and np.any(first % 1))


def _unit(column: LogColumn, readings: Readings) -> tuple[Unit | None, bool]:
    """The column's unit, and whether it was assumed from the values because none is stated."""
    dimension, unit = DIMENSION_OF.get(readings.quantity), column.unit
    if dimension is None or (unit and unit.dimension == dimension):
        return unit, False
    stated = unit.symbol if unit else column.header.stated_unit
    if stated and not (column.entry and column.entry.scale != 1):
        raise NotTakenError(f"'{stated}' is no known unit of {dimension}; give the unit and scale in a channel map")
    level = resting_level(readings.values)
    if dimension == "voltage":
        return unit_of("mV" if 1000 * CELL_V[0] <= level <= 1000 * CELL_V[1] else "V"), True
    if dimension == "temperature":
        return unit_of("K" if KELVIN[0] <= level <= KELVIN[1] else "°C"), True
    if dimension == "percent":
        return (unit_of("%") if np.nanmax(readings.values) > 1.1 else None), True
    if dimension == "pressure":
        raise NotTakenError(f'a pressure with no unit; give it, as --channel "{column.name}=pressure:bar"')
    return unit_of("A"), True


def _first_level(values: Floats) -> float:
    return float(np.median(values[~np.isnan(values)][:20]))


def _cell_or_pack(column: LogColumn, values: Floats) -> Quantity:
    """Tell a cell's voltage from a pack's by its first level.

    Zeros from before the leads were connected are skipped only in a column that is named as the battery's.
    """
    level = resting_level(values) if column.header.names_the_battery else _first_level(values)
    if level < CELL_V[0]:
        raise NotTakenError(f"begins at {level:.3g} V, which no cell does; map it, with a scale if it needs one")
    return Quantity.VOLTAGE if level <= CELL_V[1] else Quantity.PACK_VOLTAGE


def _remove_telematics_offset(found: Recognition) -> None:
    """Take 40 off temperatures without a unit, if they read 40 more than the log's own highest temperature."""
    temperatures = [one for one in found.of(Quantity.TEMPERATURE) if one.unit == "°C, assumed" and not one.column.entry]
    probes = [one for one in temperatures if not one.column.header.is_summary]
    highest = [one for one in found.of(Quantity.TEMPERATURE) if one.column.header.is_highest]
    if not probes:
        return
    names = spanned([one.column.name for one in probes])
    if highest:
        excess = np.fmax.reduce([one.readings.values for one in probes]) - highest[0].readings.values
        if np.mean(np.abs(excess - TELEMATICS_OFFSET_K) <= 1) > 0.8:
            for one in probes:
                one.readings.values = one.readings.values - TELEMATICS_OFFSET_K
            found.taken = [replace(one, unit="°C + 40") if one in probes else one for one in found.taken]
            found.warnings.append(f"{names} read 40 more than {highest[0].column.name}, so 40 is taken off.")
            return
    if (level := min(resting_level(one.readings.values) for one in probes)) >= 50:
        advice = "If that is not °C, give the unit or an offset in a channel map."
        found.warnings.append(f"{names}: no unit is given, and they begin at {level:.0f} or more. {advice}")


def _set_aside_doubles(found: Recognition) -> None:
    """Leave out columns that would count twice or are no cell's: means, extremes, stray voltages, further currents."""

    def unmapped(quantity: Quantity) -> list[Taken]:
        return [one for one in found.of(quantity) if not one.column.entry]

    if any(one.taken_by != "values" for one in found.of(Quantity.VOLTAGE)):
        found.set_aside([one for one in found.taken if one.taken_by == "values"], "not recognised")
    unnamed = [one for one in unmapped(Quantity.VOLTAGE) if not one.column.header.names_the_battery]
    if unnamed and (named := [one for one in found.of(Quantity.VOLTAGE) if one not in unnamed]):
        cells_v = np.median([resting_level(one.readings.values) for one in named])
        unlike = [one for one in unnamed if abs(resting_level(one.readings.values) - cells_v) > LIKE_THE_CELLS_V]
        found.set_aside(unlike, "neither named as a cell nor at the cells' voltage")
    for quantity in (Quantity.VOLTAGE, *TEMPERATURES):
        summaries = [one for one in unmapped(quantity) if one.column.header.is_summary]
        if len(found.of(quantity)) - len(summaries) >= 2:
            spare = [one for one in summaries if quantity is Quantity.VOLTAGE or not one.column.header.is_highest]
            found.set_aside(spare, "sums up other channels")
    for quantity in (Quantity.CURRENT, Quantity.FAULT):
        if ranked := sorted(found.of(quantity), key=lambda one: not one.column.entry):
            found.set_aside(ranked[1:], f"'{ranked[0].column.name}' is the {quantity} channel")
