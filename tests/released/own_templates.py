"""Templates of a project's own."""


def write_template(project, name, text):
    path = project / "templates" / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")


def mark_each(project, names):
    """Replace each template with one that prints a mark and then the shipped one. Gives the marks."""
    marks = [f"/* own {name} */" for name in names]
    for name, mark in zip(names, marks, strict=True):
        write_template(project, name, f'{mark}{{% extends "shipped/{name}" %}}')
    return marks
