import csv
import itertools
import json
import shutil
from xml.etree import ElementTree

import openpyxl
import pytest
from reqif.cli.cli_arg_parser import ValidateCommandConfig
from reqif.commands.validate.validate import ValidateCommand

from safetyws.model.asil import asil_of
from tests.conftest import FIXTURES
from tests.exchange.project_state import edited, model_of
from tests.project_files import replace, snapshot
from tests.tables.sheet_files import saved_by_libreoffice

ODD_TEXTS = [
    "=1+1",
    "+49 30",
    "-5",
    "@home",
    "'=quoted",
    "007",
    "1.10",
    "no",
    "a\nb\tc",
    "_x000D_",
    "<r>x</r>",
    "电池 🔥",
]
ODD_TEXTS += ["{=SUM(1)}", "https://example.org", "\x1b[0m", "1e5", "2024-01-02", 'a;"b",=c', "x" * 40_000]
MORE = {
    "goals": [{"id": f"={n}", "statement": text, "extra": {"Severity": text}} for n, text in enumerate(ODD_TEXTS)],
    "failures": [
        {"id": "FM, odd", "actions": [{"text": "a | b", "due": "May", "done": True}], "after": {"detection": 2}},
        {"id": "FM-LIST", "effects": ["FM, odd"], "extra": {"tags": ["a", "b"]}},
    ],
    "measures": [{"id": "M-OFF", "active_in": []}],
    "requirements": [
        {"id": "R-1", "statement": "Warn <early> & \x01\nloudly", "goals": ["SG-HEAT"], "reaction_time_s": 1.234}
        | {"decomposition": {"into": ["R-2", "R-3"], "independence": "Two\nsensors"}},
        {"id": "R-2", "asil": "B(D)"},
        {"id": "R-3", "asil": "B(D)"},
        {"id": "R 4", "refines": ["R-2"]},
    ],
}


@pytest.fixture
def project(reference):
    (reference / "more.yaml").write_text(json.dumps(MORE, ensure_ascii=False, indent=1), encoding="utf-8")
    return reference


class Sent:
    """An exported workbook in a colleague's hands."""

    def __init__(self, cli, project, path):
        self.cli, self.project, self.path = cli, project, path
        cli("-C", project, "export", "xlsx", path)
        self.workbook = openpyxl.load_workbook(path)

    def cell(self, title, id, header):
        sheet = self.workbook[title]
        row = next((cell.row for cell in sheet["A"] if cell.value == id), sheet.max_row + 1)
        sheet.cell(row, 1, id)
        column = next((cell.column for cell in sheet[1] if cell.value == header), sheet.max_column + 1)
        sheet.cell(1, column, header)
        return sheet.cell(row, column)

    def back(self, *options, code=0):
        self.workbook.save(self.path)
        return self.cli("-C", self.project, "import", "hara", self.path, "--json", *options, code=code)


@pytest.fixture
def sent(cli, project, tmp_path):
    return Sent(cli, project, tmp_path / "sent.xlsx")


def test_no_edit_changes_no_byte(cli, project, sent, tmp_path):
    before = snapshot(project)
    assert cli("-C", project, "import", "fmea", sent.path, "--json").json["findings"] == []
    assert "Not imported" not in sent.back().text
    for table, *options in (["hara"], ["fmea"], ["goals"], ["measures"], ["requirements", "--semicolons"]):
        cli("-C", project, "export", "csv", tmp_path / "t.csv", "--table", table, *options)
        cli("-C", project, "import", "hara", tmp_path / "t.csv")
    assert snapshot(project) == before


def test_the_workbook_is_fit_to_send(cli, sent):
    assert {"HARA", "FMEA", "Goals", "Requirements", "Measure matrix", "Evidence"} < set(sent.workbook.sheetnames)
    hara = sent.workbook["HARA"]
    assert (hara.freeze_panes, hara.auto_filter.ref[:2], hara["B2"].alignment.wrap_text) == ("B2", "A1", True)
    lists = [rule.formula1 for rule in hara.data_validations.dataValidation]
    assert lists == ['"S0,S1,S2,S3"', '"E0,E1,E2,E3,E4"', '"C0,C1,C2,C3"']
    margins = {row[3]: row[14] for row in sent.workbook["Evidence"].iter_rows(values_only=True)}
    assert (margins["model-residual"], margins["pressure"]) == (639, -101)
    assert [row["asil"] for row in cli("audit", sent.path, "--json").json["rows"]] == ["C", "D"]


def test_our_own_workbook_passes_the_audit_with_claims_credited(cli, reference, tmp_path):
    cli("-C", reference, "claim", "accept", "CL-HOUSING", "--by", "Example")
    cli("-C", reference, "export", "xlsx", tmp_path / "sent.xlsx")
    assert cli("audit", tmp_path / "sent.xlsx", "--json").json["findings"] == []


def test_text_stays_text_and_comes_back_unchanged(cli, project, sent, tmp_path):
    formulas = [(s.title, c.column_letter) for s in sent.workbook for row in s.rows for c in row if c.data_type == "f"]
    assert set(formulas) == {("HARA", "N")}
    cli("-C", project, "export", "csv", tmp_path / "goals.csv", "--table", "goals")
    with (tmp_path / "goals.csv").open(encoding="utf-8-sig", newline="") as file:
        assert not [cell for row in csv.reader(file) for cell in row if cell.startswith(tuple("=+-@"))]
    for path, count in ((sent.path, -1), (tmp_path / "goals.csv", None)):
        cli("init", fresh := tmp_path / path.suffix[1:])
        cli("-C", fresh, "import", "hara", path)
        assert [goal.statement for goal in model_of(fresh).goals.values()][2:][:count] == ODD_TEXTS[:count]
    for kind in ("events", "failures", "measures", "requirements", "situations"):
        copied, original = (getattr(model_of(folder), kind).values() for folder in (tmp_path / "xlsx", project))
        assert [r.model_dump(exclude={"origin", "extra"}) for r in copied] == [
            r.model_dump(exclude={"origin", "extra"}) for r in original
        ]


def test_exactly_the_edited_fields_change(project, sent):
    sent.cell("HARA", "HE-PARK", "Severity").value = "S3"
    sent.cell("HARA", "HE-PARK", "Harm").value = None
    sent.cell("HARA", "HE-DRIVE", "Hazard").value = "Open fire"
    sent.cell("HARA", "HE-DRIVE", "Checked by").value = "the workshop"
    sent.cell("HARA", "HE-DRIVE", "ASIL").value = "A"
    sent.cell("Goals", "SG-HEAT", "FTTI (s)").value = 900
    sent.cell("FMEA", "FM-SHORT", "Effects").value = "FM-RUNAWAY, FM-SPREAD"
    sent.cell("Claims", "CL-HOUSING", "Status").value = "accepted"
    replace(project, "hara.yaml", "The occupants.", "Everyone inside.  # kept")
    result = sent.back()
    assert edited(result) == {
        ("HE-PARK", "severity.class"): "S3",
        ("HE-PARK", "harm"): None,
        ("H-FIRE", "name"): "Open fire",
        ("HE-DRIVE", "extra.Checked by"): "the workshop",
        ("SG-HEAT", "ftti_s"): 900,
        ("FM-SHORT", "effects"): ["FM-RUNAWAY", "FM-SPREAD"],
    }
    assert {finding["rule"] for finding in result.json["findings"]} == {"wrong-asil", "old-rationale"}
    assert "Not imported: edits in the sheet 'Claims'" in result.text
    assert "Everyone inside.  # kept" in (project / "hara.yaml").read_text(encoding="utf-8")
    assert edited(sent.back()) == {}


def test_a_field_changed_on_both_sides_is_a_conflict(cli, project, sent):
    sent.cell("HARA", "HE-PARK", "Severity").value = "S1"
    sent.cell("HARA", "HE-PARK", "Harm").value = "Burns."
    cli("-C", project, "hara", "rate", "HE-PARK", "--severity", "S3", "--why", "Can kill.")
    before = snapshot(project)
    assert "HARA!H2: HE-PARK severity.class changed on both sides" in sent.back(code=1).text
    assert "HARA!H2" in sent.back("--sheet", "HARA", code=1).text
    assert snapshot(project) == before
    assert edited(sent.back("--prefer", "project")) == {("HE-PARK", "harm"): "Burns."}
    assert edited(sent.back("--prefer", "sheet")) == {("HE-PARK", "severity.class"): "S1"}


def test_added_relinked_and_removed_rows(project, sent):
    for header, value in {
        "Hazard": "Shock",
        "Situation ID": "SIT-PARKED",
        "Severity": 2,
        "Safety goal": "No shock",
    }.items():
        sent.cell("HARA", "HE-NEW", header).value = value
    sent.cell("HARA", "HE-DRIVE", "Safety goal ID").value = "SG-DEFECT"
    sent.workbook["HARA"].delete_rows(2)
    assert "kept ('safetyws remove' removes a record): HE-PARK" in sent.back().text
    model = model_of(project)
    new = model.events["HE-NEW"]
    assert (model.hazards[new.hazard].name, model.goals[new.goal].statement, new.severity.class_) == (
        "Shock",
        "No shock",
        2,
    )
    assert model.goals[model.events["HE-DRIVE"].goal].statement.startswith("Keep a cell defect")


def test_a_record_removed_from_the_project_stays_removed(project, sent):
    replace(project, "more.yaml", '"R 4"', '"R-4"')
    assert edited(sent.back()) == {}
    sent.cell("Requirements", "R 4", "Requirement").value = "Warn."
    assert "removed or renamed" in sent.back(code=1).text


@pytest.mark.parametrize(
    ("header", "value", "cause"),
    [
        ("Controllability", "C4", "HARA!L2"),
        ("Causes", "FM-SHROT", "Did you mean FM-SHORT?"),
        ("Harm", "=A1", "no stored value"),
        ("Hazard ID", "SG-HEAT", "names the hazard SG-HEAT"),
    ],
)
def test_a_bad_edit_changes_nothing(project, sent, header, value, cause):
    before = snapshot(project)
    sent.cell("HARA", "HE-DRIVE", "Severity").value = "S1"
    sent.cell("HARA", "HE-PARK", header).value = value
    assert cause in sent.back(code=2).text
    assert snapshot(project) == before


def test_an_export_destroys_no_work(cli, project, sent):
    sent.cell("HARA", "HE-PARK", "Harm").value = "Burns."
    sent.workbook.save(sent.path)
    assert "Import it first" in cli("-C", project, "export", "xlsx", sent.path, code=1).text
    sent.back()
    cli("-C", project, "export", "xlsx", sent.path)
    cli("-C", project, "export", "csv", project / "evidence" / "klink2022-module.csv", code=2)


def test_libreoffice_recalculates_all_80_and_saves_without_changing_a_field(cli, project, tmp_path):
    classes = {f"E-{s}{e}{c}": (s, e, c) for s, e, c in itertools.product(range(4), range(5), range(4))}
    events = [
        {"id": id, "hazard": "H-FIRE", "situation": "SIT-PARKED", "severity": s, "exposure": e, "controllability": c}
        for id, (s, e, c) in classes.items()
    ]
    (project / "all.yaml").write_text(json.dumps({"events": events}), encoding="utf-8")
    sent = Sent(cli, project, tmp_path / "sent.xlsx")
    sent.cell("HARA", "HE-PARK", "Severity").value = None
    sent.cell("HARA", "HE-DRIVE", "Exposure").value = "E2"
    sent.workbook.save(sent.path)  # which drops every stored result
    saved = saved_by_libreoffice(sent.path, "xlsx")
    stated = {row["id"]: row["stated_asil"] for row in cli("audit", saved, "--json").json["rows"]}
    assert stated == {id: asil_of(*numbers) for id, numbers in classes.items()} | {"HE-PARK": None, "HE-DRIVE": "B"}
    result = cli("-C", project, "import", "hara", saved, "--json")
    assert edited(result) == {("HE-PARK", "severity.class"): None, ("HE-DRIVE", "exposure.class"): "E2"}
    assert "Not imported" not in result.text


def read_reqif(path):
    root = ElementTree.parse(path).getroot()
    names = {element.get("IDENTIFIER"): element.get("LONG-NAME") for element in root.iter()}
    objects = {
        entry.get("LONG-NAME"): {
            "identifier": entry.get("IDENTIFIER"),
            "text": "".join(entry.find(".//{*}div").itertext()),
        }
        | {names[value[0][0].text]: value.get("THE-VALUE") for value in entry.findall(".//{*}ATTRIBUTE-VALUE-STRING")}
        for entry in root.findall(".//{*}SPEC-OBJECT")
    }
    return objects, {tuple(names[end[0].text] for end in link) for link in root.findall(".//{*}SPEC-RELATION")}


def test_reqif_is_valid_linked_and_stable(cli, project, tmp_path, capsys):
    cli("-C", project, "export", "reqif", path := tmp_path / "concept.reqif")
    with pytest.raises(SystemExit, match="0"):
        ValidateCommand.execute(ValidateCommandConfig(str(path), use_reqif_schema=True))
    assert "0 errors, 0 schema issues found, 0 semantic issues" in capsys.readouterr().out
    objects, links = read_reqif(path)
    assert [objects[id]["ASIL"] for id in ("SG-DEFECT", "R-1", "R 4", "=0")] == ["C", "D", "B(D)", "unrated"]
    assert objects["R-1"]["text"].startswith("Warn <early> &") and objects["R-1"]["Independence"] == "Two\nsensors"
    assert links == {
        *(("R-1", "SG-HEAT", "derived from"), ("R 4", "R-2", "refines")),
        *(("R-2", "R-1", "decomposes"), ("R-3", "R-1", "decomposes")),
    }
    replace(project, "hara.yaml", "goals:", "goals:\n  - {id: SG-FIRST}")
    replace(project, "safety.yaml", "PHEV", "Another")
    cli("-C", project, "export", "reqif", path)
    assert all(read_reqif(path)[0][id]["identifier"] == old["identifier"] for id, old in objects.items())


@pytest.mark.parametrize(
    "title", ["HARA", "FMEA", "Goals", "Requirements", "Measures", "Hazards", "Situations", "Elements", "Functions"]
)
def test_a_csv_file_with_the_columns_of_format_1_is_still_known_as_ours(cli, tmp_path, title):
    """A CSV file is known by its whole header, so a column that is added to a form must not be asked of it."""
    stored = shutil.copytree(FIXTURES / "stored-format-1", tmp_path / "stored")
    with (tmp_path / "old.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(openpyxl.load_workbook(stored / "exported.xlsx", data_only=True)[title].values)
    before = snapshot(stored)
    result = cli("-C", stored / "project", "import", "hara", tmp_path / "old.csv")
    assert f"that safetyws exported: {title}." in result.text
    assert snapshot(stored) == before
