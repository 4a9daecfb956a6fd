"""Fingerprints, `diff` and `trace` agree on what a claim rests on."""

from dataclasses import replace

import pytest

from safetyws.analysis.assessment import assess
from safetyws.analysis.changes.diff import compare
from safetyws.analysis.trace import trace
from safetyws.store.loading import load_project
from tests.conftest import FIXTURES


@pytest.mark.parametrize("folder", ["signed-format-1", "stored-format-1/project"])
def test_a_record_that_makes_a_claim_stale_is_in_its_trace_and_named_by_the_diff(folder):
    project = load_project(FIXTURES / folder)
    before, model, voiding = assess(project), project.model, set()
    for id, record in model.records.items():
        changed = {**model.of_kind(record.kind), id: record.model_copy(update={"description": "Changed."})}
        after = assess(replace(project, model=replace(model, **{record.kind: changed})))
        for change in compare(before, after).claims:
            assert change.after.status == "stale"
            assert id in {change.id, *(step.id for step in trace(model, change.id).rests_on)}
            assert any(cause.startswith(f"{id} changed: description") for cause in change.causes)
            voiding.add(record.kind)
    assert voiding == {"claims", "events", "hazards", "situations", "failures", "goals", "measures", "evidence"}


def test_the_diff_names_an_element_above_that_of_an_external_measure(project, run):
    run("add element SITE level=vehicle")
    run("add element GARAGE level=vehicle parent=SITE")
    run("set M-GARAGE elements=GARAGE")
    project.accept("CL-GARAGE")
    run("iteration save before")
    project.replace("safety.yaml", "id: SITE, level: vehicle", "id: SITE")
    (change,) = run("diff before --json").json["claims"]
    assert change["after"]["status"] == "refused"
    assert change["causes"][0] == "SITE changed: level: vehicle -> (not set)."
