"""`safetyws hara show`."""

from collections.abc import Sequence
from typing import Annotated

import typer

from safetyws.analysis.assessment import Assessment
from safetyws.analysis.hara.explanation import explain
from safetyws.analysis.hara.ratings import EventResult, GoalResult
from safetyws.analysis.hara.selection import matching_events, select_events
from safetyws.cli import terminal
from safetyws.cli.options import AsJson, parse_filters
from safetyws.cli.project import assessment_of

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
    context: typer.Context,
    id: Annotated[str | None, typer.Argument(metavar="ID", help="An event to explain, or a goal.")] = None,
    where: Where = None,
    as_json: AsJson = False,
) -> None:
    """Show the three ratings of each event, or explain one.

    \b
    Examples:
      safetyws hara show --where mode=parked
      safetyws hara show HE-PARK
    """
    assessment = assessment_of(context)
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
