import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from safetyws.lab.logs.log import Channel, Clock, Quantity
from safetyws.lab.logs.reading.files import read_log

START = pd.Timestamp("2024-05-31 23:50:00")


def stamps(time_s):
    return START + pd.to_timedelta(time_s, unit="s")


FORMS = {
    "iso": lambda t: {"Timestamp": stamps(t).strftime("%Y-%m-%dT%H:%M:%S")},
    "german": lambda t: {"Zeit": stamps(t).strftime("%d.%m.%Y %H:%M:%S")},
    "date and time": lambda t: {"Date": stamps(t).strftime("%Y-%m-%d"), "Time": stamps(t).strftime("%H:%M:%S")},
    "time of day": lambda t: {"Time": stamps(t).strftime("%H:%M:%S")},
    "unix": lambda t: {"time": START.timestamp() + t},
    "unix ms": lambda t: {"timestamp": 1000 * (START.timestamp() + t)},
    "digits": lambda t: {"time": stamps(t).strftime("%Y%m%d%H%M%S")},
    "excel": lambda t: {"Date": 45443 + (85800 + t) / 86400},
    "cycler": lambda t: {"Test Time (s)": t, "Step Time (s)": t % 60, "Date Time": stamps(t)},
    "two units": lambda t: {"Date Time": stamps(t), "Time (s)": t, "Time (min)": t / 60},
}


@pytest.mark.parametrize("form", FORMS)
def test_time_stamps_count_from_the_first(detect, write_log, abuse, form):
    columns = abuse()
    result = detect(write_log(FORMS[form](columns.pop("Time [s]")) | columns), "--fault-start", "23:51:40")
    assert (result.found["t_fault_s"], result.found["runaway_s"]) == (100, 900)
    assert "00:05:00" in result.found["runaway"]["message"]


def test_a_fault_may_be_given_as_a_date(detect, cli, write_log, abuse):
    columns = abuse()
    path = write_log(FORMS["iso"](columns.pop("Time [s]")) | columns)
    assert detect(path, "--fault-start", "2024-05-31 23:51:40").found["t_fault_s"] == 100
    assert "has no dates" in cli("detect", write_log(abuse()), "--fault-start", "2024-05-31 23:51", code=2).text


def test_rows_out_of_order_are_sorted_and_a_restart_is_refused(cli, detect, write_log, abuse):
    table = pd.DataFrame(abuse())
    swapped = table.iloc[[0, 2, 1, *range(3, len(table))]]
    for rows in (table.iloc[::-1], swapped):
        assert detect(write_log(rows.to_dict("list"))).found["runaway_s"] == 900
    restarted = abuse() | {"Time [s]": np.arange(1001) % 600}
    assert ":602: error[time-goes-back]" in cli("detect", write_log(restarted), code=2).text


def test_the_end_of_daylight_saving_time_is_refused(cli, write_log, abuse):
    columns = abuse()
    time_s = columns.pop("Time [s]")
    path = write_log(FORMS["iso"](time_s - 3600 * (time_s > 500)) | columns)
    assert "daylight saving" in cli("detect", path, code=2).text


def two_clocks(abuse, late_s):
    """The voltage logger starts `late_s` after the other, and both count from their own start."""
    fast, slow = abuse(0.5), abuse()
    kept = fast["Time [s]"] >= late_s
    return [
        ("Time", slow["Time [s]"]),
        ("TC1", slow["TC1 [°C]"]),
        ("Time", fast["Time [s]"][kept] - late_s),
        ("Voltage", fast["Voltage [V]"][kept]),
    ]


def test_clocks_that_agree_need_no_offset(detect, write_log, abuse):
    result = detect(write_log(two_clocks(abuse, 0)), "--fault-start", 100)
    assert not result.found["clocks_in_doubt"]
    assert result.alarms["voltage-limit"]["gtr_margin_s"] == -302


def test_offset_clocks_earn_no_warning_time(detect, write_log, abuse):
    path = write_log(two_clocks(abuse, 400))
    result = detect(path, "--fault-start", 100)
    assert "seems offset" in result.err
    assert result.rows["voltage-limit"]["t_detect_s"] == "unknown"
    assert result.alarms["voltage-limit"]["gtr_margin_s"] is result.alarms["voltage-limit"]["lead_s"] is None
    for offset in ("Time C=400", "Voltage=400", "400"):
        result = detect(path, "--fault-start", 100, "--offset", offset)
        assert "seems offset" not in result.err
        assert result.rows["voltage-limit"]["t_detect_s"] == "902"


def test_clocks_without_a_common_event_are_compared_by_their_spans(write_log, abuse):
    gas = [("Time 2", np.arange(700)), ("VOC", np.full(700, 100))]
    assert read_log(write_log([*abuse().items(), *gas])).clocks_in_doubt


def test_time_columns_side_by_side_get_their_own_channels(write_log, abuse):
    slow_time, slow, fast_time, fast = ((f"{name} {n}", v) for n, (name, v) in enumerate(two_clocks(abuse, 0)))
    log = read_log(write_log([slow_time, fast_time, slow, fast]))
    assert [channel.interval_s for channel in log.channels] == [1, 0.5]


def test_a_slow_channel_in_a_fast_table_keeps_its_own_samples(detect, write_log, abuse):
    columns = abuse(0.1)
    columns["TC1 [°C]"][np.arange(10001) % 10 != 0] = np.nan
    result = detect(write_log(columns))
    assert [channel["interval_s"] for channel in result.found["channels"]] == [0.1, 1]
    assert (result.found["runaway_s"], result.alarms["temperature-rate"]["t_detect_s"]) == (900, 901)


@given(st.lists(st.sampled_from([1.0, 1.0, 1.0, 2.0, 500.0]), min_size=2, max_size=30), st.floats(-5, 600))
def test_a_held_value_never_comes_from_the_future(steps, moment):
    time_s = np.cumsum(steps)
    [held] = Channel("x", Quantity.GAS, Clock("t", time_s), time_s).held_at(np.array([moment]))
    assert np.isnan(held) or held == time_s[time_s <= moment + 1e-9][-1]


def test_nothing_is_held_across_a_gap_or_past_the_end():
    time_s = np.array([*range(10), *range(100, 110)], dtype=float)
    held = Channel("x", Quantity.GAS, Clock("t", time_s), time_s).held_at(np.array([-1, 3.5, 9, 50, 100, 120]))
    assert np.array_equal(held, [np.nan, 3, 9, np.nan, 100, np.nan], equal_nan=True)


@pytest.mark.parametrize(("header", "per_s"), [("Minutes", 1 / 60), ("millis", 1000), ("TimeMs", 1000)])
def test_a_unit_among_the_words_of_a_time_header_counts(write_log, header, per_s):
    log = read_log(write_log({header: per_s * np.array([0, 30, 60]), "Voltage": [4, 4, 4]}))
    assert log.channels[0].time_s.tolist() == [0, 30, 60]


def test_a_doubtful_unit_of_time_is_not_passed_over(cli, write_log):
    assert "has no unit" in cli("detect", write_log({"Time": [0, 100, 200], "Voltage": [4, 4, 4]})).err
    assert "0.1 s" in cli("detect", write_log({"Time (0.1 s)": [0, 1, 2], "Voltage": [4, 4, 4]}), code=2).text


def test_a_moment_may_be_given_in_unix_time(detect, write_log, abuse):
    columns = abuse()
    path = write_log(FORMS["unix"](columns.pop("Time [s]")) | columns)
    assert detect(path, "--fault-start", int(START.timestamp()) + 100).found["t_fault_s"] == 100


def test_stamps_with_a_zone_need_moments_with_one(cli, detect, write_log, abuse):
    columns = abuse()
    path = write_log({"Time": stamps(columns.pop("Time [s]")).strftime("%Y-%m-%dT%H:%M:%S-05:00")} | columns)
    found = detect(path, "--fault-start", "2024-05-31 23:51:40-05:00").found
    assert (found["t_fault_s"], found["started"]) == (100, "2024-06-01 04:50:00Z")
    for moment in ("2024-05-31 23:51:40", "23:51:40"):
        assert "names no time zone" in cli("detect", path, "--fault-start", moment, code=2).text
