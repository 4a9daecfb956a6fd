"""Checking that the names in catalog entries exist. A misspelt rule would otherwise match nothing, unnoticed."""

from collections.abc import Collection, Iterator

from safetyws.catalog import entries
from safetyws.catalog.catalogs import Catalogs
from safetyws.errors import Finding
from safetyws.wording import did_you_mean

# kind -> field -> the kinds that it names
LINKS: dict[str, dict[str, tuple[str, ...]]] = {
    "elements": {"parent": ("elements",)},
    "functions": {"element": ("elements",)},
    "failures": {"function": ("functions",), "effects": ("failures", "hazards")},
    "measures": {"elements": ("elements",), "addresses": ("failures", "hazards")},
}


def named_in(entry: entries.CatalogEntry, field: str) -> tuple[str, ...]:
    value = getattr(entry, field)
    return (value,) if isinstance(value, str) else tuple(value or ())


def broken_links(catalogs: Catalogs, project_ids: Collection[str] = ()) -> list[Finding]:
    """The unknown names in a project's own entries. They may name the project's records too."""
    findings = []
    for located in catalogs.own.values():
        for what, name, known in mentions(catalogs, located.kind, located.entry, project_ids) if located.entry else ():
            if name not in known:
                message = f"{located.id} names {what} '{name}', which does not exist.{did_you_mean(name, known)}"
                findings.append(located.error("unknown-id", message))
    return findings


def mentions(
    catalogs: Catalogs, kind: str, entry: entries.CatalogEntry, project_ids: Collection[str] = ()
) -> Iterator[tuple[str, str, Collection[str]]]:
    """For each name in an entry: its role for a message, the name, and the valid names."""
    for field, kinds in LINKS.get(kind, {}).items():
        known = {*project_ids, *(id for other in kinds for id in catalogs.of_kind(other))}
        yield from ((f"under '{field}'", name, known) for name in named_in(entry, field))
    if isinstance(entry, entries.FailureEntry) and entry.guide_word:
        yield "the guide word", entry.guide_word, catalogs.guide_words
    if isinstance(entry, entries.Conditional):
        conditions = list(entry.when.items())
        values = {name: {value.id for value in dimension.values} for name, dimension in catalogs.dimensions.items()}
        if isinstance(entry, entries.PlausibilityRule):
            conditions += [(name, (value,)) for name, value in entry.covered_by.items()]
            values["hazard"] = {*catalogs.hazards, *project_ids}
        for name, wanted in conditions:
            yield "the dimension", name, values
            yield from ((f"the {name}", value, values[name]) for value in wanted if name in values)
