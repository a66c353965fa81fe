"""A mark for the tests that would take the suite past its three minutes. CI runs them."""

import os

import pytest

long = pytest.mark.skipif(not os.environ.get("FIXGW_LONG"), reason="set FIXGW_LONG=1, as CI does")
