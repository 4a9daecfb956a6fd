"""The module simulation against a plain loop, an ODE solver and figures worked out by hand."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from safetyws.lab.cell.circuit import Circuit, RcPair
from safetyws.lab.cell.lag import lag
from safetyws.lab.cell.module import BatteryModule, Short, module_voltages
from safetyws.lab.cell.parameters import CellModel, load_cell

CURVED = CellModel.model_validate(
    {
        "name": "curved",
        "capacity_ah": 1,
        "soc": [0, 0.6, 0.7, 1],
        "ocv_v": [3.0, 3.7, 3.9, 4.2],
        "r0_ohm": [0.014, 0.008, 0.007, 0.01],
        "r1_ohm": [0.008, 0.005, 0.003, 0.005],
        "tau1_s": [2, 4, 2, 3],
        "r2_ohm": [0.009, 0.008, 0.004, 0.005],
        "tau2_s": [30, 70, 30, 40],
    }
)


def module_of(cell, current_a, scales, offsets_v=0.0):
    scales = np.array(scales, dtype=float)
    return BatteryModule(
        cell, np.arange(len(current_a)) / 10, current_a, 0.8, np.zeros(len(scales)) + offsets_v, scales
    )


@given(
    steps=st.sampled_from([1, 7, 320, 321, 1000]),
    rate=st.floats(1e-9, 1e3),
    steady=st.booleans(),
    start=st.floats(-5, 5),
)
def test_a_lag_equals_its_recurrence(steps, rate, steady, start):
    random = np.random.default_rng(steps)
    target, rates = random.normal(size=steps), rate * (np.ones(steps) if steady else random.uniform(0.5, 2, steps))
    state = start
    expected = [state := goal + (state - goal) * np.exp(-one) for goal, one in zip(target, rates, strict=True)]
    assert lag(target, rate if steady else rates, start) == pytest.approx(expected, abs=1e-9)


def test_a_current_step_gives_the_textbook_answer():
    time_s = np.arange(3000) / 10
    voltages = module_voltages(module_of(load_cell("klink2023-stand-in"), np.full(3000, 10.0), [1]))
    ohm = 0.008 + 0.004 * (1 - np.exp(-time_s / 3)) + 0.005 * (1 - np.exp(-time_s / 40))
    assert voltages[:, 0] == pytest.approx(3.35 + 0.8 * (0.8 - time_s / 3600) - 10 * ohm, abs=1e-9)


@pytest.mark.parametrize(("ohm", "seconds", "tolerance_v"), [(1, 20, 1e-4), (50, 20, 1e-4), (0.003, 2, 0.02)])
def test_a_shorted_cell_agrees_with_an_ode_solver(ohm, seconds, tolerance_v):
    module = module_of(CURVED, np.full(600, 5.0), [1, 1.05], np.array([0, 0.004]))
    short = Short(1, ohm, 100, 100 + 10 * seconds)

    def at(name, soc):
        return CURVED.at(name, np.array([soc]))[0]

    def terminal_v(state, siemens):
        r0 = 1.05 * at("r0_ohm", state[0])
        return (at("ocv_v", state[0]) + 0.004 - state[1] - state[2] - 5 * r0) / (1 + r0 * siemens)

    def slopes(_, state, siemens):
        current = 5 + siemens * terminal_v(state, siemens)
        pairs = [
            (1.05 * at(f"r{n}_ohm", state[0]) * current - state[n]) / (1.05**2 * at(f"tau{n}_s", state[0]))
            for n in (1, 2)
        ]
        return [-current / 3600, *pairs]

    state, expected = [0.8, 0, 0], []
    for begin, end, siemens in ((0, 100, 0), (100, short.end, 1 / ohm), (short.end, 600, 0)):
        times = np.arange(begin, end + 1) / 10
        states = solve_ivp(slopes, times[[0, -1]], state, t_eval=times, args=(siemens,), rtol=1e-7, atol=1e-9).y.T
        expected += [terminal_v(one, siemens) for one in states[:-1]]
        state = states[-1]
    assert module_voltages(module, short)[:, 1] == pytest.approx(expected, abs=tolerance_v)


def test_a_short_leaves_its_cell_lower_by_the_charge_that_it_drained():
    voltages = module_voltages(module_of(load_cell("klink2023-stand-in"), np.zeros(9000), [1, 1]), Short(0, 1, 0, 900))
    drained_soc = voltages[:900, 0].sum() * 0.1 / 3600 / 10
    assert voltages[-1, 1] - voltages[-1, 0] == pytest.approx(0.8 * drained_soc, rel=1e-3)


@pytest.mark.parametrize("spread", [0.08, 0.3])
def test_a_cell_is_the_same_in_a_large_module_as_alone(spread):
    current_a = np.repeat(np.random.default_rng(1).uniform(-10, 15, 60), 20)
    scales = np.linspace(1 - spread, 1 + spread, 12)[1:-1]
    together = module_voltages(module_of(CURVED, current_a, scales, 0.002))
    alone = np.hstack([module_voltages(module_of(CURVED, current_a, [scale], 0.002)) for scale in scales])
    assert np.abs(together - alone).max() < 1e-7


def test_a_pair_stepped_sample_by_sample_follows_its_course():
    pair, current_a = RcPair(np.array([0.01]), np.array([3.0])), np.random.default_rng(1).normal(size=50)
    voltage_v = np.array([0.02])
    stepped_v = [(voltage_v := pair.step(voltage_v, one, 0.5)[0])[0] for one in current_a]
    assert pair.course_v(current_a, 0.5, 0.02) == pytest.approx([0.02, *stepped_v], abs=1e-12)


def test_the_impedance_is_what_the_circuit_does_to_a_sine():
    time_s = np.arange(100_000) / 100
    circuit, turning = Circuit.of(CURVED, np.full(len(time_s), 0.6), scale=1.2), np.exp(2j * np.pi * 0.02 * time_s)
    overvoltage_v, _ = circuit.carry(turning.real, 0.01)
    expected_v = (circuit.impedance_ohm(np.array([0.02])) * turning).real
    assert overvoltage_v[-5000:] == pytest.approx(expected_v[-5000:], abs=1e-5)
