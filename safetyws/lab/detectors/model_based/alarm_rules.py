"""When a cell's residual is an alarm: the rules of Klink et al. 2021 and 2022."""

from dataclasses import dataclass

import numpy as np

from safetyws.lab.detectors.interface import Trace
from safetyws.lab.samples import Flags, Floats

_ROUNDING_S = 1e-6


def held_for(time_s: Floats, condition: Flags, duration_s: float) -> Flags:
    """Whether the condition has been true at every sample for at least that long."""
    begins = condition & ~np.concatenate([[False], condition[:-1]])
    since_s = np.maximum.accumulate(np.where(begins, time_s, -np.inf))
    return np.asarray(condition & (time_s - since_s >= duration_s - _ROUNDING_S))


@dataclass(frozen=True)
class Band:
    """Klink et al. 2022, section 2.2.2: the residual stays outside a band for half a second."""

    below_v: float = 0.020
    above_v: float = 0.060
    held_s: float = 0.5

    @property
    def quiet_v(self) -> tuple[float, float]:
        """A residual that never leaves this range raises no alarm."""
        return -self.below_v, self.above_v

    @property
    def delay_s(self) -> float:
        return self.held_s

    def alarm(self, time_s: Floats, residual_v: Floats) -> Flags:
        return held_for(time_s, (residual_v < -self.below_v) | (residual_v > self.above_v), self.held_s)

    def traces(self, time_s: Floats, residual_v: Floats, cell: str) -> tuple[Trace, ...]:
        return (Trace(f"residual of {cell}", "mV", 1e3 * residual_v, (-1e3 * self.below_v, 1e3 * self.above_v)),)


@dataclass(frozen=True)
class TwoLimits:
    """Klink et al. 2021, section 2.2: the error is large, or its mean is too high for too long.

    The time above the lower limit adds up over several spells, and is forgotten after `reset_s` below it.
    """

    upper_v: float = 0.370
    lower_v: float = 0.065
    mean_over_s: float = 120.0
    above_for_s: float = 240.0
    reset_s: float = 120.0

    @property
    def quiet_v(self) -> tuple[float, float]:
        limit_v = min(self.lower_v, self.upper_v)
        return -limit_v, limit_v

    @property
    def delay_s(self) -> float:
        return self.mean_over_s + self.above_for_s

    def alarm(self, time_s: Floats, residual_v: Floats) -> Flags:
        above = self.mean_error_v(time_s, residual_v) > self.lower_v
        counted = above & np.concatenate([[False], above[:-1]]) & ~np.isnan(residual_v)
        total_s = np.cumsum(np.diff(time_s, prepend=time_s[0]) * counted)
        forgotten_s = np.maximum.accumulate(total_s * held_for(time_s, ~above, self.reset_s))
        too_long = total_s - forgotten_s >= self.above_for_s - _ROUNDING_S
        return np.asarray((np.abs(residual_v) > self.upper_v) | too_long)

    def mean_error_v(self, time_s: Floats, residual_v: Floats) -> Floats:
        """The mean of the absolute residual over the past `mean_over_s`. A missing residual counts as 0."""
        area_vs = np.cumsum(np.nan_to_num(np.abs(residual_v)) * np.diff(time_s, prepend=time_s[0]))
        return np.asarray((area_vs - np.interp(time_s - self.mean_over_s, time_s, area_vs)) / self.mean_over_s)

    def traces(self, time_s: Floats, residual_v: Floats, cell: str) -> tuple[Trace, ...]:
        return (
            Trace(f"mean error of {cell}", "mV", 1e3 * self.mean_error_v(time_s, residual_v), (1e3 * self.lower_v,)),
            Trace(f"error of {cell}", "mV", 1e3 * np.abs(residual_v), (1e3 * self.upper_v,)),
        )
