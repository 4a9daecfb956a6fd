"""Iterations: named states of a project that never change again.

`iterations/NAME/` holds a plain copy of every file that the project was read from, the shipped catalog entries that
its results depend on, and `iteration.json` with a digest of each. Every later release must go on reading this form.
"""

import json
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import Any

from safetyws import __version__
from safetyws.analysis.assessment import Assessment, assess
from safetyws.catalog.entries import CatalogEntry
from safetyws.errors import InputError, RefusedError
from safetyws.files.windows_names import is_windows_device
from safetyws.files.yaml_writer import block
from safetyws.model.asil import ASILS, Asil
from safetyws.model.project import Project
from safetyws.store.clock import now
from safetyws.store.content import content_digest
from safetyws.store.edit import Edit
from safetyws.store.iteration_manifest import (
    FOLDER,
    ITERATION_FORMAT,
    IterationSummary,
    Manifest,
    altered_error,
    json_digest,
    read_saved,
)
from safetyws.store.loading import load_files
from safetyws.store.sources import ITERATION_FILE, FolderSource, open_folder, relative_name
from safetyws.wording import did_you_mean

MAX_NAME_LENGTH = 64

_NOT_IN_A_NAME = re.compile(r'[<>:"/\\|?*]')
_FROZEN_NOTE = "# The shipped catalog entries that this iteration's results depend on, as they were when it was saved."


@dataclass(frozen=True)
class Iteration:
    """A saved iteration. If its `iteration.json` cannot be trusted, only the name and the problems are known."""

    name: str
    number: int | None = None
    saved_at: str | None = None
    by: str = ""
    note: str = ""
    release: str | None = None
    summary: IterationSummary | None = None
    ratings_sha256: str | None = None
    problems: tuple[str, ...] = ()  # how it differs from what was saved
    files: Mapping[str, bytes] = field(default_factory=dict, repr=False)

    def as_json(self) -> dict[str, Any]:
        facts = {key: getattr(self, key) for key in ("name", "saved_at", "by", "note", "release")}
        summary = self.summary and self.summary.model_dump()
        return facts | {"summary": summary, "intact": not self.problems, "problems": list(self.problems)}

    def load(self) -> Project:
        if self.problems:
            raise altered_error(self.name, self.problems)
        return load_files(self.files)


def check_name(name: str) -> str:
    """The name as it is stored. Raises InputError unless it is a valid folder name on Windows, macOS and Linux."""
    name = unicodedata.normalize("NFC", name)
    faults = {
        "is empty": not name,
        f"is longer than {MAX_NAME_LENGTH} characters": len(name) > MAX_NAME_LENGTH or len(ascii(name)) > 250,
        'holds one of < > : " / \\ | ? *': _NOT_IN_A_NAME.search(name),
        "holds a character that cannot be printed": not name.isprintable(),
        "begins with a dot, a dash or a space": name.startswith((".", "-", " ")),
        "ends in a dot or a space": name.endswith((".", " ")),
        "is reserved on Windows": is_windows_device(name),
    }
    if fault := next((fault for fault, applies in faults.items() if applies), None):
        raise InputError(f"'{name}' cannot name an iteration: it {fault}. Take a name such as concept-1.")
    return name


def save_iteration(edit: Edit, name: str, note: str = "", by: str = "") -> Iteration:
    """Freeze the project as the edit leaves it so far. The iteration is written when the edit is committed."""
    name = check_name(name)
    earlier = iteration_names(edit.root)
    taken = _matching(name, earlier)
    if taken or edit.read_file(f"{FOLDER}/{name}/{ITERATION_FILE}") is not None:
        raise RefusedError(f"The iteration {taken or name} exists, and is never overwritten. Take another name.")
    project = edit.preview()
    files = {**project.files, **_logo(project, edit), **_frozen_catalog(project)}
    assessment = assess(project)
    manifest = Manifest(
        format=ITERATION_FORMAT,
        number=len(earlier) + 1,
        saved_at=now(),
        by=by.strip(),
        note=note.strip(),
        release=__version__,
        summary=_summary(assessment),
        ratings_sha256=ratings_digest(assessment),
        files={file: content_digest(files[file]) for file in sorted(files)},
    )
    fields = manifest.model_dump()
    text = json.dumps(fields | {"sha256": json_digest(fields)}, indent=2, ensure_ascii=False)
    for file, content in (files | {ITERATION_FILE: f"{text}\n".encode(errors="backslashreplace")}).items():
        edit.write_file(f"{FOLDER}/{name}/{file}", content)
    return _iteration(name, manifest, (), files)


def iteration_names(root: Path) -> list[str]:
    """The names of the iterations. An empty folder, which a failed save or git may leave behind, is none."""
    folders = (path for path in (root / FOLDER).glob("[!.]*") if path.is_dir())
    unfinished = (name.split("/") for name in FolderSource(root).unfinished)
    staged = {parts[1] for parts in unfinished if parts[0] == FOLDER and len(parts) > 2}
    return sorted(staged.union(path.name for path in folders if any(inner.is_file() for inner in path.rglob("*"))))


def list_iterations(root: Path) -> list[Iteration]:
    """The iterations, oldest first, each checked against its digests."""
    source = open_folder(root)
    iterations = (_read(source, name) for name in iteration_names(source.root))
    return sorted(iterations, key=lambda found: (found.saved_at or "", found.number or 0, found.name))


def find_iteration(root: Path, name: str) -> Iteration | None:
    source = open_folder(root)
    stored = _matching(name, iteration_names(source.root))
    return _read(source, stored) if stored else None


def load_iteration(root: Path, name: str) -> Project:
    iteration = find_iteration(root, name)
    if iteration is None:
        raise InputError(f"There is no iteration {name}.{did_you_mean(name, iteration_names(root))}")
    return iteration.load()


def ratings_digest(assessment: Assessment) -> str:
    """A digest of all ratings and claim statuses. It shows when a later release assesses an iteration otherwise."""
    ratings = {
        id: [[rating.s, rating.e, rating.c, rating.asil] for rating in (event.initial, event.required, event.residual)]
        for id, event in assessment.events.items()
    }
    return json_digest([ratings, {id: claim.status for id, claim in assessment.claims.items()}])


def _matching(name: str, names: list[str]) -> str | None:
    """The stored name that equals `name`, ignoring letter case and Unicode form as Windows and macOS do."""
    if name in names:
        return name
    by_folded = {unicodedata.normalize("NFC", other).casefold(): other for other in names}
    return by_folded.get(unicodedata.normalize("NFC", name).casefold())


def _logo(project: Project, edit: Edit) -> dict[str, bytes]:
    name = relative_name(project.model.report.logo)
    content = edit.read_file(name) if name else None
    return {name: content} if name and content else {}


def _frozen_catalog(project: Project) -> dict[str, bytes]:
    """A catalog file with copies of the shipped entries in use. The copies override what later releases ship."""
    model, catalogs = project.model, project.catalogs
    cells = sorted({element.cell for element in model.elements.values() if element.cell})
    in_use: dict[str, list[CatalogEntry]] = {
        "warning_rules": [catalogs.warning_rules[model.policy.warning_rule]],
        "priority_tables": [catalogs.priority_table],
        "cells": [catalogs.cells[id] for id in cells],
    }
    shipped = {
        kind: [entry.model_dump(exclude_defaults=True) for entry in entries if entry.id not in catalogs.own]
        for kind, entries in in_use.items()
    }
    if not any(shipped.values()):
        return {}
    taken = {name.casefold() for name in project.files}
    names = (f"catalogs/frozen{f'-{number}' if number > 1 else ''}.yaml" for number in count(1))
    text = block({kind: entries for kind, entries in shipped.items() if entries}, 0)
    return {next(name for name in names if name not in taken): f"{_FROZEN_NOTE}\n{text}\n".encode()}


def _summary(assessment: Assessment) -> IterationSummary:
    def by_asil(asils: Iterable[Asil | None]) -> dict[str, int]:
        counts = Counter(asils)
        return {asil: counts[asil] for asil in ASILS if counts[asil]}

    events = assessment.events.values()
    return IterationSummary(
        events=len(events),
        unrated=sum(event.initial.asil is None for event in events),
        required=by_asil(event.required.asil for event in events),
        residual=by_asil(event.residual.asil for event in events),
        accepted_claims=sum(claim.status == "accepted" for claim in assessment.claims.values()),
        errors=len(assessment.errors),
    )


def _read(source: FolderSource, name: str) -> Iteration:
    manifest, files, problems = read_saved(source, f"{FOLDER}/{name}/")
    return _iteration(name, manifest, problems, files) if manifest else Iteration(name, problems=problems)


def _iteration(name: str, manifest: Manifest, problems: tuple[str, ...], files: Mapping[str, bytes]) -> Iteration:
    facts = {key: value for key, value in manifest if key not in ("format", "files")}
    return Iteration(name, **facts, problems=problems, files=files)
