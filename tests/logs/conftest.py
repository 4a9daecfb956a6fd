import itertools

import numpy as np
import pandas as pd
import pytest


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
