from xml.etree import ElementTree

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from safetyws.evidence.figures import figures_of_runs, figures_of_summary
from safetyws.evidence.rows import NoTime, Run, Summary
from safetyws.render.diagrams import Diagram, Edge, Node
from safetyws.render.text_layout import width_em, wrap
from safetyws.report import pictures
from safetyws.report.anchors import anchor
from safetyws.report.charts.evidence import evidence_pictures
from safetyws.wording import number
from tests.report.pages import squeezed, text_of

NEVER, UNKNOWN = NoTime.NEVER, NoTime.UNKNOWN


def charts(figures, basis):
    drawn = evidence_pictures("EV", [figures], basis=basis, warning_s=300)
    return {picture.caption: text_of(ElementTree.fromstring(picture.svg)) for picture in drawn}


def test_every_chart_shows_misses_and_says_that_it_is_simulated():
    times = [(0, 100, 900), (0, 700, 900), (0, NEVER, 900), (50, 10, 900), (NEVER, NEVER, NEVER), (NEVER, 3600, NEVER)]
    figures = figures_of_runs("d", [Run("d", f"r{n}", *row, duration_s=3600) for n, row in enumerate(times)])
    time_line, roc, detection, false_alarms = drawn = charts(figures, "simulation").values()
    assert all("SIMULATION" in text for text in drawn)
    assert "500 s to spare 100 s late missed alarm before fault" in time_line
    assert "five-minute line" in time_line
    assert "Youden" in roc
    assert "2 of 4 detected" in detection
    assert "(2 in 2 h)" in false_alarms


def test_only_what_the_data_give_is_drawn():
    ((caption, text),) = charts(figures_of_summary(Summary("d", tpr=0.9, fpr=0.2)), "test").items()
    assert "no intervals" in caption
    assert "TEST" in text
    (text,) = charts(figures_of_runs("d", [Run("d", "A", UNKNOWN, UNKNOWN, UNKNOWN)]), None).values()
    assert "unknown" in text
    assert "BASIS NOT STATED" in text


def test_of_many_runs_the_worst_are_drawn():
    runs = [Run("d", f"r{n}", 0, NEVER if n == 400 else n, 2000) for n in range(500)]
    (caption, text), *_ = charts(figures_of_runs("d", runs), "test").items()
    assert "worst 14 of the 500 runs" in caption
    assert "Run r400 Run r499 Run r498" in text


@settings(max_examples=25)
@given(st.lists(st.sets(st.integers(0, 40), min_size=1, max_size=3), max_size=30), st.sampled_from(["LR", "TB"]))
def test_the_parts_of_a_graph_fit_a_page_and_hold_each_edge_once(parents, direction):
    edges = {(str(parent % child), str(child)) for child, own in enumerate(parents, 1) for parent in own}

    def branches(key):
        return [(child, Edge(parent, child)) for parent, child in sorted(edges) if parent == key]

    tree = pictures.Tree(Diagram("Net", direction), "0", lambda key: Node(key, key), branches, 6, 8)
    parts = [ElementTree.fromstring(picture.svg) for picture in pictures.tree_pictures(tree, most_parts=100)]
    assert sum(bool(group.get("stroke")) for part in parts for group in part) == len(edges)
    for part in parts:
        width, height = map(float, part.get("viewBox").split()[2:])
        assert width <= pictures.WIDEST_PT
        assert height <= pictures.TALLEST_PT


def test_causes_that_large_nets_share_are_drawn_once():
    def tree(hazard):
        below = {hazard: ["hub"], "hub": [f"cause{n}" for n in range(12)]}

        def branches(key):
            return [(cause, Edge(cause, key)) for cause in below.get(key, ())]

        return pictures.Tree(Diagram(hazard, "LR"), hazard, lambda key: Node(key, key), branches, 5, 8)

    drawn_at = {}
    assert len(pictures.tree_pictures(tree("fire"), 9, drawn_at)) == 2
    (picture,) = pictures.tree_pictures(tree("gas"), 9, drawn_at)
    assert text_of(ElementTree.fromstring(picture.svg)) == "gas hub ▸ fire, part 1"


@given(st.text(max_size=80))
def test_wrapping_loses_nothing_and_keeps_the_width(text):
    lines = wrap(text, 10, most_lines=100)
    assert squeezed("".join(lines)) == squeezed(text)
    assert all(width_em(line) <= 10.001 for line in lines)


@given(st.text("a_~ 電5f", min_size=1, max_size=4), st.text("a_~ 電5f", min_size=1, max_size=4))
def test_different_ids_have_different_anchors(one, other):
    assert (anchor(one) == anchor(other)) == (one == other)
    assert not anchor(one).startswith("_")


@pytest.mark.parametrize(
    ("value", "text"),
    [(None, "–"), (0.0, "0"), (0.47287, "0.473"), (0.99996, "0.99996"), (-0.004, "−0.004"), (1748.0, "1748")],
)
def test_rounding_makes_nothing_look_perfect_or_nil(value, text):
    assert number(value) == text
