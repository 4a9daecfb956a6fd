"""The Python API, and the interface for a user's own detector."""

import csv
import os
import subprocess
import sys
from importlib.metadata import entry_points

import pytest

import safetyws
from safetyws.cli.main import main
from tests.released.scripts import write_inputs

DETECTORS = """
import numpy as np


def spread(signals):
    return np.ptp(signals.voltage_v, axis=1) > 0.010


def at_a_time(signals):
    samples = len(signals.time_s)
    assert signals.voltage_v.shape == (samples, 4) and signals.current_a.shape == (samples,)
    assert not signals.voltage_v.flags.writeable
    for channel in (signals.temperature_c, signals.gas, signals.smoke, signals.pressure_bar, signals.ambient_c):
        assert channel is None or len(channel) == samples
    return 50.0 if signals.time_s[-1] >= 50 else None


def never(signals):
    return None


class Learnt:
    needs = ("voltage_v",)

    def observe(self, signals):
        return np.ptp(signals.voltage_v, axis=1).max()

    def calibrated(self, maxima):
        self.limit_v = np.mean(maxima) + 3 * np.std(maxima)

    def detect(self, signals):
        return np.ptp(signals.voltage_v, axis=1) > self.limit_v
"""


@pytest.fixture
def assessment(stored):
    return safetyws.assess(project=safetyws.load_project(folder=str(stored)))


def test_the_public_names_and_the_program_are_there():
    names = {"load_project", "assess", "hara_frame", "evidence_frame", "asil_of", "__version__"}
    assert names | {"SafetywsError", "InputError", "RefusedError"} <= set(safetyws.__all__)
    assert issubclass(safetyws.InputError, safetyws.SafetywsError)
    assert issubclass(safetyws.RefusedError, safetyws.SafetywsError)
    assert entry_points(group="console_scripts")["safetyws"].load() is main


def test_asil_of_takes_three_integers():
    assert safetyws.asil_of(s=3, e=2, c=3) == "B"
    assert [safetyws.asil_of(3, e, 3) for e in range(5)] == ["QM", "A", "B", "C", "D"]


def test_an_assessment_has_its_attributes(assessment):
    event = assessment.events["HE-DRIVE"]
    ratings = [
        (rating.s, rating.e, rating.c, rating.asil) for rating in (event.initial, event.required, event.residual)
    ]
    assert ratings == [(3, 4, 3, "D"), (3, 4, 3, "D"), (3, 4, 2, "C")]
    assert (assessment.goals["SG-DEFECT"].asil, assessment.goals["SG-DEFECT"].at_least) == ("B", "B")
    assert assessment.claims["CL-PRESSURE"].status == "refused"
    assert "pressure" in assessment.claims["CL-PRESSURE"].reasons[0]
    (finding,) = [finding for finding in assessment.findings if finding.rule == "unvalidated-assumption"]
    assert (finding.severity, finding.id, finding.file, finding.line) == ("warning", "M-GARAGE", "concept.yaml", 9)
    assert "M-GARAGE" in finding.message


def test_as_json_gives_what_the_command_line_prints(cli, stored, assessment):
    printed = {}
    for command in (["hara", "show"], ["claim", "list"], ["check"]):
        printed |= cli("-C", stored, *command, "--json").json
    for kind, id in (("events", "HE-PARK"), ("goals", "SG-WARN"), ("claims", "CL-SMOKE")):
        assert getattr(assessment, kind)[id].as_json() in printed[kind]
    assert assessment.findings[0].as_json() in printed["findings"]


def test_the_frames_keep_their_columns(assessment, released):
    hara = safetyws.hara_frame(assessment=assessment)
    evidence = safetyws.evidence_frame(assessment=assessment, id="EV-RUNS")
    assert set(released("frames")["hara"]) <= set(hara.columns)
    assert set(released("frames")["evidence"]) <= set(evidence.columns)
    assert dict(zip(hara.id, hara.residual_asil, strict=True)) == {"HE-PARK": "A", "HE-DRIVE": "C", "HE-GAS": "B"}
    assert safetyws.evidence_frame(assessment, "EV-RUNS").set_index("detector").gtr_margin_min_s["smoke"] == 180


def test_a_project_with_errors_raises_with_every_finding(tmp_path):
    write_inputs(tmp_path)
    with pytest.raises(safetyws.InputError) as raised:
        safetyws.load_project(tmp_path / "broken")
    assert [finding.rule for finding in raised.value.findings].count("unknown-id") == 2


def test_own_detectors_run_from_a_file_a_module_and_an_installed_package(cli, tmp_path, monkeypatch):
    write_inputs(tmp_path)
    package = tmp_path / "site" / "acme-1.0.dist-info"
    package.mkdir(parents=True)
    for path, text in {
        tmp_path / "mine.py": DETECTORS,
        package.parent / "acme_released.py": DETECTORS,
        package / "METADATA": "Name: acme\nVersion: 1.0\n",
        package / "entry_points.txt": "[safetyws.detectors]\nacme = acme_released:Learnt\n",
    }.items():
        path.write_text(text, encoding="utf-8")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(package.parent), prepend=os.pathsep)
    names = ("mine.py:spread", "mine.py:at_a_time", "acme_released:never", "acme")
    options = [word for name in names for word in ("--detector", name)]
    cli("bench", "check", "mine.py:Learnt", "campaign.yaml")
    run = ["bench", "run", "campaign.yaml", "--only", *options, "--workers", "1", "--out", "runs.csv"]
    subprocess.run([sys.executable, "-m", "safetyws", *run], check=True)  # a process looks for packages once

    alarms = {}
    for row in csv.DictReader((tmp_path / "runs.csv").read_text(encoding="utf-8").splitlines()):
        assert {"run", "t_fault_s", "t_hazard_s", "duration_s", "basis"} <= row.keys()
        alarms.setdefault(row["detector"], set()).update([float(row["t_detect_s"])] if row["t_detect_s"] else [])
    spread, at_a_time, never, learnt = alarms.values()
    assert (at_a_time, never) == ({50}, set())
    assert len(spread) > 1 and len(learnt) > 1
