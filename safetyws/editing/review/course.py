"""The course of a review: start, pause, resume, close. Each step adds to an edit, which the caller commits."""

from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

from pydantic import ValidationError

from safetyws.analysis.assessment import assess
from safetyws.editing.records.assignments import as_list
from safetyws.editing.review.agenda import Agenda, build_agenda
from safetyws.errors import InputError, RefusedError
from safetyws.files.validation import dotted, explain
from safetyws.model.architecture import Action
from safetyws.model.asil import PARAMETERS, class_name
from safetyws.model.fields import Part
from safetyws.model.model import Model
from safetyws.model.reviews import TOPICS, Participant, Review, Scope, Topic
from safetyws.store.clock import now
from safetyws.store.edit import Edit
from safetyws.store.iterations import save_iteration

P = TypeVar("P", bound=Part)


def part_from(kind: type[P], **typed: object) -> P:
    """Validate what someone typed as a scope, a participant or the like. Empty fields are left out."""
    try:
        return kind.model_validate({key: value for key, value in typed.items() if value not in (None, "")})
    except ValidationError as error:
        mistake = next(explain(error, kind))
        field = dotted(mistake.path)
        if not str(typed.get(field) or "").strip():
            raise InputError(f"Give the {field}.") from error
        raise InputError(f"That {field} cannot be used: {mistake.message.removeprefix(f'{field}: ')}") from error


def as_written(part: Part) -> dict[str, Any]:
    """The part as it goes into the file: without defaults, and with classes as `S3`."""

    def named(value: Any) -> Any:
        if isinstance(value, dict):
            return {k: class_name(k, v) if k in PARAMETERS else named(v) for k, v in value.items()}
        return [named(inner) for inner in value] if isinstance(value, list) else value

    written: dict[str, Any] = named(part.model_dump(mode="json", exclude_defaults=True))
    return written


def open_review(model: Model) -> Review | None:
    """The review in progress. Should a merge leave two open, it is the one that sat last."""
    found = (review for review in model.reviews.values() if review.status == "open")
    return max(found, key=Review.last_sat, default=None)


def chosen_review(model: Model, id: str | None, statuses: Sequence[str] = ("open", "paused")) -> Review:
    """The named review, or else the one that sat last. An earlier status in `statuses` is preferred."""
    if id is not None:
        return model.reviews[model.need(id, "reviews").id]
    for status in statuses:
        if found := [review for review in model.reviews.values() if review.status == status]:
            return max(found, key=Review.last_sat)
    raise RefusedError(f"No review is {' or '.join(statuses)}. Start one with 'safetyws review'.")


def next_undecided(review: Review, key: tuple[Topic, str]) -> tuple[Topic, str] | None:
    """The first undecided item after this one. At the end of the agenda the search goes on from its start."""
    items, decided = review.items, review.decided
    after = items.index(key) + 1 if key in items else 0
    return next((one for one in [*items[after:], *items[:after]] if one not in decided and one != key), None)


def review_in(edit: Edit, id: str) -> Review:
    """The review to change, which this edit may have started. A closed review is refused."""
    model = edit.before.model
    if id in edit.ids("reviews") and id not in model.reviews:
        return Review.model_validate(edit.get(id))
    model.need(id, "reviews")
    if model.reviews[id].status == "closed":
        raise RefusedError(f"{model.reviews[id].title} is closed, and its minutes stand. Start another review.")
    return model.reviews[id]


def append(edit: Edit, id: str, **additions: Sequence[Part]) -> None:
    """Add entries to a review's lists, without rewriting those that are there."""
    if any(additions.values()):
        record = dict(edit.view(id))
        for key, parts in additions.items():
            if parts:
                record[key] = [*as_list(record.get(key) or None), *map(as_written, parts)]
        edit.replace(id, record)


def start(
    edit: Edit,
    scope: Scope,
    *,
    name: str = "",
    moderator: str = "",
    topics: Sequence[Topic] = TOPICS,
    agenda: Agenda | None = None,
) -> str:
    """Open a review, in a file of its own, and pause the one in progress. An `agenda` replaces that of the scope."""
    assessment = assess(edit.before)
    agenda = build_agenda(assessment, scope, topics) if agenda is None else agenda
    if not agenda:
        raise RefusedError(f"There is nothing to review for {scope.text}. Widen the scope, or choose more topics.")
    _pause_others(edit)
    id = edit.new_id("reviews")
    record = {
        "id": id,
        "name": name.strip() or f"Review of {scope.text}",
        "status": "open",
        "moderator": moderator.strip() or None,
        "scope": as_written(scope) or None,
        "sittings": [{"began": now()}],
        "available": {topic: len(items) for topic, items in build_agenda(assessment, Scope()).items()},
        "agenda": agenda,
    }
    return edit.add("reviews", record, f"review-{id.removeprefix('REV-').lower()}.yaml")


def _pause_others(edit: Edit) -> None:
    for review in edit.before.model.reviews.values():
        if review.status == "open":
            pause(edit, review.id)


def _ended_sittings(review: Review) -> list[dict[str, str]] | None:
    return [{"began": sitting.began, "ended": sitting.ended or now()} for sitting in review.sittings] or None


def pause(edit: Edit, id: str) -> None:
    edit.update(id, {"status": "paused", "sittings": _ended_sittings(review_in(edit, id))})


def resume(edit: Edit, id: str) -> None:
    review = review_in(edit, id)
    if review.status != "open":
        _pause_others(edit)
        edit.update(id, {"status": "open", "sittings": [*(_ended_sittings(review) or []), {"began": now()}]})


def newcomers(review: Review, people: Iterable[Participant]) -> list[Participant]:
    listed = {person.text.casefold() for person in review.participants}
    return list({one.text.casefold(): one for one in people if one.text.casefold() not in listed}.values())


def attend(edit: Edit, id: str, people: Iterable[Participant]) -> None:
    """Note who takes part. Those who are listed already stay as they are."""
    append(edit, id, participants=newcomers(review_in(edit, id), people))


def add_action(edit: Edit, id: str, text: str, owner: str, due: str = "") -> None:
    review_in(edit, id)
    if not owner.strip():
        raise InputError("An action needs an owner.")
    append(edit, id, actions=[part_from(Action, text=text, owner=owner, due=due)])


def iteration_name(review: Review) -> str:
    """The default name of the iteration that closing the review saves."""
    return f"review-{now()[:10]}-{''.join(filter(str.isalnum, review.id.removeprefix('REV-'))).lower()[:20]}"


def close(edit: Edit, id: str, iteration: str = "", *, leave_undecided: bool = False) -> str:
    """End the review and save the project, with it, as an iteration. Returns the iteration's name."""
    review = review_in(edit, id)
    if (left := len(review.undecided)) and not leave_undecided:
        raise RefusedError(
            f"{left} of {len(review.items)} items are undecided. Decide them, or close with them left undecided; "
            "the minutes then say so."
        )
    iteration = iteration.strip() or iteration_name(review)
    edit.update(id, {"status": "closed", "sittings": _ended_sittings(review), "iteration": iteration})
    save_iteration(edit, iteration, f"Closes {review.title}.", review.moderator)
    return iteration
