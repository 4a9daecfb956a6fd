"""All that is computed from a project, before the checks look at it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from safetyws.analysis.claims.status import ClaimResult
from safetyws.analysis.concept.assumptions import Assumption
from safetyws.analysis.concept.requirements import RequirementResult
from safetyws.analysis.concept.timing import Timing
from safetyws.analysis.fmea.scores import FailureResult
from safetyws.analysis.hara.ratings import EventResult, GoalResult
from safetyws.analysis.open_work import OpenWork
from safetyws.model.model import Model
from safetyws.model.project import Project


@dataclass(frozen=True)
class Results:
    """Each mapping is by id, in the order of the project's files."""

    project: Project
    events: Mapping[str, EventResult]
    goals: Mapping[str, GoalResult]
    claims: Mapping[str, ClaimResult]
    failures: Mapping[str, FailureResult]
    requirements: Mapping[str, RequirementResult]
    requirements_of: Mapping[str, Sequence[RequirementResult]]  # by the id of a goal
    timings: tuple[Timing, ...]
    assumptions: tuple[Assumption, ...]
    open_work: OpenWork

    @property
    def model(self) -> Model:
        return self.project.model
