import re
import subprocess
import sys

from pypdf import PdfReader

from tests.project_files import write
from tests.tools import needs


def words_in_the_margin(path):
    boxes = subprocess.check_output([needs("poppler"), "-bbox", path, "-"], encoding="utf-8")
    pages = re.findall(r'<page width="([\d.]+)"(.*?)</page>', boxes, re.DOTALL)
    words = ((width, *word) for width, page in pages for word in re.findall(r'xMax="([\d.]+)"[^>]*>([^<]*)', page))
    return [word for width, right, word in words if float(right) > float(width) - 38]


def test_cover_contents_bookmarks_heads_and_landscape(cli, reference, tmp_path, without_charts):
    events = (f"  - {{id: HE-{n}, hazard: H-FIRE, situation: SIT-PARKED}}\n" for n in range(20))
    unbroken = f"measures: [{{id: {'LONG' * 20}, name: {'word' * 40}, disciplines: MECH}}]"
    write(reference, "more.yaml", f"report: {{document_number: SC-007}}\n{unbroken}\nevents:\n" + "".join(events))
    runs = reference / "evidence" / "klink2022-module.csv"
    header, *rows = runs.read_text(encoding="utf-8").split()
    with_conditions = [f"{header},lot,rig,load", *(f"{row},{n},{n},{'a load ' * n}" for n, row in enumerate(rows))]
    runs.write_text("\n".join(with_conditions), encoding="utf-8")
    result = cli("-C", reference, "report", "--out", tmp_path, "--format", "pdf")
    assert "page 10" in result.err
    assert not (tmp_path / "safety-case.html").exists()
    pdf = PdfReader(tmp_path / "safety-case.pdf")
    texts = [" ".join(page.extract_text().split()) for page in pdf.pages]
    assert "Where things stand" in texts[0]
    assert "It is not a certificate" in texts[0]
    for number, text in enumerate(texts, 1):
        assert f"Page {number} of {len(texts)}" in text
        assert "DRAFT" in text
        assert "SC-007" in text
    chapters = [mark for mark in pdf.outline if not isinstance(mark, list) and mark.title[0].isdigit()]
    assert len(chapters) == 16
    for mark in chapters:
        heading, number = mark.title.split(maxsplit=1)[1], pdf.get_destination_page_number(mark) + 1
        assert re.search(rf"{heading}[ .]+{number}\b", texts[1]), heading
    wide = [text for page, text in zip(pdf.pages, texts, strict=True) if page.mediabox.width > page.mediabox.height]
    assert len(wide) > 1
    assert all("Hazardous event Severity Exposure" in text for text in wide)
    assert words_in_the_margin(tmp_path / "safety-case.pdf") == []


def test_without_pango_the_html_is_written_with_advice(cli, reference, tmp_path, monkeypatch, without_charts):
    write(tmp_path, "weasyprint.py", "print('noise')\nraise OSError(\"cannot load library 'libpango-1.0-0'\")\n")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "weasyprint", raising=False)
    result = cli("-C", reference, "report", "--out", tmp_path / "out", code=1)
    assert [path.name for path in (tmp_path / "out").iterdir()] == ["safety-case.html"]
    for line in ("apt install libpango", "brew install pango", "pacman -S"):
        assert line in result.err
    assert "noise" not in result.text
