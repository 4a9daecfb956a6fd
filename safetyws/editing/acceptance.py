"""Accepting a claim, and taking that back."""

from safetyws.analysis.claims.fingerprints import VERSION, Fingerprints
from safetyws.analysis.claims.status import assess_claims
from safetyws.errors import InputError, RefusedError
from safetyws.model.fields import unless_invisible
from safetyws.store.clock import now
from safetyws.store.edit import Edit
from safetyws.wording import sentence


def accept(edit: Edit, ids: list[str], by: str, note: str = "") -> None:
    """Sign claims, with the edit's changes so far taken into account. If one is refused, none is signed."""
    if not unless_invisible(by):
        raise InputError("A claim is accepted by a named person: give the name.")
    project = edit.preview()
    for id in ids:
        project.model.need(id, "claims")
    results, fingerprints = assess_claims(project), Fingerprints(project)
    if refused := [results[id] for id in ids if results[id].status == "refused"]:
        raise RefusedError(
            "\n".join(f"{r.id} is refused and cannot be accepted: {sentence(r.reasons)}" for r in refused)
        )
    for id in ids:
        acceptance = {
            "by": by.strip(),
            "at": now(),
            **({"note": note} if note else {}),
            "version": VERSION,
            "fingerprints": fingerprints.of(results[id].claim),
        }
        edit.update(id, {"accepted": acceptance})


def withdraw(edit: Edit, id: str) -> None:
    """Remove a claim's acceptance. The claim stays, as proposed or refused."""
    edit.before.model.need(id, "claims")
    if edit.before.model.claims[id].accepted is None:
        raise RefusedError(f"Nobody has accepted {id}.")
    edit.update(id, {"accepted": None})
