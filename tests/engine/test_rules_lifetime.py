"""Section 7 of the rules: time in force, replace, and the other ways in which an order ends."""

import pytest

from engine import (
    Cancel,
    Display,
    Expire,
    Peg,
    Phase,
    Pull,
    ReasonCode,
    Replace,
    Reset,
    Side,
    TimeInForce,
)
from tests.engine.examples import price


@pytest.mark.parametrize(
    ("time_in_force", "day_ends", "last"),
    [
        (TimeInForce.DAY, Phase.POST_CLOSE, Phase.POST_CLOSE),
        (TimeInForce.DAY, Phase.REGULAR, Phase.REGULAR),
        (TimeInForce.GTX, Phase.REGULAR, Phase.POST_CLOSE),
        (TimeInForce.REGULAR_HOURS, Phase.POST_CLOSE, Phase.REGULAR),
    ],
)
def test_an_order_ends_with_its_last_phase(market, time_in_force, day_ends, last):
    market.open(day_ends=day_ends)
    market.buy(100, "10.01", time_in_force=time_in_force)
    assert market.phase(last) == []
    assert market.phase(list(Phase)[list(Phase).index(last) + 1]) == ["cancel 100 of 1 X"]
    assert market.buy(100, "10.01", time_in_force=time_in_force) == ["reject Z phase"]
    assert market.book() == []


def test_a_day_order_may_name_its_own_last_phase(market):
    market.buy(100, "10.01", day_ends=Phase.REGULAR)
    market.buy(100, "10.01")
    assert market.phase(Phase.POST_CLOSE) == ["cancel 100 of 1 X"]


@pytest.mark.parametrize("time", [0, 1_000])
def test_a_gtd_order_ends_at_its_time(market, time):
    market.buy(100, "10.01", time_in_force=TimeInForce.GTD, expires=time)
    assert market.engine.next_expiry() == time
    assert market.apply(Expire(time - 1)) == []
    assert market.apply(Expire(time)) == ["cancel 100 of 1 X"]
    assert market.book() == []


def test_leaves_move_by_the_change_in_quantity(market):
    market.buy(500, "10.01")
    market.sell(200, "10.01")
    assert market.replace(1, 600, "10.01") == ["replace 1 to 400 at 10.01"]
    assert market.replace(1, 300, "10.01") == ["replace 1 to 100 at 10.01"]
    assert market.replace(1, 150, "10.01") == ["replace 1 to 0"]
    assert market.replace(1, 500, "10.01") == ["reject O order_id"]
    assert market.apply(Cancel(1)) == ["reject O order_id"]
    assert market.book() == []


def test_a_cut_keeps_priority_and_more_shares_or_a_new_price_do_not(market):
    for limit in "10.02", "10.01", "10.01", "10.01":
        market.buy(200, limit)
    assert market.replace(1, 200, "10.01") == ["replace 1 to 200 at 10.01"]
    assert market.replace(2, 300, "10.01") == ["replace 2 to 300 at 10.01"]
    assert market.replace(3, 100, "10.01") == ["replace 3 to 100 at 10.01"]
    sizes = (3, 100), (4, 200), (1, 200), (2, 300)
    assert market.book() == [f"bid {order}: {size} at 10.01" for order, size in sizes]


def test_a_change_of_sell_type_keeps_priority_and_a_change_of_side_is_rejected(unmirrored):
    market = unmirrored
    market.sell(100, "10.03")
    market.sell(100, "10.03")
    assert market.replace(1, 100, "10.03", Side.SHORT) == ["replace 1 to 100 at 10.03"]
    assert market.replace(1, 100, "10.03", Side.BUY) == ["reject Z side"]
    assert market.book() == ["ask 1: 100 at 10.03", "ask 2: 100 at 10.03"]


def test_a_replaced_order_enters_anew(market):
    market.buy(200, "10.01")
    market.sell(100, "10.04")
    assert market.replace(1, 200, "10.06") == [
        "replace 1 to 200 at 10.05 shown 10.04: would_cross 10.05",
        "1 takes 100 of 2 at 10.04",
    ]
    assert market.book() == ["bid 1: 100 at 10.05 shown 10.04"]


def test_a_limit_order_becomes_a_market_order_only_in_regular_hours(market):
    market.sell(100, "10.04")
    market.buy(100, "10.01")
    market.phase(Phase.POST_CLOSE)
    assert market.apply(Replace(2, 100, None, to_market=True)) == ["reject Z phase"]
    market.phase(Phase.REGULAR)
    assert market.apply(Replace(2, 100, None, to_market=True))[1:] == ["2 takes 100 of 1 at 10.04"]


def test_a_peg_that_loses_its_limit_is_no_market_order(market):
    market.phase(Phase.POST_CLOSE)
    market.buy(100, "10.01", peg=Peg.MIDPOINT)
    answer = market.apply(Replace(1, 100, None, to_market=True))
    assert answer == ["replace 1 to 100 at 10.025 hidden: pegged 10.025"]


def test_a_new_max_floor_shows_at_the_next_reload(market):
    market.buy(500, "10.01", max_floor=100)
    market.apply(Replace(1, 500, price("10.01"), max_floor=200))
    assert market.book() == ["bid 1: 100+400 at 10.01"]
    assert market.sell(100, "10.01")[-1] == "reload 1 to 200"


def test_orders_pulled_together_are_all_cancelled_before_any_other_moves(market):
    market.sell(100, "10.03", display=Display.HIDDEN)
    market.buy(100, "10.03", post_only=True)
    market.buy(100, "10.03", display=Display.HIDDEN)  # only order 2 keeps it from order 1
    assert market.apply(Pull([3, 9, 2, 3], ReasonCode.ADMIN, "pulled")) == [
        "cancel 100 of 2 A",
        "cancel 100 of 3 A",
    ]
    assert market.book() == ["ask 1: 100 at 10.03 hidden"]


def test_a_reset_is_silent_and_order_ids_run_on(market):
    market.buy(100, "10.01")
    market.phase(Phase.POST_CLOSE)
    assert market.apply(Reset()) == []
    assert market.buy(100, "10.07", iso=True) == ["accept 2 at 10.07: opens_level 10.07"]
    assert market.book() == ["bid level 10.07", "bid 2: 100 at 10.07"]
