"""Time the residual detectors on 96 cells at 10 Hz, beside pandas reading the same log from a CSV file.

    python benchmarks/models_residual_speed.py

One cell is heated from half-way on, so the alarm rules have work to do. Times are CPU seconds, the best of three.
"""

import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np
import pandas as pd

from safetyws.lab.cell.electrothermal import CellState, simulate, simulate_at
from safetyws.lab.cell.parameters import CellModel, load_cell
from safetyws.lab.detectors.registry import resolve
from safetyws.lab.loads.driving import Vehicle, synthetic_speed_kmh
from safetyws.lab.signals import Signals

CELLS = 96
HEATED = 31
DETECTORS = ("model-residual", "model-residual-2021")


def heated_pack(cell: CellModel, hours: int) -> Signals:
    time_s = np.arange(hours * 36_000) / 10
    current_a = Vehicle().c_rate(synthetic_speed_kmh(time_s, 1), 0.1) * cell.capacity_ah
    current_a -= current_a.mean()  # so that ten hours do not empty the cell
    healthy = simulate(cell, time_s, current_a, 25.0, CellState(0.6, 25.0))
    ramp_c = healthy.temperature_c + np.clip((time_s - time_s[-1] / 2) / 12, 0, 140)
    voltage_v = np.random.default_rng(1).normal(healthy.voltage_v[:, np.newaxis], 1e-3, (len(time_s), CELLS))
    voltage_v[:, HEATED] += simulate_at(cell, time_s, current_a, ramp_c, 0.6).voltage_v - healthy.voltage_v
    return Signals(time_s, voltage_v, current_a)


def best_s(work: Callable[[], object]) -> float:
    times_s = []
    for _ in range(3):
        start_s = time.process_time()
        work()
        times_s.append(time.process_time() - start_s)
    return min(times_s)


def detect_afresh(name: str, cell: CellModel, signals: Signals) -> str | None:
    """On a copy, which has none of the results that detectors share."""
    return resolve(name, cell).detect(signals.first(len(signals.time_s))).suspect


def main() -> None:
    cell = load_cell("klink2021-stand-in")
    hour = heated_pack(cell, 1)
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "log.csv"
        table = np.column_stack([hour.time_s, hour.channel("current_a"), hour.channel("voltage_v")])
        np.savetxt(path, table, fmt="%.4f", delimiter=",")
        pandas_s = best_s(partial(pd.read_csv, path))
    print(f"pandas.read_csv, 1 h: {pandas_s:.3f} s")
    ten_hours = heated_pack(cell, 10)
    for name in DETECTORS:
        one_s, ten_s = (best_s(partial(detect_afresh, name, cell, signals)) for signals in (hour, ten_hours))
        print(
            f"{name}: 1 h {one_s:.3f} s ({one_s / pandas_s:.2f} x pandas), 10 h {ten_s:.3f} s ({ten_s / one_s:.1f} x),"
            f" suspect {detect_afresh(name, cell, hour)}"
        )


if __name__ == "__main__":
    main()
