"""An agenda to read or to fill in on paper, with what is already decided."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

from safetyws.analysis.assessment import Assessment
from safetyws.editing.review.agenda import build_agenda
from safetyws.editing.review.agenda_items import AgendaItem, AgendaItems
from safetyws.model.reviews import Decision, Review, Scope, Topic


@dataclass(frozen=True)
class AgendaWorksheet:
    assessment: Assessment
    review: Review

    @classmethod
    def of_scope(cls, assessment: Assessment, scope: Scope, topics: Sequence[Topic]) -> Self:
        """For a review that nobody has started."""
        agenda = {topic: tuple(items) for topic, items in build_agenda(assessment, scope, topics).items()}
        return cls(assessment, Review(id="not started", name=f"Review of {scope.text}", scope=scope, agenda=agenda))

    @cached_property
    def items(self) -> list[tuple[AgendaItem, Decision | None]]:
        describe, decided = AgendaItems(self.assessment, self.review.scope.since), self.review.decided
        return [(describe.with_changes(*key), decided.get(key)) for key in self.review.items]

    def as_json(self) -> dict[str, Any]:
        items = [
            {"topic": item.topic, "item": item.key, "title": item.title, "text": item.text, "facts": item.facts}
            | {"records": item.records, "outcome": decision and decision.outcome}
            for item, decision in self.items
        ]
        return {"scope": self.review.scope.model_dump(), "items": items}
