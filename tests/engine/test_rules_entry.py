"""Sections 1 and 2 of the rules: the caps, entry, the instructions and priority."""

import pytest

from engine import Display, Peg, Phase, TimeInForce

IOC, FOK = TimeInForce.IOC, TimeInForce.FOK


def test_a_missing_side_bounds_nothing(market):
    market.quote("10.00", None)
    assert market.buy(100, "15.00") == ["accept 1 at 15.00"]
    assert market.book() == ["bid 1: 100 at 15.00"]


def test_the_nbbo_counts_this_venues_displayed_prices_only(market):
    market.sell(100, "10.04")
    market.sell(100, "10.03", display=Display.HIDDEN)
    assert market.buy(100, peg=Peg.MIDPOINT) == ["accept 3 at 10.02 hidden: pegged 10.02"]
    assert market.book() == [
        "bid 3: 100 at 10.02 hidden",
        "ask 2: 100 at 10.03 hidden",
        "ask 1: 100 at 10.04",
    ]


def test_the_limit_is_never_changed(unmirrored):
    unmirrored.buy(100, "10.07")
    assert unmirrored.engine.order(1).limit == 100_700


def test_the_tick_changes_at_a_dollar(unmirrored):
    market = unmirrored
    market.open("0.99", "1.00")
    assert market.buy(100, "1.00") == ["accept 1 at 1.00 shown 0.9999: would_lock 1.00"]
    assert market.buy(100, "1.0001") == ["reject Z limit"]
    assert market.book() == ["bid 1: 100 at 1.00 shown 0.9999"]
    market.open("1.00", "1.05")
    assert market.sell(100, "0.9999") == ["accept 1 at 1.00 shown 1.01: would_cross 1.00"]
    assert market.book() == ["ask 1: 100 at 1.00 shown 1.01"]


@pytest.mark.parametrize("phase", [Phase.EARLY, Phase.PRE_OPEN, Phase.REGULAR, Phase.POST_CLOSE])
def test_the_caps_hold_in_every_open_phase(market, phase):
    market.phase(phase)
    market.sell(100, "10.06")
    assert market.buy(100, "10.06") == ["accept 2 at 10.05 shown 10.04: would_cross 10.05"]
    assert market.book() == ["bid 2: 100 at 10.05 shown 10.04", "ask 1: 100 at 10.06"]


def test_an_order_trades_at_the_resting_prices_as_far_as_its_limit(market):
    for limit in "10.03", "10.02", "10.04":
        market.sell(100, limit)
    assert market.buy(300, "10.03") == [
        "accept 4 at 10.03",
        "4 takes 100 of 2 at 10.02",
        "4 takes 100 of 1 at 10.03",
    ]
    assert market.book() == ["bid 4: 100 at 10.03", "ask 3: 100 at 10.04"]


def test_an_ioc_stops_at_the_rank_cap_and_its_rest_is_cancelled(market):
    market.sell(100, "10.05")
    market.sell(100, "10.06")
    assert market.buy(300, "10.06", time_in_force=IOC) == [
        "accept 3",
        "3 takes 100 of 1 at 10.05",
        "cancel 200 of 3 N",
    ]
    assert market.book() == ["ask 2: 100 at 10.06"]


def test_a_fok_fills_whole_or_not_at_all(market):
    market.sell(100, "10.03")
    market.sell(100, "10.04")
    assert market.buy(201, "10.04", time_in_force=FOK) == ["accept 3", "cancel 201 of 3 N"]
    assert market.buy(200, "10.04", time_in_force=FOK) == [
        "accept 4",
        "4 takes 100 of 1 at 10.03",
        "4 takes 100 of 2 at 10.04",
    ]
    assert market.book() == []


@pytest.mark.parametrize(
    ("display", "locking", "crossing"),
    [
        (Display.SLIDE, "10.05 shown 10.04", "10.05 shown 10.04"),
        (Display.MULTIPLE_SLIDE, "10.05 shown 10.04", "10.05 shown 10.04"),
        (Display.SLIDE_ON_LOCK, "10.05 shown 10.04", None),
        (Display.PRICE_ADJUST, "10.04", "10.04"),
        (Display.MULTIPLE_PRICE_ADJUST, "10.04", "10.04"),
        (Display.CANCEL_BACK, None, None),
    ],
)
def test_where_a_displayed_order_is_booked(market, display, locking, crossing):
    for limit, place, cause in ("10.05", locking, "would_lock"), ("10.06", crossing, "would_cross"):
        market.open()
        assert market.buy(100, "10.03", display=display) == ["accept 1 at 10.03"]
        assert market.buy(100, limit, display=display) == (
            [f"accept 2 at {place}: {cause} 10.05"] if place else ["accept 2", "cancel 100 of 2 L"]
        )
        assert market.book() == [f"bid 2: 100 at {place}"] * bool(place) + ["bid 1: 100 at 10.03"]


@pytest.mark.parametrize("display", [Display.HIDDEN, Display.HIDDEN_MULTIPLE_SLIDE])
def test_a_hidden_order_may_lock_the_away_quote_but_not_cross_it(market, display):
    assert market.buy(100, "10.05", display=display) == ["accept 1 at 10.05 hidden"]
    assert market.buy(100, "10.06", display=display) == [
        "accept 2 at 10.05 hidden: would_cross 10.05"
    ]
    assert market.book() == ["bid 1: 100 at 10.05 hidden", "bid 2: 100 at 10.05 hidden"]


def test_a_hidden_cancel_back_order_is_cancelled_if_it_would_cross(market):
    terms = {"display": Display.HIDDEN_CANCEL_BACK}
    assert market.buy(100, "10.05", **terms) == ["accept 1 at 10.05 hidden"]
    assert market.buy(100, "10.06", **terms) == ["accept 2", "cancel 100 of 2 L"]
    assert market.book() == ["bid 1: 100 at 10.05 hidden"]


@pytest.mark.parametrize(
    ("display", "limit", "places"),
    [
        (Display.SLIDE, "10.08", ["10.05", None, None]),
        (Display.SLIDE_ON_LOCK, "10.05", ["10.05", None, None]),
        (Display.MULTIPLE_SLIDE, "10.08", ["10.06 shown 10.05", "10.07 shown 10.06", "10.08"]),
        (Display.PRICE_ADJUST, "10.08", ["10.05", None, None]),
        (Display.MULTIPLE_PRICE_ADJUST, "10.08", ["10.05", "10.06", "10.08"]),
        (Display.HIDDEN_MULTIPLE_SLIDE, "10.08", ["10.06 hidden", "10.07 hidden", "10.08 hidden"]),
    ],
)
def test_how_an_order_follows_rising_caps(market, display, limit, places):
    market.buy(100, limit, display=display)
    for ask, place in zip(("10.06", "10.07", "10.20"), places, strict=True):
        moves = [f"move 1 at {place}: away_moved {ask}"] if place else []
        assert market.quote("10.00", ask) == moves
    assert market.book() == [f"bid 1: 100 at {places[-1] or places[0]}"]


def test_a_hidden_order_stays_when_the_caps_rise(market):
    market.buy(100, "10.08", display=Display.HIDDEN)
    assert market.quote("10.00", "10.20") == []
    assert market.book() == ["bid 1: 100 at 10.05 hidden"]


def test_price_adjust_waits_for_the_price_that_it_would_have_locked(market):
    market.buy(100, "10.08", display=Display.PRICE_ADJUST)
    assert market.quote("10.00", "10.03") == []
    assert market.quote("10.00", "10.05") == []
    assert market.quote("10.00", "10.20") == ["move 1 at 10.05: away_moved 10.20"]
    assert market.book() == ["bid 1: 100 at 10.05"]


def test_priority_is_by_price_then_kind_then_time(market):
    market.open("10.00", "10.06")
    market.buy(200, "10.05", max_floor=100)
    market.buy(100, "10.04")
    market.quote("10.05", "10.05")
    market.buy(100, peg=Peg.MIDPOINT)
    market.buy(100, peg=Peg.PRIMARY)
    market.buy(100, "10.05", display=Display.HIDDEN)
    market.buy(100, "10.05", display=Display.HIDDEN)
    market.buy(100, "10.05")
    assert market.sell(700, "10.04") == [
        "accept 8",
        *(f"8 takes 100 of {order} at 10.05" for order in (1, 7, 5, 6, 4, 3, 1)),
    ]
    assert market.book() == ["bid 2: 100 at 10.04"]


def test_orders_repriced_together_keep_their_order_behind_those_already_there(market):
    market.buy(100, "10.04", display=Display.HIDDEN)
    market.buy(100, "10.04", display=Display.HIDDEN)
    market.buy(100, "10.03", display=Display.HIDDEN)
    assert market.quote("10.00", "10.03") == [
        "move 1 at 10.03 hidden: away_crossed 10.03",
        "move 2 at 10.03 hidden: away_crossed 10.03",
    ]
    assert market.book() == [f"bid {order}: 100 at 10.03 hidden" for order in (3, 1, 2)]


@pytest.mark.parametrize("field", ["max_floor", "min_quantity", "peg_offset"])
def test_a_senseless_number_is_rejected(market, field):
    assert market.buy(100, "10.01", **{field: -100}) == [f"reject Z {field}"]
    assert market.book() == []
