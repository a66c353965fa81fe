import pytest

from tests.engine.examples import Market


@pytest.fixture(params=["as written", "mirrored"])
def market(request):
    return Market(mirrored=request.param == "mirrored")


@pytest.fixture
def unmirrored():
    """For the rules that have no mirror: short sales, and the change of tick at $1.00."""
    return Market(mirrored=False)
