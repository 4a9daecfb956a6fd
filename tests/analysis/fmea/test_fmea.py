from xml.etree import ElementTree

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from safetyws.analysis.fmea.coverage import coverage_of
from safetyws.model.architecture import Failure, Hazard
from safetyws.model.concept import Measure
from safetyws.model.model import Model


@pytest.fixture
def fmea(cli, reference):
    return lambda *arguments, code=0: cli("-C", reference, "fmea", *arguments, code=code)


def shown(fmea, id):
    return fmea("show", id, "--json").json["failures"][0]


def test_a_pair_is_proposed_until_it_is_answered(fmea):
    def words():
        return [one["guide_word"] for one in fmea("propose", "F-CONTAIN", "--json").json["proposals"]]

    assert len(words()) == 6
    fmea("dismiss", "F-CONTAIN", "more", "Wrong time", "--why", "It is passive.")
    fmea("add", "Barrier missing", "--function", "F-CONTAIN", "--guide-word", "loss", "--effect", "FM-SPREAD")
    (added,) = fmea("propose", "F-CONTAIN", "--guide-word", "less", "--add", "--json").json["added"]
    assert words() == ["unintended", "wrong"]
    assert shown(fmea, added)["stage"] == "concept"


def test_severity_is_carried_down_and_actions_are_scored(fmea):
    fmea("rate", "H-FIRE", "--severity", 10)
    assert "S is 10, not 3" in fmea("rate", "FM-PARTICLE", "--severity", 3, "--occurrence", 4, "--detection", 7).text
    fmea("rate", "FM-PARTICLE", "--after", "--detection", 1, code=1)
    fmea("action", "FM-PARTICLE", "X-ray every cell", "--owner", "Production")
    fmea("action", "FM-PARTICLE", "X-ray every cell", "--done")
    fmea("rate", "FM-PARTICLE", "--after", "--detection", 1)
    particle = shown(fmea, "FM-PARTICLE")
    assert particle["before"] == {"s": 10, "o": 4, "d": 7, "priority": "H", "rpn": 280}
    assert particle["after"] == {"s": 10, "o": 4, "d": 1, "priority": "M", "rpn": 40}
    assert particle["actions"] == [{"text": "X-ray every cell", "owner": "Production", "due": "", "done": True}]
    assert [one["id"] for one in fmea("show", "--priority", "h", "--json").json["failures"]] == ["FM-PARTICLE"]
    assert "carried down from H-FIRE" in fmea("show", "FM-PARTICLE").text


def test_causes_become_the_next_stages_failure_modes(fmea):
    fmea("add", "Dust", "--id", "FM-DUST", "--effect", "FM-SHORT")
    dust, burr = fmea("refine", "FM-SHORT", "--cause", "Burr", "--json").json["refined"]
    assert (dust, shown(fmea, dust)["stage"], shown(fmea, burr)["stage"]) == ("FM-DUST", "process", "process")
    assert fmea("refine", "FM-SHORT", "--cause", "burr", "--json").json["refined"] == [burr]
    assert {root["id"] for root in fmea("roots", "FM-SHORT", "--json").json["roots"]} == {dust, burr, "FM-PARTICLE"}
    assert "last stage" in fmea("refine", burr, "--cause", "Blunt blade", code=1).text


@pytest.mark.parametrize(
    "arguments",
    [
        ["link", "FM-SPREAD", "FM-PARTICLE"],
        ["link", "FM-SHORT", "SG-HEAT"],
        ["unlink", "FM-SHORT", "H-FIRE"],
        ["unlink", "FM-SHORT", "FM-RUNAWAY"],
        ["rate", "FM-SHORT", "--occurrence", "11"],
        ["rate", "H-FIRE", "--occurrence", "2"],
        ["add", "X", "--stage", "final"],
        ["add", "X", "--guide-word", "never"],
        ["refine", "FM-RUNAWAY", "--cause", "FM-SHROT"],
        ["uncovered", "--mode", "parkd"],
    ],
)
def test_a_wrong_command_changes_nothing(fmea, reference, arguments):
    before = (reference / "safety.yaml").read_bytes()
    fmea(*arguments, code=2)
    assert (reference / "safety.yaml").read_bytes() == before


def test_a_sleeping_measure_covers_nothing(empty):
    empty("catalog", "adopt", "FM-PARTICLE", "M-SMOKE")

    def fire(mode):
        return empty("fmea", "uncovered", "H-FIRE", "--mode", mode, "--json").json["hazards"][0]

    assert (fire("driving")["open_paths"], fire("parked")["open_paths"]) == (0, 2)
    assert fire("parked")["examples"] == [["FM-PARTICLE", "FM-SHORT", "FM-RUNAWAY", "FM-SPREAD", "H-FIRE"]]


def test_paths_are_counted_without_being_listed(empty):
    layers = [f"- {{id: {side}{n}, effects: [a{n + 1}, b{n + 1}]}}\n" for n in range(1, 80) for side in "ab"]
    ends = "- {id: a80, effects: [H]}\n- {id: b80, effects: [H]}\n"
    empty.write(
        "net.yaml", f"hazards: [{{id: H}}]\nmeasures: [{{id: M, addresses: [a40]}}]\nfailures:\n{''.join(layers)}{ends}"
    )
    (coverage,) = empty("fmea", "uncovered", "--json").json["hazards"]
    assert (coverage["paths"], coverage["open_paths"]) == (2**80, 2**79)


@given(st.sets(st.tuples(st.integers(0, 7), st.integers(0, 7))), st.sets(st.integers(0, 7), max_size=3))
def test_the_counts_agree_with_walking_every_path(pairs, covered):
    failures = [Failure(id=str(n), effects=[str(b) for a, b in pairs if a == n > b]) for n in range(1, 8)]
    model = Model.of([Hazard(id="0"), *failures, Measure(id="M", addresses=list(map(str, covered)))], {})
    paths = [path for root in model.net.starts("0", ()) for path in nx.all_simple_paths(model.net.graph, root, "0")]
    open_paths = {tuple(path) for path in paths if covered.isdisjoint(map(int, path))}
    coverage = coverage_of(model, "0")
    assert (coverage.paths, coverage.open_paths) == (len(paths), len(open_paths))
    assert set(coverage.examples) <= open_paths
    assert set(coverage.open_roots) == {path[0] for path in open_paths}


def test_the_drawing_keeps_text_as_text(fmea, tmp_path):
    fmea("add", '<b>&"', "--effect", "FM-SHORT")
    fmea("draw", tmp_path / "net.svg", "--to", "FM-SHORT")
    picture = ElementTree.parse(tmp_path / "net.svg").getroot()
    texts = {text.strip() for text in picture.itertext()}
    assert picture.tag == "{http://www.w3.org/2000/svg}svg"
    assert {'<b>&"', "FM-PARTICLE"} <= texts
    assert "FM-HEATED" not in texts
