"""The rows that a claim cites, their figures, and what its filter leaves out."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from safetyws.analysis.claims.criteria import CriterionResult, hold_against, run_fails
from safetyws.errors import InputError
from safetyws.evidence.figures import Figures, figures_of_runs, figures_of_summary
from safetyws.evidence.outcomes import judge
from safetyws.evidence.rows import EvidenceTable, Run, Summary
from safetyws.evidence.selection import split
from safetyws.model.claims import Citation
from safetyws.model.project import Project
from safetyws.wording import did_you_mean

_MODE_COLUMN = re.compile(r"((operating|operation|vehicle)[ _-]?)?mode|(betriebs)?modus|betriebsart", re.IGNORECASE)


@dataclass(frozen=True)
class CitationResult:
    citation: Citation
    problem: str = ""  # why it gives no figures
    figures: Figures | None = None
    criteria: tuple[CriterionResult, ...] = ()
    left_out: int = 0  # of this detector's runs, or of its summary rows
    left_out_failing: int = 0
    modes: frozenset[str] = frozenset()  # in the cited rows' own `mode` column

    @property
    def holds(self) -> bool:
        return not self.problem and all(criterion.holds for criterion in self.criteria)


def evaluate_citation(citation: Citation, project: Project) -> CitationResult:
    detector, table, warning_s = citation.detector, project.tables[citation.id], project.warning_s
    if detector is None:
        return CitationResult(citation, f"the citation of {citation.id} names no detector")
    runs = [run for run in table.runs if run.detector == detector]
    summaries = [summary for summary in table.summaries if summary.detector == detector]
    if not runs and not summaries:
        advice = did_you_mean(detector, sorted(table.detectors))
        return CitationResult(
            citation, f"{citation.id} has no rows of the detector '{detector}'{advice and '.'}{advice}"
        )
    try:
        runs, other_runs = split(table, runs, citation.where)
        summaries, other_summaries = split(table, summaries, citation.where)
    except InputError as error:
        return CitationResult(citation, f"{citation.id} cannot be filtered. {error.message.removesuffix('.')}")
    if not runs and not summaries:
        return CitationResult(citation, f"'where' leaves no row of '{detector}' in {citation.id}")
    if len(summaries) > 1:
        problem = f"{citation.id} has {len(summaries)} summary rows of '{detector}'; choose one with 'where'"
        return CitationResult(citation, problem)

    def summary_fails(summary: Summary) -> bool:
        results = hold_against(figures_of_summary(summary), citation.requires, warning_s)
        return not all(result.holds for result in results)

    figures = figures_of_runs(detector, runs, warning_s) if runs else figures_of_summary(summaries[0])
    failing = sum(run_fails(judge(run, warning_s), citation.requires) for run in other_runs)
    return CitationResult(
        citation,
        figures=figures,
        criteria=tuple(hold_against(figures, citation.requires, warning_s)),
        left_out=len(other_runs) + len(other_summaries),
        left_out_failing=failing + sum(map(summary_fails, other_summaries)),
        modes=_modes(table, runs or summaries, project),
    )


def _modes(table: EvidenceTable, rows: Sequence[Run] | Sequence[Summary], project: Project) -> frozenset[str]:
    """The rows' operating modes. A column `mode` counts only if it holds a known one; it may mean the abuse."""
    known = {mode.casefold() for mode in project.known_modes}
    columns = [
        column
        for column in table.conditions
        if _MODE_COLUMN.fullmatch(column)
        and not known.isdisjoint(row.conditions[column].casefold() for row in table.rows)
    ]
    return frozenset(row.conditions[column].casefold() for column in columns for row in rows)
