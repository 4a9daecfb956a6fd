"""Trying measures out on an event. The page only reads; saving is a step of its own, and accepts nothing."""

from typing import Annotated

from fastapi import APIRouter, Query
from fastapi.responses import HTMLResponse
from pydantic import Field

from safetyws.analysis.assessment import assess
from safetyws.analysis.changes.rerating import Rerating
from safetyws.analysis.claims.criteria import CRITERIA
from safetyws.analysis.hara.open_options import OptionFinder
from safetyws.editing.trial import Trial, propose
from safetyws.errors import InputError
from safetyws.model.asil import Parameter, class_name
from safetyws.store.edit import Edit
from safetyws.workshop.routes.claims import claim_context
from safetyws.workshop.visit import Line, Posted, Reply, Text, Visit, confirmation, url

router = APIRouter()

_OFFERED = {name: criterion.label for name, criterion in CRITERIA.items() if criterion.demanding}
_LOWERED: tuple[Parameter, ...] = ("severity", "controllability")


class Choice(Posted):
    event: Line = ""
    measures: list[Line] = Field(default_factory=list)
    severity: Line = ""
    controllability: Line = ""
    evidence: Line = ""
    criterion: Line = "gtr_margin_min_s"
    limit: Line = "0"
    rationale: Text = ""

    def as_trial(self) -> Trial:
        try:
            limit = float(self.limit or 0)
        except ValueError:
            raise InputError(f"The limit '{self.limit}' is no number.") from None
        classes = {parameter: getattr(self, parameter) for parameter in _LOWERED if getattr(self, parameter)}
        return Trial([self.event], self.measures, classes, self.rationale, self.evidence, self.criterion, limit)


def _classes_below(parameter: Parameter, number: int | None) -> list[str]:
    """No claim reaches class 0."""
    return [class_name(parameter, lower) for lower in range(1, number or 0)]


def _outcome(visit: Visit, choice: Choice) -> dict[str, object]:
    edit = Edit(visit.desk.root)
    try:
        id = propose(edit, choice.as_trial(), edit.new_id("claims") if "Trial" in edit else "Trial")
        tried = assess(edit.preview())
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
    event = assessment.model.events[choice.event]
    lower = {name: _classes_below(name, event.judgement(name).class_) for name in _LOWERED}
    choice = choice.model_copy(update={name: "" for name in _LOWERED if getattr(choice, name) not in lower[name]})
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
        id = propose(change.edit, posted.as_trial())
        change.label = f"{id} saved. It earns nothing until someone accepts it."
        change.page = url("/try", **posted.model_dump(exclude={"rationale"}))
    return confirmation(change, url("/claim", id=id))
