import pytest

from tests.project_files import snapshot


def standing(run):
    return [f["id"] for f in run("check --json").json["findings"] if f["rule"] == "missing-requirement"]


def test_a_waiver_covers_its_record_until_it_is_removed(run):
    waiver = run("waive missing-requirement SG-HEAT --why 'Next phase.' --by Example --json").json["id"]
    assert standing(run) == ["SG-DEFECT"]
    assert "reason: Next phase." in run(f"show {waiver}").out
    assert f"{waiver} already waives it" in run("waive missing-requirement SG-HEAT --why Again.", code=1).text
    run(f"remove {waiver}")
    assert standing(run) == ["SG-DEFECT", "SG-HEAT"]


def test_without_an_id_it_covers_the_project(run):
    assert "2 warnings" in run("waive missing-requirement --why 'Next phase.'").out
    assert standing(run) == []


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        ("ftti-overrun SG-HEAT --why X", 1, "cannot be waived"),
        ("stale-claim --why X", 1, "cannot be waived"),
        ("missing-requirment --why X", 2, "Did you mean missing-requirement?"),
        ("missing-requirement HE-PARK --why X", 1, "It is reported on SG-DEFECT, SG-HEAT."),
        ("missing-requirement SG-HAET --why X", 2, "Did you mean SG-HEAT?"),
        ("missing-requirement SG-HEAT --why ' '", 2, "needs its reason"),
    ],
)
def test_what_cannot_be_waived_is_refused(run, reference, arguments, code, message):
    before = snapshot(reference)
    assert message in run(f"waive {arguments}", code=code).text
    assert snapshot(reference) == before
