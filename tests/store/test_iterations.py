import json
import shutil
from pathlib import Path

import pytest

from safetyws.catalog import catalogs
from safetyws.errors import ConflictError
from safetyws.store import iterations
from safetyws.store.edit import Edit
from tests.project_files import replace, snapshot, write

EVIDENCE = "evidence/klink2022-module.csv"


@pytest.fixture
def run(cli, reference):
    return lambda *arguments, code=0: cli("-C", reference, *arguments, code=code)


def test_iterations_are_listed_in_the_order_of_saving(run):
    assert "No iterations" in run("iteration", "list").out
    run("iteration", "save", "zeta", "--note", "Before any measure.")
    run("claim", "accept", "CL-HOUSING", "CL-GARAGE", "--by", "Example")
    run("iteration", "save", "Prüfung 2.1", "--by", "Example")
    first, second = run("iteration", "list", "--json").json["iterations"]
    assert (first["name"], first["note"]) == ("zeta", "Before any measure.")
    assert (second["name"], second["by"]) == ("Prüfung 2.1", "Example")
    assert (first["summary"]["required"], second["summary"]["required"]) == ({"C": 1, "D": 1}, {"A": 1, "D": 1})
    assert "Required: 1 D, 1 A." in run("iteration", "list").out


def test_saving_changes_no_file_and_no_finding(run, reference):
    before, findings = snapshot(reference), run("check", "--json").json
    run("iteration", "save", "one")
    assert before.items() <= snapshot(reference).items()
    assert run("check", "--json").json == findings
    assert "Nothing differs" in run("diff", "one").out


@pytest.mark.parametrize("again", ["Köln", "KÖLN", "Ko\u0308ln"])
def test_an_iteration_is_never_overwritten(run, reference, again):
    run("iteration", "save", "Köln")
    replace(reference, "hara.yaml", "class: S2", "class: S1")
    before = snapshot(reference)
    assert "never overwritten" in run("iteration", "save", again, code=1).text
    assert snapshot(reference) == before


@pytest.mark.parametrize(
    "name",
    ["", "..", "../up", "a/b", "a\\b", "C:x", "what?", "nul", "COM1.txt", "end.", "end ", "-x", "a\nb", "x" * 65],
)
def test_a_name_that_windows_cannot_hold_is_refused(run, reference, name):
    before = snapshot(reference.parent)
    assert "cannot name an iteration" in run("iteration", "save", "--", name, code=2).text
    assert snapshot(reference.parent) == before


def test_a_broken_project_is_not_saved_and_one_with_errors_is_flagged(run, reference):
    replace(reference, "hara.yaml", "ftti_s: 1748", "ftti_s: 10")
    assert "saved with 1 error" in run("iteration", "save", "late").err
    replace(reference, "hara.yaml", "hazard: H-FIRE", "hazard: H-FIER")
    assert "H-FIER" in run("iteration", "save", "broken", code=2).text
    assert not (reference / "iterations" / "broken").exists()


def test_iterations_stay_readable_when_the_project_is_wrecked(run, reference):
    run("iteration", "save", "one")
    run("claim", "accept", "CL-RESIDUAL", "--by", "Example")
    run("iteration", "save", "two")
    (reference / EVIDENCE).unlink()
    write(reference, "hara.yaml", "events: [")
    run("iteration", "list")
    [event] = run("diff", "one", "two", "--json").json["events"]
    assert (event["before"]["residual"]["asil"], event["after"]["residual"]["asil"]) == ("D", "C")


def test_line_end_conversion_alters_nothing(run, reference):
    run("claim", "accept", "CL-RESIDUAL", "--by", "Example")
    run("iteration", "save", "one")
    for name, content in snapshot(reference / "iterations").items():
        (reference / "iterations" / name).write_bytes(content.replace(b"\n", b"\r\n"))
    run("iteration", "list")
    run("diff", "one", "--exit-code")


def test_a_later_shipped_warning_rule_leaves_the_iteration_as_it_was(cli, run, reference, monkeypatch):
    run("claim", "accept", "CL-RESIDUAL", "--by", "Example")
    run("iteration", "save", "one")
    later = b"warning_rules: [{id: un-gtr-20, name: Revised, source: A test., warning_s: 1200}]"
    rules = {located.id: located for located in catalogs.read_catalog_files({"later.yaml": later})}
    shipped = catalogs._shipped
    monkeypatch.setattr(catalogs, "_shipped", lambda kind: rules if kind == "warning_rules" else shipped(kind))
    [claim] = run("diff", "one", "--json").json["claims"]
    assert (claim["before"]["status"], claim["after"]["status"]) == ("accepted", "refused")
    assert "The warning time changed from 300 s to 1200 s." in claim["causes"]


def test_the_projects_own_catalogs_and_logo_are_frozen(run, reference):
    (reference / "catalogs").mkdir()
    write(reference, "catalogs/frozen.yaml", "warning_rules: [{id: ours, name: Ours, source: Us., warning_s: 60}]")
    write(reference, "logo.svg", "<svg/>")
    run("set", "policy", "warning_rule=ours")
    run("set", "report", "logo=logo.svg")
    run("iteration", "save", "one")
    replace(reference, "catalogs/frozen.yaml", "60", "90")
    assert iterations.load_iteration(reference, "one").warning_s == 60
    assert "catalog entry ours: warning_s: 60 -> 90" in run("diff", "one").text
    assert (reference / "iterations/one/logo.svg").is_file()


@pytest.mark.parametrize(
    ("alter", "problem"),
    [
        (lambda folder: replace(folder, "hara.yaml", "class: S2", "class: S1"), "hara.yaml was changed"),
        (lambda folder: replace(folder, "catalogs/frozen.yaml", "300", "30"), "catalogs/frozen.yaml was changed"),
        (lambda folder: (folder / EVIDENCE).unlink(), f"{EVIDENCE} is missing"),
        (lambda folder: write(folder, "more.yaml", "hazards: [{id: H}]"), "more.yaml was added"),
        (lambda folder: replace(folder, "iteration.json", '"by": ""', '"by": "X"'), "iteration.json was changed"),
        (lambda folder: write(folder, "iteration.json", "[1"), "iteration.json is damaged"),
        (lambda folder: write(folder, "iteration.json", "[]"), "iteration.json is damaged"),
        (lambda folder: (folder / "iteration.json").unlink(), "iteration.json is missing"),
        (lambda folder: replace(folder, "iteration.json", '"format": 1', '"format": 2'), "needs a newer safetyws"),
    ],
)
def test_an_altered_iteration_is_noticed_and_not_compared(run, reference, alter, problem):
    run("iteration", "save", "one")
    run("iteration", "save", "two")
    alter(reference / "iterations" / "one")
    one, two = run("iteration", "list", "--json", code=1).json["iterations"]
    assert (one["intact"], two["intact"]) == (False, True)
    assert problem in run("diff", "one", code=2).text
    run("iteration", "save", "one", code=1)


def test_an_altered_iteration_is_refused_when_opened_as_a_project(cli, run, reference):
    run("iteration", "save", "one")
    frozen = reference / "iterations" / "one"
    cli("-C", frozen, "check")
    replace(frozen, "hara.yaml", "class: S2", "class: S1")
    assert "hara.yaml was changed" in cli("-C", frozen, "hara", "show", code=2).text


def test_an_iteration_can_be_read_as_a_project_but_not_edited(cli, run, reference):
    run("iteration", "save", "one")
    frozen = reference / "iterations" / "one"
    assert cli("-C", frozen, "hara", "show", "--json").json == run("hara", "show", "--json").json
    cli("-C", frozen, "set", "H-FIRE", "name=Blaze", code=1)
    run("iteration", "list")


def test_an_iteration_is_written_with_its_edit_or_not_at_all(reference):
    edit = Edit(reference)
    edit.update("H-FIRE", {"name": "Blaze"})
    iterations.save_iteration(edit, "one")
    rival = Edit(reference)
    iterations.save_iteration(rival, "one")
    assert iterations.list_iterations(reference) == []
    edit.commit()
    with pytest.raises(ConflictError):
        rival.commit()
    assert iterations.load_iteration(reference, "one").model.hazards["H-FIRE"].name == "Blaze"


def test_an_iteration_of_the_first_release_still_reads(run, reference):
    shutil.copytree(Path(__file__).parents[1] / "fixtures" / "iterations", reference / "iterations")
    result = run("diff", "signed", "--json")
    then = {event["id"]: event["before"]["residual"]["asil"] for event in result.json["events"]}
    assert (then, result.err) == ({"HE-PARK": "A", "HE-DRIVE": "C"}, "")


def test_other_results_than_at_the_time_of_saving_are_pointed_out(run, reference, monkeypatch):
    with monkeypatch.context() as earlier_release:
        earlier_release.setattr(iterations, "ratings_digest", lambda assessment: "other rules")
        run("iteration", "save", "one")
    assert json.loads((reference / "iterations/one/iteration.json").read_bytes())["ratings_sha256"] == "other rules"
    assert "computed by today's rules" in run("diff", "one").err
