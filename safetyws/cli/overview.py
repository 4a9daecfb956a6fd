"""The list of commands in `safetyws --help`, in the order in which people need them."""

from inspect import cleandoc
from typing import Any

from typer.core import TyperGroup

SECTIONS = {
    "Start": ("audit", "init", "import", "catalog"),
    "Analyse": ("fmea", "hara", "evidence", "claim", "concept", "check", "waive", "trace"),
    "Review and hand over": ("serve", "review", "iteration", "diff", "report", "export"),
    "Any record": ("list", "show", "add", "set", "rename", "remove", "fields", "schema"),
    "Detectors, with no project": ("bench", "detect", "cell"),
}


class Overview(TyperGroup):
    def format_commands(self, ctx: Any, formatter: Any) -> None:
        placed = {name for names in SECTIONS.values() for name in names}
        for title, names in (SECTIONS | {"More": tuple(self.commands.keys() - placed)}).items():
            if names:
                with formatter.section(title):
                    formatter.write_dl([(name.ljust(9), self._summary(name)) for name in names])

    def _summary(self, name: str) -> str:
        return cleandoc(self.commands[name].help or "").partition("\n\n")[0]
