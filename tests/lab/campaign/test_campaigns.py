"""`bench run`: the table, its reproducibility, and wrong campaign files."""

import pytest

from safetyws.lab.campaign.dataset import Phase
from safetyws.lab.campaign.plan import plan_campaign, preset_file
from tests.tools import needs


def test_the_table_is_evidence_as_it_is(cli, bench_run, small_campaign, reference):
    result = bench_run(small_campaign(), "--json")
    cli("-C", reference, "evidence", "import", result.table, "--id", "EV", "--basis", "simulation", "--mode", "driving")
    shown = {one["detector"]: one for one in cli("-C", reference, "evidence", "show", "EV", "--json").json["detectors"]}
    for ours in result.json["detectors"]:
        theirs = shown[ours["detector"]]
        assert (theirs["youden"], len(theirs["runs"])) == (ours["youden"], 60)
        assert theirs["gtr_margin_min_s"] is None
    assert {(row["basis"], row["seed"], row["duration_s"], row["t_hazard_s"]) for row in result.rows} == {
        ("simulation", "1", "120", "")
    }
    assert "90 of 90 runs" in result.err


def test_faults_are_drawn_as_in_table_8(bench_run, small_campaign):
    campaign = small_campaign(fault={}, sample_hz=1, duration_s=1800, runs=500, detectors="deviation-w1-mv5")
    faults = [row for row in bench_run(campaign).rows if row["t_fault_s"]]
    assert len(faults) == pytest.approx(400, abs=30)
    for column, low, high in (("t_fault_s", 1, 1800), ("fault_resistance_ohm", 1, 100), ("fault_duration_s", 1, 120)):
        values = [float(row[column]) for row in faults]
        assert low <= min(values) < max(values) <= high
        assert sum(values) / len(values) == pytest.approx((low + high) / 2, rel=0.1)
    assert {row["fault_cell"] for row in faults} == set("123456")


def test_the_presets_have_the_papers_sizes_and_variation():
    default, varied, sweep = (plan_campaign(preset_file(f"klink2023-{name}")) for name in ("default", "ctcv", "noise"))
    assert (default.calibration_runs, default.runs, len(default.entrants)) == (1200, 2400, 25)
    assert [one.variation.noise_mv for one in sweep.datasets] == [0.5, 1, 2, 5, 10]
    at_rest = [one.datasets[0].run(Phase.CALIBRATION, 10).signals.voltage_v for one in (default, varied)]
    assert at_rest[0].shape == (18_000, 12)
    assert at_rest[0].std() == pytest.approx(0.001, rel=0.01)
    assert 0.005 < at_rest[1].mean(axis=0).max() - at_rest[1].mean(axis=0).min() < 0.0101


def test_no_run_that_sets_a_threshold_is_scored(small_campaign):
    dataset = plan_campaign(small_campaign()).datasets[0]
    first_values = {dataset.run(phase, index).signals.voltage_v[0, 0] for phase in Phase for index in range(5)}
    assert len(first_values) == 15
    assert all(dataset.run(Phase.CALIBRATION, index).t_fault_s is None for index in range(20))


def test_the_seed_alone_decides_the_table(bench_run, small_campaign):
    campaign = small_campaign(variation={"impedance_spread_percent": 1})
    alone = bench_run(campaign).table.read_bytes()
    assert bench_run(campaign, "--workers", 2).table.read_bytes() == alone
    assert bench_run(campaign, "--seed", 2).table.read_bytes() != alone


def test_a_run_does_not_depend_on_the_other_runs_or_detectors(bench_run, small_campaign):
    among_others = [row for row in bench_run(small_campaign()).rows if row["detector"] == "adaptive"]
    few = bench_run(small_campaign(), "--runs", 7, "--only", "--detector", "adaptive").rows
    assert all(one.items() <= other.items() for one, other in zip(few, among_others[:7], strict=True))


def test_a_dask_cluster_gives_the_same_table(cli, bench_run, small_campaign, tmp_path):
    needs("distributed")
    import distributed

    alone = bench_run(small_campaign()).table.read_bytes()
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(**options) as cluster:
        cli("bench", "run", small_campaign(), "--scheduler", cluster.scheduler_address, "--out", tmp_path / "far.csv")
        assert cluster.scheduler.n_tasks > 0
    assert (tmp_path / "far.csv").read_bytes() == alone


def test_each_level_of_a_sweep_gets_its_own_threshold(bench_run, small_campaign):
    result = bench_run(
        small_campaign(variation=[{"noise_mv": 1}, {"noise_mv": 4}], detectors="deviation-w10"), "--json"
    )
    quiet, loud = result.json["detectors"]
    assert loud["calibration_mean"] == pytest.approx(4 * quiet["calibration_mean"], rel=1e-3)
    assert len({row["run"] for row in result.rows}) == 120


def test_a_users_cell_replaces_the_shipped_one(bench_run, small_campaign, tmp_path):
    circuit = "r0_ohm: 0.08\nr1_ohm: 0.04\ntau1_s: 3\nr2_ohm: 0.05\ntau2_s: 40\n"
    cell = f"name: =ours\ncapacity_ah: 2\nsoc: [0, 1]\nocv_v: [3, 4]\n{circuit}"
    (tmp_path / "ours.yaml").write_text(cell, encoding="utf-8")
    ours, shipped = (bench_run(small_campaign(**keys), "--json") for keys in ({"cell": "ours.yaml"}, {}))
    assert ours.rows[0]["cell"] == "'=ours"
    assert ours.json["detectors"][1]["tpr"] > shipped.json["detectors"][1]["tpr"]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"runs": 0}, "small.yaml:4: error[bad-value]: runs (found '0') must be greater"),
        ({"variation": {"noise_mV": 1}}, "Did you mean noise_mv?"),
        ({"variation": {"noise_mv": "nan"}}, "finite"),
        ({"variation": [{}, {}]}, "Two entries are the same"),
        ({"fault": {"kind": "nail"}}, "not 'nail'"),
        ({"fault": {"resistance_ohm": [100, 1]}}, "100 is above 1"),
        ({"fault": {"resistance_ohm": 0.001}}, "could empty the cell"),
        ({"fault": {"start_s": 500}}, "a run lasts 120 s"),
        ({"load": {"kind": "constant", "c_rate": 40}}, "empties the cell after 72 s"),
        ({"load": {"kind": "rest", "c_rate": 1}}, "takes no c_rate"),
        ({"load": {"kind": "trace", "file": "gone.csv"}}, "gone.csv"),
        ({"cell": "klink2023-standin"}, "Did you mean klink2023-stand-in?"),
        ({"duration_s": 1e8}, "more than 4,000,000 values"),
        ({"detectors": []}, "at least one detector"),
        ({"detectors": ["zscore-w5000"]}, "cannot run in this campaign"),
        ({"calibration_runs": 1}, "need at least 2"),
    ],
)
def test_a_wrong_campaign_fails_before_any_run(bench_run, small_campaign, tmp_path, changes, message):
    assert message in bench_run(small_campaign(**changes), code=2).text
    assert [path.name for path in tmp_path.iterdir()] == ["small.yaml"]


def test_all_faults_of_a_file_come_at_once(bench_run, small_campaign):
    result = bench_run(small_campaign(fault={"shar": 1}, detectors=["adaptiv", "zscore-w0"]), "--json", code=2)
    assert [finding["line"] for finding in result.json["findings"]] == [6, 8, 9]


def test_a_printed_preset_is_a_campaign_file(cli, tmp_path):
    (copy := tmp_path / "mine.yaml").write_text(cli("bench", "preset", "klink2023-ctcv").out, encoding="utf-16")
    fingerprints = {plan_campaign(path).datasets[0].fingerprint for path in (copy, preset_file("klink2023-ctcv"))}
    assert len(fingerprints) == 1


def test_every_listed_preset_is_sound(cli):
    names = [preset["name"] for preset in cli("bench", "list", "--json").json["presets"]]
    assert "klink2023-default" in names
    assert all(plan_campaign(preset_file(name)).entrants for name in names)


def test_rounding_raises_no_alarm_on_identical_cells_without_noise(bench_run, small_campaign):
    campaign = small_campaign(variation={"noise_mv": 0}, cells=12, runs=10, calibration_runs=3, duration_s=30)
    result = bench_run(campaign, "--detector", "deviation-w1-l3", "--detector", "deviation-w100-l1", "--json")
    assert {one["fp"] for one in result.json["detectors"]} == {0}
    assert all(one["tp"] for one in result.json["detectors"])
