"""The six conditions of a claim. Each yields a sentence for every way in which it fails."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from safetyws.analysis.claims.citations import CitationResult
from safetyws.analysis.claims.criteria import criteria_of_performance, measures_performance
from safetyws.model.asil import PARAMETERS, class_name
from safetyws.model.claims import Claim, Evidence
from safetyws.model.concept import addressed_by
from safetyws.model.failure_net import path_text
from safetyws.model.fields import same_mode
from safetyws.model.model import Model

Condition = Callable[[Claim, Sequence[CitationResult], Model], Iterator[str]]


@dataclass(frozen=True)
class ConditionResult:
    title: str
    failures: tuple[str, ...]

    @property
    def holds(self) -> bool:
        return not self.failures


def events_are_rated(claim: Claim, cited: Sequence[CitationResult], model: Model) -> Iterator[str]:
    """Measures reduce a rated hazard. They do not rate it, and do not remove it from the HARA."""
    for event in model.events_of(claim):
        if unrated := [parameter for parameter in PARAMETERS if event.judgement(parameter).class_ is None]:
            yield f"{event.id} is not fully rated: it has no {' and no '.join(unrated)}"
    if not claim.classes:
        yield "it claims neither a severity nor a controllability"
    for parameter, number in claim.classes.items():
        if number == 0:
            yield f"it claims {class_name(parameter, 0)}, but measures reduce a hazard and do not remove it"


def measures_apply(claim: Claim, cited: Sequence[CitationResult], model: Model) -> Iterator[str]:
    """A measure that is switched off in a situation earns nothing there, and a part of the item is not external."""
    for measure in model.measures_of(claim):
        if measure.type is None:
            yield f"{measure.id} has no type"
        for event in model.events_of(claim):
            mode = model.mode_of(event)
            if measure.is_active_in(mode):
                continue
            if mode:
                yield f"{measure.id} is not active when {mode}"
            else:
                yield f"{measure.id} is active only in some modes, and {event.situation} has no mode"
        for id in sorted(measure.elements) if measure.type == "external" else ():
            level = model.elements[id].level
            if level is None:
                yield f"{measure.id} is called external, but its element {id} has no level and may be part of the item"
            elif any(element.level != "vehicle" for element in model.up_from(id)):
                yield f"{measure.id} is called external, but is allocated to {id}, which is part of the item"


def paths_are_covered(claim: Claim, cited: Sequence[CitationResult], model: Model) -> Iterator[str]:
    """A failure that can pass all the measures reaches the hazard as before."""
    covered = addressed_by(model.measures_of(claim))
    for event in model.events_of(claim):
        if path := model.net.open_path(event.hazard, event.causes, covered):
            what = "the path" if len(path) > 1 else "the hazard"
            yield f"no measure addresses {what} {path_text(path)} of {event.id}"


def detectors_have_evidence(claim: Claim, cited: Sequence[CitationResult], model: Model) -> Iterator[str]:
    """Electronics and detectors earn credit by measurement alone, and only by their own."""
    for measure in model.measures_of(claim):
        if not measure.needs_evidence:
            continue
        if measure.detector is None:
            yield f"{measure.id} is an E/E measure and names no detector, so no evidence can support it"
            continue
        own = [citation for citation in claim.evidence if citation.detector == measure.detector]
        if not own:
            yield f"it cites no evidence on '{measure.detector}', the detector of {measure.id}"
        elif not any(measures_performance(citation.requires) for citation in own):
            yield f"it sets no criterion of performance for '{measure.detector}': require {criteria_of_performance()}"


def evidence_fits_the_mode(claim: Claim, cited: Sequence[CitationResult], model: Model) -> Iterator[str]:
    """What a detector does under load says nothing about a parked car."""
    for result in cited:
        evidence = model.evidence[result.citation.id]
        for event in model.events_of(claim):
            mode = model.mode_of(event)
            if mode is None:
                yield f"{event.situation} has no mode, so {evidence.id} cannot be matched to it"
            elif not any(same_mode(mode, taken) for taken in evidence.modes):
                taken_in = (
                    f"was taken when {' or '.join(sorted(evidence.modes))}" if evidence.modes else "states no mode"
                )
                yield f"{evidence.id} {taken_in}, but {event.id} happens when {mode}"
            elif others := _other_modes(result, mode, evidence):
                yield (
                    f"the cited rows of {evidence.id} include runs taken when {' or '.join(others)}, "
                    f"but {event.id} happens when {mode}; cite its own runs with 'where'"
                )


def _other_modes(result: CitationResult, mode: str, evidence: Evidence) -> list[str]:
    """The other modes among the cited rows. A row with no mode may be from any mode of the evidence."""
    unnamed = {taken.casefold() for taken in evidence.modes} if "" in result.modes else set()
    return sorted((result.modes | unnamed) - {"", mode.casefold()})


def criteria_hold(claim: Claim, cited: Sequence[CitationResult], model: Model) -> Iterator[str]:
    """Every criterion must be met, by a figure that the data really give."""
    for result in cited:
        if result.problem:
            yield result.problem
        yield from (f"'{result.citation.detector}' {c.text}" for c in result.criteria if not c.holds)


CRITERIA_HOLD = "Every criterion holds"
CONDITIONS: dict[str, Condition] = {
    "The events are rated, and the class claimed is not 0": events_are_rated,
    "The measures are active in the event's mode, and typed rightly": measures_apply,
    "The measures cover every path to the hazard": paths_are_covered,
    "Each detector has its own evidence, with a criterion of performance": detectors_have_evidence,
    "The evidence was taken in the event's mode": evidence_fits_the_mode,
    CRITERIA_HOLD: criteria_hold,
}


def evaluate_conditions(claim: Claim, cited: Sequence[CitationResult], model: Model) -> tuple[ConditionResult, ...]:
    return tuple(
        ConditionResult(title, tuple(sorted(set(condition(claim, cited, model)))))
        for title, condition in CONDITIONS.items()
    )
