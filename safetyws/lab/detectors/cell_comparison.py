"""The two detectors of Klink et al. 2023: a cell's deviation from the module's mean, and its z-score."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Literal

import numpy as np

from safetyws.lab.detectors.interface import Detection, Detector, Family, Request, Trace
from safetyws.lab.samples import Floats, column_means
from safetyws.lab.signals import Signals

Method = Literal["deviation", "zscore"]

_NO_SPREAD_V = 1e-9  # cells that differ by rounding alone have no z-score, and raise no alarm


@dataclass(frozen=True)
class CellComparison(Detector):
    """Alarms when the moving mean of any cell's fault signal is above the threshold. Only a low cell counts."""

    method: Method
    window: int  # samples
    sigmas: float
    threshold: float | None = None  # volts for the deviation

    @property
    def needs_calibration(self) -> bool:
        return self.threshold is None

    def why_not_run(self, signals: Signals) -> str | None:
        if reason := super().why_not_run(signals):
            return reason
        if signals.channel("voltage_v").shape[1] < (fewest := 2 if self.method == "deviation" else 3):
            return f"it compares cells, and needs the voltages of at least {fewest}"
        if len(signals.time_s) < self.window:
            return f"its window of {self.window} samples is longer than the {len(signals.time_s)} that there are"
        return None

    def observe(self, signals: Signals) -> float:
        return float(np.fmax.reduce(self._highest(signals)))

    def calibrated(self, observations: Sequence[float]) -> Detector:
        threshold = float(np.mean(observations) + self.sigmas * np.std(observations))
        return replace(self, threshold=max(threshold, _NO_SPREAD_V) if self.method == "deviation" else threshold)

    def detect(self, signals: Signals) -> Detection:
        if self.threshold is None:
            raise ValueError("it takes its threshold from fault-free runs, and has seen none")
        highest = self._highest(signals)
        label, unit = ("deviation from the mean", "V") if self.method == "deviation" else ("z-score", "")
        trace = Trace(f"Highest {label}", unit, highest, (self.threshold,))
        return Detection.of(highest > self.threshold, partial(self._suspect, signals), trace)

    def _highest(self, signals: Signals) -> Floats:
        """The highest moving mean among the cells, at each sample; NaN until a window is full."""

        def compute() -> Floats:
            highest = np.full(len(signals.time_s), np.nan)
            full = highest[self.window - 1 :]
            for sums in self._window_sums(signals, 0, len(highest)) if len(full) else ():
                np.fmax(full, sums, out=full)
            full /= self.window
            return highest

        return signals.shared((self.method, self.window), compute)

    def _suspect(self, signals: Signals, sample: int) -> str:
        def compute() -> str:
            sums = np.concatenate(list(self._window_sums(signals, sample + 1 - self.window, sample + 1)))
            return signals.name_of("voltage_v", int(np.argmax(np.fmax(sums, -np.inf))))

        return signals.shared((self.method, self.window, sample), compute)

    def _window_sums(self, signals: Signals, begin: int, end: int) -> Iterator[Floats]:
        """Each cell's sum over every window within these samples; NaN where a value is missing.

        Cells are yielded one at a time, so that the arrays fit the processor's cache.
        """
        signal = _fault_signal(signals, self.method)
        if self.window == 1:
            yield from signal[:, begin:end]
            return
        totals, gaps = signals.shared((self.method, "totals"), lambda: _running_totals(signal, _complete(signals)))
        late, early = slice(begin + self.window, end + 1), slice(begin, end + 1 - self.window)
        for cell, total in enumerate(totals):
            sums = total[late] - total[early]
            if gaps is not None:
                sums[gaps[cell, late] > gaps[cell, early]] = np.nan
            yield sums


def _complete(signals: Signals) -> bool:
    return signals.shared("voltages complete", lambda: not np.isnan(signals.channel("voltage_v").sum()))


def _mean_of_cells(values: Floats, complete: bool) -> Floats:
    return np.asarray(values.mean(axis=0)) if complete else column_means(values)


def _fault_signal(signals: Signals, method: Method) -> Floats:
    """Equations 11 and 14 of the paper, as (cells, samples), with the population standard deviation."""

    def deviation() -> Floats:
        voltages = np.ascontiguousarray(signals.channel("voltage_v").T)
        return _mean_of_cells(voltages, _complete(signals)) - voltages

    def zscore() -> Floats:
        deviations = _fault_signal(signals, "deviation")
        squares = np.square(deviations)
        spread = np.sqrt(_mean_of_cells(squares, _complete(signals)))
        spread[spread < _NO_SPREAD_V] = np.inf
        return np.multiply(deviations, 1 / spread, out=squares)

    return signals.shared(method, deviation if method == "deviation" else zscore)


def _running_totals(signal: Floats, complete: bool) -> tuple[Floats, Floats | None]:
    """Sums of the values before each sample, and counts of the missing ones if there are any."""

    def total(values: Floats) -> Floats:
        totals = np.empty((len(values), values.shape[1] + 1))
        totals[:, 0] = 0
        np.cumsum(values, axis=1, out=totals[:, 1:])
        return totals

    return (total(signal), None) if complete else (total(np.nan_to_num(signal)), total(np.isnan(signal) * 1.0))


def _build(method: Method, request: Request) -> Detector:
    given = request.parameters
    if given["w"] < 1 or given["w"] % 1:
        raise ValueError("the window w is a whole number of samples, 1 or more")
    threshold = given["mv"] / 1000 if "mv" in given else given.get("z")
    return CellComparison(method, int(given["w"]), given["l"], threshold)


FAMILIES = (
    Family(
        "deviation",
        "A cell's drop below the module's mean, averaged over w samples. The threshold is l standard deviations above"
        " the mean maximum of fault-free runs, or fixed with -mv (millivolts).",
        partial(_build, "deviation"),
        {"w": 100, "l": 3, "mv": None},
    ),
    Family(
        "zscore",
        "The same drop in standard deviations of the cells. A fixed threshold is given with -z.",
        partial(_build, "zscore"),
        {"w": 100, "l": 3, "z": None},
    ),
)
