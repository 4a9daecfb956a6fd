"""Cells in series at their reference temperature, with at most one short across a cell."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.polynomial.chebyshev import chebpts1, chebvander

from safetyws.lab.cell.circuit import AT_REST, Circuit, PairVoltages, soc_course
from safetyws.lab.cell.parameters import CellModel
from safetyws.lab.samples import Floats

_SETTLED_V = 1e-6
_MOST_ROUNDS = 12
_NODES = 6
_NEAR = 0.08  # impedance scales within this of 1 are interpolated between the nodes


@dataclass(frozen=True, eq=False)
class BatteryModule:
    """Cells in series as drawn for one run, and the load that they carry."""

    cell: CellModel
    time_s: Floats  # even steps from 0
    current_a: Floats  # discharge is positive; it flows until the next sample
    initial_soc: float
    ocv_offset_v: Floats  # one for each cell
    impedance_scale: Floats  # one for each cell: the factor on its resistances and capacitances

    @property
    def cells(self) -> int:
        return len(self.ocv_offset_v)

    @property
    def step_s(self) -> float:
        return float(self.time_s[1] - self.time_s[0])


@dataclass(frozen=True)
class Short:
    """A resistance across one cell, from the sample `begin` up to, but without, the sample `end`."""

    cell: int
    ohm: float
    begin: int
    end: int


def module_voltages(module: BatteryModule, short: Short | None = None) -> Floats:
    """The true voltage of each cell, as (samples, cells). The cells start at rest."""
    spread = (module.impedance_scale - 1) / _NEAR
    if module.cells > _NODES and np.abs(spread).max() <= 1:
        load = module.current_a.astype(np.float64).tobytes()
        series = _voltage_series(module.cell, module.step_s, module.initial_soc, load)
        voltages: Floats = np.column_stack((chebvander(spread, _NODES - 1), module.ocv_offset_v)) @ series
    else:
        cells = _Cells(module.cell, module.step_s, module.impedance_scale[:, np.newaxis], module.initial_soc)
        voltages = cells.carry(module.current_a)
        voltages += module.ocv_offset_v[:, np.newaxis]
    if short is not None:
        voltages[short.cell] = _shorted_cell(module, short)
    return voltages.T


@lru_cache(maxsize=3)
def _voltage_series(cell: CellModel, step_s: float, initial_soc: float, current_a: bytes) -> Floats:
    """A healthy cell's voltage as a Chebyshev series in its impedance scale, and a row of ones for its offset.

    All runs under one load share it, so that their healthy cells cost one matrix product. It is good to 0.1 µV.
    """
    nodes = chebpts1(_NODES)
    voltages = _Cells(cell, step_s, 1 + _NEAR * nodes[:, np.newaxis], initial_soc).carry(np.frombuffer(current_a))
    return np.vstack((np.linalg.inv(chebvander(nodes, _NODES - 1)) @ voltages, np.ones(voltages.shape[1])))


def _shorted_cell(module: BatteryModule, short: Short) -> Floats:
    scale, offset_v = float(module.impedance_scale[short.cell]), float(module.ocv_offset_v[short.cell])
    cell = _Cells(module.cell, module.step_s, scale, module.initial_soc, offset_v)
    before_a, during_a, after_a = np.split(module.current_a, [short.begin, short.end])
    return np.concatenate([cell.carry(before_a), cell.carry_shorted(during_a, short.ohm), cell.carry(after_a)])


@dataclass
class _Cells:
    """One cell, or one for each row of `scale`. Each load goes on from the state in which the last one left them."""

    cell: CellModel
    step_s: float
    scale: Floats | float
    soc: float
    offset_v: float = 0.0
    pairs_v: PairVoltages = AT_REST

    def carry(self, current_a: Floats) -> Floats:
        """The terminal voltage at each sample."""
        return self._solve(current_a)[0]

    def carry_shorted(self, load_a: Floats, ohm: float) -> Floats:
        """The short's current depends on the voltage, which depends on that current: iterate until they agree.

        A hard short may not settle over a long stretch. Its halves do, and a single sample settles at once.
        """
        short_a, start = np.zeros_like(load_a), (self.soc, self.pairs_v)
        for _ in range(_MOST_ROUNDS):
            voltage_v, circuit = self._solve(load_a + short_a)
            mismatch_v = voltage_v - short_a * ohm
            if np.abs(mismatch_v).max(initial=0) < _SETTLED_V:
                return voltage_v
            short_a += mismatch_v / (ohm + circuit.r0_ohm * self.scale)
            self.soc, self.pairs_v = start
        return np.concatenate([self.carry_shorted(half_a, ohm) for half_a in np.split(load_a, [len(load_a) // 2])])

    def _solve(self, current_a: Floats) -> tuple[Floats, Circuit]:
        soc = soc_course(self.cell, current_a, self.step_s, self.soc)
        circuit = Circuit.of(self.cell, soc[:-1], scale=self.scale)
        overvoltage_v, pairs_v = circuit.carry(current_a, self.step_s, self.pairs_v)
        self.soc, self.pairs_v = float(soc[-1]), [course_v[..., -1] for course_v in pairs_v]
        return np.subtract(self.cell.at("ocv_v", soc[:-1]) + self.offset_v, overvoltage_v, out=overvoltage_v), circuit
