"""`safetyws fmea draw`."""

from pathlib import Path
from typing import Annotated

import typer

from safetyws.cli import terminal
from safetyws.cli.project import assessment_of
from safetyws.errors import InputError
from safetyws.files.atomic import write_atomically
from safetyws.report.diagrams.whole_net import whole_net_svg


def draw(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE.svg")],
    id: Annotated[str | None, typer.Option("--to", metavar="ID", help="Only what leads to this.")] = None,
) -> None:
    """Draw the failure net with Graphviz.

    \b
    Example:
      safetyws fmea draw fire.svg --to H-FIRE
    """
    if file.suffix.lower() != ".svg":
        raise InputError(f"The picture is an SVG file, which any browser opens. Name it {file.stem}.svg.")
    write_atomically(file, whole_net_svg(assessment_of(context), id).encode("utf-8"))
    terminal.say(f"Wrote {file}.")
