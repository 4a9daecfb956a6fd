"""Where one record stands in an assessment, in a few words."""

from safetyws.analysis.results import Results


def standing_of(results: Results, id: str) -> str:
    """A rating, a status or a priority. Empty for a record of which nothing is computed."""
    if event := results.events.get(id):
        if event.initial == event.residual:
            return str(event.initial)
        return f"initial {event.initial.asil}, required {event.required.asil}, residual {event.residual.asil}"
    if claim := results.claims.get(id):
        return claim.status
    if rated := results.goals.get(id) or results.requirements.get(id):
        return f"ASIL {rated.asil_text}" if rated.asil else rated.asil_text
    if (failure := results.failures.get(id)) and failure.before.priority:
        return f"priority {failure.before.priority}"
    return ""


def wording_of(results: Results, id: str) -> str:
    """The record's name, or else the text that says what it is."""
    record = results.model.records[id]
    return record.name or getattr(record, "statement", "") or getattr(record, "rule", "")
