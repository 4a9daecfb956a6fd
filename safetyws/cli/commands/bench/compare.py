"""`safetyws bench compare`."""

from pathlib import Path
from typing import Annotated

import typer

from safetyws.cli import terminal
from safetyws.cli.commands.bench.rates import RATES, fixed, rates
from safetyws.cli.options import AsJson, parse_filters
from safetyws.errors import InputError
from safetyws.lab.comparison.ranking import Ranking, read_rankings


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

    \b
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
    rows = [
        [
            f"{entry.rank or '-'}{'*' * entry.near_best}",
            entry.figures.detector,
            *rates(entry.figures),
            fixed(entry.figures.false_alarms_per_h),
        ]
        for entry in ranking.detectors
    ]
    terminal.show_table(("Rank", "Detector", *RATES, "False/h"), rows, wrap=("Detector",))
    if any(entry.near_best for entry in ranking.detectors):
        terminal.say("* Its interval overlaps that of the first. False/h: false alarms per hour.")
    if ranking.has_hazard:
        terminal.say()
        warned = [
            [one.detector, one.timely_runs, one.hazard_runs, fixed(one.gtr_margin_min_s, 0)]
            for one in (entry.figures for entry in ranking.detectors)
        ]
        terminal.show_table(("Detector", "Timely", "Of", "Least GTR margin (s)"), warned, wrap=("Detector",))
    terminal.warn(*ranking.warnings)
    terminal.say()
