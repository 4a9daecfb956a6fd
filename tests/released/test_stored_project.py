"""A project, a workbook and a ReqIF file that the release wrote are still understood, and mean the same."""

from xml.etree import ElementTree

import openpyxl
import pytest


@pytest.fixture
def ask(cli, stored):
    return lambda *words: cli("-C", stored, *words, "--json").json


def holds(old, new):
    """Whether all of the old value is in the new one, whose objects may have more keys."""
    if isinstance(old, dict):
        return isinstance(new, dict) and all(key in new and holds(old[key], new[key]) for key in old)
    if isinstance(old, list):
        return isinstance(new, list) and len(old) == len(new) and all(map(holds, old, new))
    return old == new


def ratings(event):
    return " ".join("S{s}E{e}C{c}:{asil}".format(**event[name]) for name in ("initial", "required", "residual"))


def files(project):
    paths = [path for path in project.rglob("*") if path.is_file() and ".safetyws" not in path.parts]
    return {path: path.read_bytes() for path in paths}


def test_every_record_is_read_whole_and_nothing_is_rewritten(ask, stored, released):
    before = files(stored)
    assert [id for id, old in released("records").items() if not holds(old, ask("show", id)["record"])] == []
    assert [finding for finding in ask("check")["findings"] if finding["severity"] == "error"] == []
    assert files(stored) == before


def test_claims_stay_as_they_were_signed(ask):
    assert {claim["id"]: claim["status"] for claim in ask("claim", "list")["claims"]} == {
        "CL-HOUSING": "accepted",
        "CL-GARAGE": "accepted",
        "CL-SMOKE": "accepted",
        "CL-PRESSURE": "refused",
        "CL-OPEN": "proposed",
    }


@pytest.mark.parametrize(
    ("change", "stale"),
    [
        (("M-GARAGE", "validation=Inspected."), {"CL-GARAGE"}),
        (("SG-WARN", "ftti_s=500"), {"CL-SMOKE"}),
        (("SIT-PARKED", "conditions.place=street"), {"CL-GARAGE", "CL-HOUSING"}),
    ],
)
def test_a_change_still_voids_the_signatures_that_rest_on_it(ask, change, stale):
    ask("set", *change)
    assert {claim["id"] for claim in ask("claim", "list")["claims"] if claim["status"] == "stale"} == stale


def test_the_ratings_keep_their_values(ask):
    hara = ask("hara", "show")
    assert {event["id"]: ratings(event) for event in hara["events"]} == {
        "HE-PARK": "S2E4C3:C S1E4C2:A S1E4C2:A",
        "HE-DRIVE": "S3E4C3:D S3E4C3:D S3E4C2:C",
        "HE-GAS": "S2E4C2:B S2E4C2:B S2E4C2:B",
    }
    assert {goal["id"]: goal["asil"] for goal in hara["goals"]} == {"SG-DEFECT": "B", "SG-WARN": "D"}
    assert {one["id"]: one["asil"] for one in ask("concept", "show")["requirements"]} == {
        "FSR-HOUSING": None,
        "FSR-WARN": "D",
        "FSR-SAMPLE": "D",
        "FSR-SIGNAL": "D",
        "FSR-HORN": "B",
        "FSR-LAMP": "B",
    }


def test_the_waivers_still_waive(ask):
    rules = {finding["rule"] for finding in ask("check")["findings"]}
    assert "unvalidated-assumption" in rules
    assert not rules & {"few-timely-runs", "unconsidered-guide-word", "unused-waiver"}


def test_the_closed_review_keeps_its_votes_deferral_and_dissent(cli, ask, stored, tmp_path):
    (review,) = ask("review", "list")["reviews"]
    assert (review["status"], review["iteration"]) == ("closed", "3-reviewed")
    rated, deferred, rejected = review["decisions"]
    assert [(vote["discipline"], vote["severity"]) for vote in rated["votes"]] == [("CHEM", 2), ("THER", 3)]
    assert [dissent["by"] for dissent in rated["dissent"]] == ["Example objector", "Example voter B (THER)"]
    assert (deferred["outcome"], deferred["owner"], rejected["outcome"]) == ("deferred", "Example owner", "rejected")
    cli("-C", stored, "review", "minutes", "--out", tmp_path)
    assert "The gas is more toxic than that." in (tmp_path / "minutes-rev-4ncthy.html").read_text(encoding="utf-8")


def test_the_iterations_are_compared(ask):
    assert [one["name"] for one in ask("iteration", "list")["iterations"]] == ["1-hara", "2-measures", "3-reviewed"]
    diff = ask("diff", "1-hara", "2-measures")
    assert {event["id"]: (ratings(event["before"]), ratings(event["after"])) for event in diff["events"]} == {
        "HE-PARK": ("S2E4C3:C S2E4C3:C S2E4C3:C", "S2E4C3:C S1E4C2:A S1E4C2:A"),
        "HE-DRIVE": ("S3E4C3:D S3E4C3:D S3E4C3:D", "S3E4C3:D S3E4C3:D S3E4C2:C"),
    }
    assert [event["id"] for event in ask("diff", "2-measures", "3-reviewed")["events"]] == ["HE-GAS"]
    unchanged = ask("diff", "3-reviewed")
    assert unchanged["events"] == unchanged["claims"] == unchanged["records"] == []


@pytest.mark.parametrize("kind", ["hara", "fmea"])
def test_the_exported_workbook_comes_back_with_no_change(ask, stored, kind):
    ask("set", "HE-GAS", "name=Changed after the export")
    before = files(stored)
    ask("import", kind, stored.parent / "exported.xlsx")
    assert files(stored) == before


def test_the_edited_workbook_comes_back_with_just_its_edits(ask, stored, released):
    ask("import", "hara", stored.parent / "edited.xlsx")
    expected = released("records")
    expected["HE-GAS"]["exposure"] |= {"class": 3, "rationale": "Edited in the workbook."}
    expected["SG-WARN"]["safe_state"] = "Stopped, with the doors open."
    expected["FM-PARTICLE"]["occurrence"] = 5
    assert [id for id, old in expected.items() if not holds(old, ask("show", id)["record"])] == []
    changed = {record["id"]: record["change"] for record in ask("diff", "3-reviewed")["records"]}
    assert changed == {"HE-GAS": "changed", "SG-WARN": "changed", "FM-PARTICLE": "changed", "H-SHOCK": "added"}


def test_a_workbook_keeps_its_sheets_and_headers(cli, stored, tmp_path):
    def headers(name):
        sheets = [sheet for sheet in openpyxl.load_workbook(tmp_path / name) if sheet.sheet_state == "visible"]
        return {(sheet.title, cell.value) for sheet in sheets if sheet.title != "About" for cell in sheet[1]}

    cli("-C", stored, "export", "xlsx", tmp_path / "again.xlsx")
    assert ("HARA", "Severity rationale") in headers("exported.xlsx")
    assert headers("exported.xlsx") - headers("again.xlsx") == set()


def test_reqif_keeps_its_identifiers(cli, stored, tmp_path):
    def identified(name):
        content = ElementTree.parse(tmp_path / name).find("{*}CORE-CONTENT")
        nodes = content.iterfind(".//*[@IDENTIFIER]")
        return {(node.tag.partition("}")[2], node.get("LONG-NAME"), node.get("IDENTIFIER")) for node in nodes}

    cli("-C", stored, "export", "reqif", tmp_path / "again.reqif")
    assert sum(tag == "SPEC-OBJECT" for tag, _, _ in identified("exported.reqif")) == 8
    assert identified("exported.reqif") - identified("again.reqif") == set()
