import datetime

import numpy as np
import pytest

from safetyws.errors import InputError
from safetyws.tables import ReadOptions
from safetyws.tables.series.reading import read_numeric
from tests.tables.sheet_files import WRITERS, write_xlsx


@pytest.fixture
def read(tmp_path):
    def read_text(text, encoding="utf-8", **options):
        (path := tmp_path / "log.csv").write_bytes(text.encode(encoding))
        return read_numeric(path, ReadOptions(**options))

    return read_text


def values(table):
    return [column.values.tolist() for column in table.columns]


@pytest.mark.parametrize(
    "text",
    [
        "time,U\n0,4.128\n0.5,4.13\n",
        "time;U\r\n0;4,128\r\n\r\n0,5;4,130\r\n;\r\n",
        "time,U\r0,4.128\r0.5,4.13",
        'time,U\n"0","4,128"\n"0,5","4,13"',
        "Logger,Größe 7\nRate,2\nChannels,1\n\ntime,U\ns,V\n0,4.128\n0.5,4.13",
        "time\tU\n0\t4.128\ntime\tU\n0.5\t4.13",
        "sep=;\ntime;U\n0; 4.128\n0.5; 4.13",
        "time;U\n0 s;4,128 V\n0,5 s;4,13 V",
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_one_log_saved_in_many_ways(read, text, encoding):
    table = read(text, encoding)
    assert values(table) == [[0, 0.5], [4.128, 4.13]]
    assert table.columns[1].header in ("U", "U (V)")


@pytest.mark.parametrize("kind", WRITERS)
def test_columns_keep_their_places(tmp_path, kind):
    rows = [["Test 4"], ["t", "U", "", "t", "state"], [0, 4.1, "", 9, "rest"], [1, "n/a", "", 10, "load"]]
    table = read_numeric(WRITERS[kind](tmp_path / "log.xlsx", rows))
    assert [column.kind for column in table.columns] == ["number", "number", "empty", "number", "text"]
    assert np.isnan(table.column("u").values[1])
    assert (table.rows.tolist(), table.column("E").texts, table.warnings) == ([3, 4], ("rest", "load"), ())
    with pytest.raises(InputError, match="A and D"):
        table.column("t")


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("2024-01-31 23:59:59", "2024-02-01T00:00:01"),
        ("31.01.2024 23:59:59", "01.02.2024 00:00:01"),
        ("1/31/2024 11:59:59 PM", "2/1/2024 12:00:01 AM"),
        ("03/04/2024 10:00:00.5", "03/04/2024 10:00:02.5"),
        ("03/04/2024 10:00:00:250", "03/04/2024 10:00:02:250"),
        ("59:59.5", "00:01.5"),
        ("10:00:00", "10:00:02"),
    ],
)
def test_time_stamps(read, first, second):
    assert np.diff(read(f"time,U\n{first},4\n{second},4").columns[0].values).tolist() == [2]


def test_dates_that_give_two_different_logs_are_refused(read):
    with pytest.raises(InputError, match="day or the month"):
        read("time,U\n03/04/2024 10:00:00,4\n04/04/2024 10:00:00,4")


def test_what_is_no_number_is_no_value_and_is_reported(read, tmp_path):
    table = read("t,U,I\n0,4,1\n1,OVER,inf\n2,4,1\n3,4")
    assert [column.unreadable for column in table.columns] == [(), ((3, "OVER"),), ((3, "infinity"),)]
    assert table.warnings[0] == "Row 5 is cut off, and is left out."
    rows = [["t", "U"], [datetime.datetime(2024, 1, 1), 4], [datetime.datetime(2024, 1, 1, 0, 1), "=B2"]]
    table = read_numeric(write_xlsx(tmp_path / "log.xlsx", rows))
    assert "no stored value" in table.warnings[0]
    assert np.diff(table.columns[0].values).tolist() == [60]


@pytest.mark.parametrize(
    ("text", "rule"),
    [("t,U\n0,4,128\n1,4,130", "long-row"), ("t,U\n", "no-rows"), ("", "no-rows"), ("a\nb", "no-rows")],
)
def test_refusals(read, text, rule):
    with pytest.raises(InputError, match=rule):
        read(text)


@pytest.mark.parametrize(
    ("first", "second", "zoned"),
    [
        ("02/01/2024 11:59:30 PM", "02/02/2024 12:00:30 AM", False),
        ("01/02/2024 23:59:30", "02/02/2024 00:00:30", False),
        ("2024-02-01T23:59:30+01:00", "2024-02-01T23:00:30Z", True),
    ],
)
def test_stamps_across_midnight(tmp_path, first, second, zoned):
    (tmp_path / "log.csv").write_text(f"time,u\n{first},4.1\n{second},4.2\n", encoding="utf-8")
    column = read_numeric(tmp_path / "log.csv").column("time")
    assert (column.values[1] - column.values[0], column.zoned) == (60, zoned)
