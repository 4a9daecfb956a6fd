"""The `safetyws fmea` commands that show the failure net."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from safetyws.cli import terminal
from safetyws.cli.editing import assessment_of
from safetyws.cli.options import AsJson
from safetyws.errors import InputError
from safetyws.wording import counted

if TYPE_CHECKING:
    from safetyws.analysis.fmea.scores import FailureResult, Risk
    from safetyws.model.model import Model

Target = Annotated[str | None, typer.Argument(metavar="ID", help="Only what leads to this hazard or failure.")]

_PRIORITIES = ("H", "M", "L")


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
    from safetyws.model.fields import STAGES

    assessment = assessment_of(context)
    model = assessment.model
    stage, priority = _one_of("--stage", stage, STAGES), _one_of("--priority", priority, _PRIORITIES)
    if id:
        model.need(id, "failures", "hazards")
    wanted = model.failures if not id else {id} if id in model.failures else model.net.upstream(id)
    results = [
        result
        for result in sorted(assessment.failures.values(), key=_most_urgent_first)
        if result.id in wanted and stage in (None, result.failure.stage) and priority in (None, result.before.priority)
    ]
    if as_json:
        terminal.show_json({"failures": [_as_json(result, model) for result in results]})
    elif not results:
        terminal.say("No failure matches." if model.failures else "No failures yet. See 'safetyws fmea propose'.")
    elif id in model.failures:
        _show_one(results[0], model)
    else:
        rows = [(r.id, r.failure.name, _scores(r.before), _outcome(r.before), _outcome(r.after)) for r in results]
        terminal.show_table(["Failure", "Name", "S/O/D", "AP RPN", "After"], rows, wrap=["Name"])


def _one_of(option: str, value: str | None, allowed: Sequence[str]) -> str | None:
    found = next((one for one in allowed if value and one.casefold() == value.casefold()), None)
    if value is not None and found is None:
        raise InputError(f"{option} takes {', '.join(allowed)}; '{value}' is none of them.")
    return found


def _most_urgent_first(result: FailureResult) -> tuple[int, int, str]:
    return (*_PRIORITIES, None).index(result.before.priority), -(result.before.rpn or 0), result.id


def _scores(risk: Risk) -> str:
    return "/".join(str(score or "-") for score in (risk.severity, risk.occurrence, risk.detection))


def _outcome(risk: Risk | None) -> str | None:
    return f"{risk.priority} {risk.rpn}" if risk and risk.priority else None


def risk_text(risk: Risk) -> str:
    outcome = f"action priority {risk.priority}, RPN {risk.rpn}" if risk.priority else "no priority until all are given"
    return f"S/O/D {_scores(risk)}, {outcome}"


def _as_json(result: FailureResult, model: Model) -> dict[str, Any]:
    shown = {"id", "name", "function", "stage", "guide_word", "effects", "actions"}
    return result.failure.model_dump(mode="json", include=shown) | {
        "causes": list(model.net.graph.pred[result.id]),
        "severity_from": result.severity_from,
        "before": result.before.as_json(),
        "after": result.after and result.after.as_json(),
    }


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
        ("Measures", ", ".join(id for id, measure in model.measures.items() if failure.id in measure.addresses)),
        ("Prevention", failure.prevention_control),
        ("Detection", failure.detection_control),
        ("Before", risk_text(result.before) + carried),
        *(
            ("Action", f"{one.text} ({', '.join(filter(None, [one.owner, one.due, 'done' if one.done else 'open']))})")
            for one in failure.actions
        ),
        ("After", result.after and risk_text(result.after)),
        ("Origin", failure.origin),
    ]
    for label, text in facts:
        if text:
            terminal.paragraph(text, f"  {label:<12}")


def roots(context: typer.Context, id: Target = None, as_json: AsJson = False) -> None:
    """List the root causes: the failures that have no cause.

    \b
    Example:
      safetyws fmea roots H-FIRE
    """
    assessment = assessment_of(context)
    model, net = assessment.model, assessment.model.net
    if id:
        found = net.root_causes(model.need(id, "failures", "hazards").id)
    else:
        found = tuple(sorted(failure for failure in model.failures if not net.graph.pred[failure]))
    listed = [
        {
            "id": root,
            "name": model.failures[root].name,
            "priority": assessment.failures[root].before.priority,
            "hazards": [hazard for hazard in sorted(model.hazards) if root in net.upstream(hazard)],
        }
        for root in found
    ]
    if as_json:
        terminal.show_json({"roots": listed})
    elif listed:
        rows = [(root["id"], root["name"], root["priority"], " ".join(root["hazards"] or ["-"])) for root in listed]
        terminal.show_table(["Root cause", "Name", "AP", "Leads to"], rows, wrap=["Name", "Leads to"])
    else:
        terminal.say(f"No failure leads to {id}." if id else "No failures yet.")


def uncovered(
    context: typer.Context,
    hazard: Annotated[str | None, typer.Argument(metavar="HAZARD")] = None,
    mode: Annotated[str | None, typer.Option(metavar="NAME", help="Count only measures active in this mode.")] = None,
    limit: Annotated[int, typer.Option(min=0, metavar="N", help="The most paths to list for a hazard.")] = 10,
    as_json: AsJson = False,
) -> None:
    """Count the paths that no measure covers, and list the shortest.

    \b
    Example:
      safetyws fmea uncovered H-FIRE --mode parked
    """
    from dataclasses import asdict

    from safetyws.analysis.fmea.coverage import count_text, coverage_of
    from safetyws.model.failure_net import path_text

    assessment = assessment_of(context)
    model = assessment.model
    modes = {situation.mode for situation in model.situations.values() if situation.mode}
    modes |= {active for measure in model.measures.values() for active in measure.active_in or ()}
    modes |= {
        value.id for one in assessment.project.catalogs.dimensions.values() if one.id == "mode" for value in one.values
    }
    mode = _one_of("--mode", mode, sorted(modes))
    hazards = [model.need(hazard, "hazards").id] if hazard else model.hazards
    coverages = [coverage_of(model, id, mode, limit) for id in hazards]
    if as_json:
        terminal.show_json({"mode": mode, "hazards": [asdict(coverage) for coverage in coverages]})
        return
    for coverage in coverages:
        counts = f"{count_text(coverage.open_paths)} of {count_text(coverage.paths)}"
        terminal.paragraph(f"{coverage.hazard}: no measure on {counts} paths{f' when {mode}' if mode else ''}.")
        for path in coverage.examples:
            terminal.paragraph(path_text(list(path)), "  - ")
        if more := len(coverage.open_roots) - len(coverage.examples):
            terminal.say(f"  ... and paths from {counted(more, 'more root cause')}; --limit lists more.")
    if not coverages:
        terminal.say("No hazards yet.")
    elif not mode:
        terminal.note("Measures count here whatever their mode. Add --mode to leave out those that sleep.")


def draw(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE.svg")],
    id: Annotated[str | None, typer.Option("--to", metavar="ID", help="Only what leads to this.")] = None,
) -> None:
    """Draw the failure net with Graphviz.

    \b
    Example:
      safetyws fmea draw fire.svg --to H-FIRE
    """
    from safetyws.files.atomic import write_atomically
    from safetyws.report.diagrams.whole_net import whole_net_svg

    if file.suffix.lower() != ".svg":
        raise InputError(f"The picture is an SVG file, which any browser opens. Name it {file.stem}.svg.")
    write_atomically(file, whole_net_svg(assessment_of(context), id).encode("utf-8"))
    terminal.say(f"Wrote {file}.")
