import pytest

from safetyws.editing.records.links import rename_record
from safetyws.store.edit import Edit
from safetyws.store.loading import load_project
from tests.project_files import replace, snapshot, write

REVIEWS = """
reviews:
  - id: RUNNING
    scope: {hazard: H-FIRE}
    agenda: {events: [HE-PARK, HE-DRIVE], guide-words: ["F-STORE:no"], claims: []}
    decisions:
      - {topic: events, item: HE-PARK, outcome: adopted, reason: HE-PARK, records: [HE-PARK]}
  - {id: OVER, status: closed, agenda: {events: [HE-PARK]}}
"""


def rename_all(folder, new_ids):
    edit = Edit(folder)
    for old, new in new_ids.items():
        rename_record(edit, old, new)
    edit.commit()


def test_renaming_every_record_keeps_every_link_and_renaming_back_every_byte(run, reference):
    run("add requirement WHOLE goals=SG-HEAT measures=M-RESIDUAL elements=SYS")
    run("concept decompose WHOLE --into B+B --independence Apart. --part ONE --part TWO")
    run("add requirement BELOW refines=ONE")
    before, model = snapshot(reference), load_project(reference).model
    rename_all(reference, {id: f"{id}x" for id in model.records})
    renamed = load_project(reference).model.graph
    assert set(renamed.edges()) == {(f"{one}x", f"{other}x", key) for one, other, key in model.graph.edges()}
    rename_all(reference, {f"{id}x": id for id in model.records})
    assert snapshot(reference) == before


def test_links_written_without_brackets_follow_too(run, reference):
    replace(
        reference,
        "concept.yaml",
        "      - {id: EV-MODULE, detector: pressure",
        "      {id: EV-MODULE, detector: pressure",
    )
    replace(reference, "hara.yaml", "causes: [FM-SHORT]", "causes: FM-SHORT")
    assert run("rename EV-MODULE 007 --json").json["followed"] == ["CL-RESIDUAL", "CL-PRESSURE"]
    assert run("rename FM-SHORT 'no: short' --json").json["followed"] == ["FM-PARTICLE", "HE-PARK"]
    assert load_project(reference).model.events["HE-PARK"].causes == ("no: short",)


@pytest.mark.parametrize("id", ["CL-HOUSING", "M-HOUSING", "HE-PARK", "FM-SHORT"])
def test_a_rename_carries_no_acceptance_over(run, reference, id):
    run("claim accept CL-HOUSING --by Example")
    signed = load_project(reference).model.claims["CL-HOUSING"].accepted
    assert "stale" in run(f"rename {id} NEW").out
    assert signed in [claim.accepted for claim in load_project(reference).model.claims.values()]
    assert run("hara show SG-DEFECT --json").json["goals"][0]["asil"] == "C"
    run("check", code=1)


def test_waivers_and_running_reviews_follow_and_minutes_do_not(run, reference):
    write(reference, "reviews.yaml", REVIEWS)
    run("waive missing-requirement SG-HEAT --why Later.")
    for old, new in {"SG-HEAT": "SG", "HE-PARK": "HE", "F-STORE": "F", "H-FIRE": "H"}.items():
        run(f"rename {old} {new}")
    assert [finding["id"] for finding in run("check --json").json["waived"]] == ["SG"]
    running, over = load_project(reference).model.reviews.values()
    assert running.agenda == {"events": ("HE", "HE-DRIVE"), "guide-words": ("F:no",), "claims": ()}
    [decision] = running.decisions
    assert (running.scope.hazard, decision.item, decision.records, decision.reason) == ("H", "HE", ("HE",), "HE-PARK")
    assert over.agenda == {"events": ("HE-PARK",)}


@pytest.mark.parametrize(
    ("command", "code", "message"),
    [
        ("rename HE-PARK H-FIRE", 1, "already used among the hazards"),
        ("rename HE-PARK ''", 2, "another id"),
        ("rename HE-PRAK X", 2, "Did you mean HE-PARK?"),
        ("remove SG-HEAT", 1, "HE-DRIVE names SG-HEAT in 'goal'"),
        ("remove H-FIRE --unlink", 1, "HE-PARK names H-FIRE in 'hazard'"),
        ("remove M-GARAGE --unlink", 1, "CL-GARAGE names M-GARAGE in 'measures'"),
        ("remove FM-RUNAWAY --unlink", 2, "does not lead to its hazard"),
        ("remove CL-GARAGE NOTHING", 2, "no record NOTHING"),
        ("remove CL-GARAGE --dry-run", 0, "nothing saved"),
    ],
)
def test_what_cannot_be_done_changes_nothing(run, reference, command, code, message):
    before = snapshot(reference)
    assert message in run(command, code=code).text
    assert snapshot(reference) == before


def test_removing_evidence_takes_its_citations_and_their_credit_but_not_its_file(run, reference):
    run("claim accept CL-RESIDUAL --by Example")
    text = run("remove EV-MODULE --unlink").text
    assert "CL-RESIDUAL: accepted -> refused" in text
    assert "residual S3/E4/C2 C -> S3/E4/C3 D" in text
    assert load_project(reference).model.claims["CL-PRESSURE"].evidence == ()
    assert (reference / "evidence/klink2022-module.csv").is_file()


def test_a_waiver_goes_with_its_record_and_never_spreads_to_the_project(run):
    waiver = run("waive missing-requirement SG-HEAT --why Later. --json").json["id"]
    result = run("remove SG-HEAT --unlink --json").json
    assert (result["removed"], result["unlinked"]) == (["SG-HEAT", waiver], ["HE-DRIVE"])
    assert run("check --json").json["waived"] == []


def test_half_a_decomposition_lowers_nothing(run):
    run("add requirement WHOLE goals=SG-HEAT")
    run("concept decompose WHOLE --into D+QM --independence Apart. --part ONE --part TWO")
    assert "wrong-decomposition" in run("remove ONE --unlink").err
    assert run("show TWO --json").json["standing"] == "ASIL D"
    run("remove TWO --unlink")
    assert run("show WHOLE --json").json["record"]["decomposition"] is None
