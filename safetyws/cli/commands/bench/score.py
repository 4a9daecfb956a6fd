"""`safetyws bench score`."""

from pathlib import Path
from typing import Annotated

import typer

from safetyws.cli import table_options as t
from safetyws.cli import terminal
from safetyws.cli.commands.bench import options as o
from safetyws.cli.commands.bench.compare import compare
from safetyws.cli.options import AsJson
from safetyws.lab.campaign.alarms import score_alarms


def score(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder that 'bench export' wrote.")],
    alarms: Annotated[Path, typer.Argument(metavar="ALARMS.csv", help="The columns run and t_detect_s.")],
    out: o.TableOut,
    name: Annotated[str | None, typer.Option("--name", metavar="NAME", help="The detector's name.")] = None,
    sheet: t.Sheet = None,
    header_row: t.HeaderRow = None,
    column: t.Columns = None,
    encoding: t.Encoding = None,
    decimal: t.Decimal = None,
    as_json: AsJson = False,
) -> None:
    """Make a runs table of the alarms on exported runs.

    \b
    Example:
      safetyws bench score exported alarms.csv --name ours --out ours.csv
    """
    options = t.read_options(sheet, header_row, column, encoding, decimal)
    terminal.warn(*score_alarms(folder, alarms, name, out, options))
    compare([out], as_json=as_json)
    if not as_json:
        terminal.say(f"Wrote {out}.")
