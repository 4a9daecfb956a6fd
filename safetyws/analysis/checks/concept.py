"""Checks of the safety concept: goals, requirements, decomposition, timing and assumptions."""

from collections import defaultdict

from safetyws.analysis.checks.rule import Problems, rule
from safetyws.analysis.concept.requirements import stated_asil
from safetyws.analysis.concept.timing import reaction_overrun
from safetyws.analysis.results import Results
from safetyws.model.asil import rank
from safetyws.model.concept import ROLES


@rule("goal-without-event", "warning")
def goals_without_event(results: Results) -> Problems:
    for id, result in results.goals.items():
        if not result.events:
            yield id, f"No hazardous event names the goal {id}, so it has no ASIL."


@rule("missing-safe-state", "warning")
def goals_without_safe_state(results: Results) -> Problems:
    for id, goal in results.model.goals.items():
        if not goal.safe_state:
            yield id, f"{id} has no safe state."


@rule("missing-requirement", "warning")
def goals_without_requirement(results: Results) -> Problems:
    for id in results.open_work.goals_without_requirement:
        yield id, f"No requirement is derived from {id}."


@rule("incomplete-chain", "warning")
def incomplete_chains(results: Results) -> Problems:
    """An E/E safety mechanism needs something that senses, something that decides and something that acts."""
    for id, serving in results.requirements_of.items():
        roles = {result.requirement.role for result in serving}
        lacking = [role for role in ROLES if role not in roles]
        if lacking and any(result.type == "ee" for result in serving):
            yield id, f"The E/E requirements of {id} have no {' and no '.join(lacking)}. Give one that 'role'."


@rule("wrong-decomposition", "error")
def wrong_decompositions(results: Results) -> Problems:
    for id, result in results.requirements.items():
        if result.decomposition_faults:
            yield id, f"The decomposition of {id} lowers nothing: {'; '.join(result.decomposition_faults)}."


@rule("dependent-parts", "warning")
def dependent_parts(results: Results) -> Problems:
    uses: dict[str, dict[str, set[str]]] = defaultdict(lambda: defaultdict(set))
    for result in results.requirements.values():
        for whole, part in result.branches:
            uses[whole][part] |= {*result.requirement.elements, *result.requirement.measures}
    for id, by_part in sorted(uses.items()):
        if len(by_part) == 2 and (shared := sorted(set.intersection(*by_part.values()))):
            yield id, f"Both parts of {id} rest on {', '.join(shared)}. Show that this is no common cause."


@rule("wrong-asil", "error")
def understated_asils(results: Results) -> Problems:
    decompositions = (requirement.decomposition for requirement in results.model.requirements.values())
    parts = {part for decomposition in decompositions if decomposition for part in decomposition.into}
    for id, result in results.requirements.items():
        stated, _ = stated_asil(result.requirement)
        reported_on_parent = id in parts and not result.is_decomposed
        applies = result.carries_asil and not reported_on_parent
        if applies and stated and result.inherited and rank(stated) < rank(result.inherited):
            common = f" It serves both parts of {', '.join(result.common_to)}." if result.common_to else ""
            yield id, f"{id} states {result.requirement.asil}, but inherits {result.asil_text}.{common}"
        if result.requirement.type == "other-technology" and result.type == "ee":
            why = "is a processor" if result.requirement.role == "processor" else "names an E/E measure"
            yield id, f"{id} is typed other-technology, but {why}, so it carries its ASIL."


@rule("overstated-asil", "warning")
def overstated_asils(results: Results) -> Problems:
    for id, result in results.requirements.items():
        stated, origin = stated_asil(result.requirement)
        origin_is_higher = rank(origin or "QM") > rank(result.goal_asil or "QM")
        if stated and stated != "QM" and not result.carries_asil:
            yield id, f"{id} states {result.requirement.asil}, but a requirement on another technology has no ASIL."
        elif stated and result.asil and (rank(stated) > rank(result.asil) or origin_is_higher):
            yield id, f"{id} states {result.requirement.asil}, but needs only {result.asil_text}."


@rule("ftti-overrun", "error")
def ftti_overruns(results: Results) -> Problems:
    for timing in results.timings:
        if timing.verdict == "overrun":
            yield timing.goal, f"{timing.goal} with {timing.measure}: {timing.text}."
    for id in results.open_work.goals_without_timing:
        if overrun := reaction_overrun(results.model.goals[id], results.requirements_of[id]):
            yield id, f"{id}: {overrun}."


@rule("timing-not-shown", "warning")
def timings_not_shown(results: Results) -> Problems:
    for timing in results.timings:
        if timing.verdict == "unknown":
            yield timing.goal, f"{timing.measure} is not shown to fit the FTTI of {timing.goal}: {timing.text}."


@rule("unvalidated-assumption", "warning")
def unvalidated_assumptions(results: Results) -> Problems:
    unvalidated = set(results.open_work.unvalidated_measures)
    for assumption in results.assumptions:
        id = assumption.measure.id
        if id in unvalidated:
            credited = ", ".join(assumption.claims)
            yield id, f"The external measure {id} is credited by {credited}, and has no 'validation' yet."
