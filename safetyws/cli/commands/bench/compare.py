"""`safetyws bench compare` and `score`: ranking detectors by their runs tables."""

from pathlib import Path
from typing import Annotated

import typer

from safetyws.cli import terminal
from safetyws.cli.commands.bench.rates import RATES, rates
from safetyws.cli.options import AsJson, parse_filters
from safetyws.cli.table_options import TableOptions
from safetyws.errors import InputError
from safetyws.evidence.figure_table import FIGURES
from safetyws.lab.comparison.ranking import Ranking, read_rankings
from safetyws.wording import fixed


def compare(
    tables: Annotated[list[Path], typer.Argument(metavar="RUNS.csv", help="One or more runs tables.")],
    out: Annotated[
        Path | None, typer.Option("--out", metavar="FILE", help="Write a report: FILE.html, FILE.pdf or a folder.")
    ] = None,
    detector: Annotated[
        list[str] | None, typer.Option("--detector", metavar="NAME", help="Only this detector. Repeatable.")
    ] = None,
    where: Annotated[
        list[str] | None, typer.Option("--where", metavar="COLUMN=VALUE", help="Only such runs. Repeatable.")
    ] = None,
    precision: Annotated[
        float, typer.Option("--precision", metavar="X", help="Give the runs needed for Youden +/- X.")
    ] = 0.01,
    as_json: AsJson = False,
) -> None:
    """Rank the detectors of runs tables, and draw the results.

    Example:
      safetyws bench compare runs.csv mine.csv --out comparison.html
    """
    if not 0.0001 <= precision <= 1:
        raise InputError("--precision must lie between 0.0001 and 1.")
    rankings = read_rankings(tables, precision, parse_filters(where), detector or ())
    page = None
    if out is not None:
        from safetyws.lab.comparison.page import write_page  # loads matplotlib

        page = write_page(rankings, tables, precision, out)
    if as_json:
        terminal.show_json({"rankings": [one.as_json() for one in rankings], "report": page and str(page)})
        return
    for ranking in rankings:
        _show_ranking(ranking)
    if page:
        terminal.say(f"Wrote {page}.")


def _show_ranking(ranking: Ranking) -> None:
    terminal.paragraph(ranking.title + " (simulated)" * ranking.is_simulated)
    alarms, margin = FIGURES["false_alarms_per_h"], FIGURES["gtr_margin_min_s"]
    ranked = [(f"{entry.rank or '-'}{'*' * entry.near_best}", entry.figures) for entry in ranking.detectors]
    rows = [[rank, one.detector, *rates(one), fixed(alarms.value(one))] for rank, one in ranked]
    terminal.show_table(("Rank", "Detector", *RATES, alarms.short), rows, wrap=("Detector",))
    if any(entry.near_best for entry in ranking.detectors):
        terminal.say("* Its interval overlaps that of the first. False/h: false alarms per hour.")
    if ranking.has_hazard:
        terminal.say()
        warned = [[one.detector, one.timely_runs, one.hazard_runs, fixed(margin.value(one), 0)] for _, one in ranked]
        terminal.show_table(("Detector", "Timely", "Of", margin.heading), warned, wrap=("Detector",))
    terminal.warn(*ranking.warnings)
    terminal.say()


def score(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder that 'bench export' wrote.")],
    alarms: Annotated[Path, typer.Argument(metavar="ALARMS.csv", help="The columns run and t_detect_s.")],
    out: Annotated[Path, typer.Option("--out", metavar="RUNS.csv", help="The runs table to write.")],
    name: Annotated[str | None, typer.Option("--name", metavar="NAME", help="The detector's name.")] = None,
    *,
    options: TableOptions,
    as_json: AsJson = False,
) -> None:
    """Make a runs table of the alarms on exported runs.

    Example:
      safetyws bench score exported alarms.csv --name ours --out ours.csv
    """
    from safetyws.lab.campaign.alarms import score_alarms  # loads joblib

    terminal.warn(*score_alarms(folder, alarms, name, out, options))
    compare([out], as_json=as_json)
    if not as_json:
        terminal.say(f"Wrote {out}.")
