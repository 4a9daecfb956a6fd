"""The progress of a campaign."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress

from safetyws.cli import terminal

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
