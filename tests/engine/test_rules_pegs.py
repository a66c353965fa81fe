"""Section 6 of the rules: pegs and market orders."""

import pytest

from engine import Display, Peg, Phase, Prevent, TimeInForce

IOC = TimeInForce.IOC


def test_a_midpoint_peg_follows_the_midpoint_within_its_limit(market):
    assert market.buy(100, "10.04", peg=Peg.MIDPOINT) == [
        "accept 1 at 10.025 hidden: pegged 10.025"
    ]
    assert market.quote("10.00", "10.02") == ["move 1 at 10.01 hidden: pegged 10.01"]
    assert market.quote("10.00", "10.20") == ["move 1 at 10.04 hidden: pegged 10.10"]
    assert market.book() == ["bid 1: 100 at 10.04 hidden"]


@pytest.mark.parametrize(
    ("peg", "bid", "ask", "trades"),
    [
        (Peg.MIDPOINT, "10.03", "10.02", False),
        (Peg.MIDPOINT, "10.00", None, False),
        (Peg.MIDPOINT, "10.02", "10.02", True),
        (Peg.MIDPOINT_UNLOCKED, "10.02", "10.02", False),
        (Peg.MIDPOINT_UNLOCKED, "10.01", "10.03", True),
    ],
)
def test_when_a_midpoint_peg_trades(market, peg, bid, ask, trades):
    market.buy(100, "10.02", peg=peg)
    assert market.quote(bid, ask) == []
    assert market.sell(100, "10.02", iso=True, time_in_force=IOC) == [
        "accept 2",
        "2 takes 100 of 1 at 10.02" if trades else "cancel 100 of 2 N",
    ]
    assert market.book() == ([] if trades else ["bid 1: 100 at 10.02 hidden"])


@pytest.mark.parametrize("peg", Peg)
def test_a_peg_needs_an_nbbo_to_enter_or_be_replaced(market, peg):
    market.buy(100, "10.00", peg=peg)
    assert market.quote(None, None) == []
    assert market.buy(100, peg=peg) == ["reject Z peg"]
    assert market.replace(1, 200, None) == ["reject Z peg"]
    assert market.book() == ["bid 1: 100 at 10.00 hidden"]


def test_a_peg_with_nothing_to_follow_waits_within_the_cap(market):
    market.quote(None, "10.05")
    assert market.buy(100, peg=Peg.PRIMARY) == ["accept 1 at 10.05 hidden: parked"]
    assert market.quote(None, "10.03") == ["move 1 at 10.03 hidden: away_crossed 10.03"]
    assert market.sell(100, "10.00", time_in_force=IOC) == ["accept 2", "cancel 100 of 2 N"]
    assert market.book() == ["bid 1: 100 at 10.03 hidden"]


def test_under_a_dollar_the_midpoint_is_rounded_down(market):
    market.open("0.50", "0.5003")
    assert market.buy(100, peg=Peg.MIDPOINT) == ["accept 1 at 0.5001 hidden: pegged 0.5001"]
    assert market.book() == ["bid 1: 100 at 0.5001 hidden"]


def test_the_alternate_midpoint_is_at_most_a_tick_above_the_bid(market):
    assert market.buy(100, peg=Peg.ALTERNATE_MIDPOINT) == ["accept 1 at 10.01 hidden: pegged 10.01"]
    assert market.quote("10.00", "10.01") == ["move 1 at 10.005 hidden: pegged 10.005"]
    assert market.book() == ["bid 1: 100 at 10.005 hidden"]


@pytest.mark.parametrize(
    ("peg", "offset", "first", "later"),
    [
        (Peg.PRIMARY, 0, "10.00", "10.01"),
        (Peg.PRIMARY, 150, "10.01", "10.02"),
        (Peg.PRIMARY, -150, "9.98", "9.99"),
        (Peg.MARKET, 0, "10.05", "10.03"),
        (Peg.MARKET, -100, "10.04", "10.02"),
    ],
)
def test_primary_and_market_pegs_add_their_offset_and_round_down(market, peg, offset, first, later):
    assert market.buy(100, peg=peg, peg_offset=offset) == [
        f"accept 1 at {first} hidden: pegged {first}"
    ]
    assert market.quote("10.01", "10.03") == [f"move 1 at {later} hidden: pegged {later}"]
    assert market.book() == [f"bid 1: 100 at {later} hidden"]


def test_a_peg_is_capped_by_its_limit_and_the_rank_cap(market):
    assert market.buy(100, "10.06", peg=Peg.MARKET, peg_offset=200) == [
        "accept 1 at 10.05 hidden: would_cross 10.05"
    ]
    assert market.quote("10.00", "10.10") == ["move 1 at 10.06 hidden: pegged 10.12"]
    assert market.book() == ["bid 1: 100 at 10.06 hidden"]


@pytest.mark.parametrize("min_quantity", [0, 50])
def test_post_only_is_named_though_a_pegs_own_fills_have_moved_its_price(market, min_quantity):
    market.quote("10.00", "10.09")
    market.sell(60, "10.02")
    market.sell(99, "10.05")  # the two odd lots make an offer of 10.05
    terms = {"post_only": True, "display": Display.CANCEL_BACK, "min_quantity": min_quantity}
    assert market.buy(200, peg=Peg.MARKET, **terms) == [
        "accept 3",
        "3 takes 60 of 1 at 10.02",
        "cancel 140 of 3 W",
    ]


@pytest.mark.parametrize("prevent", [Prevent.CANCEL_OLDEST, Prevent.DECREMENT])
def test_a_peg_is_priced_before_prevention_takes_away_what_it_follows(market, prevent):
    market.quote("10.00", None)
    market.sell(100, "10.03", prevent=prevent)
    market.sell(50, "10.03")
    assert market.buy(300, peg=Peg.MARKET, prevent=prevent)[0] == (
        "accept 3 at 10.03 hidden: pegged 10.03"
    )


@pytest.mark.parametrize("phase", [Phase.EARLY, Phase.PRE_OPEN, Phase.POST_CLOSE])
def test_a_market_order_is_for_regular_hours(market, phase):
    market.phase(phase)
    assert market.buy(100) == ["reject Z phase"]
    assert market.book() == []


def test_a_market_order_stops_at_the_rank_cap(market):
    market.sell(100, "10.05", display=Display.HIDDEN)
    market.sell(100, "10.06")
    assert market.buy(200) == ["accept 3", "3 takes 100 of 1 at 10.05", "cancel 100 of 3 N"]
    assert market.book() == ["ask 2: 100 at 10.06"]


@pytest.mark.parametrize(
    ("best", "last", "beyond"), [("5.00", "5.50", "5.51"), ("20.00", "21.00", "21.01")]
)
def test_a_market_order_stops_at_fifty_cents_or_five_percent(market, best, last, beyond):
    market.open(best, None)
    market.quote(None, None)
    for limit in best, last, beyond:
        market.sell(100, limit)
    assert market.buy(300) == [
        "accept 4",
        f"4 takes 100 of 1 at {best}",
        f"4 takes 100 of 2 at {last}",
        "cancel 100 of 4 N",
    ]
    assert market.book() == [f"ask 3: 100 at {beyond}"]
