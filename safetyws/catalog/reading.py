"""Catalog files as validated entries, with every problem at its file and line."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from pydantic import ValidationError

from safetyws.catalog.entries import KINDS, CatalogEntry
from safetyws.errors import Finding, InputError
from safetyws.files.text import decode
from safetyws.files.yaml_reader import read_yaml
from safetyws.wording import did_you_mean


@dataclass(frozen=True, slots=True)
class Located:
    """An entry and its place. `entry` is None where a project withdraws the shipped entry of that id."""

    kind: str
    id: str
    entry: CatalogEntry | None
    file: str
    line: int

    def error(self, rule: str, message: str) -> Finding:
        return Finding(rule, "error", message, self.id, self.file, self.line)


def read_catalog_files(files: Mapping[str, bytes]) -> list[Located]:
    """Raises one InputError for the problems of all the files."""
    findings: list[Finding] = []
    first: dict[str, Located] = {}
    for name in sorted(files):
        try:
            for located in _read_file(name, decode(files[name], name).text, findings):
                earlier = first.setdefault(located.id, located)
                if earlier is not located:
                    message = f"The catalog id {located.id} is already used at {earlier.file}:{earlier.line}."
                    findings.append(located.error("repeated-id", message))
        except InputError as error:
            findings += error.findings
    if findings:
        raise InputError(findings=findings)
    return list(first.values())


def _read_file(name: str, text: str, findings: list[Finding]) -> Iterator[Located]:
    def report(line: int, message: str, entry_id: str | None = None) -> None:
        findings.append(Finding("bad-catalog", "error", message, entry_id, name, line))

    document = read_yaml(text, name)
    if not isinstance(document.data, dict | None):
        report(1, "A catalog file begins with a kind of entry, such as 'measures:'.")
        return
    for kind, entries in (document.data or {}).items():
        key_line = document.key_lines.get(kind, 1)
        if kind not in KINDS:
            hint = did_you_mean(kind, KINDS) or f" The kinds are {', '.join(KINDS)}."
            report(key_line, f"'{kind}' is no kind of catalog entry.{hint}")
            continue
        if not isinstance(entries, list | None):
            report(key_line, f"'{kind}' must be a list, each entry beginning with '- '.")
            continue
        lines = iter(document.entry_lines.get(kind, ()))
        for fields in entries or ():
            line = next(lines, key_line)
            entry_id = fields.get("id") if isinstance(fields, dict) else None
            if not isinstance(entry_id, str):
                report(line, f"Each entry of '{kind}' needs an id, a name and a source. This one has no id.")
            elif "withdrawn" in fields:
                if set(fields) == {"id", "withdrawn"} and str(fields["withdrawn"]).lower() in ("true", "yes"):
                    yield Located(kind, entry_id, None, name, line)
                else:
                    report(line, f"To withdraw it, write only {{id: {entry_id}, withdrawn: true}}.", entry_id)
            else:
                try:
                    entry = KINDS[kind].model_validate(_without_blanks(fields, kind))
                except ValidationError as error:
                    for problem in error.errors(include_url=False):
                        report(line, f"{entry_id}: {_worded(problem, kind)}", entry_id)
                else:
                    yield Located(kind, entry.id, entry, name, line)


def _without_blanks(fields: dict[str, Any], kind: str) -> dict[str, Any]:
    return {key: value for key, value in fields.items() if value is not None or key not in KINDS[kind].model_fields}


def _worded(problem: Mapping[str, Any], kind: str) -> str:
    key = ".".join(part for part in problem["loc"] if isinstance(part, str))
    if problem["type"] == "missing":
        return f"'{key}' is missing."
    if problem["type"] == "extra_forbidden":
        return f"'{key}' is not a key of {kind}.{did_you_mean(key, KINDS[kind].model_fields)}"
    if problem["type"] == "value_error":
        return f"{problem['ctx']['error']}."
    found = f" is '{problem['input'][:60]}'" if isinstance(problem["input"], str) else " cannot be used"
    return f"'{key}'{found}. {problem['msg'].replace('tuple', 'list').replace('Tuple', 'List')}."
