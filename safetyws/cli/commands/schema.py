"""`safetyws schema`."""

from safetyws.cli import terminal
from safetyws.model.schema import json_schema


def schema() -> None:
    """Print the JSON Schema of project files, for editors.

    Example:
      safetyws schema > safetyws.schema.json
    """
    terminal.show_json(json_schema())
