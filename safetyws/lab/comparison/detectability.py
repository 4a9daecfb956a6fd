"""Which shorts a detector finds, by resistance and duration, and how bad the worst that it misses is."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from safetyws.evidence.outcomes import RunResult
from safetyws.lab.samples import Flags, Floats

RELIABLY = 0.9
FEWEST_FAULTS = 30  # for a fit

_PENALTY = 1e-4  # keeps the fit finite where hits and misses do not overlap


def number_in(result: RunResult, condition: str) -> float | None:
    try:
        number = float(result.run.conditions.get(condition, ""))
    except ValueError:
        return None
    return number if math.isfinite(number) else None


@dataclass(frozen=True, eq=False)
class Shorts:
    """The shorts that one detector found or missed. Runs with a false alarm before the short are left out."""

    resistance_ohm: Floats
    duration_s: Floats
    detected: Flags

    @classmethod
    def of(cls, results: Iterable[RunResult]) -> "Shorts | None":
        rows = [
            (ohm, seconds, result.outcome == "tp")
            for result in results
            if result.outcome in ("tp", "fn")
            and (ohm := number_in(result, "fault_resistance_ohm") or 0) > 0
            and (seconds := number_in(result, "fault_duration_s") or 0) > 0
        ]
        return cls(*map(np.array, zip(*rows, strict=True))) if rows else None

    @property
    def worst_missed_s_per_ohm(self) -> float:
        """The highest criticality of a missed short; 0 if none was missed.

        Klink et al. 2023 define criticality as duration over resistance, which grows with the short's energy.
        """
        return float((self.duration_s / self.resistance_ohm)[~self.detected].max(initial=0))

    def weakest_ohm(self, duration_s: float) -> float | None:
        """The highest resistance up to which shorts of that duration are found with the chance `RELIABLY`.

        It is read off a logistic regression on the logarithms, and never lies outside what was tried.
        """
        if len(self.detected) < FEWEST_FAULTS or not self.duration_s.min() <= duration_s <= self.duration_s.max():
            return None
        ohms = np.geomspace(self.resistance_ohm.min(), self.resistance_ohm.max(), 400)
        found = expit(self._features(ohms, np.full(len(ohms), duration_s)) @ self._weights) >= RELIABLY
        reliable = ohms[np.logical_and.accumulate(found)]
        return float(reliable[-1]) if len(reliable) else None

    def _features(self, ohm: Floats, seconds: Floats) -> Floats:
        centred = (np.log(ohm / np.median(self.resistance_ohm)), np.log(seconds / np.median(self.duration_s)))
        return np.column_stack((np.ones(len(ohm)), *centred))

    @cached_property
    def _weights(self) -> Floats:
        features = self._features(self.resistance_ohm, self.duration_s)

        def cost(weights: Floats) -> tuple[float, Floats]:
            odds = features @ weights
            loss = np.logaddexp(0, odds).sum() - odds[self.detected].sum() + _PENALTY * weights @ weights
            return float(loss), features.T @ (expit(odds) - self.detected) + 2 * _PENALTY * weights

        return np.asarray(minimize(cost, np.zeros(3), jac=True).x)
