"""`safetyws bench list` and `bench preset`: what comes with the package."""

from typing import Annotated

import typer

from safetyws.cli import terminal
from safetyws.cli.options import AsJson
from safetyws.lab.campaign.choices import described_choices
from safetyws.lab.campaign.plan import preset_file


def list_all(as_json: AsJson = False) -> None:
    """List the presets, cells and detectors.

    \b
    Example:
      safetyws bench list
    """
    lists = described_choices()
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
