"""The project's logo, as an address that holds the picture itself."""

import base64

from safetyws.errors import InputError
from safetyws.model.project import Project
from safetyws.store.sources import FolderSource, relative_name

MAX_LOGO_BYTES = 2 * 2**20

_SIGNATURES = {b"\x89PNG\r\n": "image/png", b"\xff\xd8\xff": "image/jpeg", b"GIF8": "image/gif"}


def logo_url(project: Project) -> str | None:
    written = project.model.report.logo
    if not written or project.root is None:
        return None

    def refusal(cause: str) -> InputError:
        return InputError.at(written, None, "logo", f"The logo that 'report: logo' names {cause}.")

    name = relative_name(written)
    if name is None:
        raise refusal("lies outside the project. Copy it in")
    data = FolderSource(project.root).read(name)
    if data is None:
        raise refusal("does not exist")
    if len(data) > MAX_LOGO_BYTES:
        raise refusal(f"is larger than {MAX_LOGO_BYTES // 2**20} MB")
    kind = next((kind for signature, kind in _SIGNATURES.items() if data.startswith(signature)), None)
    if kind is None and not (name.lower().endswith(".svg") and b"<svg" in data):
        raise refusal("is no PNG, JPEG, GIF or SVG picture")
    return f"data:{kind or 'image/svg+xml'};base64,{base64.b64encode(data).decode('ascii')}"
