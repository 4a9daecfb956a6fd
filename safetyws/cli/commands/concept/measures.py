"""`safetyws concept assumptions` and `matrix`."""

from typing import Annotated

import typer

from safetyws.analysis.concept.measure_matrix import Matrix, matrix_of, measure_matrices
from safetyws.cli import terminal
from safetyws.cli.options import AsJson
from safetyws.cli.project import assessment_of

_ACTS_ON = {"cause": "on a cause", "itself": "on it", "effect": "on an effect"}


def assumptions(context: typer.Context, as_json: AsJson = False) -> None:
    """List the credited external measures, which must be validated.

    \b
    Example:
      safetyws concept assumptions
    """
    assessment = assessment_of(context)
    stated = assessment.model.item.assumptions
    if as_json:
        credited = [assumption.as_json() for assumption in assessment.assumptions]
        terminal.show_json({"assumptions": credited, "item_assumptions": list(stated)})
        return
    if not assessment.assumptions:
        terminal.say("No accepted claim credits an external measure.")
    for assumption in assessment.assumptions:
        measure = assumption.measure
        terminal.paragraph(f"{measure.id}  {measure.name}")
        terminal.paragraph(f"Credited by {', '.join(assumption.claims)} for {', '.join(assumption.events)}.", "  ")
        to_do = f"TO BE VALIDATED. Record how with 'safetyws set {measure.id} validation=...'."
        terminal.paragraph(f"Validation: {measure.validation}" if measure.validation else to_do, "  ")
    if stated:
        terminal.say("\nThe item's definition also assumes:")
    for text in stated:
        terminal.paragraph(text, "  - ")


def matrix(
    context: typer.Context,
    id: Annotated[str | None, typer.Argument(metavar="ID", help="A failure or a hazard.")] = None,
    as_json: AsJson = False,
) -> None:
    """Show the measures against each malfunction, by level and discipline.

    \b
    Example:
      safetyws concept matrix FM-RUNAWAY
    """
    model = assessment_of(context).model
    matrices = measure_matrices(model) if id is None else [matrix_of(model, id)]
    if as_json:
        terminal.show_json({"matrices": [one.as_json() for one in matrices]})
        return
    if not matrices:
        terminal.say("No malfunctions. 'safetyws fmea propose' suggests some.")
    for one in matrices:
        _show_matrix(one)


def _show_matrix(matrix: Matrix) -> None:
    terminal.paragraph(matrix.id if matrix.title == matrix.id else f"{matrix.id}  {matrix.title}")
    if not matrix.measures:
        terminal.say("  No measure addresses it, its causes or its effects.\n")
        return
    numbers = {measure.id: str(number) for number, measure in enumerate(matrix.measures, 1)}
    rows = (
        [
            level or "no level",
            *(" ".join(numbers[m.id] for m in matrix.cell(level, d)) or "." for d in matrix.disciplines),
        ]
        for level in matrix.levels
    )
    disciplines = [discipline or "none" for discipline in matrix.disciplines]
    terminal.show_table(["Level", *disciplines], rows, wrap=disciplines)
    for measure in matrix.measures:
        facts = f"{measure.type or 'no type'}, {_ACTS_ON[matrix.acts_on[measure.id]]}"
        terminal.paragraph(f"{measure.id} {measure.name} ({facts})", f"{numbers[measure.id]:>4} ")
    terminal.say()
