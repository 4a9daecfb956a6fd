"""Logs that look like an early warning, a quiet run or no runaway, and are none."""

import numpy as np
import pytest

T, V = "TC1 [°C]", "Voltage [V]"
TIME_S = np.arange(1001.0)


def noise(seed, size=0.05):
    return np.random.default_rng(seed).normal(0, size, 1001).round(4)


def neighbour():
    return {"TC2 [°C]": 25 + noise(2)}


@pytest.mark.parametrize(
    "values",
    [np.clip(25 + 12 * (TIME_S - 100), 25, 280) + noise(3), np.where(TIME_S > 100, 850.0, 25)],
    ids=["heater", "broken"],
)
def test_a_rise_that_nothing_answers_is_not_taken_for_the_runaway(detect, write_log, abuse, values):
    path = write_log(abuse() | {"TC9": values})
    result = detect(path, "--fault-start", 50)
    assert result.found["runaway_s"] == 900
    assert [result.rows["temperature-limit"][key] for key in ("t_detect_s", "t_hazard_s")] == ["unknown", "unknown"]
    assert detect(path, "--channel", "TC9=temperature").table["t_hazard_s"][0] == "100"
    assert detect(path, "--channel", "TC9=ignore").table["t_hazard_s"][0] == "900"


def test_a_slow_heater_gives_no_early_alarm_even_through_a_vote(detect, write_log, abuse):
    vote = "vote-k1+temperature-limit+voltage-limit"
    path = write_log(abuse() | {"TC9": np.clip(25 + 2 * (TIME_S - 100), 25, 190) + noise(3)})
    result = detect(path, "--fault-start", 50, "--detector", "default", "--detector", vote)
    assert [result.rows[name]["t_detect_s"] for name in ("voltage-limit", "temperature-limit", vote)] == [
        "902",
        "unknown",
        "unknown",
    ]


@pytest.mark.parametrize("damage", ["lost", "clipped", "named as the heater's", "absent"])
def test_no_runaway_is_not_said_of_a_cell_that_collapses_unwatched(detect, write_log, abuse, damage):
    columns = abuse() | neighbour()
    if damage == "lost":
        columns[T][400:] = -211
    elif damage == "clipped":
        columns[T] = np.minimum(columns[T], 70)
    elif damage == "absent":
        columns |= {"U2 [V]": 4 + noise(4, 0.001)}
        del columns[T]
    else:
        columns["Cell, heater side [°C]"] = columns.pop(T)
    assert detect(write_log(columns)).table["t_hazard_s"][0] == "unknown"


def test_a_later_cell_does_not_lend_its_runaway_to_one_without_a_thermocouple(detect, write_log, abuse):
    columns = abuse() | {"U2 [V]": np.where(TIME_S < 200, 4 + noise(4, 0.001), 0)}
    assert detect(write_log(columns)).table["t_hazard_s"][0] == "unknown"


def test_a_log_that_ends_in_the_heat_or_loses_its_temperatures_says_so(detect, write_log, abuse):
    assert "still rising" in detect(write_log(abuse(end_s=800))).err
    columns = {"Time": TIME_S, T: abuse()[T][:600], "VOC": 100 + noise(5)}
    assert detect(write_log(columns)).table["t_hazard_s"][0] == "unknown"


def test_steady_heating_through_a_gap_hides_no_runaway(detect, write_log, abuse):
    columns = {name: np.delete(values, slice(400, 750)) for name, values in abuse().items()}
    assert detect(write_log(columns)).table["t_hazard_s"][0] == "900"


@pytest.mark.parametrize("zeroed", [(T,), (T, V, "p [bar]")])
def test_zeros_before_the_first_reading_are_no_rise(detect, write_log, abuse, zeroed):
    columns = abuse() | {"p [bar]": 1 + noise(5, 0.0005)}
    for name in zeroed:
        columns[name][:4] = 0
    result = detect(write_log(columns))
    assert (result.found["runaway_s"], result.alarms["pressure"]["t_detect_s"]) == (900, None)


@pytest.mark.parametrize("values", [np.where(TIME_S < 300, 0.4, 2.4), np.where(TIME_S < 300, 3.3, 1.0)])
def test_a_sensors_output_in_volts_is_no_cell(detect, write_log, abuse, values):
    assert detect(write_log(abuse() | {"AI3 [V]": values})).alarms["voltage-limit"]["t_detect_s"] == 902


def test_a_lead_that_comes_off_is_told_by_the_pack_voltage(detect, write_log, abuse):
    columns = abuse()
    columns |= {"U2 [V]": np.where(TIME_S < 300, 4.0, 0), "Pack voltage [V]": columns[V] + 4}
    result = detect(write_log(columns))
    assert result.alarms["voltage-limit"]["t_detect_s"] == 902
    assert "lead is off" in result.err


@pytest.mark.parametrize(("samples", "expected"), [(slice(200, 201), "unknown"), (slice(200, None), "200")])
def test_one_stray_gas_sample_earns_no_warning(detect, write_log, abuse, samples, expected):
    gas = 100 + noise(5, 2)
    gas[samples] += 3000
    assert detect(write_log(abuse() | {"VOC": gas}), "--fault-start", 100).rows["gas"]["t_detect_s"] == expected


def healthy():
    return {"Time": TIME_S, V: 4 + noise(1, 0.001), T: 25 + noise(2), "VOC": 100 + noise(3, 2)}


def test_the_reference_is_not_time_without_a_false_alarm(detect, write_log):
    rows = detect(write_log(healthy()), "--fault-free").rows
    assert [rows[name]["duration_s"] for name in ("voltage-limit", "gas")] == ["1000", "940"]


@pytest.mark.parametrize("frozen", [True, False])
def test_a_detector_that_saw_little_of_a_healthy_run_did_not_pass_it(detect, write_log, frozen):
    columns = healthy()
    for name in (V, T, "VOC") if frozen else ("VOC",):
        columns[name][201:] = columns[name][200] if frozen else np.nan
    row = detect(write_log(columns), "--fault-free").rows["gas"]
    assert (row["t_detect_s"], row["duration_s"]) == ("unknown", "140")


def test_what_cannot_be_checked_is_pointed_out(detect, write_log, abuse):
    path = write_log([*abuse().items(), ("Time 2", TIME_S), ("VOC", np.full(1001, 100))])
    assert all(text in detect(path).err for text in ("An offset of any size", "one value throughout"))
    assert "An offset of any size" not in detect(path, "--offset", 0).err


@pytest.mark.parametrize(("header", "offset"), [("offset (min)", "4"), ("offset (min)", "Time 2=4"), ("offset", "240")])
def test_an_offset_in_a_list_is_in_its_columns_unit(detect, write_log, abuse, tmp_path, header, offset):
    write_log([*abuse().items(), ("Time 2", TIME_S), ("VOC", 100 + noise(5, 2) + 900 * (TIME_S >= 400))], "a.csv")
    (tmp_path / "list.csv").write_text(f"log,heater on (s),{header}\na.csv,100,{offset}\n", encoding="utf-8")
    row = detect("--list", tmp_path / "list.csv").rows["gas"]
    assert (row["t_fault_s"], row["t_detect_s"]) == ("100", "640")


@pytest.mark.parametrize("cells", [1, 3])
def test_a_cell_file_that_does_not_fit_earns_no_warning(detect, write_log, cells):
    current = np.where(TIME_S >= 200, 20.0, 0)
    columns = {"Time": TIME_S, "Current": current} | {f"U{cell}": 3.8 - 0.01 * current for cell in range(cells)}
    result = detect(write_log(columns), "--fault-start", 100, "--cell", "klink2021-stand-in")
    assert result.alarms["model-residual"]["t_detect_s"] < 205
    assert result.rows["model-residual"]["t_detect_s"] == "unknown"
