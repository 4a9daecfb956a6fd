"""The `console` blocks of the manual: each command runs, and prints the lines that are shown below it."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
TUTORIAL = ROOT / "docs" / "tutorial.md"


def console_lines(page):
    return "".join(re.findall(r"```console\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)).splitlines()


@pytest.fixture
def follow(cli, tmp_path, monkeypatch):
    """Type a page's commands in a new folder that holds the example logs. `...` stands for lines left out."""

    def run(page):
        shutil.copytree(ROOT / "examples" / "logs", tmp_path / "examples" / "logs")
        monkeypatch.chdir(tmp_path)
        result = None
        for line in console_lines(page):
            if line.startswith("$ cd "):
                monkeypatch.chdir(line.removeprefix("$ cd "))
            elif line.startswith("$ "):
                result = cli(*shlex.split(line.removeprefix("$ safetyws ")))
            elif line.strip() != "...":
                assert " ".join(line.split()) in result.text

    return run


OTHER_PAGES = [page for page in sorted((ROOT / "docs").glob("*.md")) if page != TUTORIAL and console_lines(page)]


@pytest.mark.parametrize("page", OTHER_PAGES, ids=lambda page: page.name)
def test_every_command_of_a_page_runs_and_prints_what_is_shown(follow, page):
    follow(page)


def test_the_tutorial_takes_the_parking_fire_from_c_to_a(follow, cli):
    follow(TUTORIAL)
    (change,) = cli("diff", "first-hara", "with-measures", "--json").json["events"]
    assert (change["before"]["required"]["asil"], change["after"]["required"]["asil"]) == ("C", "A")
    assert Path("out/safety-case.html").is_file()
