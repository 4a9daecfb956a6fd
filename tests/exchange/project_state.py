"""What a project holds, for comparing it before and after an import."""

from safetyws.store.loading import load_project


def model_of(folder):
    return load_project(folder).model


def edited(result):
    return {(change["id"], change["field"]): change["after"] for change in result.json["edits"]}
