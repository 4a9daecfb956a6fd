"""`safetyws review`, and the agenda that it shares with the browser."""

import io

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader

from safetyws.analysis.assessment import assess
from safetyws.editing.review.agenda import build_agenda
from safetyws.model.fields import DISCIPLINES, LEVELS
from safetyws.model.reviews import Scope
from safetyws.store.loading import load_project
from tests.project_files import replace, snapshot, write


@pytest.fixture
def review(cli, reference, monkeypatch):
    def run(*arguments, answers=(), code=0):
        monkeypatch.setattr("sys.stdin", io.StringIO("".join(f"{answer}\n" for answer in answers)))
        return cli("-C", reference, "review", *arguments, code=code)

    return run


def agenda(review, *scope):
    return {(item["topic"], item["item"]) for item in review("worksheet", *scope, "--json").json["items"]}


def test_a_scope_picks_from_the_catalogs(review):
    cell, fire, chemistry = (
        agenda(review, *scope) for scope in (["--level=cell"], ["--hazard=H-FIRE"], ["--discipline=chem"])
    )
    assert {
        ("guide-words", "F-STORE:loss"),
        ("failures", "FM-BURR"),
        ("measures", "M-CID"),
        ("events", "HE-PARK"),
    } <= cell
    assert not {("guide-words", "F-CONTAIN:loss"), ("failures", "FM-SPREAD"), ("questions", "Q-BOUNDARY")} & cell
    assert {("failures", "FM-BURR"), ("failures", "FM-SPREAD"), ("claims", "CL-GARAGE")} <= fire
    assert ("failures", "FM-GAS-ESCAPE") not in fire
    assert ("measures", "M-CHEMISTRY") in chemistry
    assert not {("measures", "M-PRODUCTION"), ("questions", "Q-DISCIPLINES")} & chemistry


def test_limits_only_narrow_and_the_levels_together_miss_nothing(reference):
    assessment = assess(load_project(reference))

    def items(**scope):
        return {(topic, item) for topic, own in build_agenda(assessment, Scope(**scope)).items() for item in own}

    @settings(max_examples=15)
    @given(
        st.sampled_from(LEVELS),
        st.sampled_from(DISCIPLINES),
        st.sampled_from(list(assessment.project.catalogs.hazards)),
    )
    def narrows(level, discipline, hazard):
        each = items(level=level) & items(discipline=discipline) & items(hazard=hazard)
        assert items(level=level, discipline=discipline, hazard=hazard) == each

    narrows()
    assert set().union(*(items(level=level) for level in LEVELS)) == items()


def test_the_projects_own_functions_and_catalogs_are_on_the_agenda(review, reference):
    write(reference, "own.yaml", "functions:\n  - {id: 'F:own', name: Hum, element: CELL}\n")
    (reference / "catalogs").mkdir()
    write(reference, "catalogs/own.yaml", "checklists:\n  - {id: Q-OWN, name: 'Ours?', topic: item, source: Us}\n")
    titles = {item["title"] for item in review("worksheet", "--level", "cell", "--json").json["items"]}
    assert {"Hum: lost", "Ours?"} <= titles


def test_changes_since_an_iteration(review, reference, cli):
    cli("-C", reference, "iteration", "save", "one")
    assert "nothing to review" in review("--since", "one", code=1).text
    replace(reference, "hara.yaml", "class: S3", "class: S2")
    replace(reference, "concept.yaml", "Fire-resistant housing", "Steel housing")
    found = agenda(review, "--since", "one")
    assert {("events", "HE-DRIVE"), ("changes", "M-HOUSING"), ("claims", "CL-HOUSING")} <= found
    assert not {("events", "HE-PARK"), ("claims", "CL-GARAGE")} & found
    assert "S3/E4/C3 D -> S2/E4/C3 C" in review("worksheet", "--since", "one").text


def test_a_review_is_paused_resumed_and_closed(review, reference, cli):
    rating = ["a", "S9", "S3", "", "Bedrooms above.", "", "", "", ""]
    first = review("--topic", "events", "--topic", "claims", "--participant", "One:chem", answers=["x", *rating])
    assert "Paused, with 1 of 6 items decided" in first.text
    assert "6 items are undecided" in review("close", code=1).text
    claims = ["a", "Test signer", "o", "Two", "Alarms fail.", "r", "", "No garage.", "s", "a", "r", "Too late."]
    second = review(answers=["d", "Test owner", "May", *claims])
    assert "CL-PRESSURE is refused" in second.text
    assert "Paused, with 5 of 6" in second.text
    assert "is closed" in review("resume", answers=["a", "Test signer", "y"]).text

    (closed,) = review("list", "--json").json["reviews"]
    assert [one["outcome"][0] for one in closed["decisions"]] == list("adarra")
    assert closed["decisions"][3]["dissent"] == [{"by": "Two", "statement": "Alarms fail."}]
    assert [(one["owner"], one["due"]) for one in closed["actions"]] == [("Test owner", "May")]
    assert (len(closed["sittings"]), closed["participants"]) == (3, [{"name": "One", "discipline": "CHEM"}])
    frozen = load_project(reference / "iterations" / closed["iteration"]).model
    assert frozen.reviews[closed["id"]].status == "closed"
    assert frozen.events["HE-PARK"].severity.rationale == "Bedrooms above."
    assert "Alarms fail." in next((reference / "minutes").glob("*.html")).read_text(encoding="utf-8")
    cli("-C", reference, "check")


def test_undo_in_the_terminal(review, reference):
    review("--level", "cell", "--topic", "measures", answers=["a", "u", "u", "p"])
    model = load_project(reference).model
    assert len(model.measures) == 4
    assert not next(iter(model.reviews.values())).decisions


def test_the_terminal_signs_only_what_it_showed(review, reference, monkeypatch):
    answers = iter(["a", "Test signer", "p"])

    def answer(question):
        if question.startswith("Accepted by"):
            replace(reference, "concept.yaml", "severity: S1", "severity: S2")
        return next(answers)

    monkeypatch.setattr("builtins.input", answer)
    assert "Nothing was signed" in review("--topic", "claims").text
    assert load_project(reference).model.claims["CL-HOUSING"].accepted is None


def test_rejected_guide_words_reach_a_function_that_is_adopted_later(review, reference):
    review("--level", "vehicle", "--topic", "guide-words", answers=["r", "Harmless.", "a", "", "H-FIRE"])
    model = load_project(reference).model
    assert model.functions["F-OPERATE"].not_applicable == {"loss": "Harmless."}
    assert [one.effects for one in model.failures.values() if one.function == "F-OPERATE"] == [("H-FIRE",)]


def test_a_worksheet_fits_the_terminal_prints_and_starts_nothing(review, reference, tmp_path):
    before = snapshot(reference)
    assert max(map(len, review("worksheet").out.splitlines())) <= 80
    review("worksheet", "--level", "cell", "--topic", "measures", "--out", tmp_path / "sheet.pdf")
    assert "Charge interruption device" in PdfReader(tmp_path / "sheet.pdf").pages[0].extract_text()
    assert snapshot(reference) == before


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--level", "cel"], "'cell'"),
        (["--hazard", "H-FIER"], "Did you mean H-FIRE?"),
        (["--since", "never"], "never"),
        (["--topic", "measure"], "Did you mean measures?"),
        (["--participant", "One:PHYS"], "discipline cannot be used"),
        (["worksheet", "--out", "sheet.docx"], ".html or .pdf"),
        (["close", "REV-0"], "no review REV-0"),
    ],
)
def test_bad_options_are_named_and_start_nothing(review, reference, arguments, message):
    before = snapshot(reference)
    assert message in review(*arguments, code=2).text
    assert snapshot(reference) == before


def test_dissent_is_never_dropped_in_silence(review, reference):
    objection = ["o", "One", "Too mild."]
    answers = ["o", "Wrong name", "x", "u", *objection, "s", "d", "Test owner", "", *objection, "p"]
    result = review("--topic=events", answers=answers)
    (held,) = load_project(reference).model.reviews.values()
    assert [(one.item, [voice.by for voice in one.dissent]) for one in held.decisions] == [("HE-PARK", ["One"])]
    assert "HE-DRIVE was not decided here" in result.err


def test_input_in_another_encoding_pauses_and_says_so(review, reference):
    result = review("--topic=events", answers=["r", "zu sp\udce4t"])
    assert "PYTHONIOENCODING" in result.err
    (held,) = load_project(reference).model.reviews.values()
    assert (held.status, held.decisions) == ("paused", ())


def test_a_mistyped_effect_is_asked_for_again(review, reference):
    review("--topic=guide-words", answers=["a", "Own words", "H-FIER", "H-FIRE"])
    failures = load_project(reference).model.failures.values()
    assert [one.effects for one in failures if one.name == "Own words"] == [("H-FIRE",)]


def test_a_moderator_is_not_ignored_when_a_review_goes_on(review):
    review("--topic=events", "--moderator=One")
    review("--moderator=One")
    assert "--moderator is for a new review" in review("--moderator=Other", code=2).err


def test_a_change_is_shown_once_and_with_what_the_record_says(review, cli, reference):
    cli("-C", reference, "iteration", "save", "first")
    claim = "claims:\n  - {id: CL-NEW, events: [HE-PARK], measures: [M-HOUSING], severity: S1}\n"
    write(reference, "more.yaml", f"goals:\n  - {{id: SG-NEW, statement: Keep the gas out.}}\n{claim}")
    sheet = review("worksheet", "--since=first").out
    assert "Keep the gas out." in sheet
    assert sheet.count("Since first: added") == 2
