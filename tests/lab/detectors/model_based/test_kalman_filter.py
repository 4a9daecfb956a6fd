"""The filter on our own model, and in short on an independent plant. benchmarks/ has the full check."""

from dataclasses import replace

import numpy as np
import pytest

from safetyws.lab.cell.dfn_plant import PlantShort, run_plant, stepped_current
from safetyws.lab.cell.module import BatteryModule
from safetyws.lab.cell.parameters import load_cell
from safetyws.lab.detectors.own import look_ahead
from safetyws.lab.detectors.registry import resolve
from safetyws.lab.faults.electrothermal import LastingShort
from tests.tools import needs

CELL = load_cell("a123-26650-simulated")


def module_run(ohm=None, hz=1, duration_s=400):
    time_s = np.arange(duration_s * hz) / hz
    module = BatteryModule(CELL, time_s, 1 + 2 * np.sin(time_s / 9), 0.8, np.zeros(3), np.array([1, 1.02, 0.98]))
    fault = LastingShort(resistance_ohm=ohm or 1, start_s=duration_s / 4)
    return fault.simulate(module, np.random.default_rng(3), faulty=ohm is not None)


@pytest.mark.parametrize(("ohm", "hz"), [(5, 1), (20, 10), (20, 0.2)])
def test_it_names_the_cell_and_estimates_the_short_and_the_soc(ohm, hz):
    run, detector = module_run(ohm, hz), resolve("ekf", CELL)
    detection, estimate, cell = (
        detector.detect(run.signals),
        detector.estimate(run.signals),
        run.conditions["fault_cell"],
    )
    assert detection.suspect == f"cell {cell}"
    assert 0 < detection.t_detect_s(run.signals) - run.t_fault_s < 60
    assert 1 / estimate.conductance_siemens[-1, cell - 1] == pytest.approx(ohm, rel=0.05)
    drawn_as = run.signals.current_a.sum() / hz + 300 * 3.25 / ohm
    assert estimate.soc[-1, cell - 1] == pytest.approx(0.8 - drawn_as / 3600 / 2.3, abs=0.02)


@pytest.mark.parametrize("resolution_k", [0.1, 0.5, 1])
def test_a_sensor_that_counts_in_steps_raises_no_alarm(resolution_k):
    signals = module_run(duration_s=1200).signals
    stepped_c = np.round((signals.temperature_c + np.array([0, 0.2, 0.45])) / resolution_k) * resolution_k
    detection = resolve("ekf", CELL).detect(replace(signals, temperature_c=stepped_c))
    assert not detection.alarm.any()
    assert "could have seen a short below" in detection.notes[0]


def test_it_does_not_look_ahead():
    assert look_ahead.probe(resolve("ekf", CELL), module_run(5, duration_s=80).signals) is None


def test_it_is_not_run_without_a_heat_balance_or_a_sensor_for_each_cell():
    signals = module_run(duration_s=80).signals
    assert "no heat balance" in resolve("ekf", CELL.model_copy(update={"thermal": None})).why_not_run(signals)
    fewer = replace(signals, temperature_c=signals.temperature_c[:, :2])
    assert "3 cells have 2" in resolve("ekf", CELL).why_not_run(fewer)


def test_on_the_dfn_plant_with_a_cell_fitted_to_its_healthy_tests(cli, tmp_path):
    needs("pybamm")
    random = np.random.default_rng(1)

    def plant(steps, soc, short=None):
        return run_plant(*stepped_current(steps), soc, short).with_noise(1e-4, 2.5e-3, random)

    pulses = [(30, 0), *[(10, 2), (40, 0), (10, -1.5), (40, 0), (200, 2), (600, 0)] * 3]
    plant(pulses, 0.9).write_csv(tmp_path / "pulses.csv")
    plant([(30, 0), *[(60, 3), (60, -3)] * 6, (900, 0)], 0.6).write_csv(tmp_path / "heating.csv")
    known = ("--capacity-ah", 2.3, "--soc-percent", 90, "--out", tmp_path / "a123.yaml")
    cli("cell", "fit", tmp_path / "pulses.csv", "--heating", tmp_path / "heating.csv", *known)
    from_pulses = cli("cell", "fit", tmp_path / "pulses.csv", *known[:4], "--json").json["cell"]["thermal"]
    assert from_pulses["heat_capacity_j_per_k"] == pytest.approx(77, rel=0.2)
    detector = resolve("ekf", load_cell("a123.yaml", tmp_path))

    drive = [(10, 0), (15, 1.5), (25, 0.4), (10, -1), (8, 2.5), (22, 0.7)] * 4
    assert not detector.detect(plant(drive * 2, 0.8).signals()).alarm.any()
    for ohm in (10, 20):
        signals = plant(drive, 0.8, PlantShort(150, ohm)).signals().first(271)
        assert detector.detect(signals).t_detect_s(signals) > 150
        assert 1 / detector.estimate(signals).conductance_siemens[-1, 0] == pytest.approx(ohm, rel=0.2)
