from safetyws.resources import shipped

LONGEST_LINE = 120


def test_no_line_of_a_page_template_is_too_long():
    root = shipped("templates")
    templates = [path for folder in ("report", "shared", "workshop") for path in (root / folder).rglob("*.html")]
    too_long = [
        f"{path.relative_to(root).as_posix()}:{number}"
        for path in templates
        for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1)
        if len(line) > LONGEST_LINE
    ]
    assert templates
    assert too_long == []
