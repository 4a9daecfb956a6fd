"""Where things stand: the counts on the first page."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple, get_args

from safetyws.analysis.assessment import Assessment
from safetyws.analysis.claims.status import Status
from safetyws.model.asil import ASILS
from safetyws.model.reviews import Review
from safetyws.wording import counted

RATINGS = ("initial", "required", "residual")
UNRATED = "unrated"


class OpenItem(NamedTuple):
    text: str
    ids: list[str]
    chapter: str


@dataclass(frozen=True)
class Standing:
    asils: Mapping[str, Mapping[str, int]]  # rating -> ASIL, from D down -> events
    claims: Mapping[str, int]  # by status
    on_judgement: int  # of the accepted claims
    without_test: int  # likewise: those that cite evidence not known to be a test
    why_draft: list[str]
    open: list[OpenItem]


def standing_of(assessment: Assessment) -> Standing:
    events, claims = assessment.events.values(), assessment.claims.values()
    with_status = {status: [claim.id for claim in claims if claim.status == status] for status in get_args(Status)}
    unrated = [event.id for event in events if event.initial.asil is None]
    columns = [*reversed(ASILS), *([UNRATED] if unrated else [])]
    counts = {rating: Counter(getattr(event, rating).asil or UNRATED for event in events) for rating in RATINGS}
    stale, errors = with_status["stale"], assessment.errors
    accepted = [claim for claim in claims if claim.status == "accepted"]
    untested = {id for id, evidence in assessment.model.evidence.items() if evidence.basis != "test"}
    reasons = ((len(errors), "error"), (len(stale), "stale claim"), (len(unrated), "unrated event"))
    return Standing(
        asils={rating: {asil: count[asil] for asil in columns} for rating, count in counts.items()},
        claims={status: len(ids) for status, ids in with_status.items()},
        on_judgement=sum(bool(claim.on_judgement) for claim in accepted),
        without_test=sum(any(cited.citation.id in untested for cited in claim.citations) for claim in accepted),
        why_draft=[counted(*reason) for reason in reasons if reason[0]] + ([] if events else ["no hazardous event"]),
        open=_open_items(assessment, with_status, unrated),
    )


def goals_without_timing(assessment: Assessment) -> list[str]:
    """Those that have an FTTI, and no detector whose times could be held against it."""
    timed = {timing.goal for timing in assessment.timings}
    return [id for id, goal in assessment.model.goals.items() if goal.ftti_s is not None and id not in timed]


def _is_unfinished(review: Review) -> bool:
    return review.status != "closed" or bool(review.undecided) or not all(each.done for each in review.all_actions)


def _open_items(assessment: Assessment, claims: Mapping[str, list[str]], unrated: list[str]) -> list[OpenItem]:
    without_goal = [
        result.id
        for result in assessment.events.values()
        if not result.event.goal and result.required.asil not in (None, "QM")
    ]
    without_requirement = [
        id for id, goal in assessment.goals.items() if not assessment.requirements_of[id] and goal.asil != "QM"
    ]
    untimed = list(dict.fromkeys(timing.goal for timing in assessment.timings if timing.verdict != "fits"))
    untimed += goals_without_timing(assessment)
    reviews = assessment.model.reviews.values()
    unvalidated = [each.measure.id for each in assessment.assumptions if not each.measure.validation]
    kinds = (
        ([error.id or "" for error in assessment.errors], "error", "", "findings"),
        (unrated, "event", " not rated", "hara"),
        (without_goal, "event", " with an ASIL and no safety goal", "hara"),
        (claims["stale"], "claim", " stale since acceptance", "claims"),
        (claims["refused"], "claim", " refused", "claims"),
        (claims["proposed"], "claim", " awaiting acceptance", "claims"),
        (without_requirement, "goal", " with no requirement", "goals"),
        (untimed, "goal", " not shown to keep the FTTI", "requirements"),
        (unvalidated, "assumption", " not validated", "assumptions"),
        ([review.id for review in reviews if _is_unfinished(review)], "review", " with work left", "reviews"),
    )
    items = [
        OpenItem(counted(len(ids), noun) + state, list(dict.fromkeys(filter(None, ids))), chapter)
        for ids, noun, state, chapter in kinds
        if ids
    ]
    if not assessment.events:
        items.append(OpenItem("No hazardous event is identified yet", [], "hara"))
    if assessment.warnings or assessment.waived:
        waived = f", and {len(assessment.waived):,} more waived" if assessment.waived else " in all"
        items.append(OpenItem(counted(len(assessment.warnings), "warning") + waived, [], "findings"))
    return items
