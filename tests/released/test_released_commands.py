"""Every released command line is still understood."""

import re

import safetyws


def losses(old, new):
    """What a user of a released argument or option would miss."""
    if new is None:
        yield "is gone"
        return
    if new["takes_value"] != old["takes_value"]:
        yield "differs in whether it takes a value"
    if new["required"] and not old["required"]:
        yield "has become required"
    if old["repeats"] and not new["repeats"]:
        yield "cannot be repeated"
    if old["default"] not in (None, "", new["default"]):
        yield f"has lost its default {old['default']}"
    if new["choices"]:
        yield from (f"does not take {choice}" for choice in old["choices"] if choice not in new["choices"])


def test_every_command_keeps_its_arguments_and_options(released, command_line):
    lost = []
    for name, old in released("commands").items():
        assert name in command_line
        new = command_line[name]
        before = dict(enumerate(old["arguments"])) | old["options"]
        after = dict(enumerate(new["arguments"])) | new["options"]
        lost += [f"{name}: {key} {loss}" for key in before for loss in losses(before[key], after.get(key))]
        lost += [f"{name}: {key} is new and required" for key in after.keys() - before.keys() if after[key]["required"]]
    assert lost == []


def test_every_command_has_help_that_names_its_options(cli, released):
    for name, old in released("commands").items():
        words = set(re.findall(r"[\w-]+", cli(*name.split(), "--help").out))
        assert {"-h", "--help", *old["options"]} <= words, name


def test_the_version_is_printed(cli):
    assert cli("--version").out.split() == ["safetyws", safetyws.__version__]
