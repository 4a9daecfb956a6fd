"""The kinds of catalog entry."""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from itertools import product
from typing import Annotated, Any, Generic, Literal, Self, TypeVar, cast

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, StringConstraints, model_validator

Level = Literal["vehicle", "system", "pack", "module", "cell"]
Discipline = Literal["ORGA", "FUSA", "CHEM", "THER", "ELEC", "MECH"]
Parameter = Literal["severity", "exposure", "controllability"]
AnEntry = TypeVar("AnEntry", bound="CatalogEntry")
Priority = Literal["H", "M", "L"]
Text = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
Positive = Annotated[float, Field(gt=0)]
Spread = Annotated[float, Field(ge=0)]


def _as_list(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


def _as_band(value: Any) -> Any:
    return (value.split("-") * 2)[:2] if isinstance(value, str) and value.count("-") <= 1 else value


Names = Annotated[tuple[Text, ...], BeforeValidator(_as_list)]
Score = Annotated[int, Field(ge=1, le=10)]
Band = Annotated[tuple[Score, Score], BeforeValidator(_as_band)]


class CatalogPart(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True)


class CatalogEntry(CatalogPart):
    id: Text
    name: Text
    source: Text
    description: str = ""
    origin: str = ""


class ElementEntry(CatalogEntry):
    level: Level
    parent: Text | None = None


class FunctionEntry(CatalogEntry):
    element: Text


class GuideWord(CatalogEntry):
    """A guide word. `malfunction` is the name of a proposed failure, with `{function}` for the function's name."""

    question: str = ""
    malfunction: Text = "{function}: {guide_word}"

    def applied_to(self, function_name: str) -> str:
        return self.malfunction.replace("{guide_word}", self.name.lower()).replace("{function}", function_name)


class HazardEntry(CatalogEntry):
    harm: str = ""
    eucar_level: Annotated[int, Field(ge=0, le=7)] | None = None


class FailureEntry(CatalogEntry):
    function: Text
    stage: Literal["concept", "system", "design", "process"]
    category: str = ""
    guide_word: Text | None = None
    effects: Names = ()


class Value(CatalogPart):
    """A dimension's value. A `general` one stands for all ("any weather"); an `optional` one is used on request."""

    id: Text
    name: Text
    general: bool = False
    optional: bool = False


class Dimension(CatalogEntry):
    values: tuple[Value, ...] = Field(min_length=1)

    @model_validator(mode="after")
    def _values_differ(self) -> Self:
        if len({value.id for value in self.values}) < len(self.values):
            raise ValueError("two of its values have the same id")
        if sum(value.general for value in self.values) > 1:
            raise ValueError("only one of its values can be general")
        if self.id == "hazard":
            raise ValueError("rules use that word for the hazard, so a dimension needs another id")
        return self


class Conditional(CatalogEntry):
    """An entry that applies to the situations that `when` describes."""

    when: dict[Text, Names] = Field(min_length=1)

    def matches(self, situation: Mapping[str, str]) -> bool:
        """Whether the situation has a listed value for every dimension in `when`. The hazard is not checked here."""
        return all(situation.get(name) in values for name, values in self.when.items() if name != "hazard")


class PlausibilityRule(Conditional):
    """Drops the combinations that it matches, for the reason in `name`.

    With `covered_by`, it applies only while the values named there are among those that are combined.
    """

    covered_by: dict[Text, Text] = {}


class ExposureEntry(Conditional):
    exposure: Literal["E1", "E2", "E3", "E4"]


class MeasureEntry(CatalogEntry):
    """`only_where` names the conditions of a situation outside which the measure cannot help."""

    type: Literal["ee", "other-technology", "external"]
    level: Level
    disciplines: Annotated[tuple[Discipline, ...], BeforeValidator(_as_list)]
    elements: Names = ()
    addresses: Names = ()
    active_in: Names = ()
    only_where: dict[Text, Names] = {}
    detector: Text | None = None
    lowers: Annotated[tuple[Literal["severity", "controllability"], ...], BeforeValidator(_as_list)] = ()

    @model_validator(mode="after")
    def _active_in_names_a_mode(self) -> Self:
        if "active_in" in self.model_fields_set and not self.active_in:
            raise ValueError("'active_in' is empty. Name its modes, or leave the key out for always")
        return self


class DetectorEntry(CatalogEntry):
    needs: Names = ()
    comparison: dict[Text, Text] = {}


class ClassGuide(CatalogEntry):
    parameter: Parameter
    value: Annotated[int, Field(ge=0, le=4)]
    examples: Names = ()


class EucarLevel(CatalogEntry):
    level: Annotated[int, Field(ge=0, le=7)]


class PriorityRow(CatalogPart):
    severity: Band
    occurrence: Band
    priorities: Annotated[str, StringConstraints(pattern="^[HML]+$")]


class PriorityTable(CatalogEntry):
    """Each row gives one letter for each band of `detection`."""

    detection: tuple[Band, ...]
    rows: tuple[PriorityRow, ...]

    def cells(self) -> dict[tuple[int, ...], str]:
        cells: dict[tuple[int, ...], str] = {}
        for row in self.rows:
            if len(row.priorities) != len(self.detection):
                raise ValueError(f"'{row.priorities}' needs one letter for each of {len(self.detection)} bands")
            for band, letter in zip(self.detection, row.priorities, strict=True):
                for scores in product(*(range(low, high + 1) for low, high in (row.severity, row.occurrence, band))):
                    if scores in cells:
                        raise ValueError("it gives S{}, O{}, D{} twice".format(*scores))
                    cells[scores] = letter
        return cells

    @model_validator(mode="after")
    def _is_complete(self) -> Self:
        cells = self.cells()
        for scores in product(range(1, 11), repeat=3):
            if scores not in cells:
                raise ValueError("it gives no priority for S{}, O{}, D{}".format(*scores))
        return self


class WarningRule(CatalogEntry):
    """`warning_s` is how long before the hazard the alarm must come; a negative time allows it to come after."""

    warning_s: float
    hazard_moment: str = ""


class CellEntry(CatalogEntry):
    capacity_ah: Positive
    onset_c: float
    onset_spread_k: Spread | None = None
    rapid_runaway_c: float | None = None
    rapid_runaway_spread_k: Spread | None = None
    peak_c: float | None = None
    peak_spread_k: Spread | None = None
    gas_mmol: Positive
    gas_spread_mmol: Spread | None = None
    venting_s: Positive | None = None
    gas_percent: dict[Text, Annotated[float, Field(ge=0, le=100)]] = {}
    limits: Names = ()


class ChecklistQuestion(CatalogEntry):
    """`name` is the question. Without levels, disciplines or hazards it applies to all of them."""

    topic: Text
    levels: Annotated[tuple[Level, ...], BeforeValidator(_as_list)] = ()
    disciplines: Annotated[tuple[Discipline, ...], BeforeValidator(_as_list)] = ()
    hazards: Names = ()


class _Kind(Generic[AnEntry]):
    """An attribute that gives the entries of the kind it is named for, by id."""

    def __init__(self, entry_type: type[AnEntry]) -> None:
        self.entry_type = entry_type

    def __set_name__(self, owner: type, name: str) -> None:
        self.kind = name

    def __get__(self, catalogs: "EntriesByKind", owner: type) -> Mapping[str, AnEntry]:
        return cast(Mapping[str, AnEntry], catalogs.of_kind(self.kind))


class EntriesByKind(ABC):
    """The one list of the kinds. Each name is a key of the catalog files, and an attribute of `Catalogs`."""

    elements = _Kind(ElementEntry)
    functions = _Kind(FunctionEntry)
    guide_words = _Kind(GuideWord)
    hazards = _Kind(HazardEntry)
    failures = _Kind(FailureEntry)
    dimensions = _Kind(Dimension)
    plausibility_rules = _Kind(PlausibilityRule)
    exposures = _Kind(ExposureEntry)
    measures = _Kind(MeasureEntry)
    detectors = _Kind(DetectorEntry)
    class_guides = _Kind(ClassGuide)
    eucar_levels = _Kind(EucarLevel)
    priority_tables = _Kind(PriorityTable)
    warning_rules = _Kind(WarningRule)
    cells = _Kind(CellEntry)
    checklists = _Kind(ChecklistQuestion)

    @abstractmethod
    def of_kind(self, kind: str) -> Mapping[str, CatalogEntry]: ...


KINDS: Mapping[str, type[CatalogEntry]] = {
    name: kind.entry_type for name, kind in vars(EntriesByKind).items() if isinstance(kind, _Kind)
}
