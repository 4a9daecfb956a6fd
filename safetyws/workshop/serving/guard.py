"""The checks that every request passes before any route sees it. A new route is closed to participants by default."""

from urllib.parse import urlencode

from starlette.datastructures import MutableHeaders
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import JSONResponse, PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from safetyws.workshop.serving.access import MB, Access

UPLOAD_PATH = "/api/evidence"
MOST_EDIT_BYTES = 4 * MB
MOST_VOTE_BYTES = 16 * 1024

_PARTICIPANTS_MAY_POST = ("/api/join", "/api/vote")
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; connect-src 'self'; "
    "font-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_HEADERS = {
    "content-security-policy": _POLICY,
    "x-content-type-options": "nosniff",
    "x-frame-options": "DENY",
    "referrer-policy": "same-origin",
    "cross-origin-resource-policy": "same-origin",
    "cache-control": "no-store",
}


class Guard:
    def __init__(self, app: ASGIApp, access: Access) -> None:
        self._app, self._access = app, access
        self._cookie = f"safetyws-token-{access.port}"  # cookies are shared between the ports of a machine

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
            await send(message)

        if scope["type"] == "http":
            request = Request(scope)
            answer = self._refuse_foreign(request) or self._admit(request) or self._refuse_too_large(request)
            await (answer or self._app)(scope, self._limited(request, receive), send_with_headers)

    def _refuse_foreign(self, request: Request) -> Response | None:
        host = request.headers.get("host", "")
        if not self._access.answers_to(host):
            advice = "If it is a name of this machine, start the workshop with --name."
            return _refusal(request, 400, f"The workshop does not answer to that host name. {advice}")
        origin, site = request.headers.get("origin"), request.headers.get("sec-fetch-site")
        follows_link = request.method == "GET" and request.headers.get("sec-fetch-dest") == "document"
        is_own_origin = origin is None or origin.lower() in (f"http://{host.lower()}", f"https://{host.lower()}")
        if not is_own_origin or (site not in (None, "same-origin", "none") and not follows_link):
            return _refusal(request, 403, "The workshop takes no requests from other sites.")
        return None

    def _admit(self, request: Request) -> Response | None:
        bearer = request.headers.get("authorization", "").partition("Bearer ")[2]
        role = self._access.role_of(bearer or request.cookies.get(self._cookie, ""))
        token = request.query_params.get("token")
        if token is not None and self._access.moderator_token and request.method == "GET":
            if self._access.role_of(token):
                return self._token_to_cookie(request, None if role == "moderator" else token)
            role = None
        if role is None:
            advice = "Scan the code on the moderator's screen again; the moderator's own address is in the terminal."
            return _refusal(request, 401, f"This workshop needs a token, and each start makes new ones. {advice}")
        if role != "moderator" and request.method != "GET" and request.scope["path"] not in _PARTICIPANTS_MAY_POST:
            return _refusal(request, 403, "Participants can read and vote. Only the moderator edits.")
        request.state.role = role
        return None

    def _token_to_cookie(self, request: Request, token: str | None) -> Response:
        """Move the token out of the address bar, which the projector shows, into a cookie that scripts cannot read."""
        query = urlencode([pair for pair in request.query_params.multi_items() if pair[0] != "token"])
        path = "/" + request.scope["path"].lstrip("/\\")
        response = RedirectResponse(path + (query and f"?{query}"), status_code=303)
        if token:
            response.set_cookie(self._cookie, token, httponly=True, samesite="lax")
        return response

    def _limit(self, request: Request) -> tuple[int, str]:
        if request.scope["path"] == UPLOAD_PATH:
            limit = self._access.upload_limit_bytes
            return limit, f"The file is larger than {limit / MB:g} MB. Bring it in with 'safetyws evidence import'."
        limit = MOST_VOTE_BYTES if request.scope["path"] in _PARTICIPANTS_MAY_POST else MOST_EDIT_BYTES
        return limit, "That is too much text for one edit."

    def _refuse_too_large(self, request: Request) -> Response | None:
        limit, message = self._limit(request)
        stated = request.headers.get("content-length", "")
        return _refusal(request, 413, message) if stated.isdecimal() and float(stated) > limit else None

    def _limited(self, request: Request, receive: Receive) -> Receive:
        """A body that does not state its length is counted as it arrives."""
        room_left, message = self._limit(request)

        async def receive_within_limit() -> Message:
            nonlocal room_left
            received = await receive()
            room_left -= len(received.get("body", b""))
            if room_left < 0:
                raise HTTPException(413, message)
            return received

        return receive_within_limit


def _refusal(request: Request, status: int, message: str) -> Response:
    if request.scope["path"].startswith("/api/"):
        return JSONResponse({"error": message}, status)
    return PlainTextResponse(message, status)
