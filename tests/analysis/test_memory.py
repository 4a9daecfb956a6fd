"""The workshop makes a project for every edit and seldom collects cycles, so nothing may hold one in a cycle."""

import gc
import weakref

from safetyws.analysis.assessment import assess
from safetyws.analysis.changes.diff import compare
from safetyws.analysis.hara.open_options import OptionFinder
from safetyws.store.loading import load_project
from tests.conftest import FIXTURES

STORED = FIXTURES / "stored-format-1" / "project"


def used_and_dropped():
    assessment = assess(load_project(STORED))
    assert compare(assess(load_project(STORED / "iterations" / "1-hara")), assessment).claims
    assert OptionFinder(assessment).of("HE-PARK").active_measures
    assert assessment.standing.open
    return weakref.ref(assessment.model)


def test_a_project_is_freed_as_soon_as_its_assessment_is():
    used_and_dropped()  # a first use imports libraries, whose frames may stay
    gc.disable()
    try:
        assert used_and_dropped()() is None
    finally:
        gc.enable()
