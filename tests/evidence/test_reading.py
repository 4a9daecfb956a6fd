import csv
import datetime
import gzip
import subprocess
import sys
import zipfile

import pytest
import xlsxwriter
import xlwt
from hypothesis import example, given
from hypothesis import strategies as st

from safetyws.errors import InputError
from safetyws.evidence.outcomes import judge
from safetyws.evidence.reading.files import read_evidence
from safetyws.evidence.rows import EvidenceTable, NoTime, Run
from safetyws.evidence.writing import canonical_csv
from safetyws.tables import ReadOptions
from tests.conftest import FIXTURES
from tests.tables.sheet_files import WRITERS, write_csv, write_xlsx

REFERENCE = FIXTURES / "reference" / "evidence" / "klink2022-module.csv"
HEADER = "detector,run,t_fault_s,t_detect_s,t_hazard_s"
MARGINS = [232, 202, -1, 56, 1534, 1109, 639, 1018, 554, 210, -30, 203, 436, 546, 35, 528, 59, 43, -101, -37]


def read(source, **options):
    return read_evidence(
        source.encode() if isinstance(source, str) else source.read_bytes(), "f", ReadOptions(**options)
    )


def errors(source, **options):
    with pytest.raises(InputError) as caught:
        read(source, **options)
    return [(finding.line, finding.rule) for finding in caught.value.findings], str(caught.value)


def reference_rows():
    header, *rows = csv.reader(REFERENCE.read_text(encoding="utf-8").splitlines())
    return [header, *([*row[:2], *map(int, row[2:])] for row in rows)]


def margins(table):
    return [judge(run).gtr_margin_s for run in table.runs]


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8-sig", "utf-16", "utf-16-le"])
@pytest.mark.parametrize("delimiter", ";\t")
def test_reference_as_german_excel_saves_it(tmp_path, encoding, delimiter):
    header = ["Detektor", "Versuch", "Fehlerzeitpunkt [s]", "Alarmzeit [s]", "Gefährdung [s]", "Heizrate"]
    german = str.maketrans(",.", ".,")
    rows = [[*row[:2], *(f"{number:,.1f}".translate(german) for number in row[2:])] for row in reference_rows()[1:]]
    table = read(write_csv(tmp_path / "runs.csv", [header, *rows, [""] * 6], delimiter, encoding))
    assert margins(table) == MARGINS
    assert table.runs[0].conditions == {"Heizrate": "5"}


@pytest.mark.parametrize("kind", WRITERS)
def test_reference_under_a_title_in_a_file_of_any_name(tmp_path, kind):
    rows = [["Module tests, 2022"], [""], *(["", "", *row] for row in reference_rows())]
    table = read(WRITERS[kind](tmp_path / "runs.xlsx", rows))
    assert margins(table) == MARGINS
    assert table == read(REFERENCE)
    assert table.runs[0].row == 4
    assert "header in row 3" in table.notes[0]


def test_packed_files(tmp_path):
    with zipfile.ZipFile(tmp_path / "runs.zip", "w") as archive:
        archive.write(REFERENCE, "tests/runs.csv")
        archive.writestr("readme.txt", "Twenty runs")
    assert read(tmp_path / "runs.zip") == read_evidence(gzip.compress(REFERENCE.read_bytes()), "f") == read(REFERENCE)


@pytest.mark.parametrize(
    "text",
    [
        "Detector,RUN,t_fault (min),t_detect_ms,Hazard time in h\ngas,A,1,90000,0.5",
        "detector,run,t_fault,t_detect,t_hazard\n,,min,ms,h\ngas,A,1,90000,0.5",
        f"{HEADER}\n,,s,s,s\ngas,A,60,90,1800",
        f"{HEADER}\ngas,A,1 min,0:01:30,1800s",
        f'{HEADER}\ngas, A, 60.0, 9e1, "1,800.0"',
        f"sep=;\r\n{HEADER.replace(',', ';')}\r\ngas;A;60;90,0;1.800\r\n",
        f"# exported today\n{HEADER}\r\rgas,A,60,90,1800\r{HEADER}\r\rSource: our own tests",
    ],
)
def test_units_and_spellings(text):
    assert read(text).runs == (Run("gas", "A", 60, 90, 1800),)


def test_cells_formatted_as_times_and_merged_downwards(tmp_path):
    rows = [
        HEADER.split(","),
        ["gas", "A", 0, datetime.time(0, 1, 30), datetime.timedelta(minutes=30)],
        ["", "B", 0, 5],
    ]
    table = read(write_xlsx(tmp_path / "runs.xlsx", rows, merges=["A2:A3", "E2:E3"]))
    assert table.runs == (Run("gas", "A", 0, 90, 1800), Run("gas", "B", 0, 5, 1800))


@pytest.mark.parametrize(
    ("cell", "time"),
    [(cell, NoTime.NEVER) for cell in ("", "-", "–", "None", "NEVER", "nie")]
    + [(cell, NoTime.UNKNOWN) for cell in ("unknown", "n/a", "NaN", "?", "k.A.")],
)
def test_never_and_unknown_differ(cell, time):
    assert read(f"{HEADER}\ngas,A,0,{cell},9").runs[0].t_detect_s is time


def test_every_fault_is_reported_at_its_row():
    rows = ["a,1,0,soon,9,10", "a,2,0,inf,9,10", "a,3,0,1e999,9,10", "a,1,0,1,9,10", "a,5,,1,9,10", "a,6,5,6,4,10"]
    rows += ["a,7,0,11,9,10", "a,8,0,1", ",9,0,1,9,10", "a,10,0,1,5,9,10", "a,11,0,12:30,,", "a"]
    found, _ = errors("\n".join([f"{HEADER},duration_s", *rows]))
    rules = ["bad-time"] * 3 + ["repeated-run", "hazard-without-fault", "hazard-before-fault", "time-past-end"]
    assert found == list(enumerate([*rules, "short-row", "missing-name", "long-row", "bad-time", "short-row"], 2))


@pytest.mark.parametrize("kind", ["xlsx", "xls", "ods"])
def test_a_formula_with_no_stored_value_is_not_never(tmp_path, kind):
    found, text = errors(WRITERS[kind](tmp_path / "runs.xlsx", [HEADER.split(","), ["gas", "A", 0, 5, "=100+1"]]))
    assert found == [(2, "bad-time")]
    assert "E2" in text and "formula" in text


@pytest.mark.parametrize("kind", ["csv", "xlsx", "xls"])
def test_an_error_cell_is_not_never(tmp_path, kind):
    assert (
        "#DIV/0!" in errors(WRITERS[kind](tmp_path / "r.xlsx", [HEADER.split(","), ["gas", "A", 0, 5, "#DIV/0!"]]))[1]
    )


def test_the_zero_that_libreoffice_leaves_in_an_xls_formula_is_not_a_time(tmp_path):
    workbook = xlwt.Workbook()
    workbook.owner = "\x04\0\0Calc"
    sheet = workbook.add_sheet("Runs")
    for row, cells in enumerate([HEADER.split(","), ["gas", "A", 0, xlwt.Formula('""'), 600]]):
        for column, cell in enumerate(cells):
            sheet.write(row, column, cell)
    workbook.save(path := tmp_path / "runs.xls")
    path.write_bytes(path.read_bytes().replace(b"\x03\0\0\0\0\0\xff\xff", bytes(8)))
    assert errors(path)[0] == [(2, "bad-time")]
    assert "LibreOffice" in errors(path)[1]


def test_the_zero_that_a_writer_leaves_in_a_formula_is_not_a_time(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "runs.xlsx") as workbook:
        sheet = workbook.add_worksheet()
        sheet.write_row(0, 0, HEADER.split(","))
        sheet.write_row(1, 0, ["gas", "A", 0, "=500+1", 600])
    assert "no stored value" in errors(tmp_path / "runs.xlsx")[1]


@pytest.mark.parametrize(
    ("text", "option", "settled", "alarm_s"),
    [
        ("detector;run;t_fault_s;t_detect_s;t_hazard_s\na;1;0;2.076;2.608", "--decimal", {"decimal": ","}, 2076),
        (f'{HEADER}\na,1,0,"2,076",9000', "--decimal", {"decimal": "."}, 2076),
        (f"{HEADER},t_detect_s\na,1,0,1,9,2", "--column t_detect_s=D", {"columns": {"t_detect_s": "F"}}, 2),
        ("detector,run,fault,Detection time,hazard\na,1,5,7,9", "one clock", {"columns": {"t_detect_s": "D"}}, 7),
        (
            "detector,run,t_fault_s,beep,t_hazard_s\na,1,0,3,9",
            "--column t_detect_s=",
            {"columns": {"alarm": "beep"}},
            3,
        ),
        ("a,b,c,d,e\nx,1,0,3,9", "--column", {"columns": dict(zip(HEADER.split(","), "ABCDE", strict=True))}, 3),
    ],
)
def test_doubt_stops_and_the_option_settles_it(text, option, settled, alarm_s):
    assert option in errors(text)[1]
    assert read(text, **settled).runs[0].t_detect_s == alarm_s


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        ("detector,run,t_fault_s,t_detect_s\na,1,0,1", "missing-column"),
        ("detector,run,t_fault_s,t_detect_s,tp\na,1,0,1,1", "missing-column"),
        ("detector,run,fault (min),alarm,hazard (min)\na,1,0,1,9", "bad-time"),
        ("detector,run,t_fault_s,t_detect_s (ms),t_hazard_s\na,1,0,1,9", "bad-time"),
        ("detector,run,t_fault_s,t_detect (days),t_hazard_s\na,1,0,1,9", "bad-time"),
        (f'{HEADER},note\na,1,0,1,9,"open\na,2,0,,9,x\n', "open-quote"),
        ("All times in minutes\n\ndetector,run,fault,alarm,hazard\ngas,A,1,1.5,30", "bad-time"),
        (HEADER, "no-rows"),
        ("", "no-rows"),
        ("<html><table>", "not-a-table"),
        ("detector,tpr,fpr\nz,95,0.1", "bad-figure"),
        ("detector,tp,fn\nz,1.5,0", "bad-figure"),
        ("detector,tpr,fpr,youden\nz,0.95,0.10,0.90", "contradiction"),
        ("detector,tp,fn,tpr\nz,8,2,0.95", "contradiction"),
        ("detector,tpr,youden\nz,0.5,0.9", "contradiction"),
        ("detector,tpr,fnr\nz,0.9,0.25", "contradiction"),
        ("detector,runs,tp,fn\nz,9,8,2", "contradiction"),
        ("detector,tpr\nz,0.9\nz,0.8", "repeated-run"),
    ],
)
def test_refusals(text, rule):
    assert {found for _, found in errors(text)[0]} == {rule}


def test_two_sheets_of_runs_need_a_choice(tmp_path):
    path = write_xlsx(tmp_path / "runs.xlsx", {"May": reference_rows(), "June": reference_rows()[:3]})
    assert "--sheet" in errors(path)[1]
    assert len(read(path, sheet="june").runs) == 2


def test_another_code_page_is_asked_for(tmp_path):
    path = write_csv(tmp_path / "runs.csv", [HEADER.split(","), ["датчик", "A", 0, 1, 9]], encoding="cp1251")
    assert "--encoding" in errors(path)[1]
    assert read(path, encoding="cp1251").detectors == ["датчик"]


def test_a_miss_under_another_spelling_stays_with_its_detector():
    assert read(f"{HEADER}\nGAS,1,0,,9\ngas,2,0,1,9\ngas,3,0,1,9").detectors == ["gas"]


def test_summary_in_percent_and_rounded():
    table = read("Method;w;TPR (%);FPR;Youden's J;False alarms/h\nz;10;61,7;1 %;0,61;0,5\nz;100;;;-0,2;")
    first, second = table.summaries
    assert (first.tpr, first.fpr, first.youden, first.false_alarms_per_h) == (0.617, 0.01, 0.61, 0.5)
    assert (second.tpr, second.youden, second.conditions) == (None, -0.2, {"w": "100"})
    assert read_evidence(canonical_csv(table), "f") == table


TEXTS = st.text("ab Zäß日=+-@'\",;\t\n#.015", max_size=8).map(str.strip)
TIMES = st.floats(0, 1e9) | st.sampled_from(NoTime)


@given(st.lists(st.tuples(TEXTS.filter(bool), TIMES, TEXTS, TEXTS), min_size=1, max_size=5))
@example([("0", 0.0, "", ";"), (";", 0.0, "", "0\n;0")])
def test_the_clean_form_reads_back_equal(rows):
    runs = tuple(
        Run(rows[0][0], f"{name}{index}", 0.0, alarm, NoTime.UNKNOWN, None, {"note": note, "duration": other})
        for index, (name, alarm, note, other) in enumerate(rows)
    )
    table = EvidenceTable(runs, conditions=("note", "duration"))
    assert read_evidence(canonical_csv(table), "f") == table


@given(st.data())
def test_any_damage_gives_a_table_or_a_message(data):
    content = bytearray(REFERENCE.read_bytes())
    for _ in range(data.draw(st.integers(1, 6))):
        content[data.draw(st.integers(0, len(content) - 1))] = data.draw(st.sampled_from(b'",;\n\r\0\xff -.e'))
    try:
        assert read_evidence(bytes(content), "f").rows
    except InputError as error:
        assert all(finding.file == "f" for finding in error.findings)


def test_reading_a_csv_file_needs_no_heavy_library():
    script = (
        "import sys; from safetyws.evidence.reading.files import read_evidence;"
        f"read_evidence(b'{HEADER}\\na,1,0,1,9', 'f');"
        "print({'pandas', 'numpy', 'openpyxl', 'python_calamine'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, check=True).stdout.strip() == b"set()"


BARE = "detector,run,t_fault,t_detect,t_hazard"


@pytest.mark.parametrize("text", [f"{BARE}\na,1,0,900,5000\nAll times in ms\n", f"{BARE},Unit\na,1,0,900,5000,ms\n"])
def test_a_unit_named_elsewhere_is_not_passed_over(text):
    assert "no clear unit" in errors(text)[1]


def test_minutes_and_seconds_where_the_header_says_so(tmp_path):
    header = ["detector", "run", "Fault (mm:ss)", "Alarm (mm:ss)", "Hazard (mm:ss)"]
    (run,) = read(write_csv(tmp_path / "a.csv", [header, ["a", "1", "1:00", "21:30.5", "75:00"]])).runs
    assert (run.t_fault_s, run.t_detect_s, run.t_hazard_s) == (60, 1290.5, 4500)
    typed_as_hours = [header, ["a", "1", "1:00", "2:00", datetime.time(21, 30)]]
    assert errors(write_xlsx(tmp_path / "a.xlsx", typed_as_hours))[0] == [(2, "bad-time")]


def test_words_for_never_count_in_their_own_column():
    (run,) = read(f"{HEADER}\na,1,No fault,not detected,no TR\n").runs
    assert {run.t_fault_s, run.t_detect_s, run.t_hazard_s} == {NoTime.NEVER}
    assert errors(f"{HEADER}\na,1,0,5,not detected\n")[0] == [(2, "bad-time")]


def test_a_row_of_means_is_not_a_run():
    assert errors(f"{HEADER}\na,1,0,5,900\na,Mean,0,5,900\n")[0] == [(3, "not-a-run")]
    assert len(read(f"{HEADER}\na,1,0,5,900\nTotal,,0,5,900\n").runs) == 1


@pytest.mark.parametrize(("row", "note"), [("b,1,0,800,", "Check row 3"), ("b,2,-1,30,", "Check the cells with -1")])
def test_likely_slips_are_pointed_out(row, note):
    assert note in " ".join(read(f"{HEADER}\na,1,0,5,900\n{row}\n").notes)
