"""A project's own templates still replace and extend the shipped ones, under the same names."""

from pathlib import Path

from pypdf import PdfReader

from tests.released.own_templates import mark_each, write_template

SHIPPED = Path(__file__).parents[2] / "templates"
MACRO_FILES = ("report/marks.html", "report/parts.html")

EXTENDED = """{% extends "shipped/report/safety-case.html" %}
{% block style %}@page { size: letter; }{% endblock %}
{% block end %}
{% import "report/parts.html" as parts %}
<p>Own: {{ model.item.name }}, {{ assessment.events["HE-PARK"].required.asil }},
{{ case is defined }}, {{ on_paper }}</p>
{% call parts.records(label="Own label", columns=[("Own heading", 1)], class="own") %}
<tr><td>Own cell</td></tr>{% endcall %}
{{ parts.figures(pictures=[]) }}{{ parts.nothing(text="Own nothing") }}{{ parts.cautions(id="CL-SMOKE") }}
<p>Own more: {{ parts.more(record=model.hazards["H-GAS"])|striptags }}</p>
<p>Own pairs: {{ parts.pairs(mapping={"place": "garage"}) }}</p>
<p>Own type: {{ parts.type_name(type="ee") }}</p>
<p>Own rank: {{ parts.rank(asil="D")|int > parts.rank(asil="A")|int }}</p>
<p>Own basis: {{ parts.basis(id="EV-RUNS")|striptags }}</p>
<p>Own marks: {{ "H-FIRE"|ref }} {{ ["H-GAS"]|refs }} {{ "H-GAS"|here }} {{ "B"|asil }} {{ "valid"|badge }}
{{ assessment.events["HE-PARK"].required|rating }}</p>
{% endblock %}"""

MARKS = """{% macro ref(id) %}ref({{ id }}){% endmacro %}
{% macro refs(ids, most) %}refs({{ ids|join }}){% endmacro %}
{% macro here(id) %}data-here="{{ id }}"{% endmacro %}
{% macro asil(text) %}asil({{ text }}){% endmacro %}
{% macro rating(rating) %}rating({{ rating.asil }}){% endmacro %}
{% macro badge(word) %}badge({{ word }}){% endmacro %}"""


def report(cli, project, *options):
    cli("-C", project, "report", "--out", project.parent / "out", "--format", "html", *options)
    name = "safety-concept.html" if "--concept" in options else "safety-case.html"
    return " ".join((project.parent / "out" / name).read_text(encoding="utf-8").split())


def test_every_template_is_shipped(released):
    assert [name for name in released("templates") if not (SHIPPED / name).is_file()] == []


def test_every_template_of_the_report_can_be_replaced(cli, stored, released):
    names = [name for name in released("templates") if name.startswith("report/") and name not in MACRO_FILES]
    marks = mark_each(stored, [*names, "shared/base.css"])
    written = report(cli, stored, "--since", "1-hara") + report(cli, stored, "--concept")
    assert [mark for mark in marks if mark not in written] == []


def test_blocks_macros_and_context_serve_a_template_that_extends_the_report(cli, stored):
    write_template(stored, "report/safety-case.html", EXTENDED)
    written = report(cli, stored)
    assert "@page { size: letter; }" in written.partition("</head>")[0]
    own = written[written.index("Own: Example battery, A, True, False") :]
    expected = ["Own label", "Own heading", "Own cell", "Own nothing", "Own more: ticket: 007", "Own type: E/E"]
    expected += ["Own pairs: place: garage", "Own rank: True", "Own basis: simulation EV-RUNS", 'href="#H-FIRE"']
    assert [text for text in expected if text not in own] == []


def test_a_projects_own_marks_are_used(cli, stored):
    write_template(stored, "report/marks.html", MARKS)
    written = report(cli, stored)
    expected = ["ref(", "refs(", "data-here=", "asil(", "rating(", "badge("]
    assert [text for text in expected if text not in written] == []


def test_a_template_knows_that_it_is_on_paper(cli, stored, tmp_path):
    write_template(stored, "report/safety-concept.html", "<p>{{ model.item.name }} {{ on_paper }}</p>")
    cli("-C", stored, "report", "--out", tmp_path / "out", "--concept", "--format", "pdf")
    assert "Example battery True" in PdfReader(tmp_path / "out" / "safety-concept.pdf").pages[0].extract_text()
