"""Thresholds on single sensors: those of Klink et al. 2022, Table 6, and a limit and a rate for the temperature."""

from abc import abstractmethod
from dataclasses import dataclass, replace
from typing import ClassVar, Literal

import numpy as np

from safetyws.lab.detectors.interface import Detection, Detector, Family, Request, Trace
from safetyws.lab.detectors.time_windows import trailing_mean, trailing_rate
from safetyws.lab.samples import Floats, first_true
from safetyws.lab.signals import ChannelKind, Signals

FEWEST_REFERENCE_SAMPLES = 10
_ROUNDING = 1e-9


@dataclass(frozen=True)
class Threshold(Detector):
    """Alarms while the reading of any sensor is at the limit or beyond it, and names the sensor that is furthest."""

    limit: float
    label: ClassVar[str]
    unit: ClassVar[str]
    from_below: ClassVar[bool] = True

    def readings(self, signals: Signals) -> Floats:
        """What is compared with the limit, for each sample and sensor. NaN where there is nothing to compare."""
        return signals.channel(self.needs[0])

    def detect(self, signals: Signals) -> Detection:
        readings = self.readings(signals)
        worst = (np.fmax if self.from_below else np.fmin).reduce(readings, axis=1)
        alarm = worst >= self.limit - _ROUNDING if self.from_below else worst <= self.limit + _ROUNDING

        def suspect_at(sample: int) -> str | None:
            sensor = first_true(readings[sample] == worst[sample])
            return None if sensor is None else signals.name_of(self.needs[0], sensor)

        return Detection.of(alarm, suspect_at, Trace(self.label, self.unit, worst, (self.limit,)))


class VoltageLimit(Threshold):
    label, unit, from_below = "Lowest cell voltage", "V", False


class TemperatureLimit(Threshold):
    needs = ("temperature_c",)
    label, unit = "Highest temperature", "°C"


@dataclass(frozen=True)
class TemperatureRate(TemperatureLimit):
    window_s: float
    label, unit = "Fastest rise", "K/s"

    def readings(self, signals: Signals) -> Floats:
        return trailing_rate(signals.time_s, signals.channel("temperature_c"), self.window_s)


@dataclass(frozen=True)
class Referenced(Threshold):
    """Compares a moving mean with the sensor's own first `reference_s`, during which it cannot alarm."""

    kind: Literal["gas", "smoke", "pressure_bar"]
    window_s: float
    reference_s: float

    @property
    def needs(self) -> tuple[ChannelKind, ...]:
        return (self.kind,)

    @abstractmethod
    def excess(self, means: Floats, values: Floats, reference: Floats) -> Floats:
        """How far one sensor's moving mean is above its reference."""

    def why_not_run(self, signals: Signals) -> str | None:
        if reason := super().why_not_run(signals):
            return reason
        ends = (self._reference_end(signals.time_s, sensor) for sensor in signals.channel(self.kind).T)
        if min(ends) >= len(signals.time_s):
            return (
                f"its reference takes {self.reference_s:g} s and {FEWEST_REFERENCE_SAMPLES} samples, and no more follow"
            )
        return None

    def readings(self, signals: Signals) -> Floats:
        values = signals.channel(self.kind)
        readings = trailing_mean(signals.time_s, values, self.window_s)
        for means, sensor in zip(readings.T, values.T, strict=True):
            end = self._reference_end(signals.time_s, sensor)
            if end < len(sensor):
                means[:] = self.excess(means, sensor, sensor[:end][~np.isnan(sensor[:end])])
            means[:end] = np.nan
        return readings

    def _reference_end(self, time_s: Floats, values: Floats) -> int:
        if self.reference_s == 0:
            return 0
        known = np.flatnonzero(~np.isnan(values))
        if len(known) <= FEWEST_REFERENCE_SAMPLES:
            return len(values)
        return int(max(known[FEWEST_REFERENCE_SAMPLES], np.searchsorted(time_s, time_s[known[0]] + self.reference_s)))


@dataclass(frozen=True)
class SigmasOverReference(Referenced):
    """Gas and smoke. `measured` is the mean and standard deviation of a separate reference measurement."""

    measured: tuple[float, float] | None = None
    label, unit = "Mean over the reference", "σ"

    def detect(self, signals: Signals) -> Detection:
        """Add a note that states the reference, since gas that arrives during it raises the threshold."""
        references = []
        for column, values in enumerate(signals.channel(self.kind).T):
            reference = values[: self._reference_end(signals.time_s, values)]
            if (reference := reference[~np.isnan(reference)]).size:
                name = signals.name_of(self.kind, column)
                references.append(f"{name} {reference.mean():.4g} ± {reference.std():.2g}")
        notes = (f"Reference from the first {self.reference_s:g} s: {', '.join(references)}.",) if references else ()
        return replace(super().detect(signals), notes=notes)

    def excess(self, means: Floats, values: Floats, reference: Floats) -> Floats:
        if self.measured:
            return (means - self.measured[0]) / self.measured[1]
        # A sensor that shows one value throughout has no scatter. Its smallest step so far is used instead.
        steps = np.abs(np.diff(values, prepend=values[0]))
        resolution = np.minimum.accumulate(np.where(steps > 0, np.minimum(steps, 1.0), 1.0))
        sigmas: Floats = (means - reference.mean()) / np.maximum(reference.std(), resolution / np.sqrt(12))
        return sigmas


class Overpressure(Referenced):
    """The rise over the reference pressure, so that gauge and absolute sensors both work."""

    label, unit = "Overpressure", "mbar"

    def excess(self, means: Floats, values: Floats, reference: Floats) -> Floats:
        return 1000 * (means - (float(np.median(reference)) if len(reference) else 0.0))


def _sigmas(kind: Literal["gas", "smoke"], request: Request) -> Detector:
    sigmas, window_s, reference_s = map(request.positive, ("l", "w", "r"))
    if ("mean" in request.parameters) != ("sd" in request.parameters):
        raise ValueError("a measured reference needs both mean and sd")
    if "sd" in request.parameters:
        return SigmasOverReference(sigmas, kind, window_s, 0, (request.parameters["mean"], request.positive("sd")))
    return SigmasOverReference(sigmas, kind, window_s, reference_s)


def _pressure(request: Request) -> Detector:
    limit_mbar, window_ms = request.positive("mbar"), request.positive("ms")
    return Overpressure(limit_mbar, "pressure_bar", window_ms / 1000, request.parameters["r"])


_OVER_REFERENCE = (
    "sensor's mean over w seconds is l standard deviations above the reference: its first r seconds, or a measured"
    " one given with -mean and -sd (Klink et al. 2022)."
)
_REFERENCE_PARAMETERS = {"l": 5, "w": 10, "r": 60, "mean": None, "sd": None}

FAMILIES = (
    Family(
        "voltage-limit",
        "A cell is at or below v volts, its lower cut-off (Klink et al. 2022).",
        lambda request: VoltageLimit(request.positive("v")),
        {"v": 2.5},
    ),
    Family(
        "temperature-limit",
        "A cell temperature is at or above c degrees Celsius.",
        lambda request: TemperatureLimit(request.parameters["c"]),
        {"c": 60},
    ),
    Family(
        "temperature-rate",
        "A cell temperature has risen by k kelvin a second over the last w seconds.",
        lambda request: TemperatureRate(request.positive("k"), request.positive("w")),
        {"k": 1, "w": 3},
    ),
    Family("gas", f"A gas {_OVER_REFERENCE}", lambda request: _sigmas("gas", request), _REFERENCE_PARAMETERS),
    Family("smoke", f"A smoke {_OVER_REFERENCE}", lambda request: _sigmas("smoke", request), _REFERENCE_PARAMETERS),
    Family(
        "pressure",
        "The mean pressure over ms milliseconds is mbar millibars above that of the first r seconds, or above zero"
        " with -r0 (Klink et al. 2022).",
        _pressure,
        {"mbar": 10, "ms": 2, "r": 5},
    ),
)
