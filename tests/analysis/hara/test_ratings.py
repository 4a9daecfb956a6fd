import json

import pytest

import safetyws

# For each severity and exposure, the ASILs of C0, C1, C2 and C3.
TABLE = """
S0 E0 QM QM QM QM
S0 E1 QM QM QM QM
S0 E2 QM QM QM QM
S0 E3 QM QM QM QM
S0 E4 QM QM QM QM
S1 E0 QM QM QM QM
S1 E1 QM QM QM QM
S1 E2 QM QM QM QM
S1 E3 QM QM QM A
S1 E4 QM QM A  B
S2 E0 QM QM QM QM
S2 E1 QM QM QM QM
S2 E2 QM QM QM A
S2 E3 QM QM A  B
S2 E4 QM A  B  C
S3 E0 QM QM QM QM
S3 E1 QM QM QM A
S3 E2 QM QM A  B
S3 E3 QM A  B  C
S3 E4 QM B  C  D
"""


def test_all_80_combinations(project):
    rows = map(str.split, TABLE.strip().splitlines())
    expected = {f"{s}-{e}-C{c}": asil for s, e, *asils in rows for c, asil in enumerate(asils)}
    classes = ("severity", "exposure", "controllability")
    events = [
        {"id": id, "hazard": "H-FIRE", "situation": "SIT-PARKED", **dict(zip(classes, id.split("-"), strict=True))}
        for id in expected
    ]
    project.write("all.yaml", json.dumps({"events": events}))
    shown = {event["id"]: event["initial"]["asil"] for event in project("hara", "show", "--json").json["events"]}
    assert len(expected) == 80
    assert {id: shown[id] for id in expected} == expected


@pytest.mark.parametrize(
    ("option", "old", "new"),
    [("severity", "S2", "S4"), ("exposure", "E4", "E5"), ("controllability", "C3", "C4"), ("severity", "S2", "E2")],
)
def test_a_class_that_does_not_exist_is_an_error(project, option, old, new):
    before = project.snapshot()
    assert new in project("hara", "rate", "HE-PARK", f"--{option}", new, "--why", "x", code=2).err
    assert project.snapshot() == before
    project.replace("hara.yaml", f"class: {old}", f"class: {new}")
    assert new in project.findings("bad-value", code=1)[0]["message"]


def test_the_parking_fire_goes_from_c_to_a(project):
    assert project.ratings("HE-PARK") == ("243C", "243C", "243C")
    project.accept("CL-HOUSING", "CL-GARAGE")
    assert project.ratings("HE-PARK") == ("243C", "142A", "142A")
    assert project("hara", "show", "SG-DEFECT", "--json").json["goals"][0]["asil"] == "A"
    assert "CL-HOUSING lowers S2 to S1, on judgement for M-HOUSING" in project("hara", "show", "HE-PARK").text


def test_the_items_own_detector_lowers_the_residual_alone(project):
    project.accept("CL-RESIDUAL")
    assert project.ratings("HE-DRIVE") == ("343D", "343D", "342C")
    assert project("hara", "show", "SG-HEAT", "--json").json["goals"][0]["asil"] == "D"


def test_an_external_detector_lowers_both(project):
    project.replace("concept.yaml", "type: ee, disciplines: [FUSA], elements: [SYS]", "type: external, elements: [VEH]")
    project.accept("CL-RESIDUAL")
    assert project.ratings("HE-DRIVE") == ("343D", "342C", "342C")


def test_one_ee_measure_keeps_a_mixed_claim_out_of_the_required_rating(project):
    project.replace("concept.yaml", "measures: [M-RESIDUAL]", "measures: [M-RESIDUAL, M-HOUSING]")
    project.accept("CL-RESIDUAL")
    assert project.ratings("HE-DRIVE") == ("343D", "343D", "342C")


def test_the_policy_moves_other_technologies_to_the_residual(project):
    project.write("policy.yaml", "policy: {credit_other_technology: false}")
    project.accept("CL-HOUSING", "CL-GARAGE")
    assert project.ratings("HE-PARK") == ("243C", "242B", "142A")


def test_claims_do_not_add_up_and_never_raise(project):
    project.write(
        "more.yaml",
        "claims:\n- {id: AGAIN, events: HE-PARK, measures: M-GARAGE, controllability: C2}\n"
        "- {id: WORSE, events: HE-PARK, measures: M-HOUSING, severity: S3}",
    )
    project.accept("CL-GARAGE", "AGAIN", "WORSE")
    assert project.ratings("HE-PARK") == ("243C", "242B", "242B")
    assert [finding["id"] for finding in project.findings("claim-without-effect")] == ["WORSE"]


def test_an_unrated_event_leaves_its_goal_without_an_asil(project):
    project.write(
        "new.yaml", "events: [{id: NEW, hazard: H-FIRE, situation: SIT-PARKED, severity: S0, goal: SG-DEFECT}]"
    )
    shown = project("hara", "show", "NEW", "--json").json
    assert shown["events"][0]["required"] == {"s": 0, "e": None, "c": None, "asil": None}
    assert (shown["goals"][0]["asil"], shown["goals"][0]["at_least"]) == (None, "C")
    assert "at least C" in project("hara", "show").out


def test_rating_by_filter_keeps_earlier_classes_unless_told(project):
    project.write("new.yaml", "events: [{id: NEW, hazard: H-FIRE, situation: SIT-PARKED}]")
    command = ("hara", "rate", "--where", "place=garage", "--exposure", "e3", "--why", "Weekly.")
    assert "1 event kept an earlier class" in project(*command).text
    assert (project.ratings("NEW")[0], project.ratings("HE-PARK")[0]) == ("None3NoneNone", "243C")
    project(*command, "--overwrite")
    assert (project.ratings("HE-PARK")[0], project.ratings("HE-DRIVE")[0]) == ("233B", "343D")
    assert "Did you mean parked?" in project("hara", "show", "--where", "mode=prked", code=2).err


def test_the_python_api_gives_the_same_ratings(reference):
    assessment = safetyws.assess(safetyws.load_project(reference))
    assert assessment.events["HE-PARK"].required.asil == safetyws.asil_of(2, 4, 3) == "C"
    assert list(safetyws.hara_frame(assessment)["residual_asil"]) == ["C", "D"]
    assert list(safetyws.evidence_frame(assessment, "EV-MODULE")["gtr_margin_min_s"]) == [-1, 639, -30, 35, -101]
    with pytest.raises(safetyws.InputError, match="no project"):
        safetyws.load_project(reference / "evidence")


def test_ratings_that_move_alike_are_told_once(project):
    shown = project("hara", "rate", "HE-PARK", "--severity", "S3", "--why", "People sleep above.").text
    assert "HE-PARK: all three ratings S2/E4/C3 C -> S3/E4/C3 D SG-DEFECT: C -> D" in shown
