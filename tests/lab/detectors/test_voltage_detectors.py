"""The paper's two detectors, `adaptive`, and how names resolve."""

import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from safetyws.errors import InputError
from safetyws.lab.campaign.dataset import Phase
from safetyws.lab.campaign.plan import plan_campaign, preset_file
from safetyws.lab.detectors.own.look_ahead import probe
from safetyws.lab.detectors.registry import resolve
from safetyws.lab.signals import Signals


def noisy(samples, cells=8, seed=0):
    return 3.7 + np.random.default_rng(seed).normal(0, 0.001, (samples, cells))


def signals_of(voltages, step_s=0.1):
    return Signals(np.arange(len(voltages)) * step_s, voltages)


@given(method=st.sampled_from(["deviation", "zscore"]), window=st.integers(1, 60), holes=st.booleans())
def test_the_fault_signal_is_that_of_the_papers_equations(method, window, holes):
    voltages = noisy(60, seed=window)
    if holes:
        voltages[[5, 40], [2, 3]] = np.nan
    frame = pd.DataFrame(voltages)
    signal = frame.rsub(frame.mean(axis=1), axis=0)
    if method == "zscore":
        signal = signal.div(frame.std(axis=1, ddof=0), axis=0)
    detector = resolve(f"{method}-w{window}").calibrated([1.0, 2.0])
    ours = detector.detect(signals_of(voltages)).traces[0].values
    assert ours == pytest.approx(signal.rolling(window).mean().max(axis=1).to_numpy(), abs=1e-9, nan_ok=True)


def test_the_threshold_is_the_mean_plus_lambda_sigma():
    assert resolve("zscore-w10-l2.5").calibrated([1.0, 3.0]).threshold == 2 + 2.5


def test_only_a_low_cell_alarms_and_it_is_named():
    voltages = np.full((100, 12), 3.7)
    voltages[20:, 1] += 0.02
    voltages[50:, 4] -= 0.02
    signals = signals_of(voltages)
    detection = resolve("deviation-w1-mv5").detect(signals)
    assert (detection.t_detect_s(signals), detection.suspect) == (5, "cell 5")


def test_identical_cells_have_no_z_score():
    assert not resolve("zscore-w1-z0.5").detect(signals_of(np.full((50, 12), 3.7123))).alarm.any()


@pytest.fixture(scope="module")
def varied_cells():
    return plan_campaign(preset_file("klink2023-ctcv")).datasets[0]


@pytest.mark.parametrize("name", ["adaptive", "deviation-w100-mv5", "zscore-w1000-z1.7"])
def test_no_built_in_detector_looks_ahead(name, varied_cells):
    for index in range(2):
        assert probe(resolve(name), varied_cells.run(Phase.CHECK, index, faulty=True).signals) is None


def test_adaptive_gives_the_same_past_whenever_it_is_stopped():
    voltages = noisy(400)
    voltages[200:, 3] -= 0.003
    voltages[100:130, 5] = voltages[50, 1] = np.nan
    signals = Signals(np.cumsum(np.random.default_rng(2).uniform(0.2, 1.5, 400)), voltages)
    whole = resolve("adaptive").detect(signals).traces[0].values
    for cut in range(1, 400, 7):
        past = resolve("adaptive").detect(signals.first(cut)).traces[0].values
        assert past == pytest.approx(whole[:cut], abs=1e-5, nan_ok=True)


def test_adaptive_goes_on_after_a_sensor_fails_on_a_coarse_log():
    voltages = noisy(600) + np.linspace(0, 0.03, 8)
    voltages[150:, 0] = np.nan
    voltages[400:, 5] -= 0.02
    signals = signals_of(voltages, 30)
    detection = resolve("adaptive").detect(signals)
    assert (detection.first_sample, detection.suspect) == (400, "cell 6")
    assert "blind for 2%" in detection.notes[0]


@pytest.mark.parametrize(
    ("name", "signals", "reason"),
    [
        ("adaptive", Signals(np.arange(9.0)), "no cell voltage channel"),
        ("adaptive", signals_of(noisy(999, 2)), "at least 3"),
        ("adaptive", signals_of(noisy(50)), "to learn from"),
        ("zscore-w100", signals_of(noisy(99)), "longer than the 99"),
    ],
)
def test_a_detector_says_why_it_cannot_run(name, signals, reason):
    assert reason in resolve(name).why_not_run(signals)


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("zscor-w100-l3", "Did you mean zscore-w100-l3?"),
        ("zscore-w0", "whole number"),
        ("zscore-w1.5", "whole number"),
        ("zscore-q3", "no parameter 'q'"),
        ("zscore-w1-w2", "twice"),
        ("zscore+adaptive", "takes no members"),
        ("os:getcwd", "never runs code"),
    ],
)
def test_a_wrong_name_is_explained(name, message):
    with pytest.raises(InputError) as raised:
        resolve(name)
    assert message in str(raised.value)


def test_the_means_of_table_11_come_out(bench_run):
    """On a sixth of the paper's runs, so the widest window gets 3 % for its scatter."""
    result = bench_run("--preset", "klink2023-default", "--calibration-runs", 200, "--runs", 1, "--json")
    means = {one["detector"]: one["calibration_mean"] for one in result.json["detectors"]}
    paper = {1: (0.004340, 3.110), 10: (0.001349, 1.364), 100: (0.000392, 0.408), 1000: (0.000106, 0.111)}
    for window, expected in paper.items():
        ours = (means[f"deviation-w{window}-l3"], means[f"zscore-w{window}-l3"])
        assert ours == pytest.approx(expected, rel=0.03 if window == 1000 else 0.02)


def test_adaptive_survives_the_variation_that_breaks_the_z_score(bench_run):
    chosen = ("--only", "--detector", "adaptive", "--detector", "zscore-w100-l3")
    result = bench_run("--preset", "klink2023-ctcv", "--calibration-runs", 30, "--runs", 200, *chosen, "--json")
    adaptive, zscore = result.json["detectors"]
    assert adaptive["youden"] > 0.85
    assert zscore["youden"] < 0.3
