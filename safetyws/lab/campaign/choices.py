"""What a campaign can be made of without writing a file: presets, cells and detectors."""

from safetyws.lab.campaign.plan import preset_file
from safetyws.lab.cell.parameters import load_cell
from safetyws.lab.detectors import registry
from safetyws.lab.detectors.own import plugins
from safetyws.lab.documents import Document, shipped_names


def described_choices() -> dict[str, dict[str, str]]:
    """For each of the three, the descriptions by name."""
    return {
        "presets": {name: Document.read(preset_file(name)).data["description"] for name in shipped_names("presets")},
        "cells": {name: load_cell(name).source for name in shipped_names("cells")},
        "detectors": {registry.usage_of(family): family.summary for family in registry.families().values()}
        | {name: f"Installed: {point.value}" for name, point in plugins.installed().items()},
    }
