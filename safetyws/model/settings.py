"""The sections that stand once in a project."""

from typing import Any

from pydantic import Field

from safetyws.model.fields import Id, Many, Part


class Item(Part):
    """The system under analysis."""

    name: str = ""
    description: str = ""
    assumptions: Many[str] = ()
    extra: dict[str, Any] = Field(default_factory=dict)


class Policy(Part):
    """The project's choices on what earns credit."""

    credit_other_technology: bool = Field(True, description="If false, such measures lower the residual rating alone.")
    warning_rule: Id = Field("un-gtr-20", description="An entry of the warning-rule catalog.")


class ReportSettings(Part):
    """What the report's cover and running heads show."""

    title: str = ""
    document_number: str = ""
    revision: str = ""
    organisation: str = ""
    logo: str = Field("", description="A picture file inside the project.")
