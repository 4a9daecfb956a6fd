"""A log of a cell on a cycler, put on one clock for fitting."""

from dataclasses import dataclass, replace

import numpy as np

from safetyws.errors import InputError
from safetyws.lab.cell.circuit import drawn_ah
from safetyws.lab.detectors.model_based.drive import BRIDGED_S
from safetyws.lab.logs.log import Channel, Log, Quantity
from safetyws.lab.samples import Flags, Floats, Indices, carried_forward

LEAST_SAMPLES = 50
MOST_SAMPLES = 2_000_000
REST_SHARE = 0.02  # of the largest current; below it the cell is at rest
SPARSE_LOGGING_S = 120.0
WITHHELD_ONE_IN = 4


@dataclass(frozen=True, eq=False)
class Cycling:
    """A cycler's log. Only the voltage may have missing values."""

    name: str
    time_s: Floats
    current_a: Floats
    voltage_v: Floats
    temperature_c: Floats | None = None
    ambient_c: Floats | None = None
    logged_soc: float | None = None  # at the start
    notes: tuple[str, ...] = ()

    @property
    def loaded(self) -> Flags:
        return np.asarray(np.abs(self.current_a) > REST_SHARE * np.abs(self.current_a).max())

    @property
    def pulse_numbers(self) -> Indices:
        """For each sample, how many pulses have begun. One begins after a rest, or where the current turns round."""
        direction = np.sign(self.current_a) * self.loaded
        return np.cumsum((direction != 0) & (np.diff(direction, prepend=0) != 0), dtype=np.intp)

    @property
    def drawn_ah(self) -> Floats:
        return drawn_ah(self.current_a[:-1], np.diff(self.time_s))

    def surroundings_c(self, default_c: float) -> Floats:
        """The ambient channel, or else the temperature that the cell had at the start."""
        if self.ambient_c is not None:
            return self.ambient_c
        return np.full(len(self.time_s), default_c if self.temperature_c is None else self.temperature_c[0])

    def step_resistance_ohm(self) -> float:
        """The usual jump of the voltage for each ampere, at the largest steps of the current; 0 if it has none."""
        known = ~np.isnan(self.voltage_v)
        steps_a, steps_v = np.diff(self.current_a[known]), np.diff(self.voltage_v[known])
        large = np.abs(steps_a) > np.abs(steps_a).max() / 3
        return float(np.median(-steps_v[large] / steps_a[large])) if large.any() else 0.0

    def withheld(self) -> Flags:
        """The samples that a fit does not see: every fourth pulse with its rest, from the second on.

        Of a log with fewer than four pulses, it is the last quarter of each pulse.
        """
        loaded, pulse = self.loaded, self.pulse_numbers
        if pulse[-1] >= WITHHELD_ONE_IN:
            # The place shifts in each round, since tests repeat their pattern and each kind of pulse must be fitted.
            rounds, place = np.divmod(pulse - 1, WITHHELD_ONE_IN)
            return np.asarray((pulse > 0) & (place == (rounds + 1) % WITHHELD_ONE_IN))
        withheld = np.zeros(len(loaded), dtype=bool)
        for number in range(1, pulse[-1] + 1):
            samples = np.flatnonzero(loaded & (pulse == number))
            withheld[samples[len(samples) - len(samples) // WITHHELD_ONE_IN :]] = True
        return withheld


def cycling_of(log: Log) -> Cycling:
    """Put a log's channels on the clock of its voltage. Of several cells or sensors, the median is taken."""
    for quantity in (Quantity.VOLTAGE, Quantity.CURRENT):
        if not log.of(quantity):
            message = f"A fit needs the cell's {quantity}, and no column was taken for it. Name one with --map."
            raise InputError.at(log.name, None, "missing-channel", message)
    voltages, current = log.of(Quantity.VOLTAGE), log.of(Quantity.CURRENT)[0]
    time_s = voltages[0].time_s
    current_a = current.held_at(time_s)
    time_s, current_a = time_s[~np.isnan(current_a)], current_a[~np.isnan(current_a)]
    if not LEAST_SAMPLES <= len(time_s) <= MOST_SAMPLES:
        message = f"It has {len(time_s):,} samples with a current; a fit takes {LEAST_SAMPLES} to {MOST_SAMPLES:,}."
        raise InputError.at(log.name, None, "log-size", message)
    if not current_a.any():
        raise InputError.at(log.name, None, "no-load", "The current is always 0, so the log shows no impedance.")
    notes = [*_check_gaps(log, current)]
    if len(voltages) > 1:
        notes.append(f"{log.name}: the median of its {len(voltages)} cell voltages is fitted.")
    soc = _filled(log.of(Quantity.SOC), time_s)
    cycling = Cycling(
        log.name,
        time_s,
        current_a,
        _median(voltages, time_s),
        _filled(log.of(Quantity.TEMPERATURE), time_s),
        _filled(log.of(Quantity.AMBIENT), time_s),
        None if soc is None else float(soc[0]),
        tuple(notes),
    )
    if np.count_nonzero(~np.isnan(cycling.voltage_v)) < LEAST_SAMPLES:
        raise InputError.at(log.name, None, "log-size", f"Fewer than {LEAST_SAMPLES} samples have a voltage.")
    return _with_pulse_ends(cycling)


def _median(channels: list[Channel], time_s: Floats) -> Floats:
    values = np.column_stack([channel.held_at(time_s) for channel in channels])
    median, known = np.full(len(time_s), np.nan), ~np.isnan(values).all(axis=1)
    median[known] = values[known, 0] if len(channels) == 1 else np.nanmedian(values[known], axis=1)
    return median


def _filled(channels: list[Channel], time_s: Floats) -> Floats | None:
    if not channels or np.isnan(values := _median(channels, time_s)).all():
        return None
    return carried_forward(values, values[~np.isnan(values)][0])


def _check_gaps(log: Log, current: Channel) -> list[str]:
    """Refuse a gap in the current that may hide charge, since every later sample would get a wrong SOC.

    Cyclers log sparsely within a step and after its end. Such short gaps hide nothing, and only get a note.
    """
    time_s, current_a = current.samples()
    step_s, rest_a = np.diff(time_s), REST_SHARE * np.abs(current_a).max()
    gaps = replace(current.clock, time_s=time_s).gap_after[:-1] & (step_s > BRIDGED_S)
    at_rest = np.abs(current_a) <= rest_a
    sparse = (step_s <= SPARSE_LOGGING_S) & (at_rest[1:] | (np.abs(np.diff(current_a)) <= rest_a))
    if (lost := gaps & ~at_rest[:-1] & ~sparse).any():
        moment = log.moment(time_s[:-1][lost][0])
        message = f"The current has a gap under load after {moment}, so the SOC is lost. Split the log there."
        raise InputError.at(log.name, None, "gap-under-load", message)
    return [f"{log.name}: no pulse is taken to hide in a gap."] if gaps.any() else []


def _with_pulse_ends(cycling: Cycling) -> Cycling:
    """End a pulse where it really ended, if the cycler logged the rest after it more slowly.

    A current is taken to flow until the next sample, which would lengthen such a pulse. So where the current steps just
    as the interval grows, a sample without a voltage is added to put the step at the interval's start.
    """
    step_s, current_a = np.diff(cycling.time_s), cycling.current_a
    stepped = np.abs(np.diff(current_a)) > REST_SHARE * np.abs(current_a).max()
    late = 1 + np.flatnonzero((stepped & cycling.loaded[:-1])[1:] & (step_s[1:] > 2 * step_s[:-1]))

    def with_copies(values: Floats | None) -> Floats | None:
        return None if values is None else np.insert(values, late + 1, values[late])

    return replace(
        cycling,
        time_s=np.insert(cycling.time_s, late + 1, cycling.time_s[late] + step_s[late - 1] / 2),
        current_a=np.insert(current_a, late + 1, current_a[late + 1]),
        voltage_v=np.insert(cycling.voltage_v, late + 1, np.nan),
        temperature_c=with_copies(cycling.temperature_c),
        ambient_c=with_copies(cycling.ambient_c),
    )
