"""Claims that measures lower a rating.

Example:
  safetyws claim list
"""

from typing import Annotated

import typer

from safetyws.analysis.assessment import Assessment
from safetyws.cli import terminal
from safetyws.cli.options import AsJson
from safetyws.cli.project import Assessed, ProjectEdit, commit, show_saved
from safetyws.editing import claims
from safetyws.store.edit import Edit
from safetyws.wording import sentence

ClaimId = Annotated[str, typer.Argument(metavar="ID", help="The claim.")]


def list_claims(assessment: Assessed, as_json: AsJson = False) -> None:
    """List the claims with their status, and why any earns nothing.

    Example:
      safetyws claim list
    """
    results = assessment.claims.values()
    if as_json:
        terminal.show_json({"claims": [result.as_json() for result in results]})
        return
    if not results:
        terminal.say("No claims.")
        return
    rows = (
        (
            r.id,
            r.status,
            r.classes_text,
            "required" if r.lowers_required else "residual",
            r.rests_on,
            ", ".join(r.claim.events),
        )
        for r in results
    )
    terminal.show_table(("Claim", "Status", "To", "Lowers", "Rests on", "Events"), rows, wrap=("Events",))
    for result in results:
        if result.reasons:
            terminal.say()
            terminal.paragraph(f"{result.id} {result.status}: {sentence(result.reasons)}")


def show(assessment: Assessed, id: ClaimId, as_json: AsJson = False) -> None:
    """Show a claim's six conditions and its criteria, with their numbers.

    Example:
      safetyws claim show CL-RESIDUAL
    """
    assessment.model.need(id, "claims")
    result = assessment.claims[id]
    claim = result.claim
    if as_json:
        terminal.show_json({"claims": [result.as_full_json()]})
        return
    terminal.say(f"{id}: {result.status}")
    terminal.paragraph(f"{', '.join(claim.measures)} -> {result.classes_text} for {', '.join(claim.events)}", "  ")
    terminal.paragraph(claim.rationale or "No rationale.", "  ")
    if result.on_judgement:
        terminal.paragraph(f"On judgement: {', '.join(result.on_judgement)}", "  ")
    if claim.accepted:
        terminal.paragraph(f"Accepted by {claim.accepted.by} at {claim.accepted.at}. {claim.accepted.note}", "  ")
    terminal.say()
    for condition in result.conditions:
        terminal.paragraph(condition.title, "  holds  " if condition.holds else "  FAILS  ")
        for failure in condition.failures:
            terminal.paragraph(failure, "         - ")
    for cited in result.citations:
        for criterion in cited.criteria:
            if criterion.holds:
                terminal.paragraph(f"'{cited.citation.detector}' {criterion.text}", "  met    - ")
    terminal.show_findings([finding for finding in assessment.findings if finding.id == id], to_stderr=True)


def accept(
    edit: ProjectEdit,
    ids: Annotated[list[str], typer.Argument(metavar="ID", help="The claims.")],
    by: Annotated[str, typer.Option(metavar="NAME", help="The person who answers for it.")],
    note: Annotated[str, typer.Option(metavar="TEXT", help="Stored with the acceptance.")] = "",
    as_json: AsJson = False,
) -> None:
    """Accept a claim whose conditions hold, so that it earns credit.

    Example:
      safetyws claim accept CL-HOUSING --by "Your Name"
    """
    claims.accept(edit, ids, by, note)
    after = _save(edit, f"{', '.join(ids)} accepted by {by}.", as_json)
    terminal.show_findings([finding for finding in after.findings if finding.id in ids], to_stderr=True)


def withdraw(edit: ProjectEdit, id: ClaimId, as_json: AsJson = False) -> None:
    """Take back the acceptance of a claim.

    Example:
      safetyws claim withdraw CL-HOUSING
    """
    claims.withdraw(edit, id)
    _save(edit, f"The acceptance of {id} is withdrawn.", as_json)


def _save(edit: Edit, done: str, as_json: bool) -> Assessment:
    rerating = commit(edit)
    show_saved(rerating, done, as_json, claims=[result.as_json() for result in rerating.after.claims.values()])
    return rerating.after
