"""The coupled model against an ODE solver, and the cell file."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.integrate import solve_ivp

from safetyws.lab.cell.electrothermal import CellState, simulate
from safetyws.lab.cell.module import BatteryModule, module_voltages
from safetyws.lab.cell.parameters import load_cell

CELL = """\
name: small
capacity_ah: 2
soc: [0, 1]
temperature_c: [0, 40]
ocv_v: [3, 4]
r0_ohm:
  - [0.04, 0.08]
  - 0.01
r1_ohm: [0.01, 0.03]
tau1_s: 2
r2_ohm: 0.01
tau2_s: 30
"""


@pytest.mark.parametrize(("ambient_c", "extra_w"), [(-10, 0), (25, 300)])
def test_it_agrees_with_an_ode_solver(pouch, ambient_c, extra_w):
    def circuit(soc, temperature_c):
        return [value[0] for value in pouch.circuit_at(np.array([soc]), np.array([temperature_c])).values()]

    def slopes(_, state):
        soc, u1, u2, temperature_c = state
        r0, r1, tau1, r2, tau2 = circuit(soc, temperature_c)
        radiated = 0.6575 * 5.670374e-8 * ((temperature_c + 273.15) ** 4 - (ambient_c + 273.15) ** 4)
        heat = 120 * (120 * r0 + u1 + u2) + extra_w - 0.0504 * (47.8 * (temperature_c - ambient_c) + radiated)
        return [-120 / 3600 / 46, (120 * r1 - u1) / tau1, (120 * r2 - u2) / tau2, heat / 1221]

    time_s = np.arange(10_000) / 10
    solved = solve_ivp(slopes, (0, 1000), [0.95, 0, 0, ambient_c], "LSODA", time_s[::100], rtol=1e-7, atol=1e-9).y
    ours = simulate(pouch, time_s, np.full(10_000, 120.0), ambient_c, CellState(0.95, ambient_c), extra_heat_w=extra_w)
    overvoltage_v = [120 * circuit(soc, temperature_c)[0] + u1 + u2 for soc, u1, u2, temperature_c in solved.T]
    assert solved[3, -1] > ambient_c + 10
    assert ours.temperature_c[::100] == pytest.approx(solved[3], abs=0.02)
    assert ours.overvoltage_v[::100] == pytest.approx(overvoltage_v, abs=5e-4)


def test_without_temperature_it_is_the_benchmarks_circuit():
    cell, time_s = load_cell("klink2023-stand-in"), np.arange(2000) / 10
    current_a = 20 * np.sin(time_s / 7)
    expected_v = module_voltages(BatteryModule(cell, time_s, current_a, 0.8, np.zeros(1), np.array([1.1])))[:, 0]
    assert simulate(cell, time_s, current_a, 25, CellState(0.8, 25), impedance_scale=1.1).voltage_v == pytest.approx(
        expected_v, abs=1e-9
    )


@settings(max_examples=25)
@given(st.lists(st.tuples(st.floats(0.01, 120), st.floats(-150, 150)), min_size=2, max_size=40), st.data())
def test_no_sample_depends_on_a_later_one(pouch, steps, data):
    step_s, current_a = np.array(steps).T
    time_s, cut = np.cumsum(step_s), data.draw(st.integers(1, len(steps)))
    whole = simulate(pouch, time_s, current_a, 0, CellState(0.5, 0))
    part = simulate(pouch, time_s[:cut], current_a[:cut], 0, CellState(0.5, 0))
    assert part.voltage_v == pytest.approx(whole.voltage_v[:cut], abs=1e-10)


def test_tables_are_linear_over_soc_geometric_over_temperature_and_level_outside(tmp_path):
    (tmp_path / "small.yaml").write_text(CELL, encoding="utf-8")
    values = load_cell("small.yaml", tmp_path).circuit_at(np.array([0.5, 0, 2, -1]), np.array([0, 20, -30, 90]))
    assert values["r0_ohm"] == pytest.approx([0.06, 0.02, 0.08, 0.01])
    assert values["r1_ohm"] == pytest.approx([0.02, 0.01, 0.03, 0.01])


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        ("  - 0.01\n", "  - 0.01\n  - 0.01\n", ":6: error[bad-value]: r0_ohm: It has 3 rows, and temperature_c has 2"),
        ("[0.01, 0.03]", "[1, 2, 3]", ":9: error[bad-value]: r1_ohm: It has 3 values, and soc has 2"),
        ("[0.01, 0.03]", "[]", "r1_ohm: It has 0 values"),
        ("[0, 40]", "[40, 0]", ":4: error[bad-value]: temperature_c: The values must rise"),
        ("[0, 40]", "[273, 313]", "temperature_c (found '273') must be less than or equal to 250"),
        ("[3, 4]", "[4, 3]", ":5: error[bad-value]: ocv_v: The voltage must rise"),
        ("[3, 4]", "[]", "ocv_v must name at least one"),
        ("[3, 4]", "[3000, 4000]", "ocv_v (found '3000') must be less than or equal to 10"),
        ("tau2_s: 30", "tau2_s: -30", ":12: error[bad-value]: tau2_s (found '-30') must be greater than 0"),
        ("tau2_s: 30", "tau2_s: 30\nthermal: {area_m: 1}", "Did you mean area_m2?"),
    ],
)
def test_a_wrong_cell_file_is_told_at_its_line(cli, tmp_path, old, new, expected):
    (tmp_path / "small.yaml").write_text(CELL.replace(old, new), encoding="utf-8")
    assert expected in cli("cell", "show", tmp_path / "small.yaml", code=2).text


@pytest.mark.parametrize("name", ["klink2021-stand-in", "a123-26650-simulated"])
def test_shipped_cells_say_that_they_are_not_measured(cli, name):
    assert "not a measured cell" in cli("cell", "show", name).text
