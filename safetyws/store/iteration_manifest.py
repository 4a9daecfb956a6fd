"""`iteration.json`, the list of a saved iteration's files, and the check of those files against it."""

import json
from collections.abc import Sequence

from pydantic import BaseModel, ValidationError

from safetyws.errors import InputError
from safetyws.store.content import content_digest
from safetyws.store.sources import ITERATION_FILE, FolderSource, is_yaml, relative_name

FOLDER = "iterations"
ITERATION_FORMAT = 1


class IterationSummary(BaseModel):
    """The counts when the iteration was saved. `required` and `residual` count the events by ASIL."""

    events: int
    unrated: int
    required: dict[str, int]
    residual: dict[str, int]
    accepted_claims: int
    errors: int


class Manifest(BaseModel):
    format: int
    number: int
    saved_at: str
    by: str
    note: str
    release: str
    summary: IterationSummary
    ratings_sha256: str
    files: dict[str, str]


def json_digest(value: object) -> str:
    return content_digest(json.dumps(value, sort_keys=True, separators=(",", ":")).encode("ascii"))


def read_saved(source: FolderSource, prefix: str) -> tuple[Manifest | None, dict[str, bytes], tuple[str, ...]]:
    """The manifest under `prefix` (None if it cannot be trusted), its files, and how they differ from it."""
    try:
        manifest = _read_manifest(source.read(prefix + ITERATION_FILE))
        contents = {file: source.read(prefix + file) for file in manifest.files}
    except InputError as error:
        return None, {}, (str(error).removesuffix("."),)
    files = {file: content for file, content in contents.items() if content is not None}
    folders = (prefix.removesuffix("/"), f"{prefix}catalogs")
    present = (path.removeprefix(prefix) for folder in folders for path in source.names(folder))
    problems = (
        *(f"{file} is missing" for file in contents if file not in files),
        *(f"{file} was changed" for file in files if content_digest(files[file]) != manifest.files[file]),
        *(f"{file} was added" for file in present if is_yaml(file) and file not in contents),
    )
    return manifest, files, problems


def altered_error(name: str, problems: Sequence[str]) -> InputError:
    return InputError(
        f"The iteration {name} is not as it was saved: {'; '.join(problems)}. "
        f"Restore {FOLDER}/{name} from git or from a backup."
    )


def refuse_if_altered(source: FolderSource) -> None:
    """For a folder that is opened as a project: if it is a saved iteration, it must still be as it was saved."""
    if ITERATION_FILE in source.names("") and (problems := read_saved(source, "")[2]):
        raise altered_error(source.root.name, problems)


def _read_manifest(content: bytes | None) -> Manifest:
    if content is None:
        raise InputError(f"{ITERATION_FILE} is missing")
    try:
        fields = json.loads(content)
        if fields["format"] > ITERATION_FORMAT:
            raise InputError(f"it is in iteration format {fields['format']}, which needs a newer safetyws")
        is_sealed = fields.pop("sha256") == json_digest(fields)
        manifest = Manifest.model_validate(fields)
    except (ValueError, TypeError, KeyError, RecursionError, ValidationError) as error:
        raise InputError(f"{ITERATION_FILE} is damaged") from error
    if not is_sealed or any(relative_name(file) != file for file in manifest.files):
        raise InputError(f"{ITERATION_FILE} was changed")
    return manifest
