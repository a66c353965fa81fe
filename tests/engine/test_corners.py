"""Flows too rare for the usual seeds, shrunk from long runs and put to the same trials."""

import pytest

from engine import (
    Display,
    Fill,
    Peg,
    Prevent,
    Replace,
    SetBands,
    SetHalt,
    SetShortSaleBreaker,
    Settings,
    Side,
    Venue,
)
from tests.engine import trials
from tests.engine.examples import buy, price, quote, sell


class Script:
    name = "script"
    settings = Settings()

    def __init__(self, commands):
        self.commands = lambda engine: commands


CORNERS = {
    "one MPID of two firms": [
        sell(100, "10.00", prevent=Prevent.CANCEL_BOTH, prevent_mpid="M"),
        buy(100, "10.00", firm="B", prevent=Prevent.CANCEL_BOTH, prevent_mpid="M"),
    ],
    "an offer over the band": [
        SetBands("ABC", price("9.90"), price("10.00")),
        sell(100, "10.01"),
        buy(100, "10.01", iso=True),
        Fill(1),
    ],
    "an order held back by its MinQty rests against one large enough": [
        sell(50, "10.00", display=Display.HIDDEN),
        sell(100, "10.00", display=Display.HIDDEN, min_quantity=100),
        buy(100, "10.00", display=Display.HIDDEN, min_quantity=100),
    ],
    "a replace of the only offer suspends a peg for a moment": [
        quote("10.00", None),
        sell(100, "10.01"),
        buy(100, peg=Peg.MIDPOINT),
        Replace(1, 100, price("10.00")),
    ],
    "MinQty stops a Post Only order that may remove": [
        buy(100, "0.50"),
        sell(500, "0.50", display=Display.HIDDEN_CANCEL_BACK, post_only=True, min_quantity=200),
    ],
    "the MinQty of a displayed order is ignored": [
        sell(1, "10.00", display=Display.HIDDEN),
        buy(100, "10.02", display=Display.HIDDEN_MULTIPLE_SLIDE, min_quantity=100),
        quote("9.90", "10.05"),
        buy(100, "10.05", display=Display.CANCEL_BACK, min_quantity=100),
    ],
    "a peg steps back while it waits to step forward": [
        buy(1, "1.00"),
        sell(100, "1.00", display=Display.PRICE_ADJUST, post_only=True),
        buy(50, "1.01", display=Display.MULTIPLE_PRICE_ADJUST, post_only=True),
        buy(300, "1.01", peg=Peg.MIDPOINT_UNLOCKED),
        quote("1.02", "1.03"),
        sell(101, "1.00", display=Display.HIDDEN_MULTIPLE_SLIDE),
        sell(100, "1.00", peg=Peg.ALTERNATE_MIDPOINT),
        quote("1.01", "1.03"),
        quote("0.9999", "1.02"),
    ],
    "a refused peg is the first order of a venue": [
        buy(100, venue=Venue.EDGA, peg=Peg.MIDPOINT),
        buy(100, "10.00", display=Display.HIDDEN),
        buy(100, "10.00", Venue.EDGA, display=Display.HIDDEN),
        quote("9.98", "9.99"),
    ],
    "a reserve order reloads while it waits to step forward": [
        quote("0.4999", "0.4997"),
        sell(300, peg=Peg.MIDPOINT),
        buy(500, "0.4997", max_floor=200),
        quote(None, "0.4998"),
    ],
    "a peg without a limit is replaced when the NBBO has gone": [
        quote("10.00", "10.05"),
        buy(100, peg=Peg.MIDPOINT),
        quote(None, None),
        Replace(1, 200, None),
    ],
    "a Post Only peg that its MinQty holds back still counts from its pegged price": [
        quote("9.97", "9.99"),
        buy(50, "9.99"),
        buy(100, peg=Peg.MARKET, prevent=Prevent.CANCEL_BOTH),
        sell(200, peg=Peg.MARKET, post_only=True, min_quantity=100, prevent=Prevent.CANCEL_BOTH),
    ],
    "a resume runs the passes, though no price has moved": [
        buy(500, "9.99"),
        sell(300, "9.99", display=Display.MULTIPLE_PRICE_ADJUST, post_only=True),
        quote("9.97", "9.98"),
        buy(500, "10.00", display=Display.HIDDEN_MULTIPLE_SLIDE, post_only=True),
        quote("9.98", None),
        SetHalt("ABC", True),
        SetHalt("ABC", False),
    ],
    "a peg steps back only once a short sale has left the best offer": [
        quote("10.00", "10.06"),
        sell(100, "9.98", side=Side.SHORT, iso=True),
        buy(100, peg=Peg.MIDPOINT),
        SetHalt("ABC", True),
        quote("9.99", "10.06"),
        SetShortSaleBreaker("ABC", True),
        SetHalt("ABC", False),
    ],
    "a peg steps back between the rounds of an order that steps forward": [
        quote("10.00", "10.02"),
        SetShortSaleBreaker("ABC", True),
        sell(300, "10.03", side=Side.SHORT, max_floor=100),
        buy(500, "10.05", display=Display.HIDDEN_MULTIPLE_SLIDE),
        sell(100, "10.03", peg=Peg.MIDPOINT_UNLOCKED),
        quote("10.03", "10.06"),
    ],
    "a peg's own fill moves the midpoint": [
        quote("9.99", "10.02"),
        sell(100, "9.99"),
        buy(500, peg=Peg.MIDPOINT),
    ],
    "MinQty keeps a limit order from a midpoint peg": [
        quote("10.00", "10.05"),
        sell(50, peg=Peg.MIDPOINT),
        buy(100, "10.04", display=Display.HIDDEN, min_quantity=100),
    ],
}


@pytest.mark.parametrize("corner", CORNERS)
def test_corner(corner):
    for trial in trials.audit, trials.compare, trials.repeat, trials.restore:
        trial(Script(CORNERS[corner]))  # each asserts at every step
