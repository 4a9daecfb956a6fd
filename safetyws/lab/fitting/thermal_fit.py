"""Fit the heat balance to a test in which the cell's own losses warm it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import least_squares

from safetyws.lab.cell.electrothermal import warm
from safetyws.lab.cell.parameters import Thermal
from safetyws.lab.samples import Flags, Floats

LEAST_RISE_K = 1.0
LARGEST_UNCERTAINTY = 0.25  # as a share of the heat capacity and of the convection


@dataclass(frozen=True, eq=False)
class Warming:
    """A test's heat for each step, and its measured temperatures."""

    step_s: Floats
    heat_w: Floats
    doubtful_w: Floats  # the part of that heat which may be stored in the cell, and so not warm it
    ambient_c: Floats
    temperature_c: Floats
    fitted: Flags

    @property
    def rise_k(self) -> float:
        return float(np.ptp((self.temperature_c - self.ambient_c)[self.fitted]))

    def misfit_k(self, thermal: Thermal, stored_share: float, start_offset_k: float) -> Floats:
        guess_c = self.temperature_c.copy()
        guess_c[0] += start_offset_k
        modelled_c = warm(
            thermal, self.step_s, self.heat_w - stored_share * self.doubtful_w, self.ambient_c[:-1], guess_c
        )
        return np.asarray((modelled_c - self.temperature_c)[self.fitted])


def fit_thermal(
    tests: Sequence[Warming], area_m2: float, emissivity: float, heat_capacity_j_per_k: float | None
) -> Thermal | None:
    """Fit the convection and, unless it is given, the heat capacity. None if the tests do not determine them.

    Over a few kelvin, radiation and convection cannot be told apart. So the area and the emissivity are given.
    """
    rise_k = max((test.rise_k for test in tests), default=0.0)
    heat_j = max((float(test.heat_w @ test.step_s) for test in tests), default=0.0)
    if rise_k < LEAST_RISE_K or heat_j <= 0:
        return None
    duration_s = max(float(test.step_s.sum()) for test in tests)
    scales = np.array([heat_j / rise_k / 2, heat_j / duration_s / rise_k / area_m2])

    def thermal_of(choice: Floats) -> Thermal:
        capacity, convection = np.clip(scales * np.exp(choice[:2]), 1e-6, 1e9)
        return Thermal(
            heat_capacity_j_per_k=heat_capacity_j_per_k or capacity,
            area_m2=area_m2,
            convection_w_per_m2_k=convection,
            emissivity=emissivity,
        )

    def misfit(choice: Floats) -> Floats:
        thermal = thermal_of(choice)
        return np.concatenate(
            [test.misfit_k(thermal, choice[2], offset) for test, offset in zip(tests, choice[3:], strict=True)]
        )

    # The unknowns: the logarithms of the two scales' factors, the stored share, and each test's start.
    start, low, high = np.array([(0, -8, 8), (0, -8, 8), (0.5, 0, 1), *[(0, -8, 8)] * len(tests)]).T
    result = least_squares(misfit, start, bounds=(low, high))
    slopes = np.asarray(result.jac)
    variances = np.diag(np.linalg.pinv(slopes.T @ slopes)) * np.mean(result.fun**2)
    explained = np.sqrt(np.mean(result.fun**2)) < rise_k / 5
    settled = np.sqrt(variances[:2].max()) < LARGEST_UNCERTAINTY and np.abs(result.x[:2]).max() < 7
    return thermal_of(result.x) if explained and settled else None
