"""Check the Kalman filter against an independent plant: PyBaMM's DFN model of the A123 26650 with a parallel short.

    python benchmarks/models_dfn_plant.py [--load TRACE.csv] [--seed N] [--keep FOLDER]

The cell is fitted by `safetyws cell fit` to the plant's healthy pulse test and heating test, and to nothing else.
The exit code is 1 if, with the paper's sensor noise, an estimate is more than 20 % off two minutes after the short,
a short raises no alarm by then, or a healthy drive raises one. It needs the `pybamm` extra.
"""

import argparse
import sys
import tempfile
from pathlib import Path

import numpy as np

from safetyws.cli.main import run
from safetyws.lab.cell.dfn_plant import CAPACITY_AH, PlantLog, PlantShort, run_plant, stepped_current
from safetyws.lab.cell.parameters import CellModel, load_cell
from safetyws.lab.detectors.model_based.alarm_rules import Band
from safetyws.lab.detectors.model_based.detectors import KalmanFilter, ModelResidual
from safetyws.lab.loads.kinds import LoadMaker, LoadSettings
from safetyws.lab.samples import Floats
from safetyws.tables import ReadOptions

# Steps of (seconds, C-rate).
PULSE_TEST = [(60, 0), *[(10, 2), (40, 0), (10, -1.5), (40, 0), (360, 1), (1200, 0)] * 8]
HEATING_TEST = [(60, 0), *[(30, 3), (30, -3)] * 20, (1200, 0)]

PEAK_C_RATE = 3.0
DRIVE_S = 1200
SHORTS = ((0.8, 200), (0.5, 420))  # SOC at the start of the drive, and the short's start in s
SENSORS = {"paper's": (1e-4, 2.5e-3), "ordinary": (1e-3, 0.05)}  # standard deviations in V and K
WITHIN_S = 120
TOLERANCE = 0.2


def fit_to_healthy_plant(folder: Path) -> CellModel:
    for name, steps, soc in (("pulse-test", PULSE_TEST, 0.95), ("heating-test", HEATING_TEST, 0.5)):
        log = run_plant(*stepped_current(steps), soc)
        log.with_noise(*SENSORS["paper's"], np.random.default_rng(0)).write_csv(folder / f"{name}.csv")
    out = folder / "a123-26650-simulated.yaml"
    files = [str(folder / "pulse-test.csv"), "--heating", str(folder / "heating-test.csv"), "--out", str(out)]
    known = ["--capacity-ah", str(CAPACITY_AH), "--soc-percent", "95", "--area-m2", "0.00634"]
    if code := run(["cell", "fit", *files, *known, "--force"]):
        sys.exit(code)
    return load_cell(str(out))


def drive_a(trace: str | None, seed: int) -> Floats:
    settings = LoadSettings(kind="trace", file=trace) if trace else LoadSettings(kind="synthetic", seed=seed)
    current_a = LoadMaker(CAPACITY_AH, 1, 1, DRIVE_S, ReadOptions()).make(settings, Path()).current_a
    return np.asarray(current_a * PEAK_C_RATE * CAPACITY_AH / current_a.max())


def judge(cell: CellModel, log: PlantLog, soc: float, short: PlantShort | None, seed: int) -> bool:
    """Print a line for each kind of sensor, and tell whether the run passes with the paper's."""
    passed = {}
    for sensors, noise in SENSORS.items():
        signals, detector = log.with_noise(*noise, np.random.default_rng(seed)).signals(), KalmanFilter(cell)
        alarm_s = detector.detect(signals).t_detect_s(signals)
        if short is None:
            passed[sensors] = alarm_s is None
            result = f"healthy for {log.time_s[-1]:.0f} s: {'no alarm' if alarm_s is None else f'alarm at {alarm_s} s'}"
        else:
            ohm = 1 / detector.estimate(signals).conductance_siemens[-1, 0]
            error = ohm / short.resistance_ohm - 1
            passed[sensors] = abs(error) <= TOLERANCE and alarm_s is not None and alarm_s >= short.start_s
            alarm = "no alarm" if alarm_s is None else f"alarm after {alarm_s - short.start_s:.0f} s"
            result = f"{short.resistance_ohm:g} ohm at {short.start_s:g} s: {ohm:.1f} ohm ({error:+.0%}), {alarm}"
        print(f"{'ok  ' if passed[sensors] else 'MISS'} SOC {soc:.0%}, {sensors:8} sensors, {result}", flush=True)
    if short is None:
        alarm_s = ModelResidual(cell, Band()).detect(log.signals()).t_detect_s(log.signals())
        print(
            f"     not judged: model-residual {'is quiet' if alarm_s is None else f'alarms falsely at {alarm_s:g} s'}"
        )
    return passed["paper's"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--load", help="a speed or current trace, in place of the synthetic drive cycle")
    parser.add_argument("--seed", type=int, default=1, help="of the synthetic drive cycle and the noise")
    parser.add_argument("--keep", type=Path, help="a folder in which to keep the plant's tests and the fitted cell")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = arguments.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        cell = fit_to_healthy_plant(folder)
    print(f"\nThe estimate {WITHIN_S} s after the short, on a drive that peaks at {PEAK_C_RATE:g} C:")
    current_a, passed = drive_a(arguments.load, arguments.seed), []
    for soc, start_s in SHORTS:
        for short in (None, PlantShort(start_s, 10), PlantShort(start_s, 20)):
            time_s = np.arange(float(start_s + WITHIN_S + 1 if short else DRIVE_S))
            log = run_plant(time_s, current_a[: len(time_s)], soc, short)
            passed.append(judge(cell, log, soc, short, arguments.seed))
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
