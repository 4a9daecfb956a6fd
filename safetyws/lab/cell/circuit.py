"""A cell's equivalent circuit: an OCV source, the resistance R0 and two RC pairs in series.

Campaigns, the coupled model, the fit and the detectors all compute with these parts. A current is positive in
discharge and flows until the next sample. `step_s` is the time after each sample, or one number for all.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import NDArray

from safetyws.lab.cell.lag import lagged
from safetyws.lab.cell.parameters import CIRCUIT, CellModel
from safetyws.lab.samples import Floats

PairVoltages = Sequence[Floats | float]  # one entry for each RC pair, before the impedance scale is applied
AT_REST: PairVoltages = (0.0, 0.0)


def drawn_ah(current_a: Floats, step_s: Floats | float) -> Floats:
    """The charge that has left the cell by each sample, and after the last step."""
    return np.concatenate([[0.0], np.cumsum(current_a * step_s / 3600)])


def soc_course(cell: CellModel, current_a: Floats, step_s: Floats | float, initial_soc: float) -> Floats:
    """The SOC at each sample, and after the last step."""
    return np.asarray(initial_soc - drawn_ah(current_a, step_s) / cell.capacity_ah)


def rested_soc(cell: CellModel, voltage_v: Floats, current_a: float, temperature_c: Floats) -> Floats:
    """The SOC of cells whose RC pairs are at rest, from their voltage. A current that has just begun is allowed for."""
    return cell.soc_at(voltage_v + Circuit.of(cell, cell.soc_at(voltage_v), temperature_c).r0_ohm * current_a)


@dataclass(frozen=True, eq=False)
class RcPair:
    """A resistance in parallel with a capacitance."""

    ohm: Floats
    tau_s: Floats

    def course_v(self, current_a: Floats, step_s: Floats | float, start_v: Floats | float = 0.0) -> Floats:
        """The voltage across the pair at each sample, and after the last step."""
        steady = (self.tau_s == self.tau_s[:1]).all()  # on an even clock, `lagged` then takes a faster way
        return lagged(self.ohm * current_a, step_s / (self.tau_s[:1] if steady else self.tau_s), start_v)

    def step(self, start_v: Floats, current_a: Floats, step_s: float) -> tuple[Floats, Floats]:
        """The voltage after one step, and the share of the way to its final value that the step covers."""
        gain = -np.expm1(-step_s / self.tau_s)
        return start_v + gain * (self.ohm * current_a - start_v), gain

    def impedance_ohm(self, frequency_hz: Floats) -> NDArray[np.complex128]:
        return np.asarray(self.ohm / (1 + 2j * np.pi * frequency_hz * self.tau_s))


@dataclass(frozen=True, eq=False)
class Circuit:
    """R0 and the RC pairs, with a value for each sample.

    `scale` multiplies the resistances and the capacitances, and so the time constants twice. With the shape
    (cells, 1) it stands for several cells under one current, and voltages then have a row for each.
    """

    r0_ohm: Floats
    pairs: tuple[RcPair, ...]
    scale: Floats | float = 1.0

    @classmethod
    def of(cls, cell: CellModel, soc: Floats, temperature_c: Floats | None = None, scale: Floats | float = 1.0) -> Self:
        """Look the parts up in the cell's tables; without temperatures, at its reference temperature."""
        if temperature_c is None:
            values = {parameter: cell.at(parameter, soc) for parameter in CIRCUIT}
        else:
            values = cell.circuit_at(soc, temperature_c)
        pairs = RcPair(values["r1_ohm"], values["tau1_s"]), RcPair(values["r2_ohm"], values["tau2_s"])
        return cls(values["r0_ohm"], pairs, scale)

    def carry(
        self, current_a: Floats, step_s: Floats | float, start_v: PairVoltages = AT_REST
    ) -> tuple[Floats, list[Floats]]:
        """The overvoltage (OCV less terminal voltage) at each sample, and the course of each pair before scaling."""
        own_step_s = step_s / self.scale**2
        pairs_v = [pair.course_v(current_a, own_step_s, one) for pair, one in zip(self.pairs, start_v, strict=True)]
        overvoltage_v = pairs_v[0][..., :-1] + pairs_v[1][..., :-1]
        overvoltage_v += self.r0_ohm * current_a
        overvoltage_v *= self.scale
        return overvoltage_v, pairs_v

    def heat_w(self, current_a: Floats, step_s: Floats, pairs_v: Sequence[Floats]) -> Floats:
        """One cell's mean loss between each sample and the next, from the courses that `carry` returned."""
        mean_v, own_step_s = (self.r0_ohm * current_a)[:-1], step_s[:-1] / self.scale**2
        for pair, course_v in zip(self.pairs, pairs_v, strict=True):
            mean_v += (pair.ohm * current_a)[:-1] - np.diff(course_v[:-1]) / (own_step_s / pair.tau_s[:-1])
        return current_a[:-1] * mean_v * self.scale

    def impedance_ohm(self, frequency_hz: Floats) -> NDArray[np.complex128]:
        """At 0 Hz, this is the resistance to a lasting current."""
        own_hz = frequency_hz * self.scale**2
        return np.asarray(self.scale * sum((pair.impedance_ohm(own_hz) for pair in self.pairs), self.r0_ohm + 0j))
