"""The residual: each cell's measured voltage less that of one model of a healthy cell under the same current."""

from dataclasses import dataclass

import numpy as np

from safetyws.lab.cell.circuit import rested_soc
from safetyws.lab.cell.electrothermal import CellState, Response, simulate
from safetyws.lab.cell.parameters import CellModel
from safetyws.lab.detectors.model_based.drive import Drive, measured_c
from safetyws.lab.samples import Floats, Indices, column_means
from safetyws.lab.signals import Signals

ANCHOR_S = 1.0  # the model's SOC is set so that it meets the median cell during this time
MOST_OFFSET_V = 0.05  # up to here, a cell's distance from the median cell at the start is imbalance and no fault
SETTLING_TAUS = 3
MOST_SETTLING_S = 300.0


@dataclass(frozen=True, eq=False)
class Residual:
    """The residual of each cell. It is NaN where a value is missing, and while the model's SOC is being set."""

    measured_v: Floats
    expected_v: Floats
    offset_v: Floats  # one for each cell
    overvoltage_v: Floats  # the model's; 0 where it gives no expectation
    restarts: int

    @classmethod
    def of(cls, signals: Signals, cell: CellModel) -> "Residual":
        return signals.shared(("residual", cell), lambda: _follow(signals, cell))

    def of_cell(self, column: int) -> Floats:
        return np.asarray(self.measured_v[:, column] - self.offset_v[column] - self.expected_v)

    def at_sample(self, sample: int) -> Floats:
        return np.asarray(self.measured_v[sample] - self.offset_v - self.expected_v[sample])

    def extremes_v(self) -> tuple[Floats, Floats]:
        """The lowest and the highest residual of each cell; 0 for a cell that has none."""
        lowest_v, highest_v = np.zeros((2, len(self.offset_v)))
        rows = 2048  # so that the differences stay in the processor's cache
        for first in range(0, len(self.expected_v), rows):
            block_v = self.measured_v[first : first + rows] - self.expected_v[first : first + rows, np.newaxis]
            lowest_v = np.fmin(lowest_v, np.fmin.reduce(block_v) - self.offset_v)
            highest_v = np.fmax(highest_v, np.fmax.reduce(block_v) - self.offset_v)
        return lowest_v, highest_v


def _follow(signals: Signals, cell: CellModel) -> Residual:
    """Run the model along the signals. The cells are taken to have rested before the first sample.

    After a gap, the voltages of their RC pairs are unknown. Until those have decayed, the median cell's voltage is used
    in place of the model's.
    """
    drive, time_s, measured_v = Drive.of(signals, cell), signals.time_s, signals.channel("voltage_v")
    expected_v, overvoltage_v = np.full(len(time_s), np.nan), np.zeros(len(time_s))
    offset_v = np.zeros(measured_v.shape[1])
    slowest_s = max(cell.at(parameter, np.array(cell.soc)).max() for parameter in ("tau1_s", "tau2_s"))
    for index, stretch in enumerate(drive.stretches):
        settling_s = min(SETTLING_TAUS * slowest_s, MOST_SETTLING_S) if index else 0.0
        usable = drive.usable_in(stretch)
        settled = int(np.searchsorted(time_s[usable], time_s[stretch.start] + settling_s))
        anchored = int(np.searchsorted(time_s[usable], time_s[usable[min(settled, len(usable) - 1)]] + ANCHOR_S))
        if index:
            expected_v[usable[1:anchored]] = _median_v(measured_v[usable[1:anchored]])
        else:
            offset_v = _offsets_v(measured_v[usable[:anchored]])
        if anchored == len(usable):
            continue
        response = _anchored_response(signals, cell, drive, stretch, usable[settled:anchored], offset_v)
        watched = usable[anchored:]
        expected_v[watched] = response.voltage_v[watched - stretch.start]
        overvoltage_v[watched] = response.overvoltage_v[watched - stretch.start]
    return Residual(measured_v, expected_v, offset_v, overvoltage_v, len(drive.stretches) - 1)


def _anchored_response(
    signals: Signals, cell: CellModel, drive: Drive, stretch: slice, anchor: Indices, offset_v: Floats
) -> Response:
    """Simulate a stretch from the SOC at which the model meets the median cell over the samples of `anchor`."""
    first, measured_v = stretch.start, signals.channel("voltage_v")
    start_c = measured_c(signals, first)
    start_c = float(drive.ambient_c[first]) if start_c is None else start_c

    def run(end: int, soc: float) -> Response:
        part = slice(first, end)
        return simulate(
            cell, signals.time_s[part], drive.current_a[part], drive.ambient_c[part], CellState(soc, start_c)
        )

    soc = float(rested_soc(cell, _median_v(measured_v[[first]]), drive.current_a[first], np.array([start_c]))[0])
    trial = run(int(anchor[-1]) + 1, soc)
    ocv_v = _median_v(measured_v[anchor] - offset_v) + trial.overvoltage_v[anchor - first]
    soc += float(cell.soc_at(ocv_v.mean(keepdims=True))[0] - trial.soc[anchor - first].mean())
    return run(stretch.stop, soc)


def _median_v(rows_v: Floats) -> Floats:
    return np.asarray(np.nanmedian(rows_v, axis=1) if np.isnan(rows_v).any() else np.median(rows_v, axis=1))


def _offsets_v(rows_v: Floats) -> Floats:
    distance_v = rows_v - _median_v(rows_v)[:, np.newaxis]
    return np.asarray(np.clip(column_means(distance_v), -MOST_OFFSET_V, MOST_OFFSET_V))
