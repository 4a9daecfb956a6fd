import os
import subprocess
import sys

import pytest

from safetyws.analysis.assessment import assess
from safetyws.store.loading import load_project
from tests.exchange.project_state import edited, model_of
from tests.project_files import replace, snapshot
from tests.tables.sheet_files import write_csv, write_xlsx

HARA = [
    ["ID", "Hazard", "Situation", "Mode", "S", "Rationale S", "E", "C", "ASIL", "Safety goal", "FTTI", "Owner"],
    ["007", "Fire", "In a garage", "parked", "S3", "Can kill", 2, "C3", "C", "SG-1: No fire", "~500ms", "=team A"],
    ["HE-2", "fire", "On a motorway", "driving", "S2", "", 4, "C1", "QM", "SG-1", "1s", ""],
    ["HE-3", "Gas", "In a garage", "parked", "", "", "", "", "", "", "", ""],
]
FMEA = [
    ["Item", "Failure mode", "Effect", "RPN", "S", "Cause", "O", "Detection", "D", "Action", "S", "O", "D", "RPN"],
    ["Cell", "Short", "Runaway", 108, 9, "Particle", 3, "X-ray", 4, "Clean room", 9, 2, 4, 72],
    ["", "", "", 99, 9, "Dendrite", 2, "", 5, "", "", "", "", ""],
    ["Module", "Runaway", "Fire\nSmoke", "", 10, "Short", "", "", "", "", "", "", "", ""],
]


@pytest.fixture
def project(cli, tmp_path):
    cli("init", tmp_path / "project")
    return tmp_path / "project"


@pytest.fixture
def take(cli, project, tmp_path):
    def run(kind, rows, *options, code=0):
        return cli(
            "-C", project, "import", kind, write_csv(tmp_path / f"{kind}.csv", rows), "--json", *options, code=code
        )

    return run


def changed(rows, row, column, value):
    copy = [list(cells) for cells in rows]
    copy[row][column] = value
    return copy


def test_a_hara_with_wrong_asils_and_unknown_columns(take, project):
    result = take("hara", HARA)
    assessment = assess(load_project(project))
    model = assessment.model
    assert [(id, r.initial.asil) for id, r in assessment.events.items()] == [
        ("007", "B"),
        ("HE-2", "A"),
        ("HE-3", None),
    ]
    assert [f["rule"] for f in result.json["findings"]] == ["asil-too-low", "asil-too-high"]
    assert (len(model.hazards), [s.mode for s in model.situations.values()]) == (2, ["parked", "driving"])
    assert (model.goals["SG-1"].statement, model.goals["SG-1"].ftti_s) == ("No fire", 0.5)
    assert model.events["007"].extra == {"ASIL stated in the sheet": "C", "Owner": "=team A"}
    assert model.events["HE-2"].extra["FTTI"] == "1s"
    assert model.events["007"].severity.rationale == "Can kill"


def test_dry_run_and_importing_again(take, project):
    before = snapshot(project)
    planned = take("hara", HARA, "--dry-run").json["edits"]
    assert snapshot(project) == before
    assert take("hara", HARA).json["edits"] == planned
    before = snapshot(project)
    assert edited(take("hara", [HARA[0], *HARA[1:]])) == {}
    assert snapshot(project) == before
    assert edited(take("hara", changed(HARA, 3, 4, "S1"))) == {("HE-3", "severity.class"): "S1"}
    assert edited(take("hara", changed(HARA, 3, 1, "Toxic gas"))) == {("H-GAS", "name"): "Toxic gas"}
    assert "No longer in the sheet" in take("hara", HARA[:3]).text
    assert model_of(project).events["HE-3"].severity.class_ == 1


@pytest.mark.parametrize(("column", "value", "cause"), [(7, "C4", "H3"), (0, "007", "repeated"), (0, "x" * 300, "200")])
def test_a_failed_import_changes_nothing(take, project, column, value, cause):
    before = snapshot(project)
    assert cause in take("hara", changed(HARA, 2, column, value), code=2).text
    assert snapshot(project) == before


def test_an_uncalculated_formula_does_not_pass_as_an_empty_goal(cli, project, tmp_path):
    assert (
        "J2"
        in cli(
            "-C", project, "import", "hara", write_xlsx(tmp_path / "h.xlsx", changed(HARA, 1, 9, "=A1")), code=2
        ).text
    )


def test_rows_with_no_id_find_their_events_in_any_order(take):
    rows = [row[1:9] for row in HARA]
    take("hara", rows)
    rows = changed([rows[0], *rows[:0:-1]], 3, 4, "Kills")
    assert edited(take("hara", rows)) == {("HE-001", "severity.rationale"): "Kills"}


def test_a_hazard_id_in_several_situations(take, project):
    take(
        "hara",
        [
            ["Hazard ID", "Hazard", "Situation", *"SEC"],
            ["Z1", "Fire", "Parked", 3, 4, 3],
            ["Z1", "Fire", "Driving", 3, 4, 2],
        ],
    )
    assert [event.hazard for event in model_of(project).events.values()] == ["Z1", "Z1"]


def test_two_sheets_that_both_count_from_one(take, project):
    rows = [["No.", "Hazard", *"SEC"], [1, "Fire", 3, 4, 3]]
    take("hara", rows)
    take("hara", changed(rows, 1, 1, "Shock"), "--prefix", "CH-")
    assert list(model_of(project).events) == ["1", "CH-1"]


def test_a_few_columns_update_a_project_and_void_its_signature(cli, reference, tmp_path):
    cli("-C", reference, "claim", "accept", "CL-HOUSING", "--by", "Example")
    path = write_csv(tmp_path / "h.csv", [["ID", *"SEC"], ["HE-PARK", 3, 4, 3]])
    assert edited(cli("-C", reference, "import", "hara", path, "--dry-run", "--json")) == {
        ("HE-PARK", "severity.class"): "S3"
    }
    assert "CL-HOUSING: accepted -> stale" in cli("-C", reference, "import", "hara", path).text


def test_goals_take_their_statements_from_the_list_of_goals(cli, project, tmp_path):
    sheets = {
        "A": [["ID", "Hazard", *"SEC", "SG ID"], ["HE-1", "Fire", 3, 4, 3, "SG-01"]],
        "B": [["ID", "Safety goal", "ASIL", "FTTI [ms]"], ["SG-01", "No fire", "D", 200]],
    }
    cli("-C", project, "import", "hara", write_xlsx(tmp_path / "h.xlsx", sheets))
    goal = model_of(project).goals["SG-01"]
    assert (goal.statement, goal.ftti_s) == ("No fire", 0.2)


def test_an_fmea_becomes_a_net(take, project):
    take("hara", HARA)
    result = take("fmea", FMEA)
    assessment = assess(load_project(project))
    model = assessment.model
    assert {failure.name: failure.effects for failure in model.failures.values()} == {
        "Particle": ("FM-SHORT",),
        "Dendrite": ("FM-SHORT",),
        "Short": ("FM-RUNAWAY",),
        "Runaway": ("H-FIRE", "FM-SMOKE"),
        "Smoke": (),
    }
    particle = assessment.failures["FM-PARTICLE"]
    assert (particle.before.rpn, particle.after.rpn, particle.before.priority) == (120, 72, "L")
    assert (particle.failure.detection_control, particle.failure.actions[0].text) == ("X-ray", "Clean room")
    assert [(f["rule"], f["line"]) for f in result.json["findings"]] == [("wrong-rpn", 3)]
    replace(project, "fmea.yaml", "name: Smoke", "name: Smoke, effects: [H-GAS]")
    assert edited(take("fmea", changed(FMEA, 1, 6, 5))) == {("FM-PARTICLE", "occurrence"): 5}


@pytest.mark.parametrize(
    ("header", "scores"),
    [("S", (40, 3, 2)), ("S", (0, 7, 2)), ("S", (4, 3, 2)), ("S (1-5)", (4, 3, 2)), ("S", (7.5, 3, 2))],
)
def test_another_scale_gives_no_priority(take, project, header, scores):
    rows = [["Failure mode", "Effect", header, "O", "D"], ["Short", "Fire", *scores]]
    assert "not taken as running from 1 to 10" in take("fmea", rows).text
    result = assess(load_project(project)).failures["FM-SHORT"]
    assert (result.before.priority, result.failure.extra[header]) == (None, str(scores[0]))


def test_a_german_fmea_of_low_scores_on_a_stated_scale(take, project):
    rows = [
        ["Nr.", "Fehlerfolge", "B", "Fehlerart", "Fehlerursache", "A", "E"],
        [1, "Brand", 4, "Kurzschluss", "Span", 3, 2],
    ]
    take("fmea", [*rows, [2, "Brand", 4, "Kurzschluss", "Grat", 1, 2]], "--scale", "10")
    assert [result.before.rpn for id, result in assess(load_project(project)).failures.items() if id in "12"] == [24, 8]


def test_a_loop_is_refused_at_its_row(take):
    assert "'Short' -> 'Runaway' -> 'Short'" in take("fmea", changed(FMEA, 3, 2, "Short"), code=2).text


def test_public_fmeas(cli, project, public_data):
    for name in ("hara-mobstr.xlsx", "fmea-mobstr.xlsx"):
        cli("-C", project, "import", name[:4], public_data / "sheets" / name)
    model = model_of(project)
    assert sum(failure.element is not None for failure in model.failures.values()) == 41
    assert len(model.hazards) == 5 and all(model.net.root_causes(hazard) for hazard in model.hazards)
    assert not cli("-C", project, "import", "fmea", public_data / "sheets" / "fmea-cell-production.csv", "--json").json[
        "findings"
    ]
    rpns = [result.before.rpn for result in assess(load_project(project)).failures.values() if result.before.rpn]
    assert (len(rpns), max(rpns), min(rpns)) == (15, 60, 10)


def test_the_headers_of_an_aiag_vda_form(take, project):
    header = [
        *("2. Focus Element", "2. Focus Element Function and Requirement"),
        *("1. Failure Effects (FE) to the Next Higher Level Element and/or End User", "Severity (S) of FE"),
        *("2. Failure Mode (FM) of the Focus Element", "3. Failure Cause (FC) of the Next Lower Element"),
        *("Current Prevention Control (PC) of FC", "Occurrence (O) of FC"),
        *("Current Detection Controls (DC) of FC or FM", "Detection (D) of FC/FM"),
    ]
    take("fmea", [header, ["Cell", "Store energy", "Fire", 10, "Short", "Burr", "Deburring", 4, "X-ray", 6]])
    assessment = assess(load_project(project))
    burr = assessment.failures["FM-BURR"]
    assert (burr.before.rpn, burr.before.priority, burr.failure.extra) == (240, "H", {})
    assert assessment.model.element_of(assessment.model.failures["FM-SHORT"]).name == "Cell"


@pytest.mark.parametrize("seed", ["1", "2", "3"])
def test_cells_are_kept_in_one_order_whatever_the_hash_seed(project, tmp_path, seed):
    rows = [["ID", "Hazard", "S", "E", "C", "Safe state", "FTTI"], ["HE-1", "Fire", "S3", "E4", "C3", "Off", "1 s"]]
    command = [sys.executable, "-m", "safetyws", "-C", project, "import", "hara", write_csv(tmp_path / "h.csv", rows)]
    subprocess.run(command, env=os.environ | {"PYTHONHASHSEED": seed}, check=True, capture_output=True)
    assert list(load_project(project).model.events["HE-1"].extra) == ["Safe state", "FTTI"]
