"""The shipped styles, scripts and fonts. Their address changes with their content, so a browser fetches them once."""

import hashlib
from functools import cache
from pathlib import PurePath

from fastapi import APIRouter, HTTPException, Response

from safetyws.render import fonts
from safetyws.resources import shipped

router = APIRouter()

# Named here, since the registry of Windows often has wrong types for these endings.
_MEDIA_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml", ".ttf": "font/ttf"}


@cache
def _contents() -> dict[str, bytes]:
    templates = shipped("templates")
    paths = [*sorted((templates / "workshop" / "static").iterdir()), templates / "shared" / "base.css"]
    paths += [face.path for face in fonts.FACES]
    contents = {path.name: path.read_bytes() for path in paths if path.suffix in _MEDIA_TYPES}
    contents["base.css"] += fonts.style_sheet(fonts.FACES, lambda face: face.path.name).encode("utf-8")
    return contents


@cache
def static_url(name: str) -> str:
    return f"/static/{hashlib.sha256(b''.join(_contents().values())).hexdigest()[:10]}/{name}"


@router.get("/static/{edition}/{name}")
async def static_file(edition: str, name: str) -> Response:
    if name not in _contents():
        raise HTTPException(404)
    lasting = {"cache-control": "private, max-age=86400, immutable"}
    return Response(_contents()[name], headers=lasting, media_type=_MEDIA_TYPES[PurePath(name).suffix])
