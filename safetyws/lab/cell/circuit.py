"""The voltages of a module's cells: an OCV source, R0 and two RC pairs each, and at most one short across a cell."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.polynomial.chebyshev import chebpts1, chebvander

from safetyws.lab.cell.lag import lag
from safetyws.lab.cell.parameters import CellModel, Parameter
from safetyws.lab.faults.scenario import BatteryModule
from safetyws.lab.signals import Floats

_PAIRS: tuple[tuple[Parameter, Parameter], ...] = (("r1_ohm", "tau1_s"), ("r2_ohm", "tau2_s"))
_SETTLED_V = 1e-6
_MOST_ROUNDS = 12
_NODES = 6
_NEAR = 0.08  # impedance scales within this of 1 are interpolated between the nodes


@dataclass(frozen=True)
class Short:
    """A resistance across one cell, from the sample `begin` up to, but without, the sample `end`."""

    cell: int
    ohm: float
    begin: int
    end: int


@dataclass(frozen=True)
class _State:
    soc: float
    pairs_v: tuple[Floats | float, ...] = (0.0, 0.0)


def soc_of(cell: CellModel, current_a: Floats, step_s: float, initial_soc: float) -> Floats:
    """The SOC at each sample, and after the last, by counting charge."""
    drawn = np.concatenate(([0.0], np.cumsum(current_a))) * (step_s / 3600 / cell.capacity_ah)
    return initial_soc - drawn


def module_voltages(module: BatteryModule, short: Short | None = None) -> Floats:
    """The true voltage of each cell, as (samples, cells). The cells start at rest."""
    spread = (module.impedance_scale - 1) / _NEAR
    if module.cells > _NODES and np.abs(spread).max() <= 1:
        load = module.current_a.astype(np.float64).tobytes()
        series = _voltage_series(module.cell, module.step_s, module.initial_soc, load)
        voltages: Floats = np.column_stack((chebvander(spread, _NODES - 1), module.ocv_offset_v)) @ series
    else:
        circuit = _Circuit(module.cell, module.step_s, module.impedance_scale[:, np.newaxis])
        voltages, _, _ = circuit.carry(module.current_a, _State(module.initial_soc))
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
    circuit = _Circuit(cell, step_s, 1 + _NEAR * nodes[:, np.newaxis])
    voltages, _, _ = circuit.carry(np.frombuffer(current_a), _State(initial_soc))
    return np.vstack((np.linalg.inv(chebvander(nodes, _NODES - 1)) @ voltages, np.ones(voltages.shape[1])))


@dataclass(frozen=True)
class _Circuit:
    cell: CellModel
    step_s: float
    scale: Floats  # (cells, 1), on resistances and capacitances alike, and so twice on a time constant
    offset_v: float = 0.0

    def carry(self, current_a: Floats, state: _State) -> tuple[Floats, Floats, _State]:
        """Voltages as (cells, samples) under a known current, R0 at each sample, and the state afterwards."""
        socs = soc_of(self.cell, current_a, self.step_s, state.soc)
        soc = socs[:-1]
        r0_ohm = self.cell.at("r0_ohm", soc)
        drops_v = np.tile(r0_ohm * current_a, (len(self.scale), 1))  # all before scaling
        pairs_v = []
        for (resistance, time_constant), start_v in zip(_PAIRS, state.pairs_v, strict=True):
            tau_s = self.cell.at(time_constant, soc)
            rate = self.step_s / (tau_s[:1] if (tau_s == tau_s[0]).all() else tau_s) / self.scale**2
            after_v = lag(self.cell.at(resistance, soc) * current_a, rate, start_v)
            drops_v[:, 0] += start_v
            drops_v[:, 1:] += after_v[:, :-1]
            pairs_v.append(after_v[:, -1])
        drops_v *= self.scale
        voltages = np.subtract(self.cell.at("ocv_v", soc) + self.offset_v, drops_v, out=drops_v)
        return voltages, r0_ohm, _State(float(socs[-1]), tuple(pairs_v))

    def carry_shorted(self, load_a: Floats, ohm: float, state: _State) -> tuple[Floats, _State]:
        """The short's current depends on the voltage, which depends on that current: iterate until they agree.

        A hard short may not settle over a long stretch. Its halves do, and a single sample settles at once.
        """
        short_a = np.zeros_like(load_a)
        for _ in range(_MOST_ROUNDS):
            voltages, r0_ohm, after = self.carry(load_a + short_a, state)
            mismatch_v = voltages[0] - short_a * ohm
            if np.abs(mismatch_v).max() < _SETTLED_V:
                return voltages, after
            short_a += mismatch_v / (ohm + r0_ohm * self.scale[0])
        half = len(load_a) // 2
        early, state = self.carry_shorted(load_a[:half], ohm, state)
        late, state = self.carry_shorted(load_a[half:], ohm, state)
        return np.hstack((early, late)), state


def _shorted_cell(module: BatteryModule, short: Short) -> Floats:
    scale = module.impedance_scale[[short.cell], np.newaxis]
    circuit = _Circuit(module.cell, module.step_s, scale, float(module.ocv_offset_v[short.cell]))
    before_a, during_a, after_a = np.split(module.current_a, [short.begin, short.end])
    state = _State(module.initial_soc)
    parts = []
    for load_a in (before_a, during_a, after_a):
        if not len(load_a):
            continue
        if load_a is during_a:
            voltages, state = circuit.carry_shorted(load_a, short.ohm, state)
        else:
            voltages, _, state = circuit.carry(load_a, state)
        parts.append(voltages[0])
    return np.concatenate(parts)
