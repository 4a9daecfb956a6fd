"""How the hazardous events were generated from hazards and situation dimensions."""

from pydantic import Field

from safetyws.model.fields import Ids, Part


class Dropped(Part):
    """The combinations that one plausibility rule took out."""

    rule: str
    count: int = Field(ge=0)
    reason: str = ""


class Generation(Part):
    """The funnel of the last `hara generate`."""

    chosen: dict[str, Ids] = Field(
        default_factory=dict, description="Dimension -> the values to combine instead of its usual ones; [] for none."
    )
    hazards: int = Field(0, ge=0)
    dimensions: dict[str, Ids] = Field(default_factory=dict, description="Dimension -> the values that were combined.")
    combinations: int = Field(0, ge=0)
    dropped: tuple[Dropped, ...] = ()
    plausible: int = Field(0, ge=0)
