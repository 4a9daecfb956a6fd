"""The two forms of the model-residual detector."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from safetyws.lab.detectors.model_based.alarm_rules import TwoLimits
from safetyws.lab.detectors.own import look_ahead
from safetyws.lab.detectors.registry import resolve
from safetyws.lab.signals import Signals

FORMS = ("model-residual", "model-residual-2021")


def shift(volts, *spells, cell=2):
    def change(time_s, voltage_v):
        for begin_s, end_s in spells:
            voltage_v[(time_s >= begin_s) & (time_s < end_s), cell] += volts

    return change


def without(signals, begin_s, end_s):
    kept = (signals.time_s < begin_s) | (signals.time_s >= end_s)
    return Signals(signals.time_s[kept], **{kind: values[kept] for kind, values in signals.channels.items()})


def test_2021_alarms_at_once_on_a_drop_of_487_mv(pouch, healthy):
    signals = healthy(change=shift(-0.487, (100, 900)))
    detection = resolve("model-residual-2021", pouch).detect(signals)
    assert (detection.t_detect_s(signals), detection.suspect) == (100, "cell 3")


@pytest.mark.parametrize("hz", [10, 1])
def test_2021_alarms_four_minutes_after_the_mean_error_passes_65_mv(pouch, healthy, hz):
    signals = healthy(hz=hz, change=shift(-0.1, (100, 900)))
    detection = resolve("model-residual-2021", pouch).detect(signals)
    passes_s = signals.time_s[np.argmax(detection.traces[0].values > 65)]
    assert passes_s == pytest.approx(100 + 0.65 * 120, abs=1.01 / hz)
    assert detection.t_detect_s(signals) == pytest.approx(passes_s + 240)


@pytest.mark.parametrize(("pause_s", "alarms"), [(60, True), (200, False)])
def test_2021_adds_up_spells_and_forgets_them_after_two_quiet_minutes(pouch, healthy, pause_s, alarms):
    signals = healthy(change=shift(0.1, (50, 250), (250 + pause_s, 450 + pause_s)))
    assert resolve("model-residual-2021", pouch).detect(signals).alarm.any() == alarms


@given(st.lists(st.tuples(st.integers(1, 200), st.sampled_from([0, 0.031, -0.083, 0.21, 0.4])), min_size=1, max_size=9))
def test_2021_equals_the_rule_taken_sample_by_sample(spells):
    residual_v = np.concatenate([[0], *(np.full(count, volts) for count, volts in spells)])
    expected, above_s, below_s, was_above = [], 0, -1, False
    for now in range(len(residual_v)):
        above = np.abs(residual_v[max(now - 119, 0) : now + 1]).sum() / 120 > 0.06501
        below_s = -1 if above else below_s + 1
        above_s = 0 if below_s >= 120 else above_s + (above and was_above)
        was_above = above
        expected.append(abs(residual_v[now]) > 0.37 or above_s >= 240)
    assert TwoLimits(lower_v=0.06501).alarm(np.arange(len(residual_v)) * 1.0, residual_v).tolist() == expected


@pytest.mark.parametrize(
    ("volts", "end_s", "expected_s"),
    [(-0.022, 900, 100.5), (-0.018, 900, None), (0.062, 900, 100.5), (0.058, 900, None), (-0.5, 100.45, None)],
)
def test_2022_needs_half_a_second_outside_its_band(pouch, healthy, volts, end_s, expected_s):
    signals = healthy(change=shift(volts, (100, end_s)))
    assert resolve("model-residual", pouch).detect(signals).t_detect_s(signals) == expected_s


def test_limits_can_be_set_in_the_name(pouch, healthy):
    signals = healthy(change=shift(-0.015, (100, 900)))
    assert resolve("model-residual-below10-s2", pouch).detect(signals).t_detect_s(signals) == 102


@pytest.mark.parametrize(("volts", "alarms"), [(-0.04, False), (-0.3, True)])
def test_imbalance_at_the_start_is_no_fault_but_a_collapsed_cell_is(pouch, healthy, volts, alarms):
    assert resolve("model-residual", pouch).detect(healthy(change=shift(volts, (0, 900)))).alarm.any() == alarms


@pytest.mark.parametrize("name", FORMS)
def test_it_says_when_there_was_too_little_load(pouch, healthy, name):
    detector = resolve(name, pouch)
    assert detector.detect(healthy(c_rate=0.1)).notes[0].startswith("Too little load")
    assert detector.detect(healthy(c_rate=3)).notes == ()


@pytest.mark.parametrize("cells", [1, 4])
def test_a_gap_under_load_is_no_alarm_and_a_later_fault_still_is(pouch, healthy, cells):
    signals = without(healthy(cells=cells, change=shift(-0.1, (700, 900), cell=0)), 200, 385)
    detection = resolve("model-residual", pouch).detect(signals)
    assert detection.t_detect_s(signals) == 700.5
    assert any("after 1 gap" in note for note in detection.notes)


def test_a_cell_that_fell_during_a_gap_is_named_at_once(pouch, healthy):
    signals = without(healthy(change=shift(-0.1, (300, 900))), 200, 385)
    detection = resolve("model-residual", pouch).detect(signals)
    assert (detection.t_detect_s(signals), detection.suspect) == (pytest.approx(385.6), "cell 3")


@pytest.mark.parametrize("name", [*FORMS, "ekf"])
def test_missing_values_raise_no_alarm(pouch, healthy, name):
    signals, random = healthy(duration_s=300), np.random.default_rng(1)
    holes = {kind: np.where(random.random(one.shape) < 0.05, np.nan, one) for kind, one in signals.channels.items()}
    holes["voltage_v"][:, 1] = holes["temperature_c"][:30] = np.nan
    assert not resolve(name, pouch).detect(signals.with_channels(holes)).alarm.any()


@pytest.mark.parametrize("name", [*FORMS, "ekf"])
@pytest.mark.parametrize("samples", [1, 2, 12])
def test_a_very_short_log_says_that_it_is_too_short(pouch, healthy, name, samples):
    assert "too short" in resolve(name, pouch).why_not_run(healthy(duration_s=10).first(samples))


@pytest.mark.parametrize("name", FORMS)
def test_it_does_not_look_ahead(pouch, healthy, name):
    signals = without(healthy(hz=2, change=shift(-0.1, (450, 900))), 200, 260)
    assert resolve(name, pouch).detect(signals).alarm.any()
    assert look_ahead.probe(resolve(name, pouch), signals) is None


def test_it_is_not_run_without_a_current_a_cell_or_a_cell_that_fits(pouch, healthy):
    signals, detector = healthy(duration_s=30), resolve("model-residual", pouch)
    assert detector.why_not_run(signals) is None
    assert "no current" in detector.why_not_run(replace(signals, current_a=None))
    assert "--cell" in resolve("model-residual").why_not_run(signals)
    assert "rests between 3.16 V" in detector.why_not_run(replace(signals, voltage_v=signals.voltage_v - 1.5))


def test_a_cell_file_of_another_cell_is_suspected(pouch, healthy):
    wrong = pouch.model_copy(update={"r0_ohm": ((0.003,),)})
    assert "check that the cell file fits" in resolve("model-residual", wrong).detect(healthy()).notes[-1]


def test_an_alarm_that_may_be_the_models_fault_says_so(pouch, healthy):
    detector = resolve("model-residual", pouch)
    assert "starts under load" in " ".join(detector.detect(without(healthy(c_rate=4), 0, 29)).notes)
    assert "10 s apart" in " ".join(detector.detect(healthy(hz=0.1, change=shift(-0.1, (100, 900)))).notes)
