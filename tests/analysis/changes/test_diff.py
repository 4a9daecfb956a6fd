from dataclasses import fields

import pytest
import yaml

from safetyws.analysis.changes.diff import Diff
from tests.project_files import replace, write

EVIDENCE = "evidence/klink2022-module.csv"


@pytest.fixture
def run(cli, reference):
    return lambda *arguments, code=0: cli("-C", reference, *arguments, code=code)


@pytest.fixture
def changes(run):
    """Signs the three sound claims and saves that state. Gives the changes since, by part and id."""
    run("claim", "accept", "CL-HOUSING", "CL-GARAGE", "CL-RESIDUAL", "--by", "Example")
    run("iteration", "save", "signed")
    return lambda part: {change["id"]: change for change in run("diff", "signed", "--json").json[part]}


def test_the_parking_fire_goes_from_c_to_a(run):
    run("iteration", "save", "first")
    [before] = run("hara", "show", "HE-PARK", "--json").json["events"]
    run("claim", "accept", "CL-HOUSING", "CL-GARAGE", "--by", "Example")
    run("iteration", "save", "second")
    found = run("diff", "first", "second", "--json").json
    [event], [goal] = found["events"], found["goals"]
    assert event["before"] | {"explanation": before["explanation"]} == before
    assert event["after"]["required"] == {"s": 1, "e": 4, "c": 2, "asil": "A"}
    assert (goal["id"], goal["before"]["asil"], goal["after"]["asil"]) == ("SG-DEFECT", "C", "A")
    text = run("diff", "first", "second", "--exit-code", code=1).text
    assert "HE-PARK: required and residual S2/E4/C3 C -> S1/E4/C2 A" in text
    assert "CL-HOUSING now credits S1 (required and residual) for M-HOUSING" in text
    assert "CL-GARAGE was accepted by Example" in text


def test_every_kind_of_result_has_a_section_whatever_a_view_puts_first():
    kinds = [part.name for part in fields(Diff)]
    diff = Diff(**{kind: (kind,) for kind in kinds})
    assert [kind for _, (kind,) in diff.sections()] == [kind for kind in kinds if kind != "records"]
    reordered = diff.sections("timings", timings="Timing")
    assert reordered == [("Timing", ("timings",)), *(one for one in diff.sections() if one[1] != ("timings",))]


def test_order_layout_comments_and_files_are_no_change(changes, run, reference):
    everything = {}
    for path in reference.glob("*.yaml"):
        everything |= yaml.load(path.read_text(encoding="utf-8"), yaml.BaseLoader)
        path.unlink()
    turned = {key: value[::-1] if isinstance(value, list) else value for key, value in everything.items()}
    write(reference, "safety.yaml", "# one file\n" + yaml.dump(turned, width=30).replace("class: S2", "class: s2"))
    replace(reference, "safety.yaml", "  - MECH\n  - THER", "  - THER\n  - MECH")
    header, *rows = (reference / EVIDENCE).read_text(encoding="utf-8").splitlines()
    write(reference, EVIDENCE, "\n".join([header, *reversed(rows)]).replace(",", ";"))
    assert "Nothing differs" in run("diff", "signed", "--exit-code").out


def test_a_late_alarm_is_traced_from_the_rating_to_the_data(changes, reference):
    replace(reference, EVIDENCE, "model-residual,C,0,809", "model-residual,C,0,1500")
    [(id, event)] = changes("events").items()
    assert (id, event["text"]) == ("HE-DRIVE", "residual S3/E4/C2 C -> S3/E4/C3 D")
    assert event["causes"][:2] == ["CL-RESIDUAL no longer credits C2: it is refused.", "The data of EV-MODULE changed."]
    assert "52 s" in event["causes"][2]
    assert "gtr_margin_min_s 639 -> -52" in changes("evidence")["EV-MODULE"]["text"]


@pytest.mark.parametrize(
    ("edit", "cause"),
    [
        (["set", "M-HOUSING", "disciplines+=CHEM"], "M-HOUSING changed: disciplines gains CHEM."),
        (["set", "FM-RUNAWAY", "name=Runaway"], "FM-RUNAWAY changed: name: 'Thermal runaway' -> Runaway."),
        (
            ["set", "policy", "credit_other_technology=no"],
            "The policy changed: credit_other_technology: true -> false.",
        ),
        (["claim", "withdraw", "CL-GARAGE"], "The acceptance of CL-GARAGE was withdrawn."),
        (["remove", "CL-GARAGE"], "CL-GARAGE was removed."),
        (["rename", "M-GARAGE", "M-ALARM"], "M-GARAGE was renamed to M-ALARM."),
        (["hara", "rate", "HE-PARK", "--exposure", "E3", "--why", "Rarer."], "Its exposure was rated E4 -> E3. Rarer."),
    ],
)
def test_each_change_of_a_rating_names_its_cause(changes, run, edit, cause):
    run(*edit)
    assert cause in changes("events")["HE-PARK"]["causes"]


def test_a_class_changed_under_its_old_rationale_is_pointed_out(changes, reference):
    replace(reference, "hara.yaml", "class: S3", "class: S2")
    assert "Its severity was rated S3 -> S2. The rationale is unchanged." in changes("events")["HE-DRIVE"]["causes"]
    assert changes("records")["HE-DRIVE"]["fields"] == [{"field": "severity.class", "before": "S3", "after": "S2"}]


def test_an_event_on_one_side_is_null_on_the_other(changes, run):
    run("add", "event", "HE-NEW", "hazard=H-FIRE", "situation=SIT-PARKED", "goal=SG-DEFECT")
    run("remove", "HE-DRIVE", "CL-RESIDUAL", "CL-PRESSURE")
    events, goals = changes("events"), changes("goals")
    assert (events["HE-NEW"]["before"], events["HE-DRIVE"]["after"]) == (None, None)
    assert events["HE-NEW"]["after"]["initial"]["asil"] is None
    assert goals["SG-DEFECT"]["text"] == "ASIL A -> at least A"
    assert goals["SG-DEFECT"]["causes"] == ["HE-NEW (S?/E?/C? unrated) now belongs to it."]
    assert goals["SG-HEAT"]["causes"] == ["HE-DRIVE (S3/E4/C3 D) no longer belongs to it."]


def test_requirements_and_timing_follow(run):
    run("add", "requirement", "FSR", "goals=SG-HEAT", "measures=M-RESIDUAL", "reaction_time_s=5")
    run("iteration", "save", "one")
    run("hara", "rate", "HE-DRIVE", "--exposure", "E3", "--why", "Rarer.")
    run("set", "SG-HEAT", "ftti_s=1000")
    found = run("diff", "one", "--json").json
    [requirement], [timing] = found["requirements"], found["timings"]
    assert (requirement["text"], requirement["causes"]) == ("D -> C", ["Its goal SG-HEAT: D -> C."])
    assert timing["text"] == "fits -> overrun; slack 512 s -> -236 s"
    assert timing["causes"] == ["SG-HEAT changed: ftti_s: 1748 -> 1000."]


def test_many_additions_do_not_hide_a_rerating(changes, run, reference):
    events = "".join(f"  - {{id: A{n}, hazard: H-FIRE, situation: SIT-PARKED}}\n" for n in range(40))
    write(reference, "more.yaml", f"events:\n{events}")
    run("claim", "withdraw", "CL-GARAGE")
    short = run("diff", "signed").out
    assert "HE-PARK: required" in short
    assert "11 more; --all lists them" in short
    assert max(map(len, short.splitlines())) <= 80
    assert run("diff", "signed", "--all").text.count(": added (") == 40


def test_an_unknown_state_gets_a_suggestion(changes, run):
    assert "Did you mean signed?" in run("diff", "singed", code=2).text
