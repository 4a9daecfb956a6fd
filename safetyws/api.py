"""The functions for notebooks and scripts."""

import pandas as pd

from safetyws.analysis.assessment import Assessment, assess
from safetyws.model.asil import asil_of
from safetyws.store.loading import load_project

__all__ = ["asil_of", "assess", "evidence_frame", "hara_frame", "load_project"]


def hara_frame(assessment: Assessment) -> pd.DataFrame:
    """One row for each hazardous event, with columns such as `initial_s` and `residual_asil`."""
    return pd.json_normalize([result.as_json() for result in assessment.events.values()], sep="_")


def evidence_frame(assessment: Assessment, id: str) -> pd.DataFrame:
    """One row of figures for each detector of a piece of evidence."""
    assessment.model.need(id, "evidence")
    return pd.json_normalize([figures.as_json() for figures in assessment.figures[id]], sep="_").drop(columns="runs")
