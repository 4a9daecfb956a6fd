import csv

import pytest
import yaml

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
