"""An hour of 96 cells at 10 Hz through the threshold and residual detectors, beside pandas reading the same file.

    python benchmarks/logs_speed.py

Targets: at most 3 times pandas' time, and at most 12 times as long for a log ten times as long. The log is
simulated. Times are CPU times, the best of several rounds in one process, without
imports and without the plot.
"""

import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

from safetyws.lab.cell.electrothermal import CellState, simulate
from safetyws.lab.cell.parameters import load_cell
from safetyws.lab.logs.evaluation.batch import Setup
from safetyws.lab.logs.evaluation.log_list import ListedLog
from safetyws.lab.logs.evaluation.run import Circumstances

CELL, CELLS, PROBES, SAMPLE_HZ = "klink2021-stand-in", 96, 12, 10
DETECTORS = "voltage-limit temperature-limit temperature-rate gas smoke pressure model-residual model-residual-2021"
FAULTY_CELL, FAULT_BEFORE_END_S = 40, 600


def write_log(path: Path, hours: int) -> None:
    """A load that charges as much as it discharges. Ten minutes before the end, one cell drops by 0.1 V."""
    random = np.random.default_rng(hours)
    time_s = np.arange(hours * 3600 * SAMPLE_HZ) / SAMPLE_HZ
    pulses_a = random.uniform(10, 60, len(time_s) // 400)
    current_a = np.repeat(np.column_stack([0 * pulses_a, pulses_a, 0 * pulses_a, -pulses_a]).ravel(), 100).round(2)
    cell = simulate(load_cell(CELL), time_s, current_a, 25.0, CellState(0.6, 25.0))

    def noisy(values: np.ndarray | float, sigma: float, digits: int) -> np.ndarray:
        return np.round(values + random.normal(0, sigma, len(time_s)), digits)

    drop_v = 0.1 * (time_s >= hours * 3600 - FAULT_BEFORE_END_S)
    columns = {"Time [s]": time_s, "Current [A]": current_a}
    columns |= {f"V{n} [V]": noisy(cell.voltage_v - drop_v * (n == FAULTY_CELL), 1e-3, 4) for n in range(1, CELLS + 1)}
    columns |= {f"T{n} [degC]": noisy(cell.temperature_c, 0.1, 1) for n in range(1, PROBES + 1)}
    columns |= {"VOC": noisy(100, 2, 0), "Smoke": noisy(500, 30, 0), "Pressure [mbar]": noisy(1013, 0.5, 1)}
    pd.DataFrame(columns).to_csv(path, index=False)


def seconds(action: Callable[[], object]) -> float:
    start = time.process_time()
    action()
    return time.process_time() - start


def measure(path: Path, rounds: int) -> tuple[float, float]:
    def detect() -> None:
        evaluation = Setup(DETECTORS.split(), CELL).evaluate(ListedLog(path, Circumstances("speed")))
        suspects = {result.name: result.replay.detection.suspect for result in evaluation.results if result.alarms}
        assert not evaluation.not_run, evaluation.not_run
        assert suspects == dict.fromkeys(("model-residual", "model-residual-2021"), f"V{FAULTY_CELL} [V]"), suspects

    times = [(seconds(lambda: pd.read_csv(path)), seconds(detect)) for _ in range(rounds)]
    return min(pandas_s for pandas_s, _ in times), min(detect_s for _, detect_s in times)


def main() -> None:
    pandas_s, detect_s = {}, {}
    with tempfile.TemporaryDirectory() as folder:
        for hours, rounds in ((1, 5), (10, 3)):
            path = Path(folder) / f"{hours}h.csv"
            write_log(path, hours)
            pandas_s[hours], detect_s[hours] = measure(path, rounds)
            ratio = detect_s[hours] / pandas_s[hours]
            print(
                f"{hours:2} h, {path.stat().st_size / 1e6:3.0f} MB: pandas.read_csv {pandas_s[hours]:.2f} s, "
                f"reading and detecting {detect_s[hours]:.2f} s, {ratio:.1f} times (target: 3)",
                flush=True,
            )
    growth, pandas_growth = detect_s[10] / detect_s[1], pandas_s[10] / pandas_s[1]
    print(f"Ten times the log costs {growth:.1f} times as much (target: 12), and pandas {pandas_growth:.1f} times.")


if __name__ == "__main__":
    main()
