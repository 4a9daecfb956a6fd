from collections import Counter
from itertools import product

import pytest

from safetyws.catalog import catalogs_from_files, load_catalogs
from safetyws.catalog.cell_support import cell_support
from safetyws.catalog.entries import KINDS
from safetyws.catalog.links import mentions
from safetyws.errors import InputError

SHIPPED = load_catalogs()


def own(text):
    return catalogs_from_files({"catalogs/own.yaml": text.encode()})


def test_the_action_priority_table_has_the_published_counts():
    counts = Counter(SHIPPED.action_priority(*scores) for scores in product(range(1, 11), repeat=3))
    assert counts == {"H": 318, "M": 214, "L": 468}


def test_a_worse_score_never_lowers_the_priority():
    order = "LMH".index
    for s, o, d in product(range(1, 11), repeat=3):
        for worse in ((min(s + 1, 10), o, d), (s, min(o + 1, 10), d), (s, o, min(d + 1, 10))):
            assert order(SHIPPED.action_priority(*worse)) >= order(SHIPPED.action_priority(s, o, d))


def test_shipped_ids_are_unique_and_every_link_holds():
    assert {kind for kind, _ in SHIPPED} == set(KINDS)
    assert max(Counter(entry.id for _, entry in SHIPPED).values()) == 1
    named = [(entry.id, name, known) for kind, entry in SHIPPED for _, name, known in mentions(SHIPPED, kind, entry)]
    assert len(named) > 300
    assert [(id, name) for id, name, known in named if name not in known] == []
    assert {measure.detector for measure in SHIPPED.measures.values()} - {None} <= set(SHIPPED.detectors)


def test_the_catalogs_span_the_battery():
    failures, measures = SHIPPED.failures.values(), SHIPPED.measures.values()
    assert len(failures) >= 50
    assert {failure.category for failure in failures} == {"electrical", "thermal", "production", "crash", "ageing"}
    assert len({measure.level for measure in measures}) == 5
    assert len({discipline for measure in measures for discipline in measure.disciplines}) == 6
    assert [len(SHIPPED.guides(name)) for name in ("severity", "exposure", "controllability")] == [4, 5, 4]


def test_gas_is_scaled_by_the_cell_count():
    support = cell_support(SHIPPED.cells["nmc-18650"], 100)
    assert support.onset_c == 168
    assert (support.gas_l, support.co_l, support.co_g) == pytest.approx((364.5, 47.4, 54.3), abs=0.05)
    assert any("Hydrogen fluoride" in limit for limit in support.limits)


def test_a_cell_without_a_gas_analysis_has_unknown_co():
    cells = own("cells: [{id: c, name: c, source: s, capacity_ah: 5, onset_c: 150, gas_mmol: 100}]").cells
    assert cell_support(cells["c"], 2).co_l is None


def test_a_project_adds_replaces_and_withdraws():
    rules = own(
        "warning_rules:\n"
        "  - {id: un-gtr-20, name: Stricter, source: Ours, warning_s: 600}\n"
        "  - {id: bus, name: Bus, source: Ours, warning_s: 900}\n"
        "  - {id: un-r100, withdrawn: true}\n"
    ).warning_rules
    assert {id: rule.warning_s for id, rule in rules.items()} == {"un-gtr-20": 600, "gb-38031-2025": -300, "bus": 900}
    assert SHIPPED.warning_rules["un-gtr-20"].warning_s == 300


TABLE = "priority_tables: [{id: t, name: t, source: s, detection: [1-10], rows: [%s]}]"
ROW = "{severity: %s, occurrence: 1-10, priorities: H}"


def test_a_projects_priority_table_takes_the_place_of_the_shipped_one():
    assert own(TABLE % (ROW % "1-10")).action_priority(1, 1, 1) == "H"


@pytest.mark.parametrize(
    ("text", "line", "words"),
    [
        ("measure:\n  - {id: a}", 1, "Did you mean measures?"),
        ("- a", 1, "begins with a kind"),
        ("cells: 3", 1, "must be a list"),
        ("hazards:\n  - {id: a, name: a, source: s}\n  - {name: b}", 3, "no id"),
        ("hazards:\n  - {id: a, name: a}", 2, "a needs the key 'source'"),
        ("hazards:\n  - {id: a, name: a, source: s, harn: x}", 2, "Did you mean harm?"),
        ("hazards:\n  - {id: a, name: a, source: s}\n  - {id: a, name: a, source: s}", 3, "already used"),
        (
            "warning_rules:\n  - {id: a, name: a, source: s, warning_s: inf}",
            2,
            "warning_s (found 'inf') must be a finite number",
        ),
        ("warning_rules:\n  - {id: un-gtr20, withdrawn: true}", 2, "Did you mean un-gtr-20?"),
        ("warning_rules:\n  - {id: un-r100, withdrawn: false}", 2, "write only"),
        (TABLE % (ROW % "1-9"), 1, "no priority for S10, O1, D1"),
        (TABLE % f"{ROW % '1-5'}, {ROW % '5-10'}", 1, "S5, O1, D1 twice"),
        (
            "measures: [{id: m, name: m, source: s, type: ee, level: cell, disciplines: FUSA, active_in: []}]",
            1,
            "'active_in' is empty",
        ),
        ("cells: [", 1, "not valid YAML"),
    ],
)
def test_a_bad_catalog_is_reported_at_its_line(text, line, words):
    with pytest.raises(InputError) as raised:
        list(own(text))
    (finding,) = raised.value.findings
    assert (finding.file, finding.line) == ("catalogs/own.yaml", line)
    assert words in finding.message


def test_listing_searching_and_showing_need_no_project(cli, tmp_path):
    assert len(cli("-C", tmp_path, "catalog", "list", "hazards", "--json").json["entries"]) == 6
    found = cli("-C", tmp_path, "catalog", "search", "SEALED", "housing", "--kind", "detector", "--json")
    assert [entry["id"] for entry in found.json["entries"]] == ["pressure"]
    assert "Golubkov" in cli("-C", tmp_path, "catalog", "show", "lfp-18650").out
    assert "Did you mean H-FIRE?" in cli("-C", tmp_path, "catalog", "show", "H-FIER", code=2).text
    for kind in KINDS:
        assert max(map(len, cli("-C", tmp_path, "catalog", "list", kind).out.splitlines())) <= 80
