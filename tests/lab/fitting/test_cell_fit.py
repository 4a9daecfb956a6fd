"""`cell fit` on simulated tests of a cell whose parameters are known."""

import numpy as np
import pandas as pd
import pytest

from safetyws.lab.cell.electrothermal import CellState, simulate
from safetyws.lab.cell.parameters import load_cell

PULSES = [(20, 0), *[(10, 2), (40, 0), (10, -1.5), (40, 0), (180, 2), (200, 0)] * 7]
HEATING = [(20, 0), *[(20, 3), (20, -3)] * 25, (800, 0)]
KNOWN = ("--capacity-ah", 46, "--soc-percent", 90)
MIDDLE = np.array([0.5])


@pytest.fixture
def cycled(pouch, tmp_path):
    """Write the log of a test, after `change(frame)`."""

    def write(name="pulses.csv", steps=PULSES, soc=0.9, ambient_c=25, step_s=1, change=lambda frame: frame):
        current_a = np.concatenate([np.full(seconds // step_s, 46.0 * c_rate) for seconds, c_rate in steps])
        time_s, random = np.arange(len(current_a)) * float(step_s), np.random.default_rng(1)
        response = simulate(pouch, time_s, current_a, ambient_c, CellState(soc, ambient_c))
        columns = {
            "Time (s)": time_s,
            "Current (A)": current_a,
            "Voltage (V)": random.normal(response.voltage_v, 3e-4),
            "Temperature (C)": random.normal(response.temperature_c, 0.02),
        }
        change(pd.DataFrame(columns)).round(5).to_csv(tmp_path / name, index=False)
        return tmp_path / name

    return write


@pytest.fixture
def fit(cli, tmp_path):
    def run(*arguments):
        result = cli("cell", "fit", *arguments, "--out", tmp_path / "cell.yaml", "--force", "--json").json
        errors = {(error["part"], error["quantity"]): error["rms"] for error in result["errors"]}
        return load_cell("cell.yaml", tmp_path), errors, " ".join(result["notes"])

    return run


def circuit(cell, temperature_c=25.0):
    return [value[0] for value in cell.circuit_at(MIDDLE, np.array([temperature_c])).values()]


def test_it_recovers_the_cell_from_tests_at_two_temperatures(pouch, cycled, fit):
    logs = cycled(), cycled("cold.csv", soc=0.88, ambient_c=5)
    heating = ("--heating", cycled("heating.csv", HEATING, 0.5), "--area-m2", 0.0504, "--emissivity", 0.6575)
    drive = cycled("drive.csv", [(5, 0), *[(7, 3), (30, 0.5), (12, -2)] * 15], 0.7, ambient_c=40)
    cell, errors, notes = fit(*logs, *KNOWN, *heating, "--validate", drive)
    for temperature_c in (10, 25, 60):
        assert circuit(cell, temperature_c) == pytest.approx(circuit(pouch, temperature_c), rel=0.1)
    assert cell.at("ocv_v", MIDDLE) == pytest.approx(pouch.at("ocv_v", MIDDLE), abs=0.003)
    assert cell.thermal.model_dump() == pytest.approx(pouch.thermal.model_dump(), rel=0.03)
    assert errors["whole log", "voltage"] < 2 and errors["last quarter", "temperature"] < 0.1
    assert "assumed" not in notes


def test_the_error_is_of_pulses_that_the_fit_did_not_see(cycled, fit):
    def spoil_second_pulse(frame):
        frame.loc[70:79, "Voltage (V)"] += 0.1
        return frame

    clean, clean_errors, _ = fit(cycled(), *KNOWN)
    spoilt, spoilt_errors, notes = fit(cycled(change=spoil_second_pulse), *KNOWN)
    assert circuit(spoilt) == circuit(clean)
    assert spoilt_errors["withheld pulses", "voltage"] > 3 * clean_errors["withheld pulses", "voltage"]
    assert "--detector model-residual-below20-above125" in notes
    assert "is assumed" in notes and "is assumed" in spoilt.source


def test_a_log_alone_will_do_and_the_assumptions_are_told(cli, cycled):
    text = cli("cell", "fit", cycled(change=lambda frame: frame.iloc[:, :3])).text
    for words in ("capacity is taken as", "taken as 100 % SOC", "no heat balance", "Nothing was written"):
        assert words in text


def test_a_cyclers_log_with_negative_discharge_milliamperes_and_slow_rests(pouch, cycled, fit):
    def as_a_cycler_logs(frame):
        frame = frame[(frame["Current (A)"] != 0) | (frame.index % 10 == 9)]
        return frame.assign(**{"I/mA": -1000 * frame["Current (A)"]}).drop(columns="Current (A)")

    cell, errors, _ = fit(cycled(change=as_a_cycler_logs), *KNOWN)
    assert circuit(cell)[0] == pytest.approx(circuit(pouch)[0], rel=0.1)
    assert errors["withheld pulses", "voltage"] < 4


def test_an_ocv_table_sets_the_curve_and_the_soc(pouch, cycled, fit, tmp_path):
    rows = [f"{100 * soc:g};{1000 * volts:.1f}" for soc, volts in zip(pouch.ocv_soc, pouch.ocv_v, strict=True)]
    (tmp_path / "ocv.csv").write_text("\n".join(["SoC [%];OCV [mV]", *rows[::-1]]).replace(".", ","), encoding="utf-8")
    cell, errors, _ = fit(cycled(), "--capacity-ah", 46, "--ocv", tmp_path / "ocv.csv")
    assert cell.ocv_v == pouch.ocv_v and cell.soc[-1] == pytest.approx(0.9, abs=0.005)
    assert errors["withheld pulses", "voltage"] < 3


def test_a_slow_cycle_gives_the_curve_and_the_capacity(pouch, cycled, fit):
    slow = cycled("slow.csv", [(600, 0), (72_000, 0.05), (1200, 0), (72_000, -0.05)], soc=1, step_s=120)
    cell, _, _ = fit(cycled(), "--ocv", slow)
    assert cell.capacity_ah == pytest.approx(46, rel=0.005)
    assert cell.at("ocv_v", MIDDLE) == pytest.approx(pouch.at("ocv_v", MIDDLE), abs=0.002)


@pytest.mark.parametrize(
    ("header", "sign", "ohm"), [("freq/Hz,Re(Z)/Ohm,-Im(Z)/Ohm", -1, 1), ("Frequency (Hz),Z' (mΩ),Z'' (mΩ)", 1, 1e3)]
)
def test_spectra_give_the_fall_of_impedance_with_temperature(pouch, cycled, fit, tmp_path, header, sign, ohm):
    rows = [f"{header},Temperature (°C)"]
    for temperature_c in (0, 20, 40):
        r0, r1, tau1, r2, tau2 = circuit(pouch, temperature_c)
        for hz in np.logspace(3, -2.5, 23):
            z = ohm * (r0 + r1 / (1 + 2j * np.pi * hz * tau1) + r2 / (1 + 2j * np.pi * hz * tau2) + 1e-8j * hz)
            rows.append(f"{hz:.6g},{z.real:.6g},{sign * z.imag:.6g},{temperature_c}")
    (tmp_path / "eis.csv").write_text("\n".join(rows), encoding="utf-8")
    cell, errors, _ = fit(cycled(), *KNOWN, "--eis", tmp_path / "eis.csv")
    assert circuit(cell, 60) == pytest.approx(circuit(pouch, 60), rel=0.1)
    assert errors["withheld points", "impedance"] < 0.05


def test_detect_takes_the_fitted_cell_and_names_the_suspect(cli, cycled, fit, tmp_path):
    def three_cells(frame):
        volts = frame.pop("Voltage (V)")
        return frame.assign(**{"U1 (V)": volts, "U2 (V)": volts - 0.05 * (frame.index >= 300), "U3 (V)": volts})

    fit(cycled(), *KNOWN)
    log = cycled("module.csv", [(5, 0), *[(7, 2), (30, 0.5), (12, -1)] * 10], 0.7, change=three_cells)
    found = cli("detect", log, "--cell", tmp_path / "cell.yaml", "--detector", "model-residual", "--json").json
    assert found["detections"][0]["t_detect_s"] == 301 and "U2" in found["detections"][0]["suspect"]


@pytest.mark.parametrize(
    ("change", "arguments", "expected"),
    [
        (lambda frame: frame.drop(columns="Current (A)"), KNOWN, "needs the cell's current"),
        (lambda frame: frame[130:290], KNOWN, "The current has no step"),
        (lambda frame: frame[:30], KNOWN, "a fit takes 50 to"),
        (lambda frame: frame.drop(range(150, 280)), KNOWN, "gap under load after 149 s"),
        (lambda frame: frame, ("--capacity-ah", 4.6), "Check --capacity-ah"),
        (lambda frame: frame, ("--capacity-ah", "nan"), "is not between"),
        (lambda frame: frame, ("--emissivity", 0.5), "Give --area-m2"),
    ],
)
def test_an_unusable_log_is_refused(cli, cycled, change, arguments, expected):
    assert expected in cli("cell", "fit", cycled(change=change), *arguments, code=2).text


@pytest.mark.parametrize(
    ("option", "content", "expected"),
    [
        ("--ocv", "SOC,OCV\n0,4.1\n50,3.7\n100,3.2", "depth of discharge"),
        ("--ocv", "SOC,OCV\n0,3200\n50,3700\n100,4100", ":2: error[bad-value]: 'OCV' holds 3200"),
        ("--ocv", "x,y\n0,3.2\n50,3.7\n100,4.1", "headed as the SOC"),
        ("--eis", "f,Re,Im\n1000,1,-1\n100,2,-1\n50,3,-1", "at 10 Hz or below"),
        ("--eis", "f,Re,Im\n5,0.8,-0.1\n1,0.9,-0.1\n0.1,1.1,-0.2\n0.01,1.4,-0.3", "write mOhm in the headers"),
    ],
)
def test_an_unusable_table_is_refused(cli, cycled, tmp_path, option, content, expected):
    (tmp_path / "table.csv").write_text(content, encoding="utf-8")
    assert expected in cli("cell", "fit", cycled(), *KNOWN, option, tmp_path / "table.csv", code=2).text


def test_a_heating_test_that_does_not_warm_the_cell_is_refused(cli, cycled):
    mild = cycled("mild.csv", [(20, 0), *[(20, 0.3), (20, -0.3)] * 10], 0.5)
    assert "must warm by 1 K" in cli("cell", "fit", cycled(), *KNOWN, "--heating", mild, code=2).text


def test_it_overwrites_nothing_unasked_and_validates_on_nothing_fitted(cli, cycled, tmp_path):
    (tmp_path / "cell.yaml").write_text("mine", encoding="utf-8")
    assert "--force" in cli("cell", "fit", cycled(), "--out", tmp_path / "cell.yaml", code=1).text
    assert (tmp_path / "cell.yaml").read_text(encoding="utf-8") == "mine"
    assert "cannot also validate" in cli("cell", "fit", cycled(), "--validate", cycled(), code=2).text
