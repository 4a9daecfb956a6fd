"""The picture of the records, against their real links and the example project."""

from pathlib import Path
from xml.etree import ElementTree

import networkx as nx

import safetyws
from safetyws.model.model import KINDS

ROOT = Path(__file__).parents[2]
PICTURE = ElementTree.parse(ROOT / "docs" / "images" / "records.svg")
BOXES = {
    box.get("data-kind"): box.find("*[@class='ids']").text.split(", ") for box in PICTURE.iterfind("*[@data-kind]")
}


def test_its_arrows_are_the_links_between_the_kinds_that_it_shows():
    drawn = {
        (arrow.get("data-from"), field, arrow.get("data-to"))
        for arrow in PICTURE.iterfind("*[@data-from]")
        for field in arrow.get("data-fields").split()
    }
    real = {
        (kind, field, target)
        for kind in BOXES
        for field, targets in KINDS[kind].linked.items()
        for target in targets
        if target in BOXES
    }
    assert drawn == real


def test_its_ids_are_linked_records_of_the_example():
    model = safetyws.load_project(ROOT / "examples" / "phev-battery").model
    kinds = {id: kind for kind, ids in BOXES.items() for id in ids}
    assert {id: model.records[id].kind for id in kinds} == kinds
    links = nx.Graph([(id, link.target) for id in kinds for link in model.records[id].links()])
    assert list(nx.connected_components(links.subgraph(kinds))) == [set(kinds)]
