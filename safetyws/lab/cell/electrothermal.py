"""The coupled model of Klink et al. 2021: the circuit's losses heat the cell, and its temperature sets the circuit."""

from dataclasses import dataclass

import numpy as np

from safetyws.lab.cell.circuit import AT_REST, Circuit, soc_course
from safetyws.lab.cell.lag import lagged
from safetyws.lab.cell.parameters import CellModel, Thermal
from safetyws.lab.samples import Floats, first_true

TOLERANCE_K = 0.01
_WINDOW_SAMPLES = 8192


@dataclass(frozen=True)
class CellState:
    soc: float
    temperature_c: float


@dataclass(frozen=True, eq=False)
class Response:
    """The model's results, with one value for each sample."""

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
    """Simulate a cell that starts at rest. The current is positive in discharge and flows until the next sample.

    With the temperature given, the circuit is linear, and with the heat given, so is the heat balance. The two are
    solved in turn over a window of samples. The samples up to the first whose temperature still moved are final, and
    the window slides on. So no sample depends on a later one, and no Python loop runs over samples.

    A cell without a heat balance has the ambient temperature.
    """
    ambient, extra_heat = np.broadcast_to(ambient_c, time_s.shape), np.broadcast_to(extra_heat_w, time_s.shape)
    if cell.thermal is None:
        return simulate_at(cell, time_s, current_a, np.array(ambient), start.soc, impedance_scale=impedance_scale)
    step_s = np.diff(time_s, append=time_s[-1])
    soc = soc_course(cell, current_a, step_s, start.soc)[:-1]
    temperature_c = np.full(len(time_s), float(start.temperature_c))
    overvoltage_v, heat_w, start_v = np.empty(len(time_s)), np.empty(len(time_s) - 1), AT_REST
    first = 0
    while True:
        end = min(first + _WINDOW_SAMPLES, len(time_s))
        samples, steps = slice(first, end), slice(first, end - 1)
        guess_c = temperature_c[samples]
        circuit = Circuit.of(cell, soc[samples], guess_c, impedance_scale)
        overvoltage_v[samples], pairs_v = circuit.carry(current_a[samples], step_s[samples], start_v)
        heat_w[steps] = circuit.heat_w(current_a[samples], step_s[samples], pairs_v)
        solved_c = warm(cell.thermal, step_s[steps], heat_w[steps] + extra_heat[steps], ambient[steps], guess_c)
        moved = first_true(np.abs(solved_c - guess_c) > TOLERANCE_K)
        temperature_c[samples] = solved_c
        if moved is None and end == len(time_s):
            return Response(soc, overvoltage_v, cell.at("ocv_v", soc) - overvoltage_v, temperature_c, heat_w)
        advance = end - first - 1 if moved is None else moved
        temperature_c[end : end + advance] = solved_c[-1]
        first, start_v = first + advance, [course_v[advance] for course_v in pairs_v]


def simulate_at(
    cell: CellModel,
    time_s: Floats,
    current_a: Floats,
    temperature_c: Floats,
    soc: float,
    *,
    impedance_scale: float = 1.0,
) -> Response:
    """Simulate a cell whose temperature is given for each sample, without a heat balance."""
    step_s = np.diff(time_s, append=time_s[-1])
    course = soc_course(cell, current_a, step_s, soc)[:-1]
    circuit = Circuit.of(cell, course, temperature_c, impedance_scale)
    overvoltage_v, pairs_v = circuit.carry(current_a, step_s)
    voltage_v = cell.at("ocv_v", course) - overvoltage_v
    return Response(course, overvoltage_v, voltage_v, temperature_c, circuit.heat_w(current_a, step_s, pairs_v))


def warm(thermal: Thermal, step_s: Floats, heat_w: Floats, ambient_c: Floats, guess_c: Floats) -> Floats:
    """Solve the heat balance for the temperature at each sample.

    `guess_c` gives the first temperature, and the temperatures at which the loss by radiation is evaluated.
    """
    conductance = thermal.conductance_w_per_k(guess_c[:-1], ambient_c)
    steps_in_tau = step_s * conductance / thermal.heat_capacity_j_per_k
    return lagged(ambient_c + heat_w / conductance, steps_in_tau, float(guess_c[0]))
