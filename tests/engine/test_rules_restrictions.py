"""Section 6 of the rules: the short sale circuit breaker, and halts."""

import pytest

from engine import (
    Cancel,
    Display,
    Expire,
    Peg,
    SetHalt,
    SetShortSaleBreaker,
    Side,
    TimeInForce,
    Venue,
)

SHORT = {"side": Side.SHORT}
ON, OFF = SetShortSaleBreaker("ABC", True), SetShortSaleBreaker("ABC", False)
HALT, RESUME = SetHalt("ABC", True), SetHalt("ABC", False)


@pytest.fixture
def breaker(unmirrored):
    unmirrored.apply(ON)
    return unmirrored


@pytest.mark.parametrize("terms", [{}, {"iso": True}, {"routable": True}])
def test_a_short_sale_slides_to_a_tick_above_the_best_bid(breaker, terms):
    breaker.buy(100, "10.02")
    assert breaker.sell(100, "9.99", **SHORT, **terms) == ["accept 2 at 10.03: short_sale 10.02"]
    assert breaker.book() == ["bid 1: 100 at 10.02", "ask 2: 100 at 10.03"]


@pytest.mark.parametrize("side", [Side.SELL, Side.SHORT_EXEMPT])
def test_other_sales_are_free(breaker, side):
    events = breaker.sell(100, "10.00", side=side, routable=True)
    assert events == ["accept 1", "1 routes for 100 of the feed at 10.00"]
    assert breaker.book() == []


@pytest.mark.parametrize("display", [Display.CANCEL_BACK, Display.HIDDEN_CANCEL_BACK])
def test_a_cancel_back_short_sale_is_cancelled(breaker, display):
    assert breaker.sell(100, "10.00", display=display, **SHORT) == ["accept 1", "cancel 100 of 1 S"]
    assert breaker.book() == []


def test_half_a_cent_above_the_bid_will_do(breaker):
    breaker.quote("10.00", "10.01")
    breaker.buy(100, peg=Peg.MIDPOINT)
    assert breaker.sell(100, "10.00", **SHORT) == ["accept 2", "2 takes 100 of 1 at 10.005"]
    assert breaker.sell(100, peg=Peg.MIDPOINT, **SHORT) == [
        "accept 3 at 10.005 hidden: pegged 10.005"
    ]
    assert breaker.book() == ["ask 3: 100 at 10.005 hidden"]


def test_a_short_sale_goes_on_when_its_own_fill_lowers_the_bid(breaker):
    breaker.buy(100, "10.05")
    breaker.buy(100, "10.03", display=Display.HIDDEN)
    assert breaker.sell(300, "10.00", **SHORT) == [
        "accept 3 at 10.01: short_sale 10.00",
        "3 takes 100 of 1 at 10.05",
        "3 takes 100 of 2 at 10.03",
    ]
    assert breaker.book() == ["ask 3: 100 at 10.01"]


def test_when_the_bid_rises_only_a_displayed_short_sale_keeps_its_price(breaker):
    breaker.sell(100, "10.02", **SHORT)
    breaker.sell(100, "10.02", display=Display.HIDDEN, **SHORT)
    assert breaker.quote("10.02", "10.05") == ["move 2 at 10.03 hidden: short_sale 10.02"]
    assert breaker.buy(100, "10.02") == ["accept 3", "3 takes 100 of 1 at 10.02"]
    assert breaker.book() == ["ask 2: 100 at 10.03 hidden"]


def test_the_breaker_moves_resting_short_sales_when_it_comes_on(unmirrored):
    unmirrored.sell(100, "10.00", **SHORT)
    unmirrored.sell(100, peg=Peg.MARKET, **SHORT)
    assert unmirrored.apply(ON) == [
        "move 1 at 10.01: short_sale 10.00",
        "move 2 at 10.01 hidden: short_sale 10.00",
    ]
    assert unmirrored.book() == ["ask 1: 100 at 10.01", "ask 2: 100 at 10.01 hidden"]


def test_only_a_multiple_instruction_follows_the_bid_down(breaker):
    breaker.sell(100, "9.98", **SHORT)
    breaker.sell(100, "9.98", display=Display.HIDDEN_MULTIPLE_SLIDE, **SHORT)
    assert breaker.quote("9.98", "10.05") == ["move 2 at 9.99 hidden: short_sale 9.98"]
    assert breaker.apply(OFF) == ["move 2 at 9.98 hidden: short_sale_eased"]
    assert breaker.book() == ["ask 2: 100 at 9.98 hidden", "ask 1: 100 at 10.01"]


def test_a_sale_that_becomes_short_at_a_barred_price_enters_anew(breaker):
    breaker.sell(100, "10.00", display=Display.HIDDEN)
    assert breaker.replace(1, 100, "10.00", Side.SHORT) == [
        "replace 1 to 100 at 10.01 hidden: short_sale 10.00"
    ]
    assert breaker.book() == ["ask 1: 100 at 10.01 hidden"]


def test_a_halt_refuses_orders_and_replaces_but_not_cancels_or_expiries(market):
    market.buy(100, "10.01")
    market.buy(100, "10.01", time_in_force=TimeInForce.GTD, expires=5)
    assert market.apply(HALT) == []
    for venue in Venue:
        assert market.sell(100, "10.01", venue) == ["reject H symbol"]
    assert market.replace(1, 50, "10.01") == ["reject H symbol"]
    assert market.apply(Cancel(1)) == ["cancel 100 of 1 U"]
    assert market.apply(Expire(5)) == ["cancel 100 of 2 X"]
    assert market.book() == []


def test_nothing_moves_or_trades_until_the_resume(market):
    market.buy(100, "10.07", display=Display.HIDDEN_MULTIPLE_SLIDE)
    market.sell(100, "10.06")
    market.apply(HALT)
    assert market.quote("10.00", "10.03") == []
    assert market.quote("10.00", "10.10") == []
    assert market.apply(RESUME) == [
        "move 1 at 10.07 hidden: away_moved 10.10",
        "1 takes 100 of 2 at 10.06",
    ]
    assert market.book() == []
