"""Reading the project that -C names."""

import typer

from safetyws.analysis.assessment import Assessment, assess
from safetyws.cli.options import project_folder
from safetyws.store.loading import load_project


def assessment_of(context: typer.Context) -> Assessment:
    return assess(load_project(project_folder(context)))
