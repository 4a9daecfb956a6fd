import pytest

SMALL = ["--dimension", "mode=driving,parked", "--without", "weather", "--without", "traffic"]
RULE = "plausibility_rules:\n  - {id: R-OURS, name: We never park there., source: Ours, when: {%s}}\n"


def test_the_funnel_adds_up_and_events_start_unrated(empty):
    funnel = empty("hara", "generate", "--json").json["funnel"]
    model = empty.model
    assert funnel["combinations"] == 6 * 5 * 3 * 2 * 2 * 2
    assert funnel["combinations"] - sum(step["count"] for step in funnel["dropped"]) == len(model.events)
    assert model.generation.plausible == len(model.events)
    assert all(step["reason"] for step in funnel["dropped"])
    assert all(situation.suggested_exposure for situation in model.situations.values())
    assert {tuple(event["initial"].values()) for event in empty("hara", "show", "--json").json["events"]} == {
        (None, None, None, None)
    }


def test_a_second_run_remembers_its_choices_and_changes_nothing(empty):
    empty("hara", "generate", *SMALL)
    before = empty.snapshot()
    assert empty("hara", "generate", "--json").json["added"] == []
    assert empty.snapshot() == before


def test_ratings_survive_new_values_and_new_rules(empty):
    empty("hara", "generate", *SMALL)
    empty("hara", "rate", "--where", "mode=parked", "--severity", "S2", "--why", "Smoke.")
    first = empty.model.events
    added = empty("hara", "generate", "--dimension", "mode=driving,parked,service", "--json").json["added"]
    assert added
    assert {id: event for id, event in empty.model.events.items() if id not in added} == first

    empty.write("catalogs/own.yaml", RULE % "mode: parked, place: town")
    obsolete = empty("hara", "generate", "--json").json["obsolete"]
    assert len(obsolete) == 10
    for id in obsolete:
        event = empty.model.events[id]
        assert "R-OURS" in event.obsolete
        assert event.severity == first[id].severity

    empty.write("catalogs/own.yaml", "")
    assert sorted(empty("hara", "generate", "--json").json["revived"]) == sorted(obsolete)
    assert all(empty.model.events[id] == first[id] for id in first)


def test_renamed_and_hand_written_records_are_recognised(empty):
    empty.write(
        "own.yaml",
        "hazards: [{id: HZ-1, name: Loss of propulsion}]\n"
        "situations: [{id: S, mode: Driving, conditions: {Place: Town, people: occupants}}, {id: T, mode: towed}]\n"
        "events: [{id: MINE, hazard: HZ-1, situation: S}, {id: OTHER, hazard: HZ-1, situation: T}]\n",
    )
    result = empty("hara", "generate", *SMALL, "--json").json
    assert (result["kept"], len(result["added"]), result["obsolete"]) == (["MINE"], 2, {})


def test_two_branches_give_an_event_the_same_id(empty, cli, tmp_path):
    empty("hara", "generate", *SMALL)
    cli("init", tmp_path / "other")
    other = cli("-C", tmp_path / "other", "hara", "generate", "--dimension", "mode=parked", "--json").json
    model = empty.model
    assert {id for id, event in model.events.items() if model.mode_of(event) == "parked"} < set(other["added"])


def test_a_rule_drops_nothing_where_the_event_that_should_cover_it_is_missing(empty):
    funnel = empty("hara", "generate", "--dimension", "weather=wet", "--dry-run", "--json").json["funnel"]
    assert "R-RAIN" not in [step["rule"] for step in funnel["dropped"]]
    assert not empty.model.events


def test_too_many_combinations_are_refused_with_their_count(empty):
    values = ", ".join(f"{{id: v{n}, name: v{n}}}" for n in range(10))
    dimensions = "".join(f"  - {{id: d{n}, name: d, source: s, values: [{values}]}}\n" for n in range(9))
    empty.write("catalogs/own.yaml", "dimensions:\n" + dimensions)
    before = empty.snapshot()
    assert "720,000,000,000 combinations" in empty("hara", "generate", code=1).text
    assert empty.snapshot() == before


def test_a_misspelt_rule_is_an_error(empty):
    empty.write("catalogs/own.yaml", RULE % "place: garaje")
    text = empty("hara", "generate", code=2).text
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
def test_a_wrong_choice_is_explained(empty, options, words):
    assert words in empty("hara", "generate", *options, code=2).text
