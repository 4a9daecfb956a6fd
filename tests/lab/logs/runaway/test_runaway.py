import numpy as np
import pytest

T, V = "TC1 [°C]", "Voltage [V]"


def without(columns, start_s, end_s):
    kept = (columns["Time [s]"] <= start_s) | (columns["Time [s]"] >= end_s)
    return {name: values[kept] for name, values in columns.items()}


def hazard(result):
    return result.found["runaway"]["status"], result.found["runaway_s"], result.table["t_hazard_s"][0]


@pytest.mark.parametrize("step_s", [0.1, 0.5, 1, 2])
def test_rapid_rise_gives_the_start_of_the_rise(detect, write_log, abuse, step_s):
    assert hazard(detect(write_log(abuse(step_s)))) == ("found", 900, "900")


def test_gb38031_needs_three_seconds_and_heat_or_a_voltage_drop(detect, write_log, abuse):
    assert detect(write_log(abuse()), "--rule", "gb38031").found["runaway_s"] == 903
    time_s = np.arange(100.0)
    cool = {"Time [s]": time_s, T: 20 + 1.5 * np.clip(time_s - 50, 0, 20), V: np.full(100, 4.0)}
    assert detect(write_log(cool), "--rule", "gb38031").found["runaway_s"] is None
    assert detect(write_log(cool), "--rule", "gb38031", "--max-operating-c", 35).found["runaway_s"] == 60
    assert detect(write_log(cool | {V: np.where(time_s < 56, 4, 2.9)}), "--rule", "gb38031").found["runaway_s"] == 56
    brief = cool | {T: 70 + 2 * np.clip(time_s - 50, 0, 3)}
    assert detect(write_log(brief), "--rule", "gb38031").found["runaway_s"] is None


def test_a_log_without_a_runaway_says_so(detect, write_log, abuse):
    assert hazard(detect(write_log(abuse(end_s=800)))) == ("none", None, "")


def test_a_coarse_log_says_that_instead(detect, write_log, abuse):
    path = write_log(abuse(10))
    assert hazard(detect(path)) == ("too-coarse", None, "unknown")
    given = detect(path, "--runaway", "15 min")
    assert (*hazard(given), given.found["rule"]) == ("found", 900, "900", "user")


def test_a_log_without_temperatures_cannot_tell(detect, write_log, abuse):
    assert hazard(detect(write_log(abuse()), "--channel", "TC1=ignore")) == ("unknown", None, "unknown")


@pytest.mark.parametrize("gap_s", [(880, 905), (880, 960)])
def test_a_runaway_that_begins_in_a_gap_has_no_time(detect, write_log, abuse, gap_s):
    assert hazard(detect(write_log(without(abuse(), *gap_s)))) == ("unknown", None, "unknown")


def test_a_gap_long_before_the_runaway_does_not_hide_it(detect, write_log, abuse):
    assert hazard(detect(write_log(without(abuse(), 600, 700)))) == ("found", 900, "900")


def test_a_long_gap_could_hide_a_runaway(detect, write_log, abuse):
    assert hazard(detect(write_log(without(abuse(end_s=890), 50, 700))))[0] == "unknown"


@pytest.mark.parametrize("damage", ["lost", "clipped", "detached", "frozen"])
def test_a_neighbour_does_not_stand_in_for_a_failed_sensor(detect, write_log, abuse, damage):
    columns = abuse()
    columns["TC2 [°C]"] = np.concatenate([np.full(60, 25.0), columns[T][:-60]])
    if damage == "lost":
        columns[T][880:] = np.nan
    elif damage == "detached":
        columns[T][880:] = np.linspace(30, 25, 121)
    elif damage == "clipped":
        columns[T] = np.minimum(columns[T], 102)
    else:
        columns[T][870:950] = columns[T][870]
    assert hazard(detect(write_log(columns))) == ("unknown", None, "unknown")


def test_a_thermocouple_on_the_heater_is_no_cell(detect, write_log, abuse):
    heater = 25 + np.clip(12 * (np.arange(1001) - 100), 0, 100) + 0.35 * np.arange(1001)
    named = detect(write_log(abuse() | {"Heater temp": heater}))
    assert (named.found["runaway_s"], named.alarms["temperature-limit"]["t_detect_s"]) == (900, 450)
    path = write_log(abuse() | {"TC2": 25 + 0.4 * np.arange(1001)})
    unnamed = detect(path, "--fault-start", 50)
    assert hazard(unnamed) == ("found", 900, "unknown")
    assert unnamed.alarms["temperature-limit"]["gtr_margin_s"] is None
    assert hazard(detect(path, "--channel", "TC2=heater")) == ("found", 900, "900")


@pytest.mark.parametrize(
    ("channel", "samples", "value"),
    [
        (T, slice(200, 201), 180),
        (T, slice(200, 230), 255),
        (T, slice(200, 230), -211),
        (T, slice(200, 260), 0),
        (T, slice(200, 230), 9.9e37),
        (T, slice(200, 230), 1372),
        (T, slice(200, 290), 35),
        (V, slice(200, 260), 0),
        (V, slice(200, 201), 2),
        (V, slice(0, 30), 0),
        (V, slice(200, 230), -9999),
    ],
)
def test_a_sensor_fault_makes_neither_a_runaway_nor_an_alarm(detect, write_log, abuse, channel, samples, value):
    columns = abuse()
    columns[channel][samples] = value
    result = detect(write_log(columns))
    assert result.found["runaway_s"] == 900
    assert [entry["t_detect_s"] for entry in result.found["detections"]] == [902, 450, 901]
    assert f"{channel}: no value is taken" in result.err


def test_a_stray_sample_is_no_runaway(detect, write_log, abuse):
    columns = abuse()
    columns[T][[200, 300]] += 12, -12
    assert detect(write_log(columns)).found["runaway_s"] == 900


def test_a_real_255_degrees_is_kept_and_a_stated_code_is_not(detect, write_log, abuse, tmp_path):
    columns = abuse() | {"TC2": np.where(np.arange(1001) // 100 == 2, 77.0, np.linspace(20, 30, 1001))}
    columns[T][950:] = np.arange(280, 229, -1)
    (tmp_path / "map.yaml").write_text("no_value: 77\n", encoding="utf-8")
    result = detect(write_log(columns), "--map", tmp_path / "map.yaml")
    assert "code 77" in result.err
    assert "code 255" not in result.err
    assert result.alarms["temperature-limit"]["t_detect_s"] == 450


def test_stuck_and_empty_channels_are_set_aside(detect, write_log, abuse):
    result = detect(write_log(abuse() | {"TC2": np.full(1001, -211.0), "TC3": np.full(1001, 85.0), "TC4": [np.nan]}))
    assert [entry["column"] for entry in result.found["unused"]] == ["TC2", "TC3", "TC4"]
    assert result.alarms["temperature-limit"]["t_detect_s"] == 450


def test_a_later_runaway_than_the_rules_is_taken_with_a_warning(detect, write_log, abuse):
    result = detect(write_log(abuse()), "--runaway", 950)
    assert result.found["runaway_s"] == 950
    assert "an earlier runaway than was given. Runaway at 900 s" in result.err


def test_an_early_collapse_of_the_voltage_is_pointed_out(detect, write_log, abuse):
    columns = abuse()
    columns[V][500:] = 0
    assert "collapses at 500 s" in detect(write_log(columns)).err


def test_noise_is_no_runaway(detect, write_log, abuse):
    columns = abuse(0.1)
    columns[T] += np.random.default_rng(0).normal(0, 1.5, len(columns[T]))
    assert 898 <= detect(write_log(columns)).found["runaway_s"] <= 900.1


def test_repeats_of_a_slow_sensor_do_not_delay_the_runaway(detect, write_log, abuse):
    columns = abuse(0.1) | {T: np.repeat(abuse()[T], 10)[:10001]}
    assert detect(write_log(columns)).found["runaway_s"] == 900
