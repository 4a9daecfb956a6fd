"""Every link, anchor and repository path that the README and the manual name exists."""

import re
from functools import cache
from itertools import pairwise
from pathlib import Path
from urllib.parse import unquote, urlsplit

import pytest
from markdown_it import MarkdownIt

ROOT = Path(__file__).parents[2].resolve()
README = ROOT / "README.md"
MANUAL = sorted((ROOT / "docs").glob("*.md"))
PAGES = [README, *MANUAL, *sorted((ROOT / "examples").glob("*/README.md"))]
REPOSITORY_PATH = re.compile(
    r"(?<![\w./-])(?:\.ci|benchmarks|catalogs|docs|examples|safetyws|scripts|templates|tests)/[\w./*-]*"
)
IN_A_USERS_PROJECT = {"catalogs/frozen.yaml"}

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())


@cache
def tokens(page):
    blocks = MarkdownIt("commonmark").enable("table").parse(page.read_text(encoding="utf-8"))
    return [token for block in blocks for token in (block, *(block.children or ()))]


def anchors(page):
    """The anchors that GitHub gives to a page's headings."""
    headings = (text for opening, text in pairwise(tokens(page)) if opening.type == "heading_open")
    titles = ("".join(part.content for part in heading.children) for heading in headings)
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles}


def links(page):
    """The file and the anchor of each relative link or image."""
    addresses = (token.attrs.get("href") or token.attrs.get("src") for token in tokens(page))
    for address in map(urlsplit, filter(None, addresses)):
        if not address.scheme:
            file = (page.parent / unquote(address.path)).resolve() if address.path else page
            yield file, unquote(address.fragment)


def missing_paths(text):
    named = {path.rstrip("./") for path in REPOSITORY_PATH.findall(text)} - IN_A_USERS_PROJECT
    return sorted(path for path in named if not any(ROOT.glob(path)))


@each_page
def test_every_link_leads_to_a_file_and_a_heading(page):
    broken = [
        f"{file}#{anchor}"
        for file, anchor in links(page)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]
    assert broken == []


@each_page
def test_every_repository_path_exists(page):
    code = (token.content for token in tokens(page) if token.type in ("code_inline", "fence"))
    assert missing_paths("\n".join(code)) == []


def test_the_readme_links_to_every_page_of_the_manual():
    assert set(MANUAL) - {file for file, _ in links(README)} == set()


def test_the_pages_that_the_source_and_the_catalogs_point_to_exist():
    files = [*(ROOT / "safetyws").rglob("*.py"), *(ROOT / "catalogs").rglob("*.yaml")]
    named = (page for file in files for page in re.findall(r"docs/[\w-]+\.md", file.read_text(encoding="utf-8")))
    assert missing_paths(" ".join(named)) == []
