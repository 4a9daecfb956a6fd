import json
import os
import subprocess
import sys
from pathlib import Path

import jsonschema
import pytest
import yaml

import safetyws
from safetyws.cli.command_table import COMMANDS

ROOT = Path(__file__).parents[2]


def test_every_help_has_an_example_and_fits_80_columns(cli):
    for words in ["", *(words for words, target in COMMANDS.items() if ":" in target)]:
        shown = cli(*words.split(), "--help").out
        assert "Example" in shown, words
        assert max(map(len, shown.splitlines())) <= 80, words


def test_version(cli):
    assert cli("--version").out == f"safetyws {safetyws.__version__}\n"


@pytest.mark.parametrize("command", ["hara show", "hara show HE-DRIVE", "claim list", "evidence show EV-MODULE"])
def test_tables_fit_80_columns_and_keep_users_text(project, command):
    event = f"{{id: '[bold]{'long' * 25}', hazard: H-FIRE, situation: SIT-PARKED}}"
    project.write("more.yaml", f'events: [{event}]\ngoals: [{{id: G, statement: "[red]\\e[2J"}}]')
    shown = project(*command.split()).out
    assert max(map(len, shown.splitlines())) <= 80
    assert "\x1b" not in shown
    assert command != "hara show" or "[red]" in shown


def test_a_windows_console_that_lacks_a_character_gets_no_traceback(project):
    project.write("more.yaml", "goals: [{id: 火}]")
    command = [sys.executable, "-m", "safetyws", "-C", project.folder, "hara", "show"]
    shown = subprocess.run(command, capture_output=True, check=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
    assert b"\\u706b" in shown.stdout


def test_init_makes_a_project_and_overwrites_nothing(cli, tmp_path):
    cli("init", tmp_path / "new", "--name", "no: #1")
    assert safetyws.load_project(tmp_path / "new").model.item.name == "no: #1"
    cli("-C", tmp_path / "new", "check", "--strict")
    assert "already holds" in cli("init", tmp_path / "new", "--example", "phev-battery", code=1).err
    assert "Did you mean phev-battery?" in cli("init", tmp_path / "other", "--example", "phev-batery", code=2).err
    assert not (tmp_path / "other").exists()
    assert "safetyws init" in cli("-C", tmp_path, "check", code=2).err


def test_the_published_schema_is_current_and_fits_real_projects(cli, reference):
    schema = json.loads((ROOT / "docs" / "safetyws.schema.json").read_text(encoding="utf-8"))
    assert schema["$defs"].keys() == (current := cli("schema").json)["$defs"].keys(), "run 'make schema'"
    for name, definition in schema["$defs"].items():
        assert definition["properties"].keys() == current["$defs"][name]["properties"].keys(), "run 'make schema'"
    validator = jsonschema.Draft202012Validator(schema)
    for path in [*reference.glob("*.yaml"), *(ROOT / "examples" / "phev-battery").glob("*.yaml")]:
        validator.validate(yaml.load(path.read_text(encoding="utf-8"), yaml.CSafeLoader))
    assert not validator.is_valid({"events": [{"id": "E", "hazard": "H", "situation": "S", "severity": "S4"}]})
    assert not validator.is_valid({"hazards": [{"id": "H", "nmae": "Fire"}]})
