"""Every released exit code stays, and every JSON key with the type of its value."""

import shlex

import pytest

from tests.released.scripts import SCRIPTS, steps, write_inputs

TYPES = {dict: "object", list: "list", str: "text", bool: "boolean", int: "number", float: "number"}


def keys_of(value, path=""):
    """Each path, such as `.events[].id`, both alone and with its type. A null has no type, so it may get one."""
    yield path
    if value is not None:
        is_class = type(value) is int and path.endswith((".s", ".e", ".c"))
        yield f"{path}:{'integer' if is_class else TYPES[type(value)]}"
    if isinstance(value, dict):
        for key, inner in value.items():
            yield from keys_of(inner, f"{path}.{key.replace(' ', '+')}")
    elif isinstance(value, list):
        for inner in value:
            yield from keys_of(inner, f"{path}[]")


@pytest.mark.parametrize("script", SCRIPTS)
def test_a_script_gets_its_exit_codes_and_keys(cli, stored, released, monkeypatch, script):
    write_inputs(stored.parent)
    monkeypatch.chdir(stored)
    expected = released("json-keys")[script]
    for code, line in steps(script):
        result = cli(*shlex.split(line), code=code)
        if "--json" in line:
            assert set(expected[line].split()) - set(keys_of(result.json)) == set(), line


def test_the_scripts_use_every_command_that_was_released_with_json(released):
    lines = [f" {line} " for script in SCRIPTS for _, line in steps(script) if "--json" in line]
    commands = [name for name, command in released("commands").items() if "--json" in command["options"]]
    assert [name for name in commands if not any(f" {name} " in line for line in lines)] == ["serve"]  # see its tests
