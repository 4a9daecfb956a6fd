"""Commands on the reference project, written as a user types them."""

import shlex

import pytest


@pytest.fixture
def run(cli, reference):
    return lambda line, code=0: cli("-C", reference, *shlex.split(line), code=code)
