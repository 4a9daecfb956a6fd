"""The status of each claim: refused, proposed, accepted or stale. Only an accepted one earns credit."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any, Literal

from safetyws.analysis.claims.citations import CitationResult, evaluate_citation
from safetyws.analysis.claims.conditions import CRITERIA_HOLD, ConditionResult, evaluate_conditions
from safetyws.analysis.claims.fingerprints import Fingerprints
from safetyws.model.asil import class_name
from safetyws.model.claims import Citation, Claim
from safetyws.model.project import Project

Status = Literal["accepted", "proposed", "stale", "refused"]


@dataclass(frozen=True)
class ClaimResult:
    claim: Claim
    status: Status
    reasons: tuple[str, ...]  # why it is refused, or what made it stale
    conditions: tuple[ConditionResult, ...]
    citations: tuple[CitationResult, ...]
    on_judgement: tuple[str, ...]  # the measures that no evidence has to support
    lowers_required: bool  # once accepted; otherwise it lowers the residual rating alone

    @property
    def id(self) -> str:
        return self.claim.id

    @property
    def classes_text(self) -> str:
        """`S1`, `C2` or `S1/C2`."""
        return "/".join(class_name(parameter, number) for parameter, number in self.claim.classes.items())

    @property
    def rests_on(self) -> str:
        """`judgement`, `evidence`, or `mixed` where only some of its measures are measured."""
        if len(self.on_judgement) == len(self.claim.measures):
            return "judgement"
        return "mixed" if self.on_judgement else "evidence"

    @property
    def has_lost_credit(self) -> bool:
        """It was accepted, and is stale or refused."""
        return bool(self.claim.accepted and self.reasons)

    @property
    def objections(self) -> Sequence[str]:
        """Why it is stale or refused, apart from its citations' failures, which each citation tells itself."""
        if self.status == "stale":
            return self.reasons
        return [failure for one in self.conditions if one.title != CRITERIA_HOLD for failure in one.failures]

    def as_json(self) -> dict[str, Any]:
        claim = self.claim
        return {
            "id": claim.id,
            "status": self.status,
            "reasons": list(self.reasons),
            "events": list(claim.events),
            "measures": list(claim.measures),
            "s": claim.severity,
            "c": claim.controllability,
            "lowers_required": self.lowers_required,
            "on_judgement": list(self.on_judgement),
            "accepted": claim.accepted and {"by": claim.accepted.by, "at": claim.accepted.at},
        }

    def as_full_json(self) -> dict[str, Any]:
        """With every condition and criterion."""
        criteria = [
            {"evidence": cited.citation.id, "detector": cited.citation.detector, **asdict(criterion)}
            for cited in self.citations
            for criterion in cited.criteria
        ]
        return self.as_json() | {"conditions": list(map(asdict, self.conditions)), "criteria": criteria}


def assess_claims(project: Project) -> dict[str, ClaimResult]:
    model, fingerprints = project.model, Fingerprints(project)
    outside_the_item = {"external", "other-technology"} if model.policy.credit_other_technology else {"external"}
    evaluated: dict[str, CitationResult] = {}

    def evaluate(citation: Citation) -> CitationResult:
        key = citation.model_dump_json()
        if key not in evaluated:
            evaluated[key] = evaluate_citation(citation, project)
        return evaluated[key]

    def assess(claim: Claim) -> ClaimResult:
        citations = tuple(map(evaluate, claim.evidence))
        conditions = evaluate_conditions(claim, citations, model)
        reasons = tuple(failure for condition in conditions for failure in condition.failures)
        status: Status = "refused" if reasons else "proposed"
        if claim.accepted and not reasons:
            reasons = fingerprints.changed_since(claim, claim.accepted)
            status = "stale" if reasons else "accepted"
        measures = model.measures_of(claim)
        on_judgement = tuple(measure.id for measure in measures if not measure.needs_evidence)
        lowers_required = all(measure.type in outside_the_item for measure in measures)
        return ClaimResult(claim, status, reasons, conditions, citations, on_judgement, lowers_required)

    return {id: assess(claim) for id, claim in model.claims.items()}
