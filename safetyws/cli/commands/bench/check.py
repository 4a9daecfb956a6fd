"""`safetyws bench check`."""

from typing import Annotated

import typer

from safetyws.cli import terminal
from safetyws.cli.commands.bench import options as o
from safetyws.cli.options import AsJson
from safetyws.lab.campaign.batches import CHECK_RUNS, check_alone
from safetyws.lab.campaign.plan import Overrides, plan_campaign


def check(
    detector: Annotated[str, typer.Argument(metavar="DETECTOR", help="A name, FILE.py:NAME or MODULE:NAME.")],
    file: o.File = None,
    preset: o.Preset = None,
    as_json: AsJson = False,
) -> None:
    """Check that a detector runs and does not look ahead.

    'bench run' does the same for every detector that is not built in.

    \b
    Example:
      safetyws bench check mine.py:detect
    """
    path = o.campaign_file(file, preset or (None if file else o.DEFAULT_PRESET))
    with o.prints_to_stderr():
        campaign = plan_campaign(path, Overrides(detectors=[detector], only=True))
        check_alone(campaign.datasets[0], entrant := campaign.entrants[0])
    if as_json:
        terminal.show_json({"detector": entrant.label, "looks_ahead": False, "runs": CHECK_RUNS})
    else:
        terminal.paragraph(f"'{entrant.label}' did not look ahead in {CHECK_RUNS} runs of {campaign.name}.")
