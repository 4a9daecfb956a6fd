"""Users' text stays text, and rendering reads nothing outside the project."""

import base64
import io
import json
import threading
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from PIL import Image
from pypdf import PdfReader

from tests.project_files import replace, write
from tests.report.pages import Page, inside, squeezed, text_of

ODD = "<b>&amp;\"'{{7*7}}$x$\\N電池Ω"
ODD_ID = 'a "b" <i>#%電'


def odd_project(folder):
    """Every id and every field of text is odd, and each field ends in its own name."""

    def record(id, *fields, **rest):
        return {"id": id + ODD_ID, **{field: f"{ODD}{id}.{field}" for field in ("name", *fields)}, **rest}

    detector = "_$d$<u>電"
    cited = {"id": "V" + ODD_ID, "detector": detector, "requires": {"gtr_margin_min_s": 0}}
    rated = {name: {"class": 3, "rationale": f"{ODD}{name}"} for name in ("severity", "exposure", "controllability")}
    links = {"hazard": "H" + ODD_ID, "situation": "S" + ODD_ID, "goal": "G" + ODD_ID}
    claimed = {"events": ["E" + ODD_ID], "measures": ["M" + ODD_ID], "controllability": 2, "evidence": [cited]}
    content = {
        "format": 1,
        "item": {"name": ODD + "item", "description": "</style></script><script>x</script>\nsecond line"},
        "report": {"title": ODD + "title", "document_number": ODD + "number"},
        "elements": [record("L", "description", level="system")],
        "failures": [record("F", effects=["H" + ODD_ID])],
        "hazards": [record("H")],
        "situations": [record("S", mode="driving")],
        "events": [record("E", "harm", "at_risk", **links, **rated)],
        "goals": [record("G", "statement", "safe_state")],
        "measures": [record("M", type="ee", addresses=["F" + ODD_ID], detector=detector)],
        "requirements": [record("R", "statement", goals=["G" + ODD_ID])],
        "evidence": [record("V", "source", file="runs.csv", basis="test", modes=["driving"])],
        "claims": [record("C", "rationale", **claimed)],
    }
    write(folder, "safety.yaml", json.dumps(content, ensure_ascii=False, indent=1))
    write(folder, "runs.csv", f"detector,run,t_fault_s,t_detect_s,t_hazard_s\n{detector},$\\bad$,0,10,900\n")
    texts = [value for kind in content.values() if isinstance(kind, list) for value in kind[0].values()]
    return [text for text in texts if str(text).startswith(ODD)] + [ODD + "title", ODD + "number", ODD + "severity"]


def test_markup_quotes_and_other_scripts_appear_as_typed(cli, tmp_path):
    typed = odd_project(tmp_path)
    cli("-C", tmp_path, "report", "--out", tmp_path / "out")
    page = Page(tmp_path / "out" / "safety-case.html")
    screen = squeezed(text_of(inside(page.root, "main")[0]))
    paper = squeezed("".join(sheet.extract_text() for sheet in PdfReader(tmp_path / "out" / "safety-case.pdf").pages))
    for text in [*typed, "</style></script><script>x</script>", "E" + ODD_ID]:
        assert squeezed(text) in screen
        assert squeezed(text) in paper
    pictures = squeezed("".join(map(text_of, inside(page.root, "svg"))))
    for text in (ODD + "F.name", ODD + "L.name", ODD + "G.statement", "_$d$<u>電", "$\\bad$"):
        assert text in pictures
    assert len(inside(page.root, "script")) == 1
    assert "<br>second line" in page.source
    assert page.broken_links() == set()


def override(project, text, name="chapters/reading.html"):
    (project / "templates/report/chapters").mkdir(parents=True, exist_ok=True)
    write(project, f"templates/report/{name}", text)


@pytest.mark.usefixtures("without_charts")
def test_a_project_sets_logo_and_number_and_overrides_templates(report, reference):
    picture = io.BytesIO()
    Image.new("RGB", (4, 4)).save(picture, "PNG")
    (reference / "logo.png").write_bytes(picture.getvalue())
    write(reference, "report.yaml", "report: {logo: logo.png, document_number: SC-007}\n")
    override(reference, "<p>Our words on {{ model.item.name }}.</p>")
    extended = '{% extends "shipped/report/safety-case.html" %}{% block end %}<p id="own">Signed:</p>{% endblock %}'
    override(reference, extended, "safety-case.html")
    page = report(reference)
    assert base64.b64encode(picture.getvalue()).decode() in page.source
    assert "Document SC-007" in page.text("_standing")
    assert page.text("_reading").endswith("Our words on PHEV traction battery.")
    assert page.text("own") == "Signed:"
    assert "templates/report/chapters/reading.html" in page.text("_provenance")


@pytest.mark.parametrize(
    "template",
    [
        "{{ case.__class__.__init__.__globals__ }}",
        "{{ assessment.project.root.parent.joinpath('outside.txt').read_text() }}",
        "{{ model.item.parse_file('OUTSIDE') }}",
        "{{ '{0.__class__}'.format(case) }}",
        "{% include '../../outside.txt' %}",
        "{% include 'OUTSIDE' %}",
        "{{ model.events.clear() }}",
        "{{ model.net.graph.clear() }}",
        "{{ no_such_name }}",
        "{{ 1 / 0 }}",
        "{% if %}",
    ],
)
def test_a_template_that_oversteps_or_is_broken_is_refused_at_its_line(cli, reference, tmp_path, template):
    write(tmp_path, "outside.txt", "not for the report")
    override(reference, "\n" + template.replace("OUTSIDE", (tmp_path / "outside.txt").as_posix()), "safety-case.html")
    result = cli("-C", reference, "report", "--out", tmp_path / "out", code=2)
    assert "templates/report/safety-case.html:2: error[template]" in result.err
    assert "not for the report" not in result.text
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("logo", "cause"),
    [("../outside.svg", "outside"), ("link.svg", "outside"), ("absent.png", "not exist"), ("hara.yaml", "no PNG")],
)
def test_a_logo_must_be_a_picture_inside_the_project(cli, reference, tmp_path, logo, cause):
    write(tmp_path, "outside.svg", "<svg/>")
    (reference / "link.svg").symlink_to(tmp_path / "outside.svg")
    write(reference, "report.yaml", f"report: {{logo: {logo}}}\n")
    assert cause in cli("-C", reference, "report", "--out", tmp_path / "out", code=2).err


def test_a_template_that_links_out_of_the_project_is_refused(cli, reference, tmp_path):
    write(tmp_path, "outside.css", "")
    override(reference, "")
    (reference / "templates/report/print.css").symlink_to(tmp_path / "outside.css")
    assert "outside the project" in cli("-C", reference, "report", "--out", tmp_path / "out", code=2).err


@pytest.fixture
def own_server():
    """A server of this test's own, and the requests that reach it."""
    requests = []

    class Recorder(BaseHTTPRequestHandler):
        def do_GET(self):
            requests.append(self.path)
            self.send_error(404)

    with HTTPServer(("127.0.0.1", 0), Recorder) as server:
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}", requests
        server.shutdown()


def test_the_pdf_fetches_no_file_and_no_address(cli, reference, tmp_path, own_server):
    address, requests = own_server
    write(tmp_path, "outside.css", "p::after { content: 'from outside' }")
    outside = (tmp_path / "outside.css").as_uri()
    write(
        reference,
        "logo.svg",
        f'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><image href="{address}/b"/></svg>',
    )
    replace(reference, "safety.yaml", "item:", "report: {logo: logo.svg}\nitem:")
    links = f'<link rel="stylesheet" href="{outside}"><link rel="attachment" href="{outside}">'
    override(reference, f'{links}<p>Own</p><img src="{address}/a"><img src="{{{{ case.logo }}}}">', "safety-case.html")
    result = cli("-C", reference, "report", "--out", tmp_path / "out", "--format", "pdf")
    pdf = PdfReader(tmp_path / "out" / "safety-case.pdf")
    assert pdf.pages[0].extract_text().strip() == "Own"
    assert not pdf.attachments
    assert requests == []
    assert f"{address}/a was not read" in result.err
