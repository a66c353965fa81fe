"""The seven rules of the Limit Up-Limit Down bands, in section 6 of the rules."""

import pytest

from engine import (
    Display,
    Fill,
    Peg,
    Phase,
    SetHalt,
    SetShortSaleBreaker,
    Side,
    TimeInForce,
    Venue,
)
from tests.engine.examples import price


def test_1_not_even_an_iso_trades_or_rests_over_the_band(market):
    market.sell(100, "10.03")
    market.sell(100, "10.04")
    market.bands("9.90", "10.03")
    assert market.buy(300, "10.06", iso=True) == [
        "accept 3 at 10.03: band 10.03",
        "3 takes 100 of 1 at 10.03",
    ]
    assert market.book() == ["bid 3: 200 at 10.03", "ask 2: 100 at 10.04"]


def test_1_a_fill_on_demand_stays_inside_the_bands(market):
    market.bands("9.90", "10.03")
    market.buy(100, "10.01")
    for outside in "9.89", "10.04":
        assert market.apply(Fill(1, 50, price(outside))) == ["reject u price"]
    assert market.apply(Fill(1, 50, price("9.90"))) == ["1 is filled 50 at 9.90: on_demand"]


def test_2_a_limit_over_the_band_is_booked_there_or_cancelled_back(market):
    market.bands("9.90", "10.03")
    assert market.buy(100, "10.04") == ["accept 1 at 10.03: band 10.03"]
    assert market.buy(100, "10.04", display=Display.CANCEL_BACK) == [
        "accept 2",
        "cancel 100 of 2 u",
    ]
    assert market.buy(100, "10.03", display=Display.CANCEL_BACK) == ["accept 3 at 10.03"]


def test_3_orders_that_the_band_brings_down_stay_ahead(market):
    market.buy(100, "10.02")
    market.buy(100, "10.03")
    market.buy(100, "10.04", display=Display.HIDDEN)
    market.buy(100, "10.04")
    market.buy(100, "10.04", display=Display.CANCEL_BACK)
    assert market.bands("9.90", "10.02") == [
        "move 4 at 10.02: band 10.02",
        "cancel 100 of 5 u",
        "move 2 at 10.02: band 10.02",
        "move 3 at 10.02 hidden: band 10.02",
        "requeue 1",
    ]
    shown = [f"bid {order}: 100 at 10.02" for order in (4, 2, 1)]
    assert market.book() == [*shown, "bid 3: 100 at 10.02 hidden"]


def test_3_one_that_slides_as_it_is_brought_down_stays_ahead_too(market):
    market.buy(100, "10.04")
    market.quote("10.00", "10.02")
    market.buy(100, "10.02")
    assert market.bands("9.90", "10.03")[1:] == ["requeue 2"]
    assert [line[:5] for line in market.book()] == ["bid 1", "bid 2"]


def test_3_the_bands_wait_for_regular_hours_and_for_a_halt_to_end(market):
    market.phase(Phase.PRE_OPEN)
    market.bands("9.90", "10.02")
    assert market.buy(100, "10.04") == ["accept 1 at 10.04"]
    market.apply(SetHalt("ABC", True))
    assert market.phase(Phase.REGULAR) == []
    assert market.apply(SetHalt("ABC", False)) == ["move 1 at 10.02: band 10.02"]


def test_3_a_band_that_binds_nothing_leaves_the_venues_their_turns(market):
    market.open(linked=True)
    market.bands("9.00", "11.00")
    market.sell(100, "9.99", display=Display.HIDDEN_MULTIPLE_SLIDE)
    market.buy(100, venue=Venue.EDGX, peg=Peg.PRIMARY)
    market.apply(SetHalt("ABC", True))
    market.quote("9.99", "10.05")
    assert market.apply(SetHalt("ABC", False)) == [
        "move 1 at 9.99 hidden: away_moved 9.99",
        "move 2 at 9.99 hidden: pegged 9.99",
    ]


def test_4_only_a_multiple_instruction_follows_a_rising_band(market):
    market.bands("9.90", "10.01")
    market.buy(100, "10.03")
    market.buy(100, "10.03", display=Display.MULTIPLE_SLIDE)
    assert market.bands("9.90", "10.02") == ["move 2 at 10.02: band 10.02"]
    assert market.bands(None, None) == ["move 2 at 10.03: band_moved"]


def test_4_a_band_takes_the_one_move_of_a_price_adjust_order(market):
    market.buy(100, "10.07", display=Display.PRICE_ADJUST)
    assert market.bands("9.90", "10.05") == []
    assert market.bands("9.90", "10.04") == ["anchor 1"]
    assert market.quote("10.00", "10.09") == []
    assert market.bands("9.90", "10.10") == []
    assert market.book() == ["bid 1: 100 at 10.04"]


def test_5_an_ioc_trades_inside_the_band(market):
    market.sell(100, "10.02")
    market.sell(100, "10.04")
    market.bands("9.90", "10.03")
    assert market.buy(300, "10.04", time_in_force=TimeInForce.IOC) == [
        "accept 3",
        "3 takes 100 of 1 at 10.02",
        "cancel 200 of 3 u",
    ]
    assert market.buy(100, "10.04", time_in_force=TimeInForce.FOK)[1:] == ["cancel 100 of 4 u"]
    assert market.buy(100, "10.03", time_in_force=TimeInForce.IOC)[1:] == ["cancel 100 of 5 N"]


def test_5_a_market_order_rests_at_the_band_until_the_close(market):
    market.bands("9.90", "10.06")
    assert market.buy(100) == ["accept 1", "cancel 100 of 1 N"]
    market.bands("9.90", "10.03")
    assert market.buy(100, display=Display.MULTIPLE_SLIDE) == ["accept 2 at 10.03: band 10.03"]
    assert market.bands("9.90", "10.04") == ["move 2 at 10.04: band 10.04"]
    assert market.phase(Phase.POST_CLOSE) == ["cancel 100 of 2 X"]


@pytest.mark.parametrize(
    ("display", "price"),
    [(Display.PRICE_ADJUST, "10.05"), (Display.MULTIPLE_PRICE_ADJUST, "10.07")],
)
def test_5_a_market_order_steps_forward_by_its_instruction(market, display, price):
    market.bands("9.90", "10.05")
    assert market.buy(100, display=display) == ["accept 1 at 10.04: would_cross 10.05"]
    market.bands("9.90", "10.08")
    assert market.quote("10.00", "10.08") == [f"move 1 at {price}: away_moved 10.08"]


def test_5_a_market_order_follows_no_further_than_its_collar(unmirrored):
    unmirrored.bands("9.90", "10.03")
    unmirrored.buy(100, display=Display.MULTIPLE_SLIDE)
    unmirrored.quote("10.00", None)
    assert unmirrored.bands(None, None) == ["move 1 at 10.55: band_moved"]


def test_5_a_band_does_not_lift_the_collar(unmirrored):
    unmirrored.quote("10.00", None)
    unmirrored.sell(100, "10.05")
    unmirrored.sell(100, "10.90")
    unmirrored.bands("9.00", "11.00")
    assert unmirrored.buy(200)[1:] == ["3 takes 100 of 1 at 10.05", "cancel 100 of 3 N"]
    assert unmirrored.buy(200) == ["accept 4 at 11.00: band 11.00", "4 takes 100 of 2 at 10.90"]


def test_6_a_peg_takes_the_lower_of_its_price_and_the_band(market):
    market.bands("9.90", "10.02")
    assert market.buy(100, peg=Peg.MIDPOINT) == ["accept 1 at 10.02 hidden: band 10.02"]
    assert market.bands("9.90", "10.03") == ["move 1 at 10.025 hidden: pegged 10.025"]


def test_6_the_band_is_not_blamed_for_a_peg_that_it_does_not_hold(market):
    market.bands("9.90", "10.02")
    market.quote(None, "10.05")
    assert market.buy(100, peg=Peg.MIDPOINT) == ["accept 1 at 10.02 hidden: parked"]
    market.quote("10.00", "10.04")
    answer = market.buy(100, peg=Peg.MIDPOINT, time_in_force=TimeInForce.IOC)
    assert answer == ["accept 2", "cancel 100 of 2 N"]


@pytest.mark.parametrize(("lower", "upper"), [("9.90", "10.04"), ("10.06", "10.07")])
def test_6_nothing_is_routed_to_a_quote_outside_the_bands(market, lower, upper):
    market.bands(lower, upper)
    assert market.buy(100, "10.08", routable=True) == [f"accept 1 at {upper}: band {upper}"]


@pytest.mark.parametrize(
    ("lower", "answer"), [("9.90", "10.01: short_sale 10.00"), ("10.03", "10.03: band 10.03")]
)
def test_7_a_short_sale_takes_the_higher_of_its_price_and_the_band(unmirrored, lower, answer):
    unmirrored.apply(SetShortSaleBreaker("ABC", True))
    unmirrored.bands(lower, "10.10")
    assert unmirrored.sell(100, "9.80", side=Side.SHORT) == [f"accept 1 at {answer}"]
