"""`safetyws concept derive` and `decompose`."""

from typing import Annotated

import typer

from safetyws.cli.options import AsJson, DryRun
from safetyws.cli.saving import edit_of, save, show_outcome
from safetyws.editing import concept
from safetyws.model.concept import ROLES

Elements = Annotated[list[str] | None, typer.Option(metavar="ELEMENT", help="Where it is allocated. Can be repeated.")]
Reaction = Annotated[float | None, typer.Option(min=0, metavar="SECONDS", help="Its reaction time.")]


def derive(
    context: typer.Context,
    goal: Annotated[str, typer.Argument(metavar="GOAL", help="The safety goal.")],
    sensor: Elements = None,
    sensor_s: Reaction = None,
    processor: Elements = None,
    processor_s: Reaction = None,
    actuator: Elements = None,
    actuator_s: Reaction = None,
    measure: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="What they implement. Can be repeated.")
    ] = None,
    id: Annotated[str | None, typer.Option("--id", metavar="ID", help="The stem of the new ids.")] = None,
    dry_run: DryRun = False,
    as_json: AsJson = False,
) -> None:
    """Draft requirements for a goal: a chain, or one for each measure.

    \b
    Examples:
      safetyws concept derive SG-HEAT --measure M-RESIDUAL --id FSR-HEAT
          --sensor CMU --sensor-s 0.1 --processor BMU --processor-s 0.5
          --actuator VEH --actuator-s 2
      safetyws concept derive SG-DEFECT --measure M-HOUSING
    """
    given = zip(ROLES, (sensor, processor, actuator), (sensor_s, processor_s, actuator_s), strict=True)
    chain = {role: concept.ChainLink(on or (), time_s) for role, on, time_s in given if on or time_s is not None}
    edit = edit_of(context)
    if chain:
        ids = concept.derive_chain(edit, goal, chain, measure or (), id)
    else:
        ids = concept.derive_for_measures(edit, goal, measure or (), id)
    done = f"Derived {', '.join(ids)} from {goal}. The wording is a draft: 'safetyws set ID statement=...' changes it."
    show_outcome(save(edit, done, as_json, dry_run=dry_run, ids=ids), [*ids, goal], as_json)


def decompose(
    context: typer.Context,
    id: Annotated[str, typer.Argument(metavar="ID", help="The requirement.")],
    into: Annotated[str, typer.Option(metavar="X+Y", help="The ASILs of the two parts, such as B+B.")],
    independence: Annotated[str, typer.Option(metavar="TEXT", help="Why no single cause makes both fail.")],
    part: Annotated[
        list[str] | None, typer.Option(metavar="ID", help="Twice: the parts, new or not. Left out, ids are made.")
    ] = None,
    element: Annotated[list[str] | None, typer.Option(metavar="ID", help="Twice: where each is allocated.")] = None,
    dry_run: DryRun = False,
    as_json: AsJson = False,
) -> None:
    """Share a requirement's ASIL between two independent ones.

    \b
    Example:
      safetyws concept decompose FSR-HEAT-SENSOR --into B+B
          --element CMU --element BMU --independence "Own supply and wiring."
    """
    edit = edit_of(context)
    parts = concept.decompose(edit, id, into, independence, part or (), element or ())
    after = save(edit, f"Decomposed {id} into {' and '.join(parts)}.", as_json, dry_run=dry_run, ids=parts)
    show_outcome(after, [id, *parts], as_json)
