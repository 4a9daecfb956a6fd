"""What differs between two assessments of a project, by meaning, and why."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, fields
from itertools import groupby
from typing import Any, Generic, Protocol, TypeVar

from safetyws.analysis.assessment import Assessment
from safetyws.analysis.changes.reasons import Reasons
from safetyws.analysis.changes.records import RecordChange, record_changes
from safetyws.analysis.claims.status import ClaimResult
from safetyws.analysis.concept.requirements import RequirementResult
from safetyws.analysis.concept.timing import Timing
from safetyws.analysis.hara.ratings import RATINGS, EventResult, GoalResult
from safetyws.evidence.figure_table import COLUMNS
from safetyws.wording import exact


class _Result(Protocol):
    def as_json(self) -> dict[str, Any]: ...


R = TypeVar("R", bound=_Result)


@dataclass(frozen=True)
class Change(Generic[R]):
    """One result on both sides. A side that does not have it is None."""

    id: str
    before: R | None
    after: R | None
    text: str
    causes: tuple[str, ...]

    def as_json(self) -> dict[str, Any]:
        before, after = (side.as_json() if side else None for side in (self.before, self.after))
        return {"id": self.id, "before": before, "after": after, "text": self.text, "causes": list(self.causes)}


@dataclass(frozen=True)
class KeyFigures:
    """Of one piece of evidence: detector -> figure -> value."""

    detectors: Mapping[str, Mapping[str, float | None]]

    def as_json(self) -> dict[str, Any]:
        return {"detectors": [{"detector": name, **figures} for name, figures in self.detectors.items()]}


_TITLES = {
    "events": "Hazardous events",
    "goals": "Safety goals",
    "claims": "Claims",
    "requirements": "Requirements",
    "timings": "Timing against the FTTI",
    "evidence": "Evidence",
}


@dataclass(frozen=True)
class Diff:
    """Only what differs is listed, in the order of the ids."""

    events: tuple[Change[EventResult], ...]
    goals: tuple[Change[GoalResult], ...]
    claims: tuple[Change[ClaimResult], ...]
    requirements: tuple[Change[RequirementResult], ...]
    timings: tuple[Change[Timing], ...]
    evidence: tuple[Change[KeyFigures], ...]
    records: tuple[RecordChange, ...]

    def sections(self, *first: str, **titles: str) -> list[tuple[str, tuple[Change[Any], ...]]]:
        """The title and the changes of every kind of result. A view may put some kinds first, or retitle them."""
        kinds = dict.fromkeys([*first, *(part.name for part in fields(self) if part.name != "records")])
        return [((_TITLES | titles)[kind], getattr(self, kind)) for kind in kinds]

    @property
    def is_empty(self) -> bool:
        return not any(getattr(self, part.name) for part in fields(self))

    def as_json(self) -> dict[str, Any]:
        return {part.name: [change.as_json() for change in getattr(self, part.name)] for part in fields(self)}


def compare(before: Assessment, after: Assessment) -> Diff:
    records = record_changes(before.project, after.project)
    reasons = Reasons(before, after, records)
    old_timings, new_timings = ({f"{t.goal} with {t.measure}": t for t in side.timings} for side in (before, after))
    return Diff(
        events=_changes(before.events, after.events, _ratings, reasons.of_event),
        goals=_changes(before.goals, after.goals, lambda goal: {"ASIL": goal.asil_text}, reasons.of_goal),
        claims=_changes(before.claims, after.claims, _status, reasons.of_claim),
        requirements=_changes(
            before.requirements, after.requirements, lambda result: {"": result.asil_text}, reasons.of_requirement
        ),
        timings=_changes(
            old_timings, new_timings, _verdict, lambda id: reasons.of_timing(old_timings.get(id), new_timings.get(id))
        ),
        evidence=tuple(_evidence_changes(before, after, reasons)),
        records=records,
    )


def _changes(
    before: Mapping[str, R],
    after: Mapping[str, R],
    aspects: Callable[[R], dict[str, str]],
    reasons: Callable[[str], list[str]],
) -> tuple[Change[R], ...]:
    """The results that differ. `aspects` turns a result into the labelled texts that are compared."""
    changes = []
    for id in sorted(before.keys() | after.keys()):
        old, new = before.get(id), after.get(id)
        then, now = (aspects(side) if side else {} for side in (old, new))
        if then != now:
            changes.append(Change(id, old, new, _moves(then, now), tuple(dict.fromkeys(reasons(id)))))
    return tuple(changes)


def _moves(then: Mapping[str, str], now: Mapping[str, str]) -> str:
    """Aspects that moved alike are named together: `required and residual S2/E4/C3 C -> S1/E4/C2 A`."""
    if then and now:
        moves = {label: f"{then[label]} -> {new}" for label, new in now.items() if then.get(label, new) != new}
    else:
        moves = dict(now or then)
    phrases = []
    for move, alike in groupby(moves, moves.__getitem__):
        labels = ", ".join(filter(None, alike))
        phrases.append(f"{' and '.join(labels.rsplit(', ', 1))} {move}".strip())
    return "; ".join(phrases) if then and now else f"{'added' if now else 'removed'} ({'; '.join(phrases)})"


def _ratings(event: EventResult) -> dict[str, str]:
    return {name: str(getattr(event, name)) for name in RATINGS}


def _status(result: ClaimResult) -> dict[str, str]:
    aspects = {"": result.status, "claims": result.classes_text or "no class"}
    aspects["lowers"] = "required" if result.lowers_required else "residual"
    if result.status == "accepted" and result.claim.accepted:
        aspects["signed"] = result.claim.accepted.at or result.claim.accepted.by
    return aspects


def _figure(value: float | None) -> str:
    return "unknown" if value is None else exact(round(value, 4))


def _verdict(timing: Timing) -> dict[str, str]:
    return {"": timing.verdict, "slack": "not known" if timing.slack_s is None else f"{exact(timing.slack_s)} s"}


def _key_figures(assessment: Assessment, id: str) -> KeyFigures:
    detectors = {}
    for figures in assessment.figures[id]:
        group = ", ".join(f"{key}={value}" for key, value in figures.group.items() if value)
        name = f"{figures.detector} ({group})" if group else figures.detector
        detectors[name] = {spec.name: spec.value(figures) for spec in COLUMNS["diff"]}
    return KeyFigures(dict(sorted(detectors.items())))


def _evidence_changes(before: Assessment, after: Assessment, reasons: Reasons) -> Iterator[Change[KeyFigures]]:
    """Changed figures of the evidence that both states have. Added or removed evidence is a change of records."""
    for id in sorted(before.project.tables.keys() & after.project.tables.keys()):
        if not (why := reasons.of_evidence(id)):
            continue
        old, new = _key_figures(before, id), _key_figures(after, id)
        moves = []
        for name in sorted(old.detectors.keys() | new.detectors.keys()):
            then, now = ({k: _figure(v) for k, v in side.detectors.get(name, {}).items()} for side in (old, new))
            if then != now:
                moves.append(f"'{name}' {_moves(then, now) if then and now else 'added' if now else 'removed'}.")
        if moves or id in reasons.changed_tables:
            yield Change(id, old, new, " ".join(moves) or "other rows, with the same key figures", tuple(why))
