"""Columns, rows and tables that look like a part of the analysis and are not, and the other way round."""

import openpyxl
import pytest

from tests.exchange.project_state import edited, model_of
from tests.tables.sheet_files import write_xlsx

HEADER = ["ID", "Hazard", "Situation", "S", "E", "C", "ASIL"]
EVENTS = [["HE-1", "Fire", "Parked", "S3", "E2", "C3", "B"], ["HE-2", "Shock", "Service", "S2", "E4", "C1", "A"]]
EXPECTED = [("HE-1", 3, 2, 3, "B"), ("HE-2", 2, 4, 1, "A")]
LOWERED = ["S1", "E2", "C1", "QM"]


@pytest.fixture
def audit(cli, tmp_path):
    def run(sheets, code=0, **keywords):
        result = cli("audit", write_xlsx(tmp_path / "hara.xlsx", sheets, **keywords), "--json", code=code)
        if code == 2:
            return result.text
        return [tuple(row[key] for key in ("id", "s", "e", "c", "stated_asil")) for row in result.json["rows"]]

    return run


@pytest.mark.parametrize(
    ("header", "more"),
    [
        ([*HEADER[:3], "Schadensklasse", "E", "Kontrolle", "ASIL", "FTTI [s]", "Temperature (°C)"], [1, 25]),
        ([*HEADER[:6], "Resulting ASIL", "Safety goal", "ASIL"], ["No harm", "D"]),
        ([*HEADER[:6], "Determined ASIL", "Previous ASIL"], ["D"]),
        ([*HEADER[:6], "Result", "Revision"], ["C"]),
        ([*HEADER, "S'", "E'", "C'", "ASIL'"], LOWERED),
        (
            [*HEADER, *(f"{name} mit Maßnahmen" for name in ("Schwere", "Exposition", "Beherrschbarkeit", "ASIL"))],
            LOWERED,
        ),
    ],
)
def test_columns_that_are_not_the_rating(audit, header, more):
    assert audit([header, *([*event, *more] for event in EVENTS)]) == EXPECTED


def test_a_legend_beside_the_table(audit):
    rows = [[*HEADER, "", "Severity", "Description"], *([*event, ""] for event in EVENTS), [""] * 8, [""] * 8]
    for number, row in enumerate(rows[1:]):
        row += [f"S{number}", "Its meaning"]
    assert audit(rows) == EXPECTED


@pytest.mark.parametrize(
    "rows",
    [
        [["Legend"], ["S0", "No injuries"], ["", "", "", "C1", "C2", "C3"], ["", "S1", "E4", "QM", "A", "B"]],
        [["Version", "Date", "Author", "Change"], ["1.0", "May", "Team", "First issue"]],
        [["Safety goals"], ["SG-1", "No fire", "D"]],
        [["Total", "", "", 5, 6, 4]],
        [["", "", "", "", "", "Highest", "B"]],
    ],
)
def test_what_stands_under_the_table(audit, rows):
    assert audit([HEADER, *EVENTS, [], *rows]) == EXPECTED


@pytest.mark.parametrize("id", ["HE-X", "CH-1"])
def test_an_unrated_event_after_a_gap_is_kept(audit, id):
    assert audit([HEADER, *EVENTS, [], [id, "Leak", "Charging"]]) == [*EXPECTED, (id, None, None, None, None)]


@pytest.mark.parametrize(
    ("row", "merges"),
    [
        ([1, 2, 3, 4, 5, 6, 7], []),
        (["HE-xx", "At vehicle level", "Where the car is", "Severity class", "Exposure class", "", "Result"], []),
        (["Example", "Airbag fires", "Motorway", "S3", "E4", "C3", "D"], []),
        (["1", "Driving"], ["B2:G2"]),
    ],
)
def test_what_stands_under_the_header(audit, row, merges):
    assert audit([HEADER, row, *EVENTS], merges=merges) == EXPECTED


def test_a_title_that_names_a_demo_item_does_not_hand_the_audit_to_the_examples(audit):
    hara = [["HARA of the demo vehicle"], HEADER, *EVENTS]
    assert "--sheet" in audit({"HARA": hara, "Examples": [HEADER, EVENTS[0]]}, code=2)
    assert audit({"HARA": hara, "Template": [HEADER, ["HE-1", "Hazard text", "Its situation"]]}) == EXPECTED
    assert audit({"HARA": [["EXAMPLE"], HEADER, EVENTS[0]], "Example": [HEADER, *EVENTS]}) == EXPECTED


@pytest.fixture
def fmea(cli, reference, tmp_path):
    def run(rows):
        result = cli("-C", reference, "import", "fmea", write_xlsx(tmp_path / "fmea.xlsx", rows))
        return result.text, {failure.name: failure for failure in model_of(reference).failures.values()}

    return run


@pytest.mark.parametrize(
    "header",
    [
        ["Potenzieller Fehler", "Potenzielle Folgen des Fehlers", "B", "Potentielle Ursachen", "A", "E"],
        ["Ausfallart", "Auswirkung", "B", "Ursache", "A", "E"],
        ["FM", "FE", "S e v", "FC", "O\nc\nc\nu\nr", "D e t e c"],
    ],
)
def test_fmea_headers(fmea, header):
    _, failures = fmea([header, [1, 2, 3, 4, 5, 6], ["Opens late", "Cable melts", 7, "Wrong type", 4, 2]])
    cause, mode = failures["Wrong type"], failures["Opens late"]
    assert (cause.effects, mode.effects) == ((mode.id,), (failures["Cable melts"].id,))
    assert (mode.severity, cause.occurrence, cause.detection) == (7, 4, 2)


def test_the_first_row_of_an_unrated_fmea_is_no_header(fmea):
    rows = [["Item", "Failure mode", "Cause", "Effect"], ["System controller", "Hangs", "A bug", "Loss of detection"]]
    assert {"Hangs", "A bug", "Loss of detection"} <= fmea(rows)[1].keys()


def test_an_fmea_says_what_it_could_not_use(fmea):
    text, failures = fmea([["Failure mode", "Cause", "Severity"], ["Hangs", "A bug", "High"]])
    assert "C2 holds 'High'" in text
    assert "--column effect=" in text
    assert failures["A bug"].extra == {"Severity": "High"}


def test_differing_scores_are_kept_and_names_match_in_any_unicode_form(fmea):
    _, failures = fmea([["Failure mode", "Effect", "S"], ["Lötbruch", "Stops", 6], ["Lo\u0308tbruch", "Burns", 9]])
    assert failures["Lötbruch"].severity == 9
    assert failures["Lötbruch"].extra == {"Scores for severity in the sheet": "6\n9"}


@pytest.fixture
def workbook(cli, reference, tmp_path):
    cli("-C", reference, "export", "xlsx", tmp_path / "out.xlsx")
    return openpyxl.load_workbook(tmp_path / "out.xlsx")


@pytest.fixture
def take_back(cli, reference, workbook, tmp_path):
    def run(code=0):
        workbook.save(tmp_path / "out.xlsx")
        return cli("-C", reference, "import", "hara", tmp_path / "out.xlsx", "--json", code=code)

    return run


def column(sheet, header):
    return next(cells for cells in sheet.columns if cells[0].value == header)


def test_renamed_sheets_and_columns_keep_their_edits(workbook, take_back):
    sheet = workbook["HARA"]
    header, first, *_ = column(sheet, "Severity")
    header.value, first.value, sheet.title = "S", "S1", "HARA, reviewed"
    workbook.create_sheet("Minutes").append(["Agreed on Monday"])
    result = take_back()
    assert edited(result) == {(sheet["A2"].value, "severity.class"): "S1"}
    assert "added to the workbook: 'Minutes'" in result.text


def test_typing_another_situations_name_does_not_rename_this_one(workbook, take_back):
    _, first, second = column(workbook["HARA"], "Situation")
    first.value = second.value
    assert "change the id beside it" in take_back(code=2).text


def test_an_emptied_text_beside_a_link_is_reported(workbook, take_back):
    column(workbook["HARA"], "Safety goal")[1].value = None
    result = take_back()
    assert not edited(result)
    assert "Edit that in Goals" in result.text
