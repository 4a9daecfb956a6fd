"""Reviews: who took part, and what they decided."""

from typing import Literal

from safetyws.model.fields import Discipline, Filled, Many, Part, Record


class Participant(Part):
    name: Filled
    discipline: Discipline | None = None


class Decision(Part):
    """The outcome of one agenda item."""

    item: Filled
    title: str = ""
    outcome: Literal["adopted", "rejected", "deferred"]
    reason: str = ""
    owner: str = ""
    dissent: Many[str] = ()


class Review(Record):
    """One workshop, open or closed."""

    kind, noun, prefix, home = "reviews", "review", "REV", "reviews.yaml"

    participants: Many[Participant] = ()
    decisions: Many[Decision] = ()
