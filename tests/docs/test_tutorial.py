import re
import shlex
from pathlib import Path

TUTORIAL = Path(__file__).parents[2] / "docs" / "tutorial.md"


def test_every_command_of_the_tutorial_runs_and_prints_what_is_shown(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```console\n(.*?)```", TUTORIAL.read_text(encoding="utf-8"), re.DOTALL)
    result = None
    for line in "".join(blocks).splitlines():
        if line.startswith("$ cd "):
            monkeypatch.chdir(line.removeprefix("$ cd "))
        elif line.startswith("$ "):
            result = cli(*shlex.split(line.removeprefix("$ safetyws ")))
        else:
            assert " ".join(line.split()) in result.text

    (change,) = cli("diff", "first-hara", "with-measures", "--json").json["events"]
    assert (change["before"]["required"]["asil"], change["after"]["required"]["asil"]) == ("C", "A")
    assert Path("out/safety-case.html").is_file()
