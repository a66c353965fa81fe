"""A case with buys and sells swapped."""

from decimal import Decimal

import pytest

from fixgw.errors import InputError
from fixgw.scenarios.loader import load_scenario
from fixgw.scenarios.mirror import mirrored


@pytest.mark.parametrize(
    ("text", "image"),
    [
        ("10.01 x 10.05 size 100 x 300", "10.00 x 10.04 size 300 x 100"),
        ("none x 11", "9.05 x none"),
        ("OMS B1 buy 1,000 at $10 hidden", "OMS S1 sell 1,000 at 10.05 hidden"),
        ("OMS B2 buy 100 primary-peg offset -0.01", "OMS S2 sell 100 primary-peg offset 0.01"),
        ("B1 at B1.ranked", "S1 at S1.ranked"),
        ("An offer at 10.05, by Rule 11.8(c), rises.", "A bid at 10.00, by Rule 11.8(c), falls."),
        ("The OMS asks for 44=10.01.", "The OMS asks for 44=10.04."),
    ],
)
def test_words_and_prices_are_reflected(text, image):
    assert mirrored(text, Decimal("20.05")) == image


def test_a_short_sale_cannot_be_mirrored(tmp_path):
    steps = "  - quote: 10.00 x 10.05\n  - order: OMS S1 short 100 at 10.05"
    (path := tmp_path / "short.yaml").write_text(f"both_sides: true\nsteps:\n{steps}")
    with pytest.raises(InputError, match="line 4: a short sale has no mirror image"):
        load_scenario(path, "EDGA")
