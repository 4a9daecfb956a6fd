"""Changing a project's files as a user with an editor would."""


def replace(folder, name, old, new):
    path = folder / name
    text = path.read_text(encoding="utf-8")
    assert old in text, f"{old!r} is not in {name}"
    path.write_text(text.replace(old, new, 1), encoding="utf-8", newline="\n")


def write(folder, name, text):
    (folder / name).parent.mkdir(exist_ok=True)
    (folder / name).write_text(text, encoding="utf-8", newline="\n")


def snapshot(folder):
    """Every file of the user's; the lock and the journal are not."""
    files = (path for path in folder.rglob("*") if path.is_file() and ".safetyws" not in path.parts)
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}
