"""The detectors that rest on a model of the cell: the model residual in its two forms, and the Kalman filter."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from safetyws.lab.cell.parameters import CellModel
from safetyws.lab.detectors.interface import Detection, Detector, Family, Request, Trace
from safetyws.lab.detectors.model_based.alarm_rules import Band, TwoLimits, held_for
from safetyws.lab.detectors.model_based.drive import why_no_model
from safetyws.lab.detectors.model_based.residual import MOST_SETTLING_S, Residual
from safetyws.lab.detectors.model_based.short_filter import Estimate, estimate_short
from safetyws.lab.samples import Flags, Floats, first_true
from safetyws.lab.signals import Signals
from safetyws.wording import counted

HOT_IMPEDANCE_LOSS = 0.75  # the share of its impedance that a cell is taken to lose on its way to runaway
LONG_BLIND_SPELL_S = 300.0
COARSE_STEP_S = 2.0
REST_C_RATE = 0.1
FIRST_LOAD_S = 10.0

SURE_BY_SIGMAS = 3
SHORT_HELD_S = 5.0


@dataclass(frozen=True, eq=False)
class ModelDetection(Detection):
    misfit: str | None = None  # why the first alarm may show no more than that the model does not fit


@dataclass(frozen=True)
class ModelResidual(Detector):
    """A hot cell has less impedance than the model, so under load its voltage strays from the model's."""

    cell: CellModel | None
    rule: Band | TwoLimits
    needs = ("voltage_v", "current_a")

    def why_not_run(self, signals: Signals) -> str | None:
        return super().why_not_run(signals) or why_no_model(signals, self.cell)

    def detect(self, signals: Signals) -> Detection:
        assert self.cell is not None, "why_not_run comes first"
        residual, time_s = Residual.of(signals, self.cell), signals.time_s
        (lowest_v, highest_v), (floor_v, ceiling_v) = residual.extremes_v(), self.rule.quiet_v
        reach = np.maximum(lowest_v / floor_v, highest_v / ceiling_v)
        alarms = {
            column: self.rule.alarm(time_s, residual.of_cell(column)) for column in np.flatnonzero(reach > 1).tolist()
        }
        alarm = np.any([np.zeros(len(time_s), dtype=bool), *alarms.values()], axis=0)

        def worst_at(sample: int) -> int | None:
            error_v = np.nan_to_num(np.abs(residual.at_sample(sample)))
            return max((column for column in alarms if alarms[column][sample]), key=error_v.__getitem__, default=None)

        def suspect_at(sample: int) -> str | None:
            return None if (column := worst_at(sample)) is None else signals.name_of("voltage_v", column)

        first = first_true(alarm)
        suspect = None if first is None else worst_at(first)
        shown = int(np.argmax(reach)) if suspect is None else suspect
        notes = [self._low_load_note(time_s, residual), _restart_note(residual)]
        if first is not None:
            notes += self._doubts(signals, residual, first, self.cell)
        traces = self.rule.traces(time_s, residual.of_cell(shown), signals.name_of("voltage_v", shown))
        detection = ModelDetection.of(alarm, suspect_at, *traces, notes=tuple(filter(None, notes)))
        return detection if first is None else replace(detection, misfit=self._misfit(signals, residual, first))

    def _misfit(self, signals: Signals, residual: Residual, first: int) -> str | None:
        """Why the first alarm may come from a cell file that does not fit, and not from a fault.

        With three or more cells, such a file makes most of them stray alike. With fewer, it raises an alarm as soon as
        the first load comes.
        """
        if residual.measured_v.shape[1] > 2:
            alike = _all_cells_stray(residual, first, self.rule.quiet_v)
            return "most cells strayed alike, as they do from a cell file that does not fit" if alike else None
        amps = np.nan_to_num(np.abs(signals.channel("current_a")[: first + 1]))
        onset = int(np.searchsorted(signals.time_s, signals.time_s[first] - FIRST_LOAD_S))
        if amps[:onset].max(initial=0) < amps[onset:].max() / 4:
            return "it came with the first load, so the model was never seen to fit this cell"
        return None

    def _doubts(self, signals: Signals, residual: Residual, first: int, cell: CellModel) -> Iterator[str]:
        """Notes on how an error of the model could have caused the first alarm."""
        if _all_cells_stray(residual, first, self.rule.quiet_v):
            yield "At the first alarm most cells strayed alike: check that the cell file fits these cells."
        if (step_s := np.median(np.diff(signals.time_s))) > COARSE_STEP_S:
            yield f"The samples are {step_s:.3g} s apart, and the model cannot follow the current in between."
        starts_loaded = abs(signals.channel("current_a")[0]) > REST_C_RATE * cell.capacity_ah
        if starts_loaded and signals.time_s[first] - signals.time_s[0] < MOST_SETTLING_S:
            yield "The log starts under load and the model starts at rest, which can cause such an early alarm."

    def _low_load_note(self, time_s: Floats, residual: Residual) -> str | None:
        """A note on where the load was too low to show a hot cell, found by applying the rule to a very hot one."""
        seen_s = time_s[self.rule.alarm(time_s, HOT_IMPEDANCE_LOSS * residual.overvoltage_v)]
        if not len(seen_s):
            return (
                f"Too little load to see a hot cell: one that had lost {HOT_IMPEDANCE_LOSS:.0%} of its impedance"
                " would have raised no alarm."
            )
        edges_s = np.concatenate([time_s[:1], seen_s, time_s[-1:]])
        longest = int(np.argmax(np.diff(edges_s)))
        begin_s, end_s = edges_s[longest : longest + 2]
        if end_s - begin_s > LONG_BLIND_SPELL_S + self.rule.delay_s:
            return f"Too little load to see a hot cell from {begin_s:.0f} s to {end_s:.0f} s, the longest such spell."
        return None


def _restart_note(residual: Residual) -> str | None:
    if not residual.restarts:
        return None
    gaps = counted(residual.restarts, "gap")
    return f"The model started afresh after {gaps}; what happened to all cells alike in a gap goes unseen."


def _all_cells_stray(residual: Residual, sample: int, quiet_v: tuple[float, float]) -> bool:
    errors_v = residual.at_sample(sample)
    errors_v = errors_v[~np.isnan(errors_v)]
    return len(errors_v) > 2 and not quiet_v[0] / 2 < np.median(errors_v) < quiet_v[1] / 2


@dataclass(frozen=True)
class KalmanFilter(Detector):
    """Alarms when the estimated short is below `alarm_ohm`, and larger than the estimate's error could explain."""

    cell: CellModel | None
    alarm_ohm: float = 100.0
    needs = ("voltage_v", "current_a", "temperature_c")

    def why_not_run(self, signals: Signals) -> str | None:
        if reason := super().why_not_run(signals) or why_no_model(signals, self.cell):
            return reason
        if self.cell and self.cell.thermal is None:
            return f"{self.cell.name} has no heat balance: give 'cell fit' a --heating test"
        cells, sensors = signals.channel("voltage_v").shape[1], signals.channel("temperature_c").shape[1]
        if cells not in (1, sensors):
            return f"it needs a temperature for each cell, and {cells} cells have {sensors}"
        return None

    def estimate(self, signals: Signals) -> Estimate:
        """Voltages and temperatures are paired in their order. A single cell gets the hottest of its sensors."""
        cell = self.cell
        assert cell is not None and cell.thermal is not None, "why_not_run comes first"
        thermal, temperature_c = cell.thermal, signals.channel("temperature_c")
        if signals.channel("voltage_v").shape[1] == 1:
            temperature_c = np.fmax.reduce(temperature_c, axis=1, keepdims=True)
        return signals.shared(("short", cell), lambda: estimate_short(cell, thermal, signals, temperature_c))

    def detect(self, signals: Signals) -> Detection:
        estimate = self.estimate(signals)
        if np.isnan(estimate.conductance_siemens).all():
            return Detection(np.zeros(len(signals.time_s), dtype=bool), notes=("Too few samples for an estimate.",))
        doubt_siemens = SURE_BY_SIGMAS * estimate.error_siemens + estimate.bias_siemens
        limit_siemens = np.maximum(doubt_siemens, 1 / self.alarm_ohm)
        excess = np.nan_to_num(estimate.conductance_siemens / limit_siemens)
        update_s = signals.time_s[estimate.sample]
        alarms: Flags = np.column_stack([held_for(update_s, column > 1, SHORT_HELD_S) for column in excess.T])
        latest = np.searchsorted(estimate.sample, np.arange(len(signals.time_s)), side="right") - 1

        def worst_at(update: int) -> int:
            return int(np.argmax(excess[update] * alarms[update]))

        def suspect_at(sample: int) -> str | None:
            update = int(latest[sample])
            return signals.name_of("voltage_v", worst_at(update)) if update >= 0 and alarms[update].any() else None

        first = first_true(np.any(alarms, axis=1))
        column = int(np.argmax(excess.max(axis=0))) if first is None else worst_at(first)
        name = signals.name_of("voltage_v", column)
        if first is None:
            note = f"It could have seen a short below about {float(f'{1 / np.nanmedian(limit_siemens):.2g}'):g} ohm."
        else:
            note = _short_note(estimate, update_s, alarms[:, column], column, name)
        millisiemens = np.where(latest >= 0, 1e3 * estimate.conductance_siemens[latest, column], np.nan)
        trace = Trace(f"short's conductance in {name}", "mS", millisiemens, (1e3 / self.alarm_ohm,))
        return Detection.of(np.asarray(alarms.any(axis=1))[latest] & (latest >= 0), suspect_at, trace, notes=(note,))


def _short_note(estimate: Estimate, update_s: Floats, alarm: Flags, column: int, name: str) -> str:
    """A note with the estimate two minutes into the alarm, when it has settled, or at the alarm's end if earlier."""
    update = np.flatnonzero(alarm & (update_s <= update_s[alarm][0] + 120))[-1]
    ohm, soc = 1 / estimate.conductance_siemens[update, column], estimate.soc[update, column]
    return (
        f"At {update_s[update]:.0f} s {name} has the heat of a short of {ohm:.3g} ohm, at {soc:.0%} SOC."
        " Heat from outside looks the same."
    )


def _band(request: Request) -> Detector:
    below_mv, above_mv = request.positive("below"), request.positive("above")
    return ModelResidual(request.cell, Band(below_mv / 1e3, above_mv / 1e3, request.parameters["s"]))


def _two_limits(request: Request) -> Detector:
    upper_mv, lower_mv = request.positive("upper"), request.positive("lower")
    return ModelResidual(request.cell, TwoLimits(upper_mv / 1e3, lower_mv / 1e3, above_for_s=request.positive("s")))


FAMILIES = (
    Family(
        "model-residual",
        "A cell's voltage is this many mV below or above the model's, for s seconds (Klink et al. 2022).",
        _band,
        {"below": 20, "above": 60, "s": 0.5},
    ),
    Family(
        "model-residual-2021",
        "The model's error passes the upper limit in mV, or its mean the lower one for s seconds (Klink et al. 2021).",
        _two_limits,
        {"upper": 370, "lower": 65, "s": 240},
    ),
    Family(
        "ekf",
        "A Kalman filter on voltage and temperature finds a short below this many ohm (Jia et al. 2024).",
        lambda request: KalmanFilter(request.cell, request.positive("ohm")),
        {"ohm": 100},
    ),
)
