"""Write the simulated logs in this folder. Nothing in them was measured, and they show nothing about a real battery.

Four cells of the stand-in model carry a pulsed load. In one log, cell 2 is heated at 8 K/min. The venting, the
sensors' answers to it and the runaway follow simple made-up curves, not any physics.
"""

from pathlib import Path

import numpy as np
import pandas as pd

from safetyws.lab.cell.electrothermal import CellState, simulate, simulate_at
from safetyws.lab.cell.parameters import load_cell

AMBIENT_C, SOC = 25.0, 0.7
HEATER_ON_S, K_PER_S = 120, 8 / 60
VENT_S, RUNAWAY_S = 1200, 1400


def log(duration_s: int, heated: bool, seed: int) -> pd.DataFrame:
    cell, random = load_cell("klink2021-stand-in"), np.random.default_rng(seed)
    time_s = np.arange(duration_s + 1.0)

    def noisy(values: np.ndarray | float, sigma: float, digits: int) -> np.ndarray:
        return np.round(values + random.normal(0, sigma, len(time_s)), digits)

    def since(start_s: float) -> np.ndarray:
        return np.maximum(time_s - start_s, 0) * heated

    current_a = np.repeat(random.choice([-45.0, -20.0, 0.0, 30.0, 60.0], duration_s // 20 + 1), 20)[: len(time_s)]
    current_a[(time_s < 20) | (since(VENT_S) > 0)] = 0
    healthy = simulate(cell, time_s, current_a, AMBIENT_C, CellState(SOC, AMBIENT_C))
    hot_c = healthy.temperature_c + K_PER_S * (since(HEATER_ON_S) - since(RUNAWAY_S))
    hot_v = simulate_at(cell, time_s, current_a, hot_c, SOC).voltage_v * np.exp(-since(RUNAWAY_S - 20) / 5)
    hot_c += 550 * (np.exp(-since(RUNAWAY_S) / 300) - np.exp(-since(RUNAWAY_S) / 5))
    columns = {"Time [s]": time_s.astype(int), "Current [A]": current_a}
    for number in (1, 2, 3, 4):
        columns[f"Cell {number} [V]"] = noisy(hot_v if number == 2 else healthy.voltage_v, 0.001, 3)
    for number in (1, 2, 3, 4):
        columns[f"T{number} [degC]"] = noisy(hot_c if number == 2 else healthy.temperature_c, 0.05, 1)
    columns["VOC index"] = noisy(100 + 380 * (1 - np.exp(-since(VENT_S) / 60)), 2, 0).astype(int)
    columns["Smoke [counts]"] = noisy(200 + 4 * since(VENT_S), 30, 0).astype(int)
    columns["Pressure [mbar]"] = noisy(1013 + 60 * (since(VENT_S) > 0) * np.exp(-since(VENT_S) / 3), 0.5, 1)
    columns["Heater on"] = ((time_s >= HEATER_ON_S) & heated).astype(int)
    return pd.DataFrame(columns).assign(basis="simulation")


if __name__ == "__main__":
    for name, duration_s, heated in (("simulated-heating", 1500, True), ("simulated-healthy", 600, False)):
        table = log(duration_s, heated, seed=duration_s)
        table.to_csv(Path(__file__).with_name(f"{name}.csv"), index=False, lineterminator="\n", encoding="utf-8")
