"""`safetyws hara show` and `open`: the ratings, and what could lower them."""

from collections.abc import Sequence
from typing import Annotated

import typer

from safetyws.analysis.assessment import Assessment
from safetyws.analysis.hara.explanation import explain
from safetyws.analysis.hara.open_options import OpenOptions, OptionFinder
from safetyws.analysis.hara.ratings import EventResult, GoalResult
from safetyws.analysis.hara.selection import matching_events, select_events
from safetyws.cli import terminal
from safetyws.cli.options import AsJson, parse_filters
from safetyws.cli.project import Assessed
from safetyws.wording import counted

Where = Annotated[
    list[str] | None,
    typer.Option(
        metavar="KEY=VALUE",
        help="Only events with this hazard, situation, mode, goal, cause, class or condition. Can be repeated.",
    ),
]

_WIDEST_ID = 24
_RATINGS = {
    "initial": "Initial, with no measure",
    "required": "Required of the goal and its E/E",
    "residual": "Residual, with every accepted claim",
}


def show(
    assessment: Assessed,
    id: Annotated[str | None, typer.Argument(metavar="ID", help="An event to explain, or a goal.")] = None,
    where: Where = None,
    as_json: AsJson = False,
) -> None:
    """Show the three ratings of each event, or explain one.

    Examples:
      safetyws hara show --where mode=parked
      safetyws hara show HE-PARK
    """
    model = assessment.model
    events, goals = select_events(assessment, id, matching_events(model, parse_filters(where)) if where else None)
    if as_json:
        shown = [r.as_json() | ({"explanation": explain(r, model)} if r.id == id else {}) for r in events]
        terminal.show_json({"events": shown, "goals": [goal.as_json() for goal in goals]})
    elif id is not None and id in assessment.events:
        _show_steps(assessment.events[id], assessment)
    else:
        _show_tables(events, goals)
    if void := [result.id for result in assessment.claims.values() if result.has_lost_credit]:
        terminal.warn(f"no longer credited: {', '.join(void)}. See 'safetyws check'.")


def _show_tables(events: Sequence[EventResult], goals: Sequence[GoalResult]) -> None:
    if events:
        width = min(max(len(result.id) for result in events), _WIDEST_ID)
        terminal.say(f"{'Event':<{width}}  {'Initial':<12} {'Required':<12} {'Residual':<12} Goal")
        for r in events:
            ratings = " ".join(
                f"{rating.classes_text} {rating.asil or '-':<3}" for rating in (r.initial, r.required, r.residual)
            )
            terminal.paragraph(f"{r.id:<{width}}  {ratings} {r.event.goal or '-'}")
            if r.event.name:
                terminal.paragraph(r.event.name, "    ")
        if any(result.initial.asil is None for result in events):
            terminal.say("A class with ? is unrated, and its event has no ASIL.")
    else:
        terminal.say("No hazardous events. 'safetyws hara generate' proposes some.")
    if goals:
        terminal.say()
        statements = ((goal.id, goal.asil_text, goal.goal.statement) for goal in goals)
        terminal.show_table(("Goal", "ASIL", "Statement"), statements, wrap=("Statement",))


def _show_steps(result: EventResult, assessment: Assessment) -> None:
    event, model = result.event, assessment.model
    terminal.paragraph(f"{event.id}: {event.name}" if event.name else event.id)
    situation = model.situations[event.situation]
    facts = {
        "Hazard": f"{event.hazard} {model.hazards[event.hazard].name}",
        "Situation": f"{situation.id} {situation.name} ({situation.mode or 'no mode'})",
        "Causes": ", ".join(event.causes) or "every root cause",
        "At risk": event.at_risk,
        "Harm": event.harm,
        "Goal": event.goal and f"{event.goal}, ASIL {assessment.goals[event.goal].asil_text}",
        "Obsolete": event.obsolete,
    }
    terminal.show_facts(facts.items(), 11)
    for rating, steps in explain(result, model).items():
        terminal.say(f"\n{_RATINGS[rating]}: {getattr(result, rating)}")
        for step in steps:
            terminal.paragraph(step, "  - ")


def show_open(
    assessment: Assessed,
    id: Annotated[str | None, typer.Argument(metavar="ID", help="One event, in full.")] = None,
    as_json: AsJson = False,
) -> None:
    """Show what could still lower each event's ASIL.

    It gives the catalog's measures that fit, the class changes that would
    help, and the events in whose mode no measure is active.

    Example:
      safetyws hara open HE-PARK
    """
    finder = OptionFinder(assessment)
    options = [finder.of(one) for one in ([assessment.model.need(id, "events").id] if id else assessment.events)]
    if as_json:
        terminal.show_json({"events": [one.as_json() for one in options]})
    elif id:
        terminal.paragraph(f"{id}: {assessment.model.events[id].title}")
        _show_options(options[0])
    else:
        _show_all_options(options)


def _show_all_options(options: Sequence[OpenOptions]) -> None:
    listed = [one for one in options if one.required.asil != "QM"]
    rows = [
        (
            one.event,
            one.mode,
            one.required,
            _next_step(one),
            len(one.active_measures) or "NONE",
            len(one.catalog_measures),
        )
        for one in listed
    ]
    if rows:
        terminal.show_table(["Event", "Mode", "Required", "Next step", "Active", "Fit"], rows, wrap=["Event"])
        terminal.say()
        terminal.paragraph(
            "Active: the project's measures that work in the event's mode. Fit: further measures in the catalog. "
            "'safetyws hara open ID' names them."
        )
    terminal.say(f"{counted(len(options) - len(listed), 'event')} at QM, with nothing to lower.")


def _next_step(options: OpenOptions) -> str | None:
    now, steps = options.required, options.smallest_steps
    classes = " or ".join(f"S{step.s}" if step.s != now.s else f"C{step.c}" for step in steps)
    return f"{classes} -> {steps[0].asil}" if steps else None


def _show_options(options: OpenOptions) -> None:
    when = f"when {options.mode}" if options.mode else "in a situation with no mode"
    terminal.say()
    if options.no_active_measure:
        terminal.paragraph(f"NO MEASURE against it is active {when}.")
    else:
        terminal.paragraph(f"Active {when}: {', '.join(options.active_measures)}.")
    if options.inactive_measures:
        terminal.paragraph(f"Not active {when}: {', '.join(options.inactive_measures)}.")
    ratings = [("Required", options.required, options.lower_required)]
    if options.residual != options.required:
        ratings.append(("Residual", options.residual, options.lower_residual))
    for label, rating, lower in ratings:
        terminal.say(f"\n{label}: {rating}")
        for asil in dict.fromkeys(one.asil for one in lower):
            terminal.say(f"  to {asil}: {' or '.join(one.classes_text for one in lower if one.asil == asil)}")
        if not lower:
            terminal.say("  No claim can lower it." if rating.asil else "  Rate it first.")
    terminal.say()
    if not options.catalog_measures:
        terminal.say("The catalog has no further measure that fits.")
        return
    rows = [
        (one.id, one.name, one.type, " ".join(name[0].upper() for name in one.lowers) or None, paths)
        for one in options.catalog_measures
        for paths in ["all" if one.covers_every_path else "some"]
    ]
    terminal.show_table(["Catalog", "Measure", "Type", "Lowers", "Paths"], rows, wrap=["Measure"])
    terminal.say()
    terminal.paragraph(
        "These are suggestions. Only an accepted claim lowers a class, and an ee measure only the residual."
    )
