"""Which paths of the failure net no measure covers. Paths are counted, not walked, since there can be billions."""

from collections import deque
from collections.abc import Collection
from dataclasses import dataclass
from itertools import islice

import networkx as nx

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
    roots = model.net.starts(hazard, ())
    toward_hazard = _next_steps(model, hazard, covered)
    open_roots = tuple(root for root in roots if root in toward_hazard)
    all_counts, open_counts = path_counts(model, hazard), path_counts(model, hazard, covered)
    return Coverage(
        hazard=hazard,
        paths=min(sum(all_counts[root] for root in roots), MOST_PATHS_COUNTED),
        open_paths=min(sum(open_counts[root] for root in roots), MOST_PATHS_COUNTED),
        open_roots=open_roots,
        examples=tuple(_path_from(root, toward_hazard) for root in islice(open_roots, most_examples)),
    )


def path_counts(model: Model, target: str, covered: Collection[str] = ()) -> dict[str, int]:
    """For each failure that leads to the target, the number of its paths there that pass no covered node."""
    graph = model.net.graph
    leading = {target, *model.net.upstream(target)}
    counts: dict[str, int] = {}
    for node in reversed([node for node in nx.topological_sort(graph) if node in leading]):
        onward = 1 if node == target else sum(counts.get(effect, 0) for effect in graph.succ[node])
        counts[node] = 0 if node in covered else min(onward, MOST_PATHS_COUNTED)
    return counts


def count_text(paths: int) -> str:
    return "over 1e+100" if paths >= MOST_PATHS_COUNTED else f"{paths:,}" if paths < 10**15 else f"{paths:.2e}"


def _next_steps(model: Model, hazard: str, covered: Collection[str]) -> dict[str, str | None]:
    steps: dict[str, str | None] = {} if hazard in covered else {hazard: None}
    pending = deque(steps)
    while pending:
        effect = pending.popleft()
        for cause in model.net.graph.pred[effect]:
            if cause not in steps and cause not in covered:
                steps[cause] = effect
                pending.append(cause)
    return steps


def _path_from(root: str, steps: dict[str, str | None]) -> tuple[str, ...]:
    path = [root]
    while (effect := steps[path[-1]]) is not None:
        path.append(effect)
    return tuple(path)
