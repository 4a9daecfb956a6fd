"""The workshop, the report, the workbook and the terminal give one account of what reviews have left open."""

import json

import openpyxl
import pytest

ITEM = "FM-BURR"


def review(id, began, outcome, at=None, status="closed"):
    decision = {"topic": "failures", "item": ITEM, "outcome": outcome, "owner": "Example owner"}
    return {
        "id": id,
        "status": status,
        "sittings": [{"began": f"2026-01-{day:02}T09:00:00Z"} for day in began],
        "agenda": {"failures": [ITEM]},
        "decisions": [decision | {"at": f"2026-01-{at or began[0]:02}T10:00:00Z"}] if outcome else [],
    }


CASES = {
    "deferred": ([review("R1", [1], "deferred")], {"R1": "action"}),
    "deferred, then adopted": ([review("R2", [2], "adopted"), review("R1", [1], "deferred")], {}),
    "adopted, then deferred": ([review("R1", [1], "adopted"), review("R2", [2], "deferred")], {"R2": "action"}),
    "deferred twice": ([review("R1", [1], "deferred"), review("R2", [2], "deferred")], {"R2": "action"}),
    "deferred while another review paused": (
        [review("R1", [1, 3], "adopted"), review("R2", [2], "deferred")],
        {"R2": "action"},
    ),
    "left undecided, then rejected": ([review("R1", [1], None), review("R2", [2], "rejected")], {}),
    "adopted, then left undecided": ([review("R1", [1], "adopted"), review("R2", [2], None)], {"R2": "undecided"}),
    "still on a paused review's agenda": (
        [review("R1", [1], None, status="paused"), review("R2", [2], "adopted")],
        {"R1": "undecided"},
    ),
}


@pytest.mark.parametrize(("reviews", "left"), CASES.values(), ids=CASES)
def test_all_views_agree(project, serve, tmp_path, report, without_charts, reviews, left):
    project.write("reviews.yaml", json.dumps({"reviews": reviews}))
    with_action = {id for id, what in left.items() if what == "action"}

    overview = serve(project.folder).client().page("/")
    assert {one["id"] for one in reviews if f'href="/review?id={one["id"]}"' in overview} == left.keys()
    assert overview.count(f"Decide: {ITEM}") == len(with_action)

    page = report(project.folder)
    cover = page.text("_standing")
    assert f"1 review with work left : {next(iter(left))}" in cover if left else "work left" not in cover
    assert {one["id"] for one in reviews if "(open," in page.text(one["id"])} == with_action

    project("export", "xlsx", tmp_path / "book.xlsx")
    _, *rows = openpyxl.load_workbook(tmp_path / "book.xlsx")["Reviews"].values
    assert {id: "action" if action else "undecided" for id, *_, count, action in rows if count or action} == left

    listed = project("review", "list", "--json").json["reviews"]
    assert {one["id"] for one in listed if not all(action["done"] for action in one["actions"])} == with_action
