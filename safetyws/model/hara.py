"""The hazard analysis: situations, hazardous events and safety goals."""

from typing import Annotated, ClassVar

from pydantic import BeforeValidator, Field

from safetyws.model.asil import Parameter
from safetyws.model.fields import ControllabilityClass, ExposureClass, Id, Ids, Part, Record, SeverityClass


class Situation(Record):
    """Where the vehicle is and what it is doing."""

    kind, noun, prefix, home = "situations", "situation", "SIT", "hara.yaml"
    expected = listed_with = ("mode",)

    mode: str | None = Field(None, description="The operating mode, such as driving, parked or charging.")
    conditions: dict[str, str] = Field(default_factory=dict)
    suggested_exposure: ExposureClass | None = Field(None, description="A suggestion, which rates nothing.")


class Judgement(Part):
    """A class, and the reason for it."""

    class_: int | None = Field(None, alias="class")
    rationale: str = ""
    source: str = Field("", description="Who or what gave the class.")


class Severity(Judgement):
    class_: SeverityClass | None = Field(None, alias="class")


class Exposure(Judgement):
    class_: ExposureClass | None = Field(None, alias="class")


class Controllability(Judgement):
    class_: ControllabilityClass | None = Field(None, alias="class")


def _class_alone(value: object) -> object:
    return {"class": value} if isinstance(value, str | int) else value


class Event(Record):
    """A hazard in a situation."""

    kind, noun, prefix, home = "events", "hazardous event", "HE", "hara.yaml"
    linked: ClassVar = {
        "hazard": ("hazards",),
        "situation": ("situations",),
        "causes": ("failures",),
        "goal": ("goals",),
    }

    hazard: Id
    situation: Id
    causes: Ids = ()
    at_risk: str = ""
    harm: str = ""
    severity: Annotated[Severity, BeforeValidator(_class_alone, Severity | SeverityClass)] = Severity()
    exposure: Annotated[Exposure, BeforeValidator(_class_alone, Exposure | ExposureClass)] = Exposure()
    controllability: Annotated[
        Controllability, BeforeValidator(_class_alone, Controllability | ControllabilityClass)
    ] = Controllability()
    goal: Id | None = None
    obsolete: str = Field("", description="Why the event no longer applies. It counts until it is removed.")

    def judgement(self, parameter: Parameter) -> Judgement:
        judgement: Judgement = getattr(self, parameter)
        return judgement


class Goal(Record):
    """A safety goal. Its ASIL is computed from its events."""

    kind, noun, prefix, home = "goals", "safety goal", "SG", "hara.yaml"
    expected, worded_in = ("statement",), "statement"

    statement: str = ""
    safe_state: str = ""
    ftti_s: float | None = Field(None, gt=0, description="The fault-tolerant time interval.")
