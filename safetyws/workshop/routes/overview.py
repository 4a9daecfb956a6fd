"""The overview, and what every page asks for: news, and undo."""

from collections import Counter
from dataclasses import dataclass

from fastapi import APIRouter
from fastapi.responses import HTMLResponse

from safetyws.analysis.assessment import Assessment
from safetyws.editing.generation import generate
from safetyws.editing.review.course import last_sat
from safetyws.errors import Finding
from safetyws.model.architecture import Action
from safetyws.model.asil import ASILS
from safetyws.model.reviews import Review
from safetyws.workshop.visit import Line, Posted, Reply, Visit, confirmation

router = APIRouter()

_NEWS_MAX_AGE_S = 0.5


@dataclass(frozen=True)
class OpenAction:
    review: Review
    action: Action


def _open_actions(assessment: Assessment) -> list[OpenAction]:
    """An item that one review deferred is no longer open once a later one has decided it."""
    found: list[OpenAction] = []
    decided_later: set[tuple[str, str]] = set()
    for review in sorted(assessment.model.reviews.values(), key=last_sat, reverse=True):
        decided = review.decided
        waiting = review.model_copy(update={"decisions": [decided[key] for key in decided if key not in decided_later]})
        found += (OpenAction(review, action) for action in waiting.all_actions if not action.done)
        decided_later.update(decided)
    return found


@router.get("/")
def overview(visit: Visit) -> HTMLResponse:
    assessment = visit.assessment
    counts = {
        rating: Counter(getattr(result, rating).asil for result in assessment.events.values())
        for rating in ("initial", "required", "residual")
    }
    warnings: dict[str, list[Finding]] = {}
    for finding in assessment.warnings:
        warnings.setdefault(finding.rule, []).append(finding)
    return visit.page(
        "overview",
        bars={name: [(asil, own[asil]) for asil in (*ASILS[::-1], None) if own[asil]] for name, own in counts.items()},
        unrated=counts["initial"][None],
        warnings=warnings,
        actions=_open_actions(assessment),
    )


@router.get("/api/state")
def state(visit: Visit) -> dict[str, str]:
    return visit.versions(visit.desk.snapshot(_NEWS_MAX_AGE_S))


class Undo(Posted):
    step: Line


@router.post("/api/undo")
def undo(visit: Visit, posted: Undo) -> Reply:
    change = visit.desk.undo(posted.step)
    return confirmation(change, change.page)


@router.post("/api/events/generate")
def generate_events(visit: Visit, posted: Posted) -> Reply:
    with visit.desk.changing() as change:
        change.label = f"{len(generate(change.edit, {}).added)} events generated from the catalogs."
    return confirmation(change)
