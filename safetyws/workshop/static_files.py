"""The shipped styles and scripts. Their address changes with their content, so a browser fetches them once."""

import hashlib
from functools import cache
from pathlib import PurePath

from fastapi import APIRouter, HTTPException, Response

from safetyws.resources import shipped

router = APIRouter()

# Named here, since the registry of Windows often has wrong types for these endings.
_MEDIA_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}


@cache
def _contents() -> dict[str, bytes]:
    templates = shipped("templates")
    paths = [*sorted((templates / "workshop" / "static").iterdir()), templates / "shared" / "base.css"]
    return {path.name: path.read_bytes() for path in paths if path.suffix in _MEDIA_TYPES}


@cache
def static_url(name: str) -> str:
    return f"/static/{hashlib.sha256(b''.join(_contents().values())).hexdigest()[:10]}/{name}"


@router.get("/static/{edition}/{name}")
async def static_file(edition: str, name: str) -> Response:
    if name not in _contents():
        raise HTTPException(404)
    lasting = {"cache-control": "private, max-age=86400, immutable"}
    return Response(_contents()[name], headers=lasting, media_type=_MEDIA_TYPES[PurePath(name).suffix])
