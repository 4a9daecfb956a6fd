"""What if these measures were claimed for an event? The page only reads; saving the claim is a separate edit."""

from typing import Annotated

from fastapi import APIRouter, Query
from fastapi.responses import HTMLResponse
from pydantic import Field

from safetyws.analysis.changes.rerating import Rerating
from safetyws.analysis.claims.criteria import CRITERIA
from safetyws.analysis.hara.open_options import OptionFinder
from safetyws.editing.claims import LOWERED, ClaimDraft, claimable_classes, propose, try_out
from safetyws.errors import InputError
from safetyws.store.edit import Edit
from safetyws.workshop.screens import claim_context
from safetyws.workshop.visit import Line, Posted, Reply, Text, Visit, confirmation, url

router = APIRouter()

_OFFERED = {name: criterion.label for name, criterion in CRITERIA.items() if criterion.demanding}


class Choice(Posted):
    event: Line = ""
    measures: list[Line] = Field(default_factory=list)
    severity: Line = ""
    controllability: Line = ""
    evidence: Line = ""
    criterion: Line = "gtr_margin_min_s"
    limit: Line = "0"
    rationale: Text = ""

    def as_draft(self) -> ClaimDraft:
        try:
            limit = float(self.limit or 0)
        except ValueError:
            raise InputError(f"The limit '{self.limit}' is no number.") from None
        classes = {parameter: getattr(self, parameter) for parameter in LOWERED if getattr(self, parameter)}
        return ClaimDraft([self.event], self.measures, classes, self.rationale, self.evidence, self.criterion, limit)


def _outcome(visit: Visit, choice: Choice) -> dict[str, object]:
    try:
        id, tried = try_out(Edit(visit.desk.root), choice.as_draft())
    except InputError as error:
        return {"advice": " ".join(finding.message for finding in error.findings) or error.message}
    return claim_context(visit, id, tried) | {
        "advice": "",
        "side_effects": Rerating(visit.assessment, tried).sentences(),
    }


@router.get("/try")
def try_page(visit: Visit, choice: Annotated[Choice, Query()]) -> HTMLResponse:
    assessment = visit.assessment
    rated = [result for result in assessment.events.values() if result.initial.asil]
    choice.event = choice.event or (rated[0].id if rated else "")
    if not choice.event:
        return visit.page("try", result=None)
    visit.need(choice.event, "events")
    options = OptionFinder(assessment).of(choice.event)
    offered = {*options.active_measures, *options.inactive_measures, *(one.id for one in options.catalog_measures)}
    choice.measures = [id for id in choice.measures if id in offered]
    lower = claimable_classes(assessment.model.events[choice.event])
    choice = choice.model_copy(update={name: "" for name in LOWERED if getattr(choice, name) not in lower[name]})
    return visit.page(
        "try",
        ("project", "poll"),
        result=assessment.events[choice.event],
        rated=rated,
        choice=choice,
        options=options,
        lower=lower,
        criteria=_OFFERED,
        **_outcome(visit, choice),
    )


@router.post("/api/claim/propose")
def save(visit: Visit, posted: Choice) -> Reply:
    if not posted.rationale.strip():
        raise InputError("A claim needs its rationale.")
    with visit.desk.changing() as change:
        id = propose(change.edit, posted.as_draft())
        change.label = f"{id} saved. It earns nothing until someone accepts it."
        change.page = url("/try", **posted.model_dump(exclude={"rationale"}))
    return confirmation(change, url("/claim", id=id))
