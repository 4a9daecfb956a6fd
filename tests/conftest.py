import json
import os
import re
import shlex
import shutil
from dataclasses import dataclass
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from safetyws.cli.main import build_program
from safetyws.cli.main import run as run_program
from tests.machine_fonts import DEJAVU, fontconfig_with
from tests.project import Project
from tests.report.pages import Page
from tests.tools import needs

FIXTURES = Path(__file__).parent / "fixtures"

os.environ["SAFETYWS_DEBUG"] = "1"  # an internal fault must fail a test, not pass as exit code 2
os.environ["PYBAMM_DISABLE_TELEMETRY"] = "true"
settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@dataclass
class Result:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def text(self):
        """Both streams, with wrapped lines joined."""
        return " ".join((self.out + self.err).split())


@pytest.fixture
def cli(capsys):
    """Run the real command line in this process, and assert its exit code (`code=None` takes any)."""

    def invoke(*arguments, code=0):
        capsys.readouterr()
        result = Result(run_program([str(argument) for argument in arguments]), *capsys.readouterr())
        assert code is None or result.code == code, result.out + result.err
        return result

    return invoke


@pytest.fixture(scope="session")
def command_line():
    """Every command, such as `hara rate`, with its arguments in order and its options by each of their spellings."""

    def described(parameter, context):
        choices = re.search(r"<(\S+\|\S+)>", " ".join(parameter.get_help_record(context) or ()))
        return {
            "required": parameter.required,
            "takes_value": not getattr(parameter, "is_flag", False),
            "repeats": parameter.multiple or parameter.nargs == -1,
            "default": None
            if parameter.default is None
            else str(getattr(parameter.default, "value", parameter.default)),
            "choices": choices[1].split("|") if choices else [],
        }

    def walk(command, words):
        context = command.context_class(command)
        arguments, options = [], {}
        for parameter in command.params:
            if parameter.param_type_name == "argument":
                arguments.append(described(parameter, context))
            else:
                options |= dict.fromkeys([*parameter.opts, *parameter.secondary_opts], described(parameter, context))
        yield " ".join(words), {"arguments": arguments, "options": options}
        for name in command.list_commands(context) if hasattr(command, "list_commands") else ():
            yield from walk(command.get_command(context, name), [*words, name])

    return dict(walk(build_program(), []))


@pytest.fixture
def reference(tmp_path):
    """A copy of the reference project."""
    return Path(shutil.copytree(FIXTURES / "reference", tmp_path / "reference"))


@pytest.fixture(scope="module")
def chromium(tmp_path_factory):
    """A browser on a machine whose only font is DejaVu, which is wider than most."""
    from playwright.sync_api import sync_playwright

    program = needs("chromium")
    environment = os.environ | {"FONTCONFIG_FILE": fontconfig_with(DEJAVU, tmp_path_factory.mktemp("fonts"))}
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program, env=environment)


@pytest.fixture
def project(cli, reference):
    return Project(cli, reference)


@pytest.fixture
def empty(cli, tmp_path):
    """A project as `init` makes it."""
    cli("init", tmp_path / "battery")
    return Project(cli, tmp_path / "battery")


@pytest.fixture
def run(project):
    """Run a line on the reference project, written as a user types it."""
    return lambda line, code=0: project(*shlex.split(line), code=code)


@pytest.fixture
def report(cli, tmp_path):
    """Write a project's HTML report through the command line, and parse it."""

    def write(project, *options):
        cli("-C", project, "report", "--out", tmp_path / "out", "--format", "html", *options)
        return Page(tmp_path / "out" / ("safety-concept.html" if "--concept" in options else "safety-case.html"))

    return write


@pytest.fixture
def without_charts(monkeypatch):
    """Charts take most of a small report's time, and have tests of their own."""
    monkeypatch.setattr("safetyws.report.evidence_views.MOST_CHARTED", 0)


@pytest.fixture
def public_data():
    """Other people's files, which are not in the repository."""
    folder = Path(os.environ.get("SAFETYWS_PUBLIC_DATA", Path(__file__).parents[2] / "shared" / "data"))
    if not folder.is_dir():
        pytest.skip("the public data is absent; SAFETYWS_PUBLIC_DATA names its folder")
    return folder
