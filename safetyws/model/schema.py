"""The JSON Schema of a project file, for completion and checks in editors."""

from types import GenericAlias
from typing import Any, Literal

from pydantic import create_model

from safetyws.model.fields import Part
from safetyws.model.model import FORMAT, KINDS, SECTIONS


def json_schema() -> dict[str, Any]:
    fields: dict[str, Any] = {"format": (Literal[FORMAT], FORMAT), "extra": (dict[str, Any], {})}
    fields |= {key: (section | None, None) for key, section in SECTIONS.items()}
    fields |= {kind: (GenericAlias(list, record) | None, None) for kind, record in KINDS.items()}
    project_file = create_model("ProjectFile", __base__=Part, **fields)
    schema = project_file.model_json_schema()
    schema |= {"title": f"A file of a safetyws project, format {FORMAT}", "description": "Any file may hold any list."}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **_as_the_reader_takes_it(schema)}


def _as_the_reader_takes_it(schema: Any) -> Any:
    """Widen the schema to what our loader takes: `007` or `no` as text, and a single entry as a list."""
    if isinstance(schema, list):
        return [_as_the_reader_takes_it(inner) for inner in schema]
    if not isinstance(schema, dict):
        return schema
    schema = {key: inner if key == "default" else _as_the_reader_takes_it(inner) for key, inner in schema.items()}
    if schema.get("type") == "string" and "enum" not in schema:
        return schema | {"type": ["string", "number", "boolean"]}
    if schema.get("type") == "array" and "$ref" not in schema.get("items", {"$ref": ""}):
        described = {key: schema[key] for key in ("title", "description") if key in schema}
        return described | {"anyOf": [schema, schema["items"]]}
    return schema
