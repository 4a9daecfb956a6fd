"""`safetyws concept show` and `timing`: each goal's requirements, and whether they react in time."""

from collections.abc import Sequence
from typing import Annotated

import typer

from safetyws.analysis.concept.requirements import RequirementResult
from safetyws.analysis.concept.selection import as_tree, concept_of, timings_of
from safetyws.cli import terminal
from safetyws.cli.options import AsJson
from safetyws.cli.project import assessment_of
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
    concept = concept_of(assessment, goal)
    if as_json:
        terminal.show_json(concept.as_json())
        return
    if not concept.goals and not concept.requirements:
        terminal.say("No safety goals. 'safetyws add goal' adds one.")
    for result in concept.goals:
        terminal.paragraph(f"{result.id}  [{result.asil_text}]  {result.goal.statement}")
        ftti = f"{exact(result.goal.ftti_s)} s" if result.goal.ftti_s else "not given"
        terminal.paragraph(f"FTTI: {ftti}. Safe state: {result.goal.safe_state or 'not given.'}", "  ")
        _show_requirements(assessment.requirements_of[result.id])
    if concept.without_goal:
        terminal.say("Derived from no goal")
        _show_requirements(concept.without_goal)


def _show_requirements(results: Sequence[RequirementResult]) -> None:
    if not results:
        terminal.say("  No requirement. 'safetyws concept derive' drafts some.")
    for result, depth in as_tree(results):
        requirement, indent = result.requirement, "    " * min(depth, _DEEPEST_INDENT) + " " * 4
        terminal.paragraph(f"{result.id}  [{result.asil_text}]  {requirement.statement}", f"{indent[2:]}- ")
        facts = (
            " ".join(filter(None, [result.type, requirement.role])),
            f"on {', '.join(requirement.elements)}" if requirement.elements else "not allocated",
            requirement.measures and f"implements {', '.join(requirement.measures)}",
            requirement.reaction_time_s is not None and f"reacts in {exact(requirement.reaction_time_s)} s",
            result.parents and f"below {', '.join(result.parents)}",
            result.common_to and f"common to both parts of {', '.join(result.common_to)}",
        )
        terminal.paragraph("; ".join(fact for fact in facts if isinstance(fact, str)), indent)
        if split := requirement.decomposition:
            terminal.paragraph(f"Decomposed into {' and '.join(split.into)}. {split.independence}", indent)
        if result.decomposition_faults:
            terminal.paragraph(f"That lowers nothing: {'; '.join(result.decomposition_faults)}.", indent)
    terminal.say()


def timing(context: typer.Context, goal: OneGoal = None, as_json: AsJson = False) -> None:
    """Hold detection plus reaction time against each goal's FTTI.

    \b
    Example:
      safetyws concept timing
    """
    found = timings_of(assessment_of(context), goal)
    terminal.show_findings(found.untimed_overruns, to_stderr=True)
    if as_json:
        terminal.show_json(found.as_json())
        return
    timings, untimed = found.timings, found.untimed_goals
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
