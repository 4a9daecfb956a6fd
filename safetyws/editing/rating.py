"""Rating hazardous events."""

from collections.abc import Mapping

from safetyws.analysis.hara.selection import Filter, matching_events
from safetyws.catalog.entries import ClassGuide
from safetyws.editing.seen import digest
from safetyws.errors import InputError
from safetyws.model.asil import PARAMETERS, Parameter, class_name, parse_class
from safetyws.model.fields import unless_invisible
from safetyws.model.hara import Event
from safetyws.model.project import Project
from safetyws.store.edit import Edit

Judgements = Mapping[Parameter, tuple[int | str, str]]  # a class and its rationale


def parse_classes(classes: Mapping[Parameter, int | str]) -> dict[Parameter, int]:
    if not classes:
        raise InputError("Give at least one of severity, exposure and controllability.")
    try:
        return {parameter: parse_class(parameter, written) for parameter, written in classes.items()}
    except ValueError as error:
        raise InputError(f"{error}.") from error


def rate(edit: Edit, id: str, classes: Mapping[Parameter, int | str], why: str, source: str = "") -> None:
    """Set classes of one event. Each class's earlier rationale and source are replaced with it."""
    if edit.kind_of(id) != "events":
        raise InputError(f"There is no hazardous event {id}: that id is among the {edit.kind_of(id)}.")
    if not unless_invisible(why):
        raise InputError("A rating needs its rationale.")
    reasons = {"rationale": why.strip()} | ({"source": source} if source else {})
    numbers = parse_classes(classes)
    edit.update(id, {name: {"class": class_name(name, number), **reasons} for name, number in numbers.items()})


def rate_event(edit: Edit, id: str, judgements: Judgements) -> None:
    """Set classes, each with its own rationale. A judgement that is unchanged keeps its source."""
    edit.before.model.need(id, "events")
    event = edit.before.model.events[id]
    for parameter, (number, rationale) in judgements.items():
        if not rationale.strip():
            raise InputError(f"The {parameter} needs its rationale.")
        old = event.judgement(parameter)
        if str(number) != str(old.class_) or rationale.split() != old.rationale.split():
            rate(edit, id, {parameter: number}, rationale)


def rate_matching(
    edit: Edit, wanted: Filter, classes: Mapping[Parameter, int], why: str, source: str = "", *, overwrite: bool = False
) -> tuple[int, int]:
    """Rate the events that match. Returns how many were rated, and how many kept a class that they had."""
    events = matching_events(edit.before.model, wanted)
    if not events:
        raise InputError("No event matches the whole filter.")
    rated = kept = 0
    for event in events:
        own = {name: number for name, number in classes.items() if overwrite or event.judgement(name).class_ is None}
        if own:
            rate(edit, event.id, own, why, source)
        rated += bool(own)
        kept += own != classes
    return rated, kept


def rating_guides(project: Project) -> dict[Parameter, list[ClassGuide]]:
    """What the catalogs say of each class, by parameter."""
    return {parameter: project.catalogs.guides(parameter) for parameter in PARAMETERS}


def _judgement_mark(written_class: str, rationale: str) -> str:
    return digest(written_class, rationale.split())[:8]


def judgement_marks(event: Event) -> str:
    """A short hash of each of the three judgements, which a form hands back to `edited_judgements`."""
    judged = ((parameter, event.judgement(parameter)) for parameter in PARAMETERS)
    return ".".join(
        _judgement_mark("" if one.class_ is None else class_name(name, one.class_), one.rationale)
        for name, one in judged
    )


def edited_judgements(typed: Mapping[Parameter, tuple[str, str]], marks: str) -> Judgements:
    """The classes and rationales in a form that differ from those it showed. Saving leaves the others alone."""
    shown = dict(zip(PARAMETERS, marks.split("."), strict=False))
    edited: dict[Parameter, tuple[int, str]] = {}
    for parameter, (written, why) in typed.items():
        if _judgement_mark(written, why) == shown.get(parameter) or not (written or why.strip()):
            continue
        if not written:
            raise InputError(f"The {parameter} has a rationale and no class.")
        edited[parameter] = parse_classes({parameter: written})[parameter], why
    return edited
