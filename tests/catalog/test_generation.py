import pytest

SMALL = ["--dimension", "mode=driving,parked", "--without", "weather", "--without", "traffic"]
RULE = "plausibility_rules:\n  - {id: R-OURS, name: We never park there., source: Ours, when: {%s}}\n"


def test_the_funnel_adds_up_and_events_start_unrated(project):
    funnel = project("hara", "generate", "--json").json["funnel"]
    model = project.model
    assert funnel["combinations"] == 6 * 5 * 3 * 2 * 2 * 2
    assert funnel["combinations"] - sum(step["count"] for step in funnel["dropped"]) == len(model.events)
    assert model.generation.plausible == len(model.events)
    assert all(step["reason"] for step in funnel["dropped"])
    assert all(situation.suggested_exposure for situation in model.situations.values())
    assert {tuple(event["initial"].values()) for event in project("hara", "show", "--json").json["events"]} == {
        (None, None, None, None)
    }


def test_a_second_run_remembers_its_choices_and_changes_nothing(project):
    project("hara", "generate", *SMALL)
    before = project.files
    assert project("hara", "generate", "--json").json["added"] == []
    assert project.files == before


def test_ratings_survive_new_values_and_new_rules(project):
    project("hara", "generate", *SMALL)
    project("hara", "rate", "--where", "mode=parked", "--severity", "S2", "--why", "Smoke.")
    first = project.model.events
    added = project("hara", "generate", "--dimension", "mode=driving,parked,service", "--json").json["added"]
    assert added
    assert {id: event for id, event in project.model.events.items() if id not in added} == first

    project.write("catalogs/own.yaml", RULE % "mode: parked, place: town")
    obsolete = project("hara", "generate", "--json").json["obsolete"]
    assert len(obsolete) == 10
    for id in obsolete:
        event = project.model.events[id]
        assert "R-OURS" in event.obsolete
        assert event.severity == first[id].severity

    project.write("catalogs/own.yaml", "")
    assert sorted(project("hara", "generate", "--json").json["revived"]) == sorted(obsolete)
    assert all(project.model.events[id] == first[id] for id in first)


def test_renamed_and_hand_written_records_are_recognised(project):
    project.write(
        "own.yaml",
        "hazards: [{id: HZ-1, name: Loss of propulsion}]\n"
        "situations: [{id: S, mode: Driving, conditions: {Place: Town, people: occupants}}, {id: T, mode: towed}]\n"
        "events: [{id: MINE, hazard: HZ-1, situation: S}, {id: OTHER, hazard: HZ-1, situation: T}]\n",
    )
    result = project("hara", "generate", *SMALL, "--json").json
    assert (result["kept"], len(result["added"]), result["obsolete"]) == (["MINE"], 2, {})


def test_two_branches_give_an_event_the_same_id(project, cli, tmp_path):
    project("hara", "generate", *SMALL)
    cli("init", tmp_path / "other")
    other = cli("-C", tmp_path / "other", "hara", "generate", "--dimension", "mode=parked", "--json").json
    model = project.model
    assert {id for id, event in model.events.items() if model.mode_of(event) == "parked"} < set(other["added"])


def test_a_rule_drops_nothing_where_the_event_that_should_cover_it_is_missing(project):
    funnel = project("hara", "generate", "--dimension", "weather=wet", "--dry-run", "--json").json["funnel"]
    assert "R-RAIN" not in [step["rule"] for step in funnel["dropped"]]
    assert not project.model.events


def test_too_many_combinations_are_refused_with_their_count(project):
    values = ", ".join(f"{{id: v{n}, name: v{n}}}" for n in range(10))
    dimensions = "".join(f"  - {{id: d{n}, name: d, source: s, values: [{values}]}}\n" for n in range(9))
    project.write("catalogs/own.yaml", "dimensions:\n" + dimensions)
    before = project.files
    assert "720,000,000,000 combinations" in project("hara", "generate", code=1).text
    assert project.files == before


def test_a_misspelt_rule_is_an_error(project):
    project.write("catalogs/own.yaml", RULE % "place: garaje")
    text = project("hara", "generate", code=2).text
    assert "catalogs/own.yaml:2" in text
    assert "Did you mean garage?" in text


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--dimension", "place"], "names no values"),
        (["--dimension", "place=moon"], "no value 'moon'"),
        (["--without", "wether"], "Did you mean weather?"),
        (["--dimension", "place=town", "--without", "place"], "both"),
    ],
)
def test_a_wrong_choice_is_explained(project, options, words):
    assert words in project("hara", "generate", *options, code=2).text
