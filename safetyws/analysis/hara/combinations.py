"""Hazards times situation dimensions, cut down by the plausibility rules."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from math import prod

from safetyws.analysis.catalog_links import entries_of_records
from safetyws.catalog import Catalogs
from safetyws.catalog.entries import ExposureEntry, PlausibilityRule
from safetyws.errors import InputError, RefusedError
from safetyws.model.generation import Dropped, Generation
from safetyws.model.hara import Situation
from safetyws.model.model import Model
from safetyws.model.project import MODE
from safetyws.wording import did_you_mean

MAX_COMBINATIONS = 100_000
HAZARD = "hazard"

Setting = frozenset[tuple[str, str]]  # the dimensions and values of one situation, without the general ones


@dataclass(frozen=True)
class Combination:
    hazard: str
    values: Mapping[str, str]
    setting: Setting
    dropped_by: PlausibilityRule | None


@dataclass(frozen=True)
class Funnel:
    summary: Generation
    combinations: Sequence[Combination]


def funnel_of(model: Model, catalogs: Catalogs, chosen: Mapping[str, Sequence[str]]) -> Funnel:
    """Combine hazards and situations. `chosen` replaces the catalog's usual values of a dimension."""
    dimensions = _dimensions(catalogs, chosen)
    _refuse_past_the_limit(len(model.hazards), dimensions)
    rules = [
        rule
        for rule in catalogs.plausibility_rules.values()
        if all(value in dimensions.get(dimension, ()) for dimension, value in rule.covered_by.items())
    ]
    combinations = list(_combinations(model, catalogs, dimensions, rules))
    counts = Counter(one.dropped_by.id for one in combinations if one.dropped_by)
    summary = Generation(
        chosen={dimension: tuple(values) for dimension, values in chosen.items()},
        hazards=len(model.hazards),
        dimensions=dimensions,
        combinations=len(combinations),
        dropped=tuple(
            Dropped(rule=rule.id, count=counts[rule.id], reason=rule.name) for rule in rules if counts[rule.id]
        ),
        plausible=len(combinations) - counts.total(),
    )
    return Funnel(summary, combinations)


def _dimensions(catalogs: Catalogs, chosen: Mapping[str, Sequence[str]]) -> dict[str, tuple[str, ...]]:
    for name, values in chosen.items():
        if name not in catalogs.dimensions:
            hint = did_you_mean(name, catalogs.dimensions) or f" There are {', '.join(catalogs.dimensions)}."
            raise InputError(f"There is no dimension '{name}'.{hint} --reset forgets earlier choices.")
        known = [value.id for value in catalogs.dimensions[name].values]
        for unknown in (value for value in values if value not in known):
            raise InputError(f"The dimension '{name}' has no value '{unknown}'. It has {', '.join(known[:30])}.")
    dimensions = {
        name: tuple(
            one.id for one in dimension.values if (one.id in chosen[name] if name in chosen else not one.optional)
        )
        for name, dimension in catalogs.dimensions.items()
    }
    if not any(dimensions.values()):
        raise InputError("No dimension is left to combine. --reset forgets earlier choices.")
    return {name: values for name, values in dimensions.items() if values}


def _refuse_past_the_limit(hazards: int, dimensions: Mapping[str, Sequence[str]]) -> None:
    count = hazards * prod(map(len, dimensions.values()))
    if count > MAX_COMBINATIONS:
        factors = " x ".join([f"{hazards} hazards", *(f"{len(values)} {name}" for name, values in dimensions.items())])
        raise RefusedError(
            f"That would be {count:,} combinations ({factors}); the limit is {MAX_COMBINATIONS:,}. "
            "Take fewer values with --dimension, or leave a dimension out with --without."
        )


def _combinations(
    model: Model, catalogs: Catalogs, dimensions: Mapping[str, Sequence[str]], rules: Sequence[PlausibilityRule]
) -> Iterator[Combination]:
    general = _general_values(catalogs)
    entry_of = entries_of_records(model, catalogs, "hazards")
    situations = [dict(zip(dimensions, values, strict=True)) for values in product(*dimensions.values())]
    settings = [frozenset(values.items()) - general for values in situations]
    for hazard in model.hazards:
        # A rule may name a hazard by the project's id or by the catalog's.
        names = {hazard, entry_of.get(hazard, hazard)}
        relevant = [rule for rule in rules if HAZARD not in rule.when or not names.isdisjoint(rule.when[HAZARD])]
        for values, setting in zip(situations, settings, strict=True):
            rule = next((rule for rule in relevant if rule.matches(values)), None)
            yield Combination(hazard, values, setting, rule)


def _general_values(catalogs: Catalogs) -> Setting:
    dimensions = catalogs.dimensions.values()
    return frozenset(
        (dimension.id, value.id) for dimension in dimensions for value in dimension.values if value.general
    )


def settings_of(situations: Mapping[str, Situation], catalogs: Catalogs) -> dict[str, Setting]:
    """Each situation as dimensions and values, in the catalog's spelling. The user's own conditions are kept."""
    spelling = {
        (dimension.id.casefold(), value.id.casefold()): (dimension.id, value.id)
        for dimension in catalogs.dimensions.values()
        for value in dimension.values
    }
    general = _general_values(catalogs)

    def setting(situation: Situation) -> Setting:
        pairs = {**situation.conditions, **({MODE: situation.mode} if situation.mode else {})}.items()
        return (
            frozenset(spelling.get((key.casefold(), value.casefold()), (key, value)) for key, value in pairs) - general
        )

    return {id: setting(situation) for id, situation in situations.items()}


def situation_name(values: Mapping[str, str], catalogs: Catalogs) -> str:
    """In lower case, as in 'driving, in town, in the wet, with people inside'."""
    chosen = [value for name, id in values.items() for value in catalogs.dimensions[name].values if value.id == id]
    return ", ".join(value.name for value in [value for value in chosen if not value.general] or chosen)


def suggested_exposure(values: Mapping[str, str], catalogs: Catalogs) -> ExposureEntry | None:
    """A situation is no more frequent than its rarest part, so the lowest class that matches is suggested."""
    matching = (entry for entry in catalogs.exposures.values() if entry.matches(values))
    return min(matching, key=lambda entry: (entry.exposure, entry.id), default=None)
