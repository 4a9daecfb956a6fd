"""What an edit did to claims and ratings, for the message that follows it."""

from dataclasses import dataclass
from typing import Any

from safetyws.analysis.assessment import Assessment
from safetyws.analysis.hara.ratings import RATINGS
from safetyws.wording import sentence


@dataclass(frozen=True)
class Rerating:
    """Only records that exist before and after the edit are compared."""

    before: Assessment
    after: Assessment

    @property
    def claims(self) -> list[str]:
        old = self.before.claims
        return [id for id, new in self.after.claims.items() if id in old and old[id].status != new.status]

    @property
    def events(self) -> list[str]:
        return [id for id in self.after.events if id in self.before.events and self._moves(id)]

    @property
    def goals(self) -> list[str]:
        old = self.before.goals
        return [id for id, new in self.after.goals.items() if id in old and old[id].asil_text != new.asil_text]

    def _moves(self, id: str) -> list[str]:
        old, new = self.before.events[id], self.after.events[id]
        pairs = [(name, getattr(old, name), getattr(new, name)) for name in RATINGS]
        if len({(one, other) for _, one, other in pairs}) == 1:
            pairs = [("all three ratings", old.initial, new.initial)]
        return [f"{name} {one} -> {other}" for name, one, other in pairs if one != other]

    def sentences(self) -> list[str]:
        before, after = self.before, self.after
        lines = []
        for id in self.claims:
            new = after.claims[id]
            why = f": {sentence(new.reasons)}" if new.reasons else ""
            lines.append(f"{id}: {before.claims[id].status} -> {new.status}{why}")
        lines += (f"{id}: {', '.join(self._moves(id))}" for id in self.events)
        lines += (f"{id}: {before.goals[id].asil_text} -> {after.goals[id].asil_text}" for id in self.goals)
        return lines

    def as_json(self) -> dict[str, Any]:
        return {
            kind: [
                {
                    "id": id,
                    "before": getattr(self.before, kind)[id].as_json(),
                    "after": getattr(self.after, kind)[id].as_json(),
                }
                for id in getattr(self, kind)
            ]
            for kind in ("claims", "events", "goals")
        }
