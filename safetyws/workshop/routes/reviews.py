"""Starting, pausing and closing reviews, and their minutes and worksheets."""

import base64
import hashlib
import re

from fastapi import APIRouter
from fastapi.responses import HTMLResponse, Response

from safetyws.editing.review import course
from safetyws.editing.review.agenda import build_agenda, scope_hazards
from safetyws.editing.review.worksheet import AgendaWorksheet
from safetyws.errors import SafetywsError
from safetyws.model.fields import LEVELS
from safetyws.model.reviews import TOPIC_TITLES, TOPICS, Participant, Review, Scope, Topic
from safetyws.render.pdf import html_to_pdf
from safetyws.store.iterations import list_iterations
from safetyws.workshop import documents
from safetyws.workshop.minuting import minuting
from safetyws.workshop.visit import Line, Posted, Reply, Text, Visit, confirmation, url

router = APIRouter()


def _review(visit: Visit, id: str) -> Review:
    visit.need(id, "reviews")
    return visit.assessment.model.reviews[id]


@router.get("/reviews")
def list_reviews(
    visit: Visit, level: str = "", hazard: str = "", discipline: str = "", since: str = ""
) -> HTMLResponse:
    model = visit.assessment.model
    scope = course.part_from(Scope, level=level, hazard=hazard, discipline=discipline, since=since)
    return visit.page(
        "reviews",
        reviews=sorted(model.reviews.values(), key=Review.last_sat, reverse=True),
        scope=scope,
        agenda=build_agenda(visit.assessment, scope),
        titles=TOPIC_TITLES,
        levels=LEVELS,
        hazards=scope_hazards(visit.assessment.project),
        iterations=[iteration.name for iteration in reversed(list_iterations(visit.desk.root))],
    )


@router.get("/review")
def show_review(visit: Visit, id: str) -> HTMLResponse:
    review = _review(visit, id)
    return visit.page("review", review=review, iteration=course.iteration_name(review))


class Start(Posted):
    name: Line = ""
    moderator: Line = ""
    level: Line = ""
    hazard: Line = ""
    discipline: Line = ""
    since: Line = ""
    topics: tuple[Topic, ...] = TOPICS


class OfReview(Posted):
    review: Line


@router.post("/api/review/start")
def start(visit: Visit, posted: Start) -> Reply:
    scope = course.part_from(Scope, **posted.model_dump(include=set(Scope.model_fields)))
    with minuting(visit) as minutes:
        if minutes.review:
            minutes.require_no_vote()
        id = course.start(minutes.edit, scope, name=posted.name, moderator=posted.moderator, topics=posted.topics)
        minutes.note_who_is_present(id)
        minutes.change.label, minutes.change.page = "Review started.", "/reviews"
    return confirmation(minutes.change, "/agenda") | {"review": id}


@router.post("/api/review/pause")
def pause(visit: Visit, posted: OfReview) -> Reply:
    with minuting(visit) as minutes:
        minutes.require_no_vote()
        minutes.note_who_is_present(posted.review)
        course.pause(minutes.edit, posted.review)
        minutes.change.label = "Review paused."
    return confirmation(minutes.change, url("/review", id=posted.review))


@router.post("/api/review/resume")
def resume(visit: Visit, posted: OfReview) -> Reply:
    with minuting(visit) as minutes:
        if minutes.review and minutes.review.id != posted.review:
            minutes.require_no_vote()
        course.resume(minutes.edit, posted.review)
        minutes.change.label = "Review resumed."
    return confirmation(minutes.change, "/agenda")


class Attendance(OfReview):
    name: Line
    discipline: Line = ""


@router.post("/api/review/participant")
def add_participant(visit: Visit, posted: Attendance) -> Reply:
    person = course.part_from(Participant, name=posted.name, discipline=posted.discipline)
    with visit.desk.changing() as change:
        course.attend(change.edit, posted.review, [person])
        change.label = f"{person.text} takes part."
    return confirmation(change)


class NewAction(OfReview):
    text: Text
    owner: Line
    due: Line = ""


@router.post("/api/review/action")
def add_action(visit: Visit, posted: NewAction) -> Reply:
    with visit.desk.changing() as change:
        course.add_action(change.edit, posted.review, posted.text, posted.owner, posted.due)
        change.label = f"Action noted for {posted.owner}."
    return confirmation(change)


class Close(OfReview):
    iteration: Line = ""
    leave_undecided: bool = False


@router.post("/api/review/close")
def close(visit: Visit, posted: Close) -> Reply:
    with minuting(visit) as minutes:
        if minutes.review and minutes.review.id == posted.review:
            minutes.require_no_vote()
            minutes.note_who_is_present(posted.review)
        name = course.close(minutes.edit, posted.review, posted.iteration, leave_undecided=posted.leave_undecided)
        minutes.change.label, minutes.change.is_final = f"Review closed, and saved as the iteration {name}.", True
    root, notes = visit.desk.root, minutes.change.consequences
    try:
        review = _review(visit, posted.review)
        for path in documents.write_minutes(visit.assessment.project, review, root / documents.MINUTES_FOLDER):
            notes.append(f"Wrote {path.relative_to(root).as_posix()}")
    except (SafetywsError, OSError) as error:  # the review is closed all the same, and its page gives the minutes
        notes.append(f"Not all minutes were written. {error}")
    return confirmation(minutes.change, url("/review", id=posted.review))


def _document(html: str, stem: str, as_pdf: bool) -> Response:
    """The HTML holds its own styles, so that it can be saved and sent on. Its policy admits those and nothing else."""
    if as_pdf:
        disposition = {"content-disposition": f'attachment; filename="{stem}.pdf"'}
        return Response(html_to_pdf(html), headers=disposition, media_type="application/pdf")
    styles = re.findall(r"<style>(.*?)</style>", html, re.DOTALL)
    hashes = (base64.b64encode(hashlib.sha256(style.encode("utf-8")).digest()).decode("ascii") for style in styles)
    sources = " ".join(f"'sha256-{one}'" for one in hashes)
    embedded = "img-src data:; font-src data:"
    policy = f"default-src 'none'; style-src {sources}; {embedded}; form-action 'none'; frame-ancestors 'none'"
    return HTMLResponse(html, headers={"content-security-policy": policy})


@router.get("/minutes.html")
@router.get("/minutes.pdf")
def minutes(visit: Visit, id: str) -> Response:
    review = _review(visit, id)
    html = documents.minutes_html(visit.assessment.project, review)
    return _document(html, documents.file_stem("minutes", review), visit.request.url.path.endswith(".pdf"))


@router.get("/worksheet.html")
@router.get("/worksheet.pdf")
def worksheet(visit: Visit, id: str) -> Response:
    review = _review(visit, id)
    html = documents.worksheet_html(AgendaWorksheet(visit.assessment, review))
    return _document(html, documents.file_stem("worksheet", review), visit.request.url.path.endswith(".pdf"))
