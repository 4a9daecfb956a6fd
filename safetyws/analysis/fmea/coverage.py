"""Which paths of the failure net no measure covers. Paths are counted, not walked, since there can be billions."""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import islice

from safetyws.model.model import Model

MOST_PATHS_COUNTED = 10**100


@dataclass(frozen=True)
class Coverage:
    hazard: str
    paths: int
    open_paths: int
    open_roots: tuple[str, ...]
    examples: tuple[tuple[str, ...], ...]  # a shortest open path from each of the first open roots


@dataclass(frozen=True)
class Gap:
    """Where failures can reach a hazard past every measure. It credits nothing: only claims do."""

    modes: list[str | None]  # of the hazard's events
    open_modes: list[str | None]  # those in which some path has no active measure
    open_path: list[str]  # with no measure at all, or else with none that is active in the first open mode
    is_open_always: bool


def gap_of(model: Model, hazard: str) -> Gap:
    events = model.graph.linking_to(hazard, "events", "hazard")
    modes = list(dict.fromkeys(model.mode_of(model.events[id]) for id in events))
    always = model.net.open_path(hazard, (), model.covered_in_some_mode)
    paths = {mode: path for mode in modes if (path := always or model.net.open_path(hazard, (), model.covered(mode)))}
    return Gap(modes, list(paths), always or next(iter(paths.values()), []), bool(always))


def coverage_of(model: Model, hazard: str, mode: str | None = None, most_examples: int = 10) -> Coverage:
    """With a mode, only measures that are active in it count. A hazard without causes is a path by itself."""
    covered = model.covered(mode) if mode else model.covered_in_some_mode
    open_roots, open_paths = model.net.open_roots(hazard, covered)
    return Coverage(
        hazard=hazard,
        paths=_count_paths(model, hazard),
        open_paths=_count_paths(model, hazard, covered),
        open_roots=tuple(open_roots),
        examples=tuple(map(tuple, islice(open_paths, most_examples))),
    )


def _count_paths(model: Model, hazard: str, covered: Collection[str] = ()) -> int:
    """The number of paths from the root causes to the hazard that pass no covered node."""
    net = model.net
    counts = {hazard: int(hazard not in covered)}  # of the paths from each node
    for node in reversed(net.causes_first):
        if node in net.upstream(hazard) and node not in covered:
            counts[node] = min(sum(counts.get(effect, 0) for effect in net.graph.succ[node]), MOST_PATHS_COUNTED)
    return min(sum(counts.get(root, 0) for root in net.starts(hazard, ())), MOST_PATHS_COUNTED)


def count_text(paths: int) -> str:
    return "over 1e+100" if paths >= MOST_PATHS_COUNTED else f"{paths:,}" if paths < 10**15 else f"{paths:.2e}"
