"""What a project holds, for comparing it before and after an import."""

from safetyws.store.loading import load_project


def model_of(folder):
    return load_project(folder).model


def bytes_of(folder):
    return load_project(folder).files


def edited(result):
    return {(change["id"], change["field"]): change["after"] for change in result.json["edits"]}


def replace_in(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")
