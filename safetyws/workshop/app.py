"""The web application: its routes, its files, and the one place where failures become pages and answers."""

from functools import cache
from pathlib import Path

from fastapi import FastAPI, Request
from fastapi.exceptions import RequestValidationError
from fastapi.responses import HTMLResponse, JSONResponse, Response
from jinja2 import Environment
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp

from safetyws.editing.seen import ChangedMeanwhileError
from safetyws.errors import ConflictError, InputError, RefusedError, SafetywsError
from safetyws.render.templates import printable, render
from safetyws.workshop import static_files
from safetyws.workshop.desk import Desk, UnreadableProjectError
from safetyws.workshop.room import Room
from safetyws.workshop.routes import agenda, claims, evidence, net, overview, rating, reviews, table, voting, what_if
from safetyws.workshop.serving.access import Access
from safetyws.workshop.serving.guard import Guard
from safetyws.workshop.visit import NotFoundError, Workshop, page_templates, visit_of

MOST_FINDINGS = 100

_STATUS: tuple[tuple[type[SafetywsError], int], ...] = (
    (NotFoundError, 404),
    (UnreadableProjectError, 409),
    (RefusedError, 409),
    (SafetywsError, 400),
)


def create_app(folder: Path, access: Access) -> ASGIApp:
    desk = Desk(folder)
    app = FastAPI(openapi_url=None, redirect_slashes=False)  # its own pages of API docs would load from the internet
    app.state.workshop = Workshop(desk, Room(desk.root), access, page_templates(desk.root))
    for module in (overview, reviews, agenda, rating, table, voting, net, claims, evidence, what_if, static_files):
        app.include_router(module.router)
    for kind in (SafetywsError, OSError, RequestValidationError, HTTPException, Exception):
        app.add_exception_handler(kind, _answer_to_failure)
    return Guard(app, access)


def _explained(failure: Exception) -> tuple[int, SafetywsError]:
    if isinstance(failure, SafetywsError):
        return next(status for kind, status in _STATUS if isinstance(failure, kind)), failure
    if isinstance(failure, RequestValidationError):
        problem = failure.errors()[0]
        return 400, InputError(f"'{problem['loc'][-1]}' cannot be used. {problem['msg']}.")
    if isinstance(failure, HTTPException):
        return failure.status_code, InputError(
            "There is no such page." if failure.status_code == 404 else failure.detail
        )
    if isinstance(failure, OSError):
        return 409, InputError(f"{failure.filename or 'A file'}: {failure.strerror or failure}.")
    return 500, SafetywsError(f"A fault in safetyws ({type(failure).__name__}: {failure}). Please report it.")


@cache
def _shipped_templates() -> Environment:
    """For the page of errors, which must show even when the error is in one of the project's own templates."""
    return page_templates(None)


async def _answer_to_failure(request: Request, failure: Exception) -> Response:
    status, error = _explained(failure)
    is_broken, findings = isinstance(error, UnreadableProjectError), error.findings[:MOST_FINDINGS]
    if request.scope["path"].startswith("/api/"):
        message = f"The project has errors. {error.message}" if is_broken else error.message
        answer: dict[str, object] = {
            "error": printable(message or "That cannot be used."),
            "details": [printable(str(finding)) for finding in findings],
            "conflict": isinstance(error, ConflictError),
        }
        if isinstance(error, ChangedMeanwhileError):
            answer |= {"details": error.now, "seen": error.mark}
        return JSONResponse(answer, status)
    frame = await run_in_threadpool((await visit_of(request)).frame, ("project",))
    context = {"message": error.message, "findings": findings, "left_out": len(error.findings) - len(findings)}
    return HTMLResponse(
        render(_shipped_templates(), "workshop/errors.html", frame | context | {"is_broken": is_broken}), status
    )
