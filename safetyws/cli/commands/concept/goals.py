"""`safetyws concept show` and `timing`: each goal's requirements, and whether they react in time."""

from collections.abc import Sequence
from typing import Annotated

import typer

from safetyws.analysis.concept.requirements import RequirementResult
from safetyws.cli import terminal
from safetyws.cli.editing import assessment_of
from safetyws.cli.options import AsJson
from safetyws.wording import exact

OneGoal = Annotated[str | None, typer.Argument(metavar="GOAL", help="Only this safety goal.")]

_DEEPEST_INDENT = 5


def show(context: typer.Context, goal: OneGoal = None, as_json: AsJson = False) -> None:
    """Show each goal's requirements, with the ASILs that they inherit.

    \b
    Example:
      safetyws concept show SG-HEAT
    """
    assessment = assessment_of(context)
    if goal is not None:
        assessment.model.need(goal, "goals")
    goals = [result for result in assessment.goals.values() if goal in (None, result.id)]
    shown = [result for result in assessment.requirements.values() if goal is None or goal in result.goals]
    if as_json:
        terminal.show_json({"goals": [g.as_json() for g in goals], "requirements": [r.as_json() for r in shown]})
        return
    if not goals and not shown:
        terminal.say("No safety goals. 'safetyws add goal' adds one.")
    for result in goals:
        terminal.paragraph(f"{result.id}  [{result.asil_text}]  {result.goal.statement}")
        ftti = f"{result.goal.ftti_s:.10g} s" if result.goal.ftti_s else "not given"
        terminal.paragraph(f"FTTI: {ftti}. Safe state: {result.goal.safe_state or 'not given.'}", "  ")
        _show_requirements(assessment.requirements_of[result.id])
    if unattached := [result for result in shown if not result.goals]:
        terminal.say("Derived from no goal")
        _show_requirements(unattached)


def _show_requirements(results: Sequence[RequirementResult]) -> None:
    if not results:
        terminal.say("  No requirement. 'safetyws concept derive' drafts some.")
    for result, depth in _as_a_tree(results):
        requirement, indent = result.requirement, "    " * min(depth, _DEEPEST_INDENT) + " " * 4
        terminal.paragraph(f"{result.id}  [{result.asil_text}]  {requirement.statement}", f"{indent[2:]}- ")
        facts = (
            " ".join(filter(None, [result.type, requirement.role])),
            f"on {', '.join(requirement.elements)}" if requirement.elements else "not allocated",
            requirement.measures and f"implements {', '.join(requirement.measures)}",
            requirement.reaction_time_s is not None and f"reacts in {requirement.reaction_time_s:.10g} s",
            result.parents and f"below {', '.join(result.parents)}",
            result.common_to and f"common to both parts of {', '.join(result.common_to)}",
        )
        terminal.paragraph("; ".join(fact for fact in facts if isinstance(fact, str)), indent)
        if split := requirement.decomposition:
            terminal.paragraph(f"Decomposed into {' and '.join(split.into)}. {split.independence}", indent)
        if result.decomposition_faults:
            terminal.paragraph(f"That lowers nothing: {'; '.join(result.decomposition_faults)}.", indent)
    terminal.say()


def _as_a_tree(results: Sequence[RequirementResult]) -> list[tuple[RequirementResult, int]]:
    """Each with its depth, below the first of its parents."""
    by_id = {result.id: result for result in results}
    children: dict[str | None, list[RequirementResult]] = {}
    for result in results:
        children.setdefault(next((parent for parent in result.parents if parent in by_id), None), []).append(result)
    ordered, pending = [], [(root, 0) for root in reversed(children.get(None, []))]
    while pending:
        result, depth = pending.pop()
        ordered.append((result, depth))
        pending += ((child, depth + 1) for child in reversed(children.get(result.id, [])))
    return ordered


def timing(context: typer.Context, goal: OneGoal = None, as_json: AsJson = False) -> None:
    """Hold detection plus reaction time against each goal's FTTI.

    \b
    Example:
      safetyws concept timing
    """
    assessment = assessment_of(context)
    if goal is not None:
        assessment.model.need(goal, "goals")
    timings = [timing for timing in assessment.timings if goal in (None, timing.goal)]
    untimed = [id for id in assessment.goals if goal in (None, id) and all(timing.goal != id for timing in timings)]
    overruns = [error for error in assessment.errors if error.rule == "ftti-overrun" and error.id in untimed]
    terminal.show_findings(overruns, to_stderr=True)
    if as_json:
        terminal.show_json({"timings": [timing.as_json() for timing in timings], "untimed_goals": untimed})
        return
    if timings:
        rows = (
            (
                t.goal,
                t.measure,
                *(s if s is None else exact(s) for s in (t.detection_s, t.reaction_s, t.ftti_s)),
                t.verdict,
            )
            for t in timings
        )
        terminal.show_table(("Goal", "Measure", "Detect s", "React s", "FTTI s", "Verdict"), rows)
        terminal.say()
    for one in timings:
        evidence = f" Evidence: {', '.join(one.evidence)}." if one.evidence else ""
        terminal.paragraph(f"{one.goal} with {one.measure}: {one.text}.{evidence}")
    if untimed or not timings:
        goals = ", ".join(untimed) or "any goal"
        terminal.paragraph(f"No timing for {goals}: no claim or requirement puts a detector to work there.")
