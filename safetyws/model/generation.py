"""How the hazardous events were generated from hazards and situation dimensions."""

from safetyws.model.fields import Part


class Dropped(Part):
    """The combinations that one plausibility rule took out."""

    rule: str
    count: int
    reason: str = ""


class Generation(Part):
    """The funnel of the last `hara generate`."""

    combinations: int = 0
    dropped: tuple[Dropped, ...] = ()
    plausible: int = 0
