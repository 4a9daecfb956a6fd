import csv
import itertools

import numpy as np
import pandas as pd
import pytest
import yaml

from safetyws.lab.cell.electrothermal import CellState, simulate
from safetyws.lab.cell.parameters import load_cell
from safetyws.lab.signals import Signals

SMALL = {
    "duration_s": 120,
    "cells": 6,
    "calibration_runs": 30,
    "runs": 60,
    "fault": {"resistance_ohm": [1, 60], "duration_s": [1, 40]},
    "detectors": ["zscore-w100-l3", "deviation-w10-l3", "adaptive"],
}


@pytest.fixture
def small_campaign(tmp_path):
    """Writes a campaign file that runs in a moment; keyword arguments replace its keys."""

    def write(**changes):
        path = tmp_path / "small.yaml"
        path.write_text(yaml.safe_dump(SMALL | changes, sort_keys=False), encoding="utf-8")
        return path

    return write


@pytest.fixture
def bench_run(cli, tmp_path):
    """`bench run` in this process. The result has the table's path as `table`, and its rows as `rows`."""

    def run(*arguments, code=0, out="runs.csv"):
        result = cli("bench", "run", "--workers", 1, *arguments, "--out", tmp_path / out, code=code)
        result.table = tmp_path / out
        if code == 0:
            result.rows = list(csv.DictReader(result.table.read_text(encoding="utf-8").splitlines()))
        return result

    return run


@pytest.fixture(scope="session")
def pouch():
    return load_cell("klink2021-stand-in")


@pytest.fixture
def healthy(pouch):
    """Make the signals of healthy cells under pulses of up to `c_rate`. `change(time_s, voltage_v)` adds a fault."""

    def make(duration_s=900, hz=10, cells=4, c_rate=2.0, change=None):
        time_s = np.arange(round(duration_s * hz)) / hz
        current_a = c_rate * pouch.capacity_ah * np.array([0, 1, 0.3, -0.8])[(time_s // 15).astype(int) % 4]
        response = simulate(pouch, time_s, current_a, 25.0, CellState(0.7, 25.0))
        voltage_v = np.tile(response.voltage_v[:, np.newaxis], cells)
        if change:
            change(time_s, voltage_v)
        return Signals(time_s, voltage_v, current_a, np.tile(response.temperature_c[:, np.newaxis], cells))

    return make


@pytest.fixture
def write_log(tmp_path):
    """Write columns, which may differ in length and repeat a header, as a CSV file."""
    numbers = itertools.count(1)

    def write(columns, name=None):
        pairs = list(columns.items()) if isinstance(columns, dict) else columns
        table = pd.concat([pd.Series(values) for _, values in pairs], axis=1)
        path = tmp_path / (name or f"log{next(numbers)}.csv")
        table.to_csv(path, header=[header for header, _ in pairs], index=False, encoding="utf-8")
        return path

    return write


@pytest.fixture
def abuse():
    """A cell that is heated at 6 K/min from 100 s, passes 60 °C at 450 s, and runs away at 900 s."""

    def columns(step_s=1.0, end_s=1000):
        time_s = np.round(np.arange(0, end_s + step_s / 2, step_s), 6)
        after_s = np.maximum(time_s - 900, 0)
        noise = np.random.default_rng(1).normal(size=len(time_s))
        temperature = 25 + 0.1 * np.clip(time_s - 100, 0, 800) + 500 * (np.exp(-after_s / 400) - np.exp(-after_s / 10))
        voltage = np.where(time_s >= 902, 0.0, 4.0) + 0.001 * noise
        return {"Time [s]": time_s, "Voltage [V]": voltage.round(4), "TC1 [°C]": temperature.round(3)}

    return columns


@pytest.fixture
def detect(cli, tmp_path):
    """Run `detect`. The result has the JSON as `.found`, and its detections and the table's rows by detector."""

    def run(*arguments):
        out = tmp_path / "runs.csv"
        result = cli("detect", *arguments, "--json", "--out", out, "--no-plots")
        result.found = result.json
        result.alarms = {entry["detector"]: entry for entry in result.found.get("detections", ())}
        result.table = pd.read_csv(out, dtype=str, keep_default_na=False, encoding="utf-8")
        result.rows = {row["detector"]: row for row in result.table.to_dict("records")}
        return result

    return run
