"""Checks of claims, and of the evidence that they cite."""

from collections.abc import Iterator

from safetyws.analysis.checks.rule import Problems, rule
from safetyws.analysis.claims.citations import CitationResult
from safetyws.analysis.claims.status import ClaimResult
from safetyws.analysis.results import Results
from safetyws.evidence.confidence import passes_still_needed
from safetyws.evidence.selection import is_simulated
from safetyws.model.asil import class_name
from safetyws.wording import exact, sentence

SHARE_THAT_AVOIDS_HARM = {1: 0.99, 2: 0.90}  # by class of controllability


def _not_refused(results: Results) -> Iterator[ClaimResult]:
    return (result for result in results.claims.values() if result.status != "refused")


def _cited_unrefused(results: Results) -> Iterator[tuple[ClaimResult, CitationResult]]:
    return ((result, cited) for result in _not_refused(results) for cited in result.citations)


@rule("stale-claim", "error")
def stale_claims(results: Results) -> Problems:
    for id, result in results.claims.items():
        if result.status == "stale":
            yield id, f"{id} is stale and earns nothing: {sentence(result.reasons)} Review it and accept it again."


@rule("fallen-claim", "error")
def fallen_claims(results: Results) -> Problems:
    for id, result in results.claims.items():
        if result.status == "refused" and result.claim.accepted:
            advice = f"Mend the cause, or take the acceptance back with 'safetyws claim withdraw {id}'."
            yield id, f"{id} was accepted and is now refused: {sentence(result.reasons)} {advice}"


@rule("refused-claim", "warning")
def refused_claims(results: Results) -> Problems:
    for id, result in results.claims.items():
        if result.status == "refused" and not result.claim.accepted:
            yield id, f"{id} refused: {sentence(result.reasons)}"


@rule("large-step-on-judgement", "warning")
def large_steps_on_judgement(results: Results) -> Problems:
    for result in _not_refused(results):
        for event in sorted(result.claim.events) if result.on_judgement else ():
            for parameter, claimed in result.claim.classes.items():
                initial = results.events[event].initial.class_of(parameter) or 0
                if initial - claimed >= 2:
                    step = f"from {class_name(parameter, initial)} to {class_name(parameter, claimed)}"
                    yield result.id, f"{result.id} moves {event} two steps, {step}, on judgement. Seek evidence."


@rule("claim-without-effect", "warning")
def claims_without_effect(results: Results) -> Problems:
    for result in _not_refused(results):
        if all(results.events[event].is_as_low_as(result) for event in result.claim.events):
            yield result.id, f"{result.id} claims {result.classes_text}, which lowers none of its events."


@rule("few-timely-runs", "warning")
def few_timely_runs(results: Results) -> Problems:
    """A timely warning is needed for controllability, so it must be shown at least as often as harm is avoided."""
    for result, cited in _cited_unrefused(results):
        share = SHARE_THAT_AVOIDS_HARM.get(result.claim.controllability or 0)
        if share is None or cited.figures is None:
            continue
        figures = cited.figures
        if figures.timely_lower_bound is None:
            detector = figures.detector
            if any(c.figures and c.figures.hazard_runs for c in result.citations if c.citation.detector == detector):
                continue
            shown = "shows no timely warning"
        elif figures.timely_lower_bound < share:
            bound = int(figures.timely_lower_bound * 100)
            shown = f"is timely in {figures.timely_runs} of {figures.hazard_runs} runs, which shows only {bound:g} %"
        else:
            continue
        total = figures.hazard_runs or 0
        more = passes_still_needed(figures.timely_runs or 0, total, share)
        message = (
            f"{result.id} claims C{result.claim.controllability}, for which {share * 100:g} % must avoid harm. In "
            f"{cited.citation.id}, '{figures.detector}' {shown}; "
            f"{more} more passing tests would do ({total + more} in all)."
        )
        yield result.id, message


@rule("short-false-alarm-test", "warning")
def short_false_alarm_tests(results: Results) -> Problems:
    """With no false alarm in T hours, only a rate below 3/T is shown with 95 % confidence."""
    for result, cited in _cited_unrefused(results):
        limit, hours = cited.citation.requires.false_alarms_per_h_max, cited.figures and cited.figures.fault_free_h
        if limit and hours and hours * limit < 3:
            message = (
                f"{result.id} allows {exact(limit)} false alarms per hour, but {cited.citation.id} watched "
                f"{hours:.3g} fault-free hours. Showing that rate takes at least {exact(round(3 / limit, 2))}."
            )
            yield result.id, message


@rule("filtered-evidence", "warning")
def filtered_evidence(results: Results) -> Problems:
    for id, result in results.claims.items():
        for cited in result.citations:
            if cited.left_out and cited.figures:
                taken = len(cited.figures.runs)
                rows = f"{cited.left_out + (taken or 1)} {'runs' if taken else 'summary rows'}"
                message = (
                    f"{id} leaves out {cited.left_out} of {rows} of '{cited.figures.detector}' in "
                    f"{cited.citation.id}; {cited.left_out_failing} of those fail."
                )
                yield id, message


@rule("wrong-basis", "error")
def simulations_called_tests(results: Results) -> Problems:
    for id, table in results.project.tables.items():
        if results.model.evidence[id].basis == "test" and is_simulated(table):
            yield id, f"{id} has the basis 'test', but its own 'basis' column says that it is simulated."
