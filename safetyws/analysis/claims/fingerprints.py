"""Fingerprints of all that a claim rests on, so that a later change voids its acceptance and can be named.

They cover meaning: not comments, order, layout or line ends. A field at its default is left out, so a release that
adds a field voids no signature. What version 1 hashes must never change; a frozen, signed project tests that.
"""

import hashlib
import json
import unicodedata
from collections.abc import Mapping
from dataclasses import fields
from typing import Any, assert_never

from safetyws.analysis.claims.grounds import Ground, Role, grounds_of
from safetyws.evidence.rows import EvidenceTable, NoTime, Run, Summary
from safetyws.evidence.selection import plain_value
from safetyws.model.claims import Acceptance, Claim
from safetyws.model.fields import Part
from safetyws.model.hara import Event
from safetyws.model.project import Project

VERSION = 1


def meaning(value: Any) -> Any:
    """Plain data without its order, spacing and empty parts. Values that mean the same come out equal."""
    if isinstance(value, str):
        return " ".join(unicodedata.normalize("NFC", value).split())
    if isinstance(value, Mapping):
        entries = ((key, meaning(inner)) for key, inner in value.items())
        return {key: inner for key, inner in entries if inner is not None and inner != {}}
    if isinstance(value, list | tuple):
        return sorted(_json(meaning(inner)) for inner in value)
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value) + 0.0
    return value


def _json(value: Any) -> str:
    return json.dumps(value, sort_keys=True, separators=(",", ":"))


def _digest(value: Any) -> str:
    return hashlib.sha256(_json(meaning(value)).encode("ascii")).hexdigest()[:20]


def _set_fields(part: Part, *without: str) -> dict[str, Any]:
    """Modes and filters are matched in any spelling, so they are hashed in one."""
    data = part.model_dump(by_alias=True, exclude_defaults=True, exclude=set(without))
    if mode := data.get("mode"):
        data["mode"] = mode.casefold()
    for key in data.keys() & {"active_in", "modes"}:
        data[key] = list({mode.casefold() for mode in data[key]})
    if "disciplines" in data:
        data["disciplines"] = list(set(data["disciplines"]))
    for citation in data.get("evidence", ()):
        if "where" in citation:
            citation["where"] = [
                {name.casefold(): list(set(map(plain_value, values)))} for name, values in citation["where"].items()
            ]
    return data


def _row(row: Run | Summary) -> str:
    cells = {field.name: getattr(row, field.name) for field in fields(row) if field.name not in ("row", "conditions")}
    cells = {name: cell.value if isinstance(cell, NoTime) else cell for name, cell in cells.items()}
    conditions = {name.casefold(): plain_value(value) for name, value in row.conditions.items() if value}
    return _json([meaning(cells), conditions])


def table_fingerprint(table: EvidenceTable) -> str:
    """A hash of a table's values, whatever their order, spelling or file format."""
    return hashlib.sha256("\n".join(sorted(map(_row, table.rows))).encode("ascii")).hexdigest()[:20]


class Fingerprints:
    """Takes the fingerprints of one project's claims. What claims share is hashed once."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self._grounds: dict[str, str | None] = {}
        self._paths: dict[tuple[str, tuple[str, ...]], str] = {}

    def of(self, claim: Claim) -> dict[str, str]:
        grounds = grounds_of(claim, self.project.model)
        return {ground.name: digest for ground in grounds if (digest := self._of(ground))}

    def changed_since(self, claim: Claim, acceptance: Acceptance) -> tuple[str, ...]:
        """A sentence for each thing that is no longer as it was accepted."""
        if acceptance.version != VERSION or not acceptance.fingerprints:
            return ("its acceptance has no fingerprints that this release can check",)
        then, now = acceptance.fingerprints, self.of(claim)
        return (
            *(f"the {name} changed after it was accepted" for name in now if name in then and then[name] != now[name]),
            *(f"it did not rest on the {name} when it was accepted" for name in now if name not in then),
            *(f"it no longer rests on the {name}" for name in sorted(then) if name not in now),
        )

    def _of(self, ground: Ground) -> str | None:
        if ground.name not in self._grounds:
            self._grounds[ground.name] = self._take(ground.role, ground.id)
        return self._grounds[ground.name]

    def _take(self, role: Role, id: str) -> str | None:
        """None for a ground that this version does not hash. A role that is not listed here raises."""
        project, model = self.project, self.project.model
        match role:
            case "claim":
                return _digest(_set_fields(model.claims[id], "accepted"))
            case "evidence":
                return _digest(_set_fields(model.evidence[id], "file"))
            case "event" | "hazard" | "situation" | "goal" | "measure":
                return _digest(_set_fields(model.records[id]))
            case "paths of":
                return self._paths_of(model.events[id])
            case "data of":
                return table_fingerprint(project.tables[id])
            case "policy":
                return _digest(_set_fields(model.policy))
            case "warning rule":
                return _digest({"warning_s": project.warning_s})
            case "element":
                return None
        assert_never(role)

    def _paths_of(self, event: Event) -> str:
        model, key = self.project.model, (event.hazard, event.causes)
        if key not in self._paths:
            nodes = model.net.on_paths(*key)
            failures = (model.failures[id] for id in nodes - {event.hazard})
            written = [_set_fields(one) | {"effects": list(nodes.intersection(one.effects))} for one in failures]
            self._paths[key] = _digest(written)
        return self._paths[key]
