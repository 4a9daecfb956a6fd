"""The pictures of a comparison."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
from markupsafe import Markup
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from safetyws.lab.comparison.detectability import RELIABLY, Shorts
from safetyws.lab.comparison.ranking import RankedDetector, Ranking
from safetyws.render import palette
from safetyws.render.charts import chart_svg
from safetyws.wording import percent

MOST_MAPS = 6
MOST_POINTS = 1000  # in one map, to keep the page small
MOST_LINES = len(palette.SERIES)

_OF_THE_PAPER = re.compile(r"(deviation|zscore)-w(\d{1,9})-l(\d{1,9}(?:\.\d+)?)")
_METHODS = {"deviation": "Deviation from the mean", "zscore": "z-score"}

Grid = dict[str, dict[float, dict[int, RankedDetector]]]  # method -> lambda -> window


@dataclass(frozen=True)
class Chart:
    heading: str
    svg: Markup
    caption: str


def charts_of(ranking: Ranking, number: int) -> Iterator[Chart]:
    def chart(heading: str, draw: Callable[[Figure], object], height_in: float, caption: str) -> Chart:
        return Chart(heading, chart_svg(draw, title=f"{heading} ({number})", height_in=height_in), caption)

    if ranked := [entry for entry in ranking.detectors if entry.rank]:
        caption = "With 95 % intervals. A filled mark's interval overlaps that of the first."
        yield chart("Youden index", partial(_intervals, ranked), 0.6 + 0.16 * len(ranked), caption)
    if grid := _grid(ranked):
        draw = partial(_by_window, grid, "Youden index", lambda entry: entry.figures.youden, "linear")
        caption = "The threshold lies λ standard deviations above the mean maximum of the fault-free runs."
        yield chart("Youden index by window and threshold", draw, 2.5, caption)
    in_grid = (entry for entry in ranked if _OF_THE_PAPER.fullmatch(entry.figures.detector))
    if missed := [worst for entry in in_grid if (worst := entry.worst_missed_s_per_ohm)]:
        scale = "log" if max(missed) >= 100 * min(missed) else "linear"  # a log axis labels only powers of ten
        draw = partial(_by_window, grid, "s/Ω", lambda entry: entry.worst_missed_s_per_ohm or None, scale)
        caption = "Criticality is a short's duration over its resistance. Lower is better; no mark means no miss."
        yield chart("Worst missed criticality", draw, 2.5, caption)
    if mapped := _chosen([entry for entry in ranking.detectors if entry.shorts]):
        caption = (
            f"The first {MOST_POINTS:,} shorts of each at most. To the left of the line, a logistic fit to all of them"
            f" gives a chance of {percent(RELIABLY)} or more. --detector chooses the detectors."
        )
        height_in = 0.5 + 1.9 * -(-len(mapped) // 3)
        yield chart("Detected and missed faults", partial(_maps, mapped), height_in, caption)


def sweep_chart(rankings: Sequence[Ranking]) -> Chart | None:
    """The Youden index against the noise. None unless the rankings differ in their noise and in nothing else."""
    rest = [{k: v for k, v in one.conditions.items() if k not in ("noise_mv", "dataset")} for one in rankings]
    levels = [one.conditions.get("noise_mv", "") for one in rankings]
    if len(set(levels)) < 2 or any(one != rest[0] for one in rest):
        return None

    def draw(figure: Figure) -> None:
        axes = figure.subplots()
        youdens = [{one.figures.detector: one.figures.youden for one in ranking.detectors} for ranking in rankings]
        for detector, marker in zip(youdens[0], palette.MARKERS[:MOST_LINES], strict=False):
            values = np.array([by_name.get(detector) for by_name in youdens], dtype=float)
            axes.plot(values, marker=marker, markersize=4, label=detector)
        axes.set_xticks(range(len(levels)), levels)
        axes.set(xlabel="Noise (mV)", ylabel="Youden index")
        axes.grid(axis="y")
        figure.legend(loc="outside right upper")

    heading = "Youden index by noise"
    caption = f"The {MOST_LINES} best detectors of the first level at most. Each level has thresholds of its own."
    return Chart(heading, chart_svg(draw, title=heading, height_in=2.8), caption)


def _grid(detectors: Sequence[RankedDetector]) -> Grid:
    grid: Grid = {}
    for entry in detectors:
        if named := _OF_THE_PAPER.fullmatch(entry.figures.detector):
            grid.setdefault(named[1], {}).setdefault(float(named[3]), {})[int(named[2])] = entry
    return grid


def _chosen(detectors: Sequence[RankedDetector]) -> list[RankedDetector]:
    """The detectors that get a map. Of too many, only the best for each window, as its others look much alike."""
    kinds: dict[str, RankedDetector] = {}
    for entry in detectors:
        named = _OF_THE_PAPER.fullmatch(entry.figures.detector)
        kinds.setdefault(f"w{named[2]}" if named else entry.figures.detector, entry)
    if len(detectors) <= MOST_MAPS:
        return list(detectors)
    return list(kinds.values())[:MOST_MAPS]


def _intervals(detectors: Sequence[RankedDetector], figure: Figure) -> None:
    axes = figure.subplots()
    for row, entry in enumerate(detectors):
        fill = palette.BLUE if entry.near_best else "white"
        axes.plot(entry.figures.youden_interval or (), (row, row), color=palette.BLUE)
        axes.plot(entry.figures.youden or 0, row, "o", color=palette.BLUE, markerfacecolor=fill, markersize=4)
    axes.set_yticks(range(len(detectors)), [entry.figures.detector[:40] for entry in detectors])
    axes.set(ylim=(len(detectors) - 0.4, -0.6), xlabel="Youden index")
    axes.set_xlim(min(axes.get_xlim()[0], 0), 1.01)
    axes.grid()


def _by_window(
    grid: Grid, label: str, value: Callable[[RankedDetector], float | None], scale: str, figure: Figure
) -> None:
    panels = figure.subplots(1, len(grid), sharex=True, sharey=True, squeeze=False)[0]
    sigmas = sorted({sigma for lines in grid.values() for sigma in lines})
    legend = {}
    for axes, (method, lines) in zip(panels, sorted(grid.items()), strict=True):
        for sigma, by_window in sorted(lines.items()):
            windows, style = sorted(by_window), sigmas.index(sigma) % MOST_LINES
            values = np.array([value(by_window[window]) for window in windows], dtype=float)
            look = {"color": palette.SERIES[style], "marker": palette.MARKERS[style], "markersize": 4}
            (legend[f"λ = {sigma:g}"],) = axes.plot(windows, values, **look)
        axes.set(title=_METHODS[method], xlabel="Window w (samples)", xscale="log", yscale=scale)
        for axis in (axes.xaxis, axes.yaxis):
            axis.set_major_formatter("{x:g}")
            axis.set_minor_formatter("")
        axes.grid(axis="y")
    panels[0].set_xticks(sorted({window for lines in grid.values() for line in lines.values() for window in line}))
    panels[0].set_ylabel(label)
    figure.legend(legend.values(), legend, loc="outside right upper")


def _maps(detectors: Sequence[RankedDetector], figure: Figure) -> None:
    columns = min(len(detectors), 3)
    panels = figure.subplots(-(-len(detectors) // columns), columns, squeeze=False).ravel()
    for axes, entry in zip(panels, detectors, strict=False):
        if entry.shorts:
            _map(axes, entry.shorts)
        axes.set(title=entry.figures.detector[:30], xlabel="Resistance (Ω)")
    for axes in panels[::columns]:
        axes.set_ylabel("Duration (s)")
    for axes in panels[len(detectors) :]:
        axes.remove()
    figure.legend(*panels[0].get_legend_handles_labels(), loc="outside lower center", ncols=3, markerscale=2)


def _map(axes: Axes, shorts: Shorts) -> None:
    shown = slice(MOST_POINTS)
    ohm, seconds, detected = shorts.resistance_ohm[shown], shorts.duration_s[shown], shorts.detected[shown]
    axes.plot(ohm[detected], seconds[detected], ".", color=palette.GREEN, markersize=1.5, label="detected")
    axes.plot(ohm[~detected], seconds[~detected], "x", color=palette.RED, markersize=2.5, mew=0.6, label="missed")
    durations = np.linspace(shorts.duration_s.min(), shorts.duration_s.max(), 120)
    boundary = np.array([shorts.weakest_ohm(duration) for duration in durations], dtype=float)
    axes.plot(boundary, durations, "--", color=palette.INK, label=f"{percent(RELIABLY)} detected")
