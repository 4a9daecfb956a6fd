"""What the `bench` commands show: progress, scores and rankings."""

import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress

from safetyws.cli import terminal
from safetyws.evidence.figures import Figures
from safetyws.lab.campaign.plan import Campaign
from safetyws.lab.campaign.running import Score

if TYPE_CHECKING:
    from safetyws.lab.comparison.ranking import Ranking

_LINES_IN_A_LOG = 10


class RunCounter:
    """A bar in a terminal, and ten lines in a log."""

    def __init__(self, total: int, bar: Progress) -> None:
        self.total, self.done, self.resumed = total, 0, 0
        self._bar, self._task = bar, bar.add_task("Runs", total=total)
        self._started_s = time.monotonic()

    def __call__(self, runs: int, resumed: bool = False) -> None:
        if resumed and not self.resumed:
            terminal.note("Resuming from finished work; --restart discards it.")
        before = self.done * _LINES_IN_A_LOG // self.total
        self.done += runs
        self.resumed += runs * resumed
        self._bar.advance(self._task, runs)
        if self._bar.disable and self.done * _LINES_IN_A_LOG // self.total > before:
            terminal.note(f"{self.done:,} of {self.total:,} runs, {time.monotonic() - self._started_s:.0f} s")


@contextmanager
def counting(total: int) -> Iterator[RunCounter]:
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=Console(stderr=True), transient=True, disable=not sys.stderr.isatty()) as bar:
        yield RunCounter(total, bar)


def _fixed(value: float | None, digits: int = 3) -> str | None:
    return None if value is None else f"{value:.{digits}f}"


def _rates(figures: Figures) -> list[str | None]:
    interval = figures.youden_interval and "{:.3f}..{:.3f}".format(*figures.youden_interval)
    return [_fixed(figures.tpr), _fixed(figures.fpr), _fixed(figures.youden), interval]


_RATES = ("TPR", "FPR", "Youden", "95 % interval")


def show_scores(campaign: Campaign, scores: Sequence[Score], out: Path) -> None:
    for dataset in campaign.datasets:
        varied = ", ".join(f"{key} {value:g}" for key, value in dataset.variation if value) or "no variation"
        terminal.paragraph(f"{campaign.name}, seed {dataset.seed}, {varied}: {campaign.runs:,} simulated runs")
        rows = [[score.entrant.label, *_rates(score.figures)] for score in scores if score.dataset is dataset]
        terminal.show_table(("Detector", *_RATES), rows, wrap=("Detector",))
        terminal.say()
    terminal.say(f"Wrote {out}. Next:")
    terminal.say(f"  safetyws bench compare {out} --out comparison.html")
    terminal.say(f"  safetyws evidence import {out} --id ID --basis simulation --mode MODE")


def scores_json(campaign: Campaign, scores: Sequence[Score], out: Path, resumed_runs: int) -> dict[str, Any]:
    def detector(score: Score) -> dict[str, Any]:
        figures = score.figures
        mean, deviation = score.entrant.calibration or (None, None)
        names = ("detector", "tp", "fp", "tn", "fn", "tpr", "fpr", "youden", "youden_interval")
        dataset = {"dataset": score.dataset.fingerprint, "variation": score.dataset.variation.model_dump()}
        calibration = {"calibration_mean": mean, "calibration_sd": deviation}
        return {name: getattr(figures, name) for name in names} | calibration | dataset

    return {
        "campaign": campaign.name,
        "seed": campaign.datasets[0].seed,
        "out": str(out),
        "runs": campaign.runs,
        "resumed_runs": resumed_runs,
        "detectors": list(map(detector, scores)),
    }


def show_ranking(ranking: "Ranking") -> None:
    terminal.paragraph(ranking.title + " (simulated)" * ranking.is_simulated)
    rows = [
        [
            f"{standing.rank or '-'}{'*' * standing.near_best}",
            standing.figures.detector,
            *_rates(standing.figures),
            _fixed(standing.figures.false_alarms_per_h),
        ]
        for standing in ranking.standings
    ]
    terminal.show_table(("Rank", "Detector", *_RATES, "False/h"), rows, wrap=("Detector",))
    if any(standing.near_best for standing in ranking.standings):
        terminal.say("* Its interval overlaps that of the first. False/h: false alarms per hour.")
    if ranking.has_hazard:
        terminal.say()
        warned = [
            [one.detector, one.timely_runs, one.hazard_runs, _fixed(one.gtr_margin_min_s, 0)]
            for one in (standing.figures for standing in ranking.standings)
        ]
        terminal.show_table(("Detector", "Timely", "Of", "Least GTR margin (s)"), warned, wrap=("Detector",))
    for warning in ranking.warnings:
        terminal.note(f"warning: {warning}")
    terminal.say()
