import re

from scripts.command_reference import PAGE, reference


def test_the_page_is_up_to_date():
    assert PAGE.read_text(encoding="utf-8") == reference(), "run 'make docs'"


def test_it_has_every_command_and_option_that_the_help_shows(cli):
    parts = re.split(r"^#+ safetyws(.*)\n", PAGE.read_text(encoding="utf-8"), flags=re.MULTILINE)[1:]
    sections = {tuple(name.split()): text for name, text in zip(parts[::2], parts[1::2], strict=True)}
    assert ("bench", "run") in sections
    for words, text in sections.items():
        listed = cli(*words, "--help").out.partition("\nOptions:\n")[2]
        options = set(re.findall(r"^  (?:-\w, )?(--[\w-]+)", listed, re.MULTILINE)) - {"--help"}
        assert options == set(re.findall(r"^\| `(?:-\w, )?(--[\w-]+)", text, re.MULTILINE)), words
        commands = {(*words, word) for word in re.findall(r"^  ([a-z][\w-]*)", listed, re.MULTILINE)}
        assert commands <= sections.keys()
