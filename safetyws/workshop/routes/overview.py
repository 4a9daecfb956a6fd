"""The overview, and what every page asks for: news, and undo."""

from fastapi import APIRouter
from fastapi.responses import HTMLResponse

from safetyws.editing.generation import generate
from safetyws.errors import Finding
from safetyws.model.asil import UNRATED
from safetyws.workshop.visit import Line, Posted, Reply, Visit, confirmation

router = APIRouter()

_NEWS_MAX_AGE_S = 0.5


@router.get("/")
def overview(visit: Visit) -> HTMLResponse:
    assessment = visit.assessment
    asils, work = assessment.standing.asils, assessment.open_work
    warnings: dict[str, list[Finding]] = {}
    for finding in assessment.warnings:
        warnings.setdefault(finding.rule, []).append(finding)
    newest_first = sorted(work.reviews.values(), key=lambda left: left.review.last_sat(), reverse=True)
    return visit.page(
        "overview",
        bars={
            rating: [(None if asil == UNRATED else asil, count) for asil, count in counts.items() if count]
            for rating, counts in asils.items()
        },
        unrated=len(work.unrated_events),
        warnings=warnings,
        actions=[{"review": left.review, "action": action} for left in newest_first for action in left.open_actions],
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
