"""Section 5 of the rules: Post Only, minimum quantity and the locked book."""

import pytest

from engine import Cancel, Display, Fees, Peg, TimeInForce, Venue

HIDDEN, FOLLOWING = Display.HIDDEN, Display.HIDDEN_MULTIPLE_SLIDE
IOC = TimeInForce.IOC
DEAR = dict.fromkeys(Venue, Fees(100, 100))  # Post Only needs two cents to remove


def test_post_only_removes_when_the_improvement_covers_the_fees(market):
    market.sell(100, peg=Peg.MIDPOINT)
    assert market.buy(100, "10.03", post_only=True) == ["accept 2", "2 takes 100 of 1 at 10.025"]
    assert market.book() == []


def test_post_only_removes_under_a_dollar(market):
    market.open("0.50", "0.51")
    market.sell(100, "0.505")
    assert market.buy(100, "0.505", post_only=True) == ["accept 2", "2 takes 100 of 1 at 0.505"]
    assert market.book() == []


def test_post_only_always_removes_on_the_inverted_venue(market):
    market.sell(100, "10.03", Venue.BYX)
    events = market.buy(100, "10.03", Venue.BYX, post_only=True)
    assert events == ["accept 2", "2 takes 100 of 1 at 10.03"]
    assert market.book(Venue.BYX) == []


def test_improvement_is_measured_from_the_limit_not_the_cap(market):
    market.sell(100, "10.05")
    assert market.buy(100, "10.06", post_only=True) == ["accept 2", "2 takes 100 of 1 at 10.05"]
    assert market.book() == []


@pytest.mark.parametrize("venue", [Venue.BZX, Venue.EDGA])
def test_post_only_does_not_lock_a_displayed_order(market, venue):
    market.sell(100, "10.03", venue)
    assert market.buy(100, "10.03", venue, post_only=True) == ["accept 2", "cancel 100 of 2 W"]
    assert market.buy(100, "10.03", venue, post_only=True, display=Display.PRICE_ADJUST) == [
        "accept 3 at 10.02: locked_book"
    ]
    assert market.apply(Cancel(1)) == ["cancel 100 of 1 U", "move 3 at 10.03: book_unlocked"]
    assert market.book(venue) == ["bid 3: 100 at 10.03"]


def test_post_only_may_lock_a_hidden_order_but_not_cross_it(market):
    market.open(fees=DEAR)
    market.sell(100, "10.03", display=HIDDEN)
    assert market.buy(100, "10.04", post_only=True) == ["accept 2", "cancel 100 of 2 W"]
    assert market.buy(100, "10.03", post_only=True) == ["accept 3 at 10.03: locked_book"]
    assert market.book() == ["bid 3: 100 at 10.03", "ask 1: 100 at 10.03 hidden"]


def test_post_only_may_lock_the_ranked_price_of_a_slid_order(market):
    market.sell(100, "10.00")
    assert market.buy(100, "10.00", post_only=True) == ["accept 2 at 10.00: locked_book"]
    assert market.book() == ["bid 2: 100 at 10.00", "ask 1: 100 at 10.00 shown 10.01"]


def test_the_same_test_applies_on_a_step_forward(market):
    market.buy(100, "10.07", post_only=True, display=Display.MULTIPLE_SLIDE)
    market.sell(100, "10.07")
    assert market.quote("10.00", "10.10") == ["cancel 100 of 1 w"]
    assert market.book() == ["ask 2: 100 at 10.07"]


def test_an_incoming_minimum_counts_all_its_fills(market):
    market.sell(100, "10.03")
    market.sell(100, "10.04")
    terms = {"time_in_force": IOC}
    assert market.buy(300, "10.04", min_quantity=201, **terms) == ["accept 3", "cancel 300 of 3 N"]
    assert market.buy(300, "10.04", min_quantity=200, **terms) == [
        "accept 4",
        "4 takes 100 of 1 at 10.03",
        "4 takes 100 of 2 at 10.04",
        "cancel 100 of 4 N",
    ]
    assert market.book() == []


def test_the_minimum_of_a_displayed_day_order_is_ignored(market):
    market.sell(100, "10.03")
    events = market.buy(300, "10.03", min_quantity=200)
    assert events == ["accept 2 at 10.03", "2 takes 100 of 1 at 10.03"]
    assert market.book() == ["bid 2: 200 at 10.03"]


def test_a_resting_minimum_is_passed_over_and_shrinks_to_what_is_left(market):
    market.buy(300, "10.03", display=HIDDEN, min_quantity=200)
    market.buy(100, "10.02")
    assert market.sell(100, "10.02") == ["accept 3", "3 takes 100 of 2 at 10.02"]
    assert market.sell(200, "10.02") == ["accept 4", "4 takes 200 of 1 at 10.03"]
    assert market.sell(100, "10.02") == ["accept 5", "5 takes 100 of 1 at 10.03"]
    assert market.book() == []


@pytest.mark.parametrize(
    ("terms", "letter"), [({"post_only": True}, "W"), ({"min_quantity": 200}, "L")]
)
def test_a_hidden_order_kept_from_trading_locks_the_book_or_is_cancelled(market, terms, letter):
    market.open(fees=DEAR)
    market.sell(100, "10.03")
    assert market.buy(200, "10.04", display=Display.HIDDEN_CANCEL_BACK, **terms) == [
        "accept 2",
        f"cancel 200 of 2 {letter}",
    ]
    assert market.buy(200, "10.04", display=FOLLOWING, **terms) == [
        "accept 3 at 10.03 hidden: locked_book"
    ]
    assert market.apply(Cancel(1)) == ["cancel 100 of 1 U", "move 3 at 10.04 hidden: book_unlocked"]
    assert market.book() == ["bid 3: 200 at 10.04 hidden"]


def test_a_later_order_trades_ahead_of_one_that_locks_the_book(market):
    market.sell(100, peg=Peg.MIDPOINT)
    assert market.buy(100, "10.04", peg=Peg.MIDPOINT, post_only=True) == [
        "accept 2 at 10.025 hidden: pegged 10.025"
    ]
    assert market.buy(100, peg=Peg.MIDPOINT) == ["accept 3", "3 takes 100 of 1 at 10.025"]
    assert market.book() == ["bid 2: 100 at 10.025 hidden"]


def test_a_hidden_order_locked_by_a_displayed_one_trades_half_a_tick_away(market):
    market.buy(300, "10.03", display=HIDDEN)
    market.sell(100, "10.03", post_only=True)
    assert market.sell(100, "10.03") == ["accept 3 at 10.03"]
    assert market.sell(100, "10.02") == ["accept 4", "4 takes 100 of 1 at 10.025: half_tick 10.03"]
    assert market.sell(100) == ["accept 5", "5 takes 100 of 1 at 10.025: half_tick 10.03"]
    assert market.book() == [
        "bid 1: 100 at 10.03 hidden",
        "ask 2: 100 at 10.03",
        "ask 3: 100 at 10.03",
    ]


def test_the_half_tick_is_from_the_locking_price_not_the_ranked_one(market):
    market.buy(200, "10.04", display=HIDDEN, min_quantity=200)
    market.sell(100, "10.03")
    assert market.sell(200, "10.02") == ["accept 3", "3 takes 200 of 1 at 10.025: half_tick 10.03"]
    assert market.book() == ["ask 2: 100 at 10.03"]


def test_under_a_dollar_there_is_no_half_tick(market):
    market.open("0.50", "0.51")
    market.buy(200, "0.505", display=HIDDEN, min_quantity=200)
    market.sell(100, "0.505")
    assert market.sell(200, "0.504", time_in_force=IOC) == ["accept 3", "cancel 200 of 3 N"]
    assert market.book() == ["bid 1: 200 at 0.505 hidden", "ask 2: 100 at 0.505"]


def test_where_there_is_no_half_tick_a_slid_order_trades_at_its_displayed_price(unmirrored):
    market = unmirrored
    market.open("0.99", "1.00")
    market.buy(200, "1.00")
    market.sell(100, "1.00", post_only=True)
    assert market.sell(100, "0.995") == ["accept 3", "3 takes 100 of 1 at 0.9999: locked_book"]
    assert market.book() == ["bid 1: 100 at 1.00 shown 0.9999", "ask 2: 100 at 1.00"]
