"""Users' detectors: plugging in, looking ahead, failing, resuming, and scoring from files."""

import csv

import numpy as np
import pytest
from scipy.io import loadmat

from safetyws.lab.detectors.own import plugins

CODE = """
import pathlib
import numpy as np

def drop(signals):
    return (signals.voltage_v.mean(axis=1, keepdims=True) - signals.voltage_v).max(axis=1)

def flags(signals):
    print("chatter")
    return drop(signals) > 0.005

def moment(signals):
    above = np.flatnonzero(drop(signals) > 0.005)
    return signals.time_s[above[0]] if len(above) else None

class Learner:
    def observe(self, signals):
        return drop(signals).max()
    def calibrated(self, maxima):
        self.limit = np.mean(maxima) + 3 * np.std(maxima)
    def detect(self, signals):
        return drop(signals) > self.limit

def centred(signals):
    return np.convolve(drop(signals), np.ones(51) / 51, "same") > 0.002

def whole_run(signals):
    return drop(signals) > 0.9 * drop(signals).max()

def backdated(signals):
    return moment(signals) and max(moment(signals) - 0.1, 0)

def lucky(signals):
    return np.random.random(len(signals.time_s)) > 0.5

def scores(signals):
    return drop(signals)

def vandal(signals):
    signals.voltage_v[0] = 0

def fragile(signals):
    trouble = pathlib.Path(__file__).with_name("trouble")
    if trouble.exists() and f"{signals.voltage_v[0, 0]:.9f}" == trouble.read_text():
        raise ZeroDivisionError("bad luck")
    return moment(signals)

def burglar(signals):
    for values in (signals.voltage_v, signals.current_a, signals.time_s):
        values.setflags(write=True)
        values[-100:] *= np.linspace(0.5, 1, values.shape[-1]) if values.ndim == 2 else 2

def fussy(signals):
    assert len(signals.time_s) == 1200 and np.diff(signals.voltage_v[-2:, 1])
    return whole_run(signals)
"""


@pytest.fixture
def mine(tmp_path):
    (path := tmp_path / "mine.py").write_text(CODE, encoding="utf-8")
    return path


def alarms_of(rows, detector):
    return [row["t_detect_s"] for row in rows if row["detector"] == detector]


def test_functions_and_classes_score_like_the_built_in_detector(bench_run, small_campaign, mine):
    own = [word for name in ("flags", "moment", "Learner") for word in ("--detector", f"{mine}:{name}")]
    result = bench_run(small_campaign(detectors=["deviation-w1-mv5", "deviation-w1-l3"]), *own, "--json")
    assert any(alarms_of(result.rows, "flags"))
    assert (
        alarms_of(result.rows, "flags")
        == alarms_of(result.rows, "moment")
        == alarms_of(result.rows, "deviation-w1-mv5")
    )
    assert alarms_of(result.rows, "Learner") == alarms_of(result.rows, "deviation-w1-l3")
    assert result.json["runs"] == 60
    assert all(bool(row["detector_sha256"]) != row["detector"].startswith("deviation") for row in result.rows)


def test_an_installed_package_offers_a_detector_by_entry_point(
    bench_run, small_campaign, tmp_path, monkeypatch, request
):
    (tmp_path / "acme_bms.py").write_text(CODE, encoding="utf-8")
    (info := tmp_path / "acme-1.dist-info").mkdir()
    (info / "METADATA").write_text("Name: acme\nVersion: 1\n", encoding="utf-8")
    (info / "entry_points.txt").write_text("[safetyws.detectors]\nacme = acme_bms:moment\n", encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)
    plugins.installed.cache_clear()
    request.addfinalizer(plugins.installed.cache_clear)
    rows = bench_run(small_campaign(detectors=["acme", "deviation-w1-mv5"], runs=20)).rows
    assert alarms_of(rows, "acme") == alarms_of(rows, "deviation-w1-mv5")


@pytest.mark.parametrize("pattern", ["{}:detect", "vote-k1+adaptive+{}:detect"])
def test_a_campaign_file_never_runs_code(bench_run, small_campaign, tmp_path, pattern):
    (path := tmp_path / "eager.py").write_text("open(__file__ + '.ran', 'w').close()", encoding="utf-8")
    assert "never runs code" in bench_run(small_campaign(detectors=pattern.format(path)), code=2).text
    assert not list(tmp_path.glob("*.ran"))


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("centred", "'centred' looks ahead"),
        ("whole_run", "'whole_run' looks ahead"),
        ("backdated", "'backdated' looks ahead"),
        ("fussy", "cannot be checked for look-ahead"),
        ("lucky", "other alarms on the same signals"),
        ("scores", "one true/false for each"),
        ("vandal", "read-only"),
    ],
)
def test_an_unfair_detector_makes_no_evidence(cli, bench_run, small_campaign, mine, name, message):
    campaign = small_campaign(detectors=[], fault={"resistance_ohm": [1, 3]})
    result = bench_run(campaign, "--detector", f"{mine}:{name}", code=1)
    assert message in result.text
    assert not result.table.exists()
    assert message in cli("bench", "check", f"{mine}:{name}", campaign, code=1).text


def test_a_fair_detector_passes_the_check(cli, small_campaign, mine):
    assert cli("bench", "check", f"{mine}:Learner", small_campaign(), "--json").json["looks_ahead"] is False


@pytest.mark.parametrize(
    ("text", "name", "message"),
    [
        ("def f(:", "f", "SyntaxError"),
        ("def detect(s): ...", "detcet", "Did you mean detect?"),
        ("f = 3", "f", "neither"),
    ],
)
def test_broken_code_fails_before_any_run(bench_run, small_campaign, mine, text, name, message):
    mine.write_text(text, encoding="utf-8")
    assert message in bench_run(small_campaign(), "--detector", f"{mine}:{name}", code=2).text


def test_a_detector_that_raises_is_named_and_finished_work_is_kept(bench_run, small_campaign, mine, tmp_path):
    from safetyws.lab.campaign.dataset import Phase
    from safetyws.lab.campaign.plan import plan_campaign

    arguments = (small_campaign(), "--detector", f"{mine}:fragile", "--json")
    unbroken = bench_run(*arguments, out="unbroken.csv").table.read_bytes()
    run_55 = plan_campaign(small_campaign()).datasets[0].run(Phase.SCORING, 54)
    (tmp_path / "trouble").write_text(f"{run_55.signals.voltage_v[0, 0]:.9f}", encoding="utf-8")
    failed = bench_run(*arguments, code=1)
    assert "'fragile' failed in run 55: ZeroDivisionError: bad luck (mine.py, line 45)" in failed.text

    (tmp_path / "trouble").unlink()
    next((tmp_path / "runs.csv.partial").glob("*scoring-1-25.json")).write_text('{"cut": [', encoding="utf-8")
    resumed = bench_run(*arguments)
    assert resumed.json["resumed_runs"] == 30 + 25
    assert resumed.table.read_bytes() == unbroken
    assert not (tmp_path / "runs.csv.partial").exists()


def test_results_of_other_code_or_another_seed_are_never_resumed(bench_run, small_campaign, mine):
    def stop_in_the_second_batch():
        mine.write_text("calls = []\ndef f(s):\n    calls.append(1)\n    assert len(calls) < 145", encoding="utf-8")
        plugins._run_file.cache_clear()
        assert "Finished work is kept" in bench_run(small_campaign(), "--detector", f"{mine}:f", code=1).text

    stop_in_the_second_batch()
    assert bench_run(small_campaign(), "--seed", 2, "--json").json["resumed_runs"] == 0
    stop_in_the_second_batch()
    mine.write_text("def f(s):\n    return 0.0", encoding="utf-8")
    assert set(alarms_of(bench_run(small_campaign(), "--detector", f"{mine}:f").rows, "f")) == {"0"}


def test_a_detector_that_writes_to_its_signals_changes_no_other_result(bench_run, small_campaign, mine):
    rows = bench_run(
        small_campaign(detectors=["deviation-w1-mv5"]), "--detector", f"{mine}:burglar", "--detector", f"{mine}:moment"
    ).rows
    assert alarms_of(rows, "moment") == alarms_of(rows, "deviation-w1-mv5")


@pytest.mark.parametrize("as_package", [False, True])
def test_a_change_in_an_imported_file_makes_it_another_detector(tmp_path, monkeypatch, as_package):
    (folder := tmp_path / "acme_parts").mkdir()
    (folder / "__init__.py").write_text("def f(s):\n    from . import limits", encoding="utf-8")
    (tmp_path / "middle.py").write_text("from acme_parts import f", encoding="utf-8")
    (tmp_path / "top.py").write_text("def f(s):\n    import middle", encoding="utf-8")
    monkeypatch.syspath_prepend(tmp_path)

    def digest(limit, unrelated):
        (folder / "limits.py").write_text(f"LIMIT = {limit}", encoding="utf-8")
        (tmp_path / "unrelated.py").write_text(unrelated, encoding="utf-8")
        return plugins.from_code("acme_parts:f" if as_package else f"{tmp_path / 'top.py'}:f").code.sha256()

    assert digest(1, "a") == digest(1, "b") != digest(2, "b")


def test_work_of_another_numpy_is_not_resumed(bench_run, small_campaign, mine, monkeypatch):
    assert "Finished work is kept" in bench_run(small_campaign(), "--detector", f"{mine}:scores", code=1).text
    monkeypatch.setattr(np, "__version__", f"{np.__version__}.1")
    assert bench_run(small_campaign(), "--json").json["resumed_runs"] == 0


@pytest.fixture
def export(cli, small_campaign, tmp_path):
    def write(file_format="csv"):
        campaign = small_campaign(runs=8, calibration_runs=2, duration_s=30, fault={"resistance_ohm": [1, 9]})
        cli("bench", "export", campaign, "--format", file_format, "--workers", 1, "--out", tmp_path / "out")
        return tmp_path / "out"

    return write


@pytest.mark.parametrize("file_format", ["csv", "mat"])
def test_alarms_from_exported_files_score_as_in_the_campaign(cli, bench_run, export, tmp_path, file_format):
    folder, lines = export(file_format), ["run;t_detect_s"]
    for entry in csv.DictReader((folder / "index.csv").read_text(encoding="utf-8").splitlines()):
        path = folder / entry["file"]
        volts = (
            loadmat(path)["voltage_v"] if file_format == "mat" else np.loadtxt(path, delimiter=",", skiprows=1)[:, 1:7]
        )
        above = np.flatnonzero((volts.mean(axis=1, keepdims=True) - volts).max(axis=1) > 0.005)
        if entry["use"] == "scoring":
            lines.append(f"{entry['run']};{above[0] / 10 if len(above) else ''}".replace(".", ","))
    (tmp_path / "alarms.csv").write_text("\n".join(lines), encoding="utf-8")
    cli("bench", "score", folder, tmp_path / "alarms.csv", "--name", "in-c", "--out", tmp_path / "scored.csv")
    inside = bench_run(tmp_path / "small.yaml", "--only", "--detector", "deviation-w1-mv5")
    (ranking,) = cli("bench", "compare", inside.table, tmp_path / "scored.csv", "--json").json["rankings"]
    one, other = ranking["detectors"]
    assert one["tp"] > 0
    assert one | {"detector": "in-c"} == other


@pytest.mark.parametrize(
    ("last_rows", "message"),
    [
        ("", "1 of 8 runs have no row"),
        ("8,-1", "outside run 8"),
        ("8,\n8,3", "alarms.csv:10: error[bad-alarm]: Run 8 has a row already"),
        ("8,\n9,3", "No run '9'"),
    ],
)
def test_no_run_can_drop_out_of_the_score(cli, export, tmp_path, last_rows, message):
    rows = "".join(f"{run},\n" for run in range(1, 8))
    (tmp_path / "alarms.csv").write_text(f"run,t_detect_s\n{rows}{last_rows}", encoding="utf-8")
    assert message in cli("bench", "score", export(), tmp_path / "alarms.csv", "--out", tmp_path / "x.csv", code=2).text


def test_two_exports_do_not_mix(cli, export, tmp_path):
    assert "not an empty folder" in cli("bench", "export", tmp_path / "small.yaml", "--out", export(), code=1).text
