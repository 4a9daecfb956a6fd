"""What must hold for any project."""

import json

import networkx as nx
from hypothesis import given
from hypothesis import strategies as st

from safetyws.analysis.assessment import assess
from safetyws.analysis.claims.fingerprints import VERSION, Fingerprints
from safetyws.model.asil import rank
from safetyws.store.loading import load_files

FAILURES, EVENTS, MEASURES = (
    [f"{letter}{n}" for n in range(count)] for letter, count in (("F", 6), ("E", 3), ("M", 3))
)


def some(names, least=0):
    return st.lists(st.sampled_from(names), min_size=least, max_size=3, unique=True)


@st.composite
def projects(draw):
    """Every claim is signed, whether or not its conditions hold."""
    nodes = [*FAILURES, "H"]
    data = {
        "hazards": [{"id": "H"}],
        "failures": [{"id": id, "effects": draw(some(nodes[n + 1 :], 1))} for n, id in enumerate(FAILURES)],
        "situations": [{"id": "S", "mode": "driving"}],
        "goals": [{"id": "G"}],
        "events": [
            {"id": id, "hazard": "H", "situation": "S", "goal": "G", "causes": draw(some(FAILURES))}
            | {name: draw(st.integers(0, 3)) for name in ("severity", "controllability")}
            | {"exposure": draw(st.integers(2, 4))}
            for id in EVENTS
        ],
        "measures": [
            {"id": id, "type": draw(st.sampled_from(["external", "other-technology", "ee"])), "detector": "d"}
            | {"addresses": draw(some([*nodes, "H", "H"], 1))}
            for id in MEASURES
        ],
        "evidence": [{"id": "EV", "file": "runs.csv", "modes": ["driving"]}],
        "claims": [
            {"id": f"C{n}", "events": draw(some(EVENTS, 1)), "measures": draw(some(MEASURES, 1))}
            | {draw(st.sampled_from(["severity", "controllability"])): draw(st.sampled_from([1, 2, 3, 0]))}
            | {"evidence": [{"id": "EV", "detector": "d", "requires": {"gtr_margin_min_s": 0}}]}
            for n in range(4)
        ],
    }
    project = load({"all": data})
    for claim in data["claims"]:
        prints = Fingerprints(project).of(project.model.claims[claim["id"]])
        claim["accepted"] = {"by": "Example", "version": VERSION, "fingerprints": prints}
    return data


def load(files):
    fixed = {"safety.yaml": b"format: 1", "runs.csv": b"detector,run,t_fault_s,t_detect_s,t_hazard_s\nd,1,0,5,900\n"}
    return load_files(fixed | {f"{name}.yaml": json.dumps(data).encode() for name, data in files.items()})


@given(projects())
def test_residual_is_never_above_required_nor_required_above_initial(data):
    for result in assess(load({"all": data})).events.values():
        for lower, upper in ((result.residual, result.required), (result.required, result.initial)):
            assert lower.s <= upper.s and lower.c <= upper.c and lower.e == upper.e
            assert rank(lower.asil) <= rank(upper.asil)
            assert (lower.s == 0, lower.c == 0) == (upper.s == 0, upper.c == 0)


@given(projects())
def test_one_more_claim_never_raises_a_rating(data):
    fewer = assess(load({"all": data | {"claims": data["claims"][1:]}})).events
    for id, result in assess(load({"all": data})).events.items():
        assert rank(result.required.asil) <= rank(fewer[id].required.asil)
        assert rank(result.residual.asil) <= rank(fewer[id].residual.asil)


@given(projects(), st.randoms(use_true_random=True))
def test_the_order_of_records_and_files_changes_nothing(data, random):
    def shuffled(value):
        if isinstance(value, dict):
            return {key: shuffled(value[key]) for key in random.sample(list(value), len(value))}
        return [shuffled(inner) for inner in random.sample(value, len(value))] if isinstance(value, list) else value

    def outcome(assessment):
        return (
            {id: result.as_json() for id, result in {**assessment.events, **assessment.goals}.items()},
            {id: (result.status, result.reasons) for id, result in assessment.claims.items()},
            sorted((finding.rule, finding.id, finding.message) for finding in assessment.findings),
        )

    files = {}
    for kind, records in shuffled(data).items():
        for record in records:
            files.setdefault(random.choice("abz"), {}).setdefault(kind, []).append(record)
    assert outcome(assess(load(files))) == outcome(assess(load({"all": data})))


@given(projects(), some(FAILURES), some([*FAILURES, "H"]))
def test_the_walk_finds_an_open_path_exactly_when_listing_all_paths_does(data, causes, covered):
    net = load({"all": data}).model.net
    starts = causes or [id for id in FAILURES if net.graph.in_degree(id) == 0]
    paths = [path for start in starts for path in nx.all_simple_paths(net.graph, start, "H")]
    assert net.open_path("H", causes, covered) in ([path for path in paths if set(path).isdisjoint(covered)] or [None])
    assert net.on_paths("H", causes) == {node for path in paths for node in path}
