"""`safetyws init`."""

from pathlib import Path
from typing import Annotated

import typer

from safetyws.cli import terminal
from safetyws.cli.options import ProjectFolder
from safetyws.store.creation import create_project


def init(
    base: ProjectFolder,
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where the project goes.")],
    example: Annotated[str | None, typer.Option(metavar="NAME", help="Copy an example: phev-battery.")] = None,
    name: Annotated[str | None, typer.Option(help="The item's name in an empty project.")] = None,
) -> None:
    """Start a project, empty or from an example.

    Example:
      safetyws init demo --example phev-battery
    """
    folder = base / folder
    create_project(folder, example, name)
    shown = f'"{folder}"' if " " in str(folder) else folder
    terminal.say(f"Created {folder}. Next:")
    for command in ("hara show", "report --out out") if example else ("catalog list", "check"):
        terminal.say(f"  safetyws -C {shown} {command}")
