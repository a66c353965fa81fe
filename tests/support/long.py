"""A mark for the tests that would take the suite past its three minutes. CI runs them."""

import os

import pytest

long = pytest.mark.skipif(not os.environ.get("FIXGW_LONG"), reason="set FIXGW_LONG=1, as CI does")


def long_after(count, cases):
    """For cases that each start a process."""
    return [*cases[:count], *(pytest.param(*case, marks=long) for case in cases[count:])]
