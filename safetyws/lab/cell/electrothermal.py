"""The coupled model of Klink et al. 2021: the circuit's losses heat the cell, and its temperature sets the circuit."""

from dataclasses import dataclass

import numpy as np

from safetyws.lab.cell.lag import lag
from safetyws.lab.cell.parameters import CellModel, Thermal
from safetyws.lab.detectors.interface import first_true
from safetyws.lab.signals import Floats

TOLERANCE_K = 0.01
_WINDOW_SAMPLES = 8192


@dataclass(frozen=True)
class CellState:
    soc: float
    temperature_c: float


@dataclass(frozen=True, eq=False)
class Response:
    """The model's course, with one value for each sample."""

    soc: Floats
    overvoltage_v: Floats  # OCV less terminal voltage
    voltage_v: Floats
    temperature_c: Floats
    heat_w: Floats  # of the circuit's losses; it has one value fewer, the mean of each step


def simulate(
    cell: CellModel,
    time_s: Floats,
    current_a: Floats,
    ambient_c: Floats | float,
    start: CellState,
    *,
    impedance_scale: float = 1.0,
    extra_heat_w: Floats | float = 0.0,
) -> Response:
    """A rested cell's answer to a current, which is positive in discharge and flows until the next sample.

    With the temperature given, the circuit is linear, and with the heat given, so is the heat balance. The two are
    solved in turn over a window of samples. The samples up to the first whose temperature still moved are final,
    and the window slides on. So no sample depends on a later one, and no Python loop runs over samples.

    A cell without a heat balance has the ambient temperature.
    """
    ambient, extra_heat = np.broadcast_to(ambient_c, time_s.shape), np.broadcast_to(extra_heat_w, time_s.shape)
    if cell.thermal is None:
        return simulate_at(cell, time_s, current_a, np.array(ambient), start.soc, impedance_scale=impedance_scale)
    soc, step_s = soc_course(cell, time_s, current_a, start.soc), np.diff(time_s)
    temperature_c = np.full(len(time_s), float(start.temperature_c))
    overvoltage_v, heat_w, pairs_v = np.empty(len(time_s)), np.empty(len(step_s)), np.zeros(2)
    first = 0
    while True:
        end = min(first + _WINDOW_SAMPLES, len(time_s))
        samples, steps = slice(first, end), slice(first, end - 1)
        guess_c = temperature_c[samples]
        circuit = _Circuit.solve(
            cell, step_s[steps], current_a[samples], soc[samples], guess_c, pairs_v, impedance_scale
        )
        heat_w[steps] = circuit.heat_w
        solved_c = warm(cell.thermal, step_s[steps], heat_w[steps] + extra_heat[steps], ambient[steps], guess_c)
        moved = first_true(np.abs(solved_c - guess_c) > TOLERANCE_K)
        overvoltage_v[samples], temperature_c[samples] = circuit.overvoltage_v, solved_c
        if moved is None and end == len(time_s):
            return Response(soc, overvoltage_v, cell.at("ocv_v", soc) - overvoltage_v, temperature_c, heat_w)
        advance = end - first - 1 if moved is None else moved
        temperature_c[end : end + advance] = solved_c[-1]
        first, pairs_v = first + advance, circuit.pairs_v[:, advance]


def simulate_at(
    cell: CellModel,
    time_s: Floats,
    current_a: Floats,
    temperature_c: Floats,
    soc: float,
    *,
    impedance_scale: float = 1.0,
) -> Response:
    """The same for a cell whose temperature is imposed."""
    course = soc_course(cell, time_s, current_a, soc)
    circuit = _Circuit.solve(cell, np.diff(time_s), current_a, course, temperature_c, np.zeros(2), impedance_scale)
    voltage_v = cell.at("ocv_v", course) - circuit.overvoltage_v
    return Response(course, circuit.overvoltage_v, voltage_v, temperature_c, circuit.heat_w)


def drawn_ah(time_s: Floats, current_a: Floats) -> Floats:
    """The charge that has left the cell by each sample."""
    return np.concatenate([[0.0], np.cumsum(current_a[:-1] * np.diff(time_s) / 3600)])


def soc_course(cell: CellModel, time_s: Floats, current_a: Floats, initial_soc: float) -> Floats:
    return np.asarray(initial_soc - drawn_ah(time_s, current_a) / cell.capacity_ah)


def warm(thermal: Thermal, step_s: Floats, heat_w: Floats, ambient_c: Floats, guess_c: Floats) -> Floats:
    """The temperature that follows from each step's heat. The guess gives the start, and the radiation's share."""
    conductance = thermal.conductance_w_per_k(guess_c[:-1], ambient_c)
    steps_in_tau = step_s * conductance / thermal.heat_capacity_j_per_k
    return lagged(ambient_c + heat_w / conductance, steps_in_tau, float(guess_c[0]))


def lagged(target: Floats, steps_in_tau: Floats, start: float = 0.0) -> Floats:
    """A first-order lag at each sample along the last axis: its start, and its state after each step."""
    states = np.full((*target.shape[:-1], len(steps_in_tau) + 1), start)
    if len(steps_in_tau):
        states[..., 1:] = lag(target, steps_in_tau, start)
    return states


@dataclass(frozen=True, eq=False)
class _Circuit:
    pairs_v: Floats  # a row for each RC pair
    overvoltage_v: Floats
    heat_w: Floats  # the mean of each step

    @classmethod
    def solve(
        cls,
        cell: CellModel,
        step_s: Floats,
        current_a: Floats,
        soc: Floats,
        temperature_c: Floats,
        start_v: Floats,
        scale: float,
    ) -> "_Circuit":
        """`scale` multiplies the resistances and the capacitances, and so the time constants twice."""
        values = cell.circuit_at(soc, temperature_c)
        pairs = ((values["r1_ohm"], values["tau1_s"]), (values["r2_ohm"], values["tau2_s"]))
        ohmic_v = scale * values["r0_ohm"] * current_a
        pairs_v, mean_v = np.empty((2, len(soc))), ohmic_v[:-1].copy()
        for index, (resistance_ohm, tau_s) in enumerate(pairs):
            target_v, steps_in_tau = (scale * resistance_ohm * current_a)[:-1], step_s / (scale**2 * tau_s[:-1])
            pairs_v[index] = lagged(target_v, steps_in_tau, start_v[index])
            mean_v += target_v - np.diff(pairs_v[index]) / steps_in_tau
        return cls(pairs_v, ohmic_v + pairs_v.sum(axis=0), current_a[:-1] * mean_v)
