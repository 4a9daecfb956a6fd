"""`safetyws bench list` and `bench preset`: what comes with the package."""

from typing import Annotated

import typer

from safetyws.cli import terminal
from safetyws.cli.options import AsJson
from safetyws.lab.campaign.plan import preset_file
from safetyws.lab.cell.parameters import load_cell
from safetyws.lab.detectors import registry
from safetyws.lab.detectors.own import plugins
from safetyws.lab.documents import Document, shipped_names


def list_all(as_json: AsJson = False) -> None:
    """List the presets, cells and detectors.

    \b
    Example:
      safetyws bench list
    """
    lists = {
        "presets": {name: Document.read(preset_file(name)).data["description"] for name in shipped_names("presets")},
        "cells": {name: load_cell(name).source for name in shipped_names("cells")},
        "detectors": {registry.usage_of(family): family.summary for family in registry.families().values()}
        | {name: f"Installed: {point.value}" for name, point in plugins.installed().items()},
    }
    if as_json:
        terminal.show_json(
            {kind: [{"name": name, "description": text} for name, text in one.items()] for kind, one in lists.items()}
        )
        return
    for kind, entries in lists.items():
        terminal.say(kind.capitalize())
        for name, text in entries.items():
            terminal.say(f"  {name}")
            terminal.paragraph(text, indent=" " * 6)
        terminal.say()


def show_preset(name: Annotated[str, typer.Argument(metavar="NAME", help="See 'bench list'.")]) -> None:
    """Print a preset, as a start for your own campaign file.

    \b
    Example:
      safetyws bench preset klink2023-ctcv > mine.yaml
    """
    terminal.say(preset_file(name).read_text(encoding="utf-8").rstrip())
