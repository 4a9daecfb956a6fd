"""The checks of a project that loads. An error makes a result wrong or a signature void; the rest are warnings."""

import pkgutil
from importlib import import_module
from typing import NamedTuple

from safetyws.analysis.checks.rule import Rule
from safetyws.analysis.results import Results
from safetyws.catalog.links import broken_links
from safetyws.errors import Finding, Severity
from safetyws.model.concept import Waiver
from safetyws.wording import did_you_mean

_MODULES = [import_module(f"{__name__}.{module.name}") for module in pkgutil.iter_modules(__path__)]
RULES = tuple(rule for module in _MODULES for rule in vars(module).values() if isinstance(rule, Rule))


class Waived(NamedTuple):
    finding: Finding
    waiver: Waiver


def run_checks(results: Results) -> tuple[tuple[Finding, ...], tuple[Waived, ...]]:
    """The open findings, and the warnings that a waiver sets aside."""

    def located(name: str, severity: Severity, id: str, message: str) -> Finding:
        file, line = results.project.places.get(id, (None, None))
        return Finding(name, severity, message, id, file, line)

    found = [located(rule.name, rule.severity, *problem) for rule in RULES for problem in rule.check(results)]
    found += [*results.project.warnings, *broken_links(results.project.catalogs, results.model.records)]
    waivers = {(waiver.rule, waiver.record): waiver for _, waiver in sorted(results.model.waivers.items())}
    open_findings, waived = [], []
    for finding in sorted(found, key=_order):
        waiver = waivers.get((finding.rule, finding.id)) or waivers.get((finding.rule, None))
        if waiver and finding.severity == "warning":
            waived.append(Waived(finding, waiver))
        else:
            open_findings.append(finding)
    used = {waiver.id for _, waiver in waived}
    for id, waiver in results.model.waivers.items():
        if id not in used:
            open_findings.append(located("unused-waiver", "warning", id, f"{id} waives nothing. {_why_unused(waiver)}"))
    return tuple(open_findings), tuple(waived)


def _order(finding: Finding) -> tuple[bool, str, int, str]:
    return finding.severity != "error", finding.file or "", finding.line or 0, finding.rule


def _why_unused(waiver: Waiver) -> str:
    severities = {rule.name: rule.severity for rule in RULES}
    if waiver.rule not in severities:
        return f"No warning is called '{waiver.rule}' here.{did_you_mean(waiver.rule, severities)}"
    return "An error cannot be waived." if severities[waiver.rule] == "error" else "Remove it."
