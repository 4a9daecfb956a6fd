"""Options that many commands share."""

from pathlib import Path
from typing import Annotated

import typer

AsJson = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]


def project_folder(context: typer.Context) -> Path:
    """The folder given with -C."""
    return Path(context.find_root().obj)
