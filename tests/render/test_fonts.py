"""Pages, pictures and PDFs look the same whichever fonts the machine has."""

import json
import os
import re
import subprocess
import sys

import pytest
from pypdf import PdfReader

from safetyws.render.fonts import widths_em
from safetyws.resources import shipped
from tests.machine_fonts import DEJAVU, fontconfig_with, fonts_drawn
from tests.project_files import write
from tests.tools import needs

SANS, EXTENDED, SYMBOLS, MONO = "SafetywsSans", "SafetywsSansExtended", "SafetywsSymbols", "SafetywsMono"
LETTERS = "Überhitzung łącza, Θερμική διαφυγή, Тепловой разгон ЖШЩЮ ≥ 80 °C ⇒ ✓"
CHINESE = "电池热失控导致车辆起火，乘员无法及时撤离，需要提前五分钟报警"

TEXT_OUTSIDE_ITS_SHAPE = """() => [...document.querySelectorAll("svg[role=group] > g[transform]")].flatMap(node => {
    const shape = node.firstElementChild.firstElementChild;
    return [...node.querySelectorAll("text:not([x])")].filter(text => {
        const {x, y, width, height} = text.getBBox();
        return ![x, x + width].every(end => shape.isPointInFill(new DOMPoint(end, y + height / 2)));
    }).map(text => text.textContent);
})"""
TEXT_OUTSIDE_ITS_CHART = """() => [...document.querySelectorAll("svg.chart text")].filter(text => {
    const own = text.getBoundingClientRect(), chart = text.closest("svg").getBoundingClientRect();
    return own.left < chart.left - 1 || own.right > chart.right + 1;
}).map(text => text.textContent)"""
HEADINGS_THAT_DO_NOT_FIT = """() => [...document.querySelectorAll("thead th")].flatMap(heading => {
    const texts = document.createTreeWalker(heading, NodeFilter.SHOW_TEXT), cell = heading.getBoundingClientRect();
    const found = [];
    while (texts.nextNode()) for (const word of texts.currentNode.data.matchAll(/\\p{L}+/gu)) {
        const range = new Range();
        range.setStart(texts.currentNode, word.index);
        range.setEnd(texts.currentNode, word.index + word[0].length);
        const parts = [...range.getClientRects()];
        if (parts.length > 1 || parts.some(part => part.right > cell.right + 1)) found.push(word[0]);
    }
    return found;
})"""


def with_cause(project, name):
    failure = {"id": "FM-WORDY", "name": name, "effects": "H-FIRE"}
    write(project, "wordy.yaml", json.dumps({"failures": [failure]}))
    return project


def opened(browser, path):
    page = browser.new_context(offline=True).new_page()
    page.goto(path.as_uri())
    page.evaluate("document.fonts.ready")
    return page


def words_of(text):
    return set(re.findall(r"[^\W\d_]+", text))


def fonts_in(pdf):
    fonts = (font for page in PdfReader(pdf).pages for font in page["/Resources"]["/Font"].values())
    return {re.split(r"[+-]", font.get_object()["/BaseFont"])[1] for font in fonts}


def test_the_pdf_is_the_same_with_dejavu_or_no_font_and_breaks_no_word(cli, reference, tmp_path, monkeypatch):
    pdftotext, layouts = needs("poppler"), []
    cli("-C", with_cause(reference, LETTERS), "report", "--out", tmp_path, "--format", "html")
    html = (tmp_path / "safety-case.html").read_text(encoding="utf-8")
    whole_words = words_of(re.sub(r"<(style|script)>.*?</\1>|<[^>]*>", " ", html, flags=re.DOTALL))
    for machine, fonts in {"dejavu": DEJAVU, "none": []}.items():
        monkeypatch.setenv("FONTCONFIG_FILE", fontconfig_with(fonts, tmp_path / machine))
        command = [sys.executable, "-m", "safetyws", "-C", reference, "report", "--out", tmp_path, "--format", "pdf"]
        subprocess.run(command, check=True, capture_output=True)  # Pango reads its settings once in a process
        pdf = tmp_path / "safety-case.pdf"
        text = subprocess.check_output([pdftotext, "-raw", pdf, "-"], encoding="utf-8")
        assert words_of(text) - whole_words <= {"Page", "Figure"}  # these two come from the style sheet
        assert words_of(LETTERS) <= words_of(text)
        assert fonts_in(pdf) == {SANS, EXTENDED, SYMBOLS, MONO}
        layouts.append(
            re.findall(r"<word .*", subprocess.check_output([pdftotext, "-bbox", pdf, "-"], encoding="utf-8"))
        )
    assert layouts[0] == layouts[1]


def test_the_report_is_drawn_with_its_own_fonts_and_its_text_fits(cli, chromium, reference, tmp_path):
    cli("-C", with_cause(reference, f"{LETTERS} {'W' * 40}"), "report", "--out", tmp_path, "--format", "html")
    page = opened(chromium, tmp_path / "safety-case.html")
    assert page.locator("svg.diagram text").count() > 100
    assert page.evaluate(TEXT_OUTSIDE_ITS_SHAPE) == []
    assert page.evaluate(TEXT_OUTSIDE_ITS_CHART) == []
    assert fonts_drawn(page) == {SANS, EXTENDED, SYMBOLS, MONO}
    for width in (1600, 1000, 360):
        page.set_viewport_size({"width": width, "height": 800})
        assert page.evaluate(HEADINGS_THAT_DO_NOT_FIT) == [], width
        assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_a_file_holds_only_the_fonts_that_its_text_needs(cli, chromium, reference, tmp_path):
    for name, families in {"Überhitzung → 5 mΩ": {SANS}, LETTERS: {SANS, EXTENDED, SYMBOLS}}.items():
        cli("-C", with_cause(reference, name), "fmea", "draw", tmp_path / "net.svg")
        assert fonts_drawn(opened(chromium, tmp_path / "net.svg")) == families
        assert set(re.findall(r"font-family: (\w+)", (tmp_path / "net.svg").read_text(encoding="utf-8"))) == families


def test_the_lab_s_plots_and_pages_bring_their_fonts(cli, chromium, reference, tmp_path):
    cli("detect", shipped("examples") / "logs" / "simulated-heating.csv", "--plots", tmp_path)
    cli("bench", "compare", reference / "evidence" / "klink2022-module.csv", "--out", tmp_path / "page.html")
    for name in ("simulated-heating.svg", "page.html"):
        page = opened(chromium, tmp_path / name)
        assert fonts_drawn(page) == {SANS}, name
        assert page.evaluate(TEXT_OUTSIDE_ITS_CHART) == [], name


def test_chinese_is_drawn_by_the_machine_and_still_fits(cli, chromium, reference, tmp_path):
    environment = os.environ | {"FONTCONFIG_FILE": fontconfig_with([*DEJAVU, needs("cjk-font")], tmp_path / "fonts")}
    runs = reference / "evidence" / "klink2022-module.csv"
    runs.write_text(runs.read_text(encoding="utf-8").replace("smoke", CHINESE), encoding="utf-8")
    cli("-C", with_cause(reference, CHINESE), "report", "--out", tmp_path, "--format", "html")
    with chromium.browser_type.launch(executable_path=needs("chromium"), env=environment) as browser:
        page = opened(browser, tmp_path / "safety-case.html")
        assert any(re.match(r"Noto Sans CJK.* of the machine", family) for family in fonts_drawn(page))
        for picture in ("diagram", "chart"):
            assert page.locator(f"svg.{picture} text", has_text=CHINESE[:4]).count()
        assert page.evaluate(TEXT_OUTSIDE_ITS_SHAPE) == []
        assert page.evaluate(TEXT_OUTSIDE_ITS_CHART) == []


@pytest.mark.parametrize("folder", ["templates", "catalogs"])
def test_the_fonts_have_every_character_that_is_shipped(folder):
    files = [path for path in shipped(folder).rglob("*.*") if path.suffix != ".ttf"]
    characters = {character for path in files for character in path.read_text(encoding="utf-8")} - set("\n\t")
    for style in ("regular", "bold", "italic"):
        assert characters - widths_em(style).keys() == set()
