"""`safetyws fmea show`."""

from typing import Annotated

import typer

from safetyws.analysis.fmea.scores import FailureResult, Risk
from safetyws.analysis.fmea.selection import PRIORITIES, select_failures
from safetyws.cli import terminal
from safetyws.cli.options import AsJson, one_of
from safetyws.cli.project import assessment_of
from safetyws.model.fields import STAGES
from safetyws.model.model import Model


def show(
    context: typer.Context,
    id: Annotated[str | None, typer.Argument(metavar="ID", help="One failure in full, or a hazard's.")] = None,
    stage: Annotated[str | None, typer.Option(metavar="NAME", help="concept, system, design or process.")] = None,
    priority: Annotated[str | None, typer.Option(metavar="H|M|L", help="Only this action priority.")] = None,
    as_json: AsJson = False,
) -> None:
    """Show failures with S, O, D, action priority and RPN.

    \b
    Examples:
      safetyws fmea show --priority H
      safetyws fmea show FM-SHORT
    """
    assessment = assessment_of(context)
    model = assessment.model
    stage, priority = one_of("--stage", stage, STAGES), one_of("--priority", priority, PRIORITIES)
    results = select_failures(assessment, id, stage, priority)
    if as_json:
        terminal.show_json({"failures": [result.as_json(model) for result in results]})
    elif not results:
        terminal.say("No failure matches." if model.failures else "No failures yet. See 'safetyws fmea propose'.")
    elif id in model.failures:
        _show_one(results[0], model)
    else:
        rows = [(r.id, r.failure.name, _scores(r.before), _outcome(r.before), _outcome(r.after)) for r in results]
        terminal.show_table(["Failure", "Name", "S/O/D", "AP RPN", "After"], rows, wrap=["Name"])


def _scores(risk: Risk) -> str:
    return "/".join(str(score or "-") for score in (risk.severity, risk.occurrence, risk.detection))


def _outcome(risk: Risk | None) -> str | None:
    return f"{risk.priority} {risk.rpn}" if risk and risk.priority else None


def risk_text(risk: Risk) -> str:
    outcome = f"action priority {risk.priority}, RPN {risk.rpn}" if risk.priority else "no priority until all are given"
    return f"S/O/D {_scores(risk)}, {outcome}"


def _show_one(result: FailureResult, model: Model) -> None:
    failure = result.failure
    terminal.paragraph(f"{failure.id}: {failure.title}")
    carried = (
        f"; S is carried down from {result.severity_from}" if result.severity_from not in (None, failure.id) else ""
    )
    facts = [
        ("Stage", failure.stage),
        ("Function", failure.function and f"{failure.function} {model.functions[failure.function].name}"),
        ("Guide word", failure.guide_word),
        *(("Effect", f"{id} {model.records[id].name}") for id in failure.effects),
        *(("Cause", f"{id} {model.failures[id].name}") for id in model.net.graph.pred[failure.id]),
        ("Measures", ", ".join(measure.id for measure in model.measures_on(failure.id))),
        ("Prevention", failure.prevention_control),
        ("Detection", failure.detection_control),
        ("Before", risk_text(result.before) + carried),
        *(
            ("Action", f"{one.text} ({', '.join(filter(None, [one.owner, one.due, 'done' if one.done else 'open']))})")
            for one in failure.actions
        ),
        ("After", risk_text(result.after) if result.after else None),
        ("Origin", failure.origin),
    ]
    terminal.show_facts(facts, 12)
