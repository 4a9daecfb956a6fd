"""The file that an export writes."""

from pathlib import Path
from typing import Annotated

import typer

from safetyws.analysis.assessment import Assessment
from safetyws.cli import terminal
from safetyws.errors import InputError
from safetyws.files.atomic import write_atomically
from safetyws.store.sources import is_yaml

File = Annotated[Path, typer.Argument(metavar="FILE", help="The file to write.")]


def write_export(file: Path, content: bytes, assessment: Assessment) -> None:
    """Refuses to write over the project's own files."""
    project = assessment.project
    own_files = {(project.root / name).resolve() for name in project.files} if project.root else set()
    if file.resolve() in own_files or is_yaml(file.name):
        raise InputError(f"{file} is, or would pass for, one of the project's own files. Name another.")
    write_atomically(file, content)
    if assessment.errors:
        terminal.warn(f"The project has errors ({len(assessment.errors)}); 'safetyws check' lists them.")
    terminal.say(f"Wrote {file}.")
