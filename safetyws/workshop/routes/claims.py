"""Claims: their conditions, evidence and effect, and accepting them."""

from fastapi import APIRouter
from fastapi.responses import HTMLResponse

from safetyws.analysis.assessment import Assessment
from safetyws.editing import acceptance
from safetyws.editing.review.decisions import Ruling
from safetyws.editing.seen import mark_of, require_unchanged
from safetyws.editing.trial import effect_of
from safetyws.evidence.figures import Figures
from safetyws.workshop.minuting import minuting
from safetyws.workshop.visit import Line, Posted, Reply, Text, Visit, confirmation, url

router = APIRouter()


def claim_context(visit: Visit, id: str, assessment: Assessment | None = None) -> dict[str, object]:
    """Of a claim in the project, or in the given assessment of a trial. The plots show the rows that it cites."""
    assessment = assessment or visit.assessment
    result, project = assessment.claims[id], assessment.project
    cited: dict[str, list[Figures]] = {}
    for citation in result.citations:
        if citation.figures:
            cited.setdefault(citation.citation.id, []).append(citation.figures)
    plots = visit.workshop.plots
    return {
        "claim_result": result,
        "claim_model": project.model,
        "effect": effect_of(assessment, id),
        "plots": [one for key in cited for one in plots.of(project.model.evidence[key], cited[key], project.warning_s)],
        "cautions": [one for one in assessment.warnings if one.id == id and one.rule != "refused-claim"],
        "seen": mark_of(project, id),
    }


@router.get("/claims")
def list_claims(visit: Visit) -> HTMLResponse:
    return visit.page("claims")


@router.get("/claim")
def show_claim(visit: Visit, id: str) -> HTMLResponse:
    visit.need(id, "claims")
    return visit.page("claim", ("project", "poll"), **claim_context(visit, id))


class OfClaim(Posted):
    id: Line
    seen: str
    note: Text = ""


class Accept(OfClaim):
    by: Line


@router.post("/api/claim/accept")
def accept(visit: Visit, posted: Accept) -> Reply:
    """The mark holds the claim's fingerprints as they were shown, so the signature is for exactly that."""
    with minuting(visit) as minutes:
        minutes.project.model.need(posted.id, "claims")
        require_unchanged(minutes.project, posted.seen, posted.id)
        if minutes.review and minutes.change.before.claims[posted.id].status != "accepted":
            minutes.minute("claims", [posted.id], Ruling("adopted", posted.note, by=posted.by))
        else:
            acceptance.accept(minutes.edit, [posted.id], posted.by, posted.note.strip())
        minutes.change.label = f"{posted.id} accepted by {posted.by.strip()}."
        minutes.change.page = url("/claim", id=posted.id)
    return confirmation(minutes.change)


@router.post("/api/claim/withdraw")
def withdraw(visit: Visit, posted: OfClaim) -> Reply:
    with minuting(visit) as minutes:
        minutes.project.model.need(posted.id, "claims")
        require_unchanged(minutes.project, posted.seen, posted.id)
        if minutes.review and minutes.project.model.claims[posted.id].accepted:
            minutes.minute("claims", [posted.id], Ruling("rejected", posted.note))
        else:
            acceptance.withdraw(minutes.edit, posted.id)
        minutes.change.label = f"The acceptance of {posted.id} is withdrawn."
        minutes.change.page = url("/claim", id=posted.id)
    return confirmation(minutes.change)
