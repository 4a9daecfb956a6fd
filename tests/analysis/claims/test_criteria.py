"""Every criterion is in the one table, can hold and can fail, and is shown wherever its claim is."""

from pathlib import Path

import openpyxl
import pytest

from safetyws.analysis.claims.criteria import CRITERIA
from safetyws.model.claims import Criteria

# On the runs below: a limit that just holds, and one that just fails.
LIMITS = {
    "gtr_margin_min_s": (500, 501),
    "detection_time_max_s": (200, 199),
    "youden_min": (0.75, 0.76),
    "timely_min": (0.22, 0.23),
    "runs_min": (6, 7),
    "false_alarms_per_h_max": (0.25, 0.24),
}
RUNS = ("0,100,1000,1000", "0,200,1000,1000", ",3600,,3600", *[",,,3600"] * 3)


def require(project, side):
    project.runs(*RUNS, columns=",duration_s")
    project.require(", ".join(f"{name}: {limits[side]}" for name, limits in LIMITS.items()))
    (claim,) = project("claim", "show", "CL-RESIDUAL", "--json").json["claims"]
    return claim


def test_the_model_the_table_these_cases_and_the_manual_know_the_same_criteria():
    assert Criteria.model_fields.keys() == CRITERIA.keys() == LIMITS.keys()
    page = (Path(__file__).parents[3] / "docs" / "evidence.md").read_text(encoding="utf-8")
    assert [name for name in CRITERIA if f"| `{name}` |" not in page] == []


@pytest.mark.parametrize(("side", "status"), [(0, "proposed"), (1, "refused")])
def test_each_criterion_holds_at_its_limit_and_fails_past_it(project, side, status):
    claim = require(project, side)
    assert claim["status"] == status
    assert {one["name"]: one["holds"] for one in claim["criteria"]} == dict.fromkeys(CRITERIA, side == 0)


def test_every_view_tells_of_each_criterion_that_fails(project, tmp_path, report, without_charts):
    texts = [one["text"] for one in require(project, 1)["criteria"]]
    project("export", "xlsx", tmp_path / "book.xlsx")
    views = {
        "terminal": project("claim", "show", "CL-RESIDUAL").text,
        "workbook": " ".join(map(str, sum(openpyxl.load_workbook(tmp_path / "book.xlsx")["Claims"].values, ()))),
        "report": report(project.folder).text("CL-RESIDUAL"),
    }
    assert [(view, text) for view, shown in views.items() for text in texts if text not in shown] == []
