import pytest


@pytest.fixture
def accepted(cli, reference):
    for claim in ("CL-HOUSING", "CL-GARAGE", "CL-RESIDUAL"):
        cli("-C", reference, "claim", "accept", claim, "--by", "Example signer")
    return reference
