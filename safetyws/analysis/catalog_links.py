"""Matching a project's records to the catalog entries that they were adopted from."""

import re

from safetyws import __version__
from safetyws.catalog import Catalogs
from safetyws.catalog.entries import CatalogEntry
from safetyws.model.model import Model

RECORD_KINDS = ("elements", "functions", "hazards", "failures", "measures")

_ORIGIN = re.compile(r"catalog entry (.+?), safetyws ")


def origin_of(entry: CatalogEntry) -> str:
    """The note that an adopted copy carries."""
    return f"catalog entry {entry.id}, safetyws {__version__}. {entry.source}"


def entries_of_records(model: Model, catalogs: Catalogs, kind: str) -> dict[str, str]:
    """Match each record to the catalog entry that it was adopted from, or else to one with its id or name."""
    entries = catalogs.of_kind(kind)
    by_name = {entry.name.casefold(): entry.id for entry in entries.values()}
    found = {}
    for id, record in sorted(model.of_kind(kind).items()):
        origin = _ORIGIN.match(record.origin)
        entry_id = origin[1] if origin else id if id in entries else by_name.get(record.name.casefold(), "")
        if entry_id in entries:
            found[id] = entry_id
    return found


def entries_of_all_records(model: Model, catalogs: Catalogs) -> dict[str, str]:
    """Record id -> entry id, for every kind that the catalogs have."""
    return {id: entry for kind in RECORD_KINDS for id, entry in entries_of_records(model, catalogs, kind).items()}


def records_of_entries(model: Model, catalogs: Catalogs) -> dict[str, str]:
    """Match each adopted catalog entry to its record. If several match, prefer the one with the entry's id."""
    found: dict[str, str] = {}
    for id, entry_id in entries_of_all_records(model, catalogs).items():
        if entry_id not in found or id == entry_id:
            found[entry_id] = id
    return found
