"""Section 3 of the rules: ISOs, and the levels that they open."""

import pytest

from engine import Cancel, Display, Peg, Phase, Rulebook, TimeInForce

HIDDEN, FOLLOWING = Display.HIDDEN, Display.HIDDEN_MULTIPLE_SLIDE
OFF_HOURS = [Phase.EARLY, Phase.PRE_OPEN, Phase.POST_CLOSE]


def test_an_iso_is_a_limit_order(market):
    assert market.buy(100, iso=True) == ["reject Z iso"]
    assert market.buy(100, "10.05", iso=True, peg=Peg.MIDPOINT) == ["reject Z iso"]
    assert market.book() == []


def test_an_ioc_iso_trades_to_its_limit_is_not_routed_and_opens_nothing(market):
    for limit in "10.05", "10.06", "10.08":
        market.sell(100, limit)
    assert market.buy(300, "10.07", iso=True, routable=True, time_in_force=TimeInForce.IOC) == [
        "accept 4",
        "4 takes 100 of 1 at 10.05",
        "4 takes 100 of 2 at 10.06: swept 10.05",
        "cancel 100 of 4 N",
    ]
    assert market.book() == ["ask 3: 100 at 10.08"]


def test_an_iso_that_fills_whole_opens_nothing(market):
    market.buy(100, "10.07", display=FOLLOWING)
    market.sell(100, "10.07")
    assert market.buy(100, "10.07", iso=True) == [
        "accept 3",
        "3 takes 100 of 2 at 10.07: swept 10.05",
    ]
    assert market.book() == ["bid 1: 100 at 10.05 hidden"]


def test_resting_orders_step_up_to_a_level_by_their_instruction_behind_the_iso(market):
    for display in FOLLOWING, HIDDEN, Display.SLIDE, Display.MULTIPLE_SLIDE:
        market.buy(100, "10.08", display=display)
    assert market.buy(100, "10.07", iso=True) == [
        "accept 5 at 10.07: opens_level 10.07",
        "move 1 at 10.07 hidden: iso_level 10.07",
        "move 3 at 10.05: iso_level 10.07",
        "move 4 at 10.07: iso_level 10.07",
    ]
    assert market.book() == [
        "bid level 10.07",
        "bid 5: 100 at 10.07",
        "bid 4: 100 at 10.07",
        "bid 1: 100 at 10.07 hidden",
        "bid 3: 100 at 10.05",
        "bid 2: 100 at 10.05 hidden",
    ]


def test_new_orders_may_be_booked_up_to_the_highest_level(market):
    market.buy(100, "10.07", iso=True)
    market.buy(100, "10.06", iso=True)
    assert market.buy(100, "10.09") == ["accept 3 at 10.07: iso_level 10.07"]
    assert market.book() == [
        "bid level 10.07",
        "bid 1: 100 at 10.07",
        "bid 3: 100 at 10.07",
        "bid 2: 100 at 10.06",
    ]


def test_the_rest_of_a_hidden_iso_is_an_ordinary_hidden_order(market):
    market.sell(100, "10.06")
    assert market.buy(300, "10.07", iso=True, display=HIDDEN) == [
        "accept 2 at 10.05 hidden: would_cross 10.05",
        "2 takes 100 of 1 at 10.06: swept 10.05",
    ]
    assert market.sell(100, "10.06") == ["accept 3 at 10.06"]
    assert market.book() == ["bid 2: 200 at 10.05 hidden", "ask 3: 100 at 10.06"]


def test_a_post_only_iso_that_is_cancelled_or_adjusted_opens_nothing(market):
    market.sell(100, "10.07")
    terms = {"iso": True, "post_only": True}
    assert market.buy(100, "10.07", **terms) == ["accept 2", "cancel 100 of 2 W"]
    assert market.buy(100, "10.07", display=Display.PRICE_ADJUST, **terms) == [
        "accept 3 at 10.06: locked_book"
    ]
    assert market.book() == ["bid 3: 100 at 10.06", "ask 1: 100 at 10.07"]


@pytest.mark.parametrize("phase", OFF_HOURS)
def test_an_iso_outside_regular_hours_rests_at_its_limit_and_never_opens_a_level(market, phase):
    market.phase(phase)
    market.buy(100, "10.07", display=FOLLOWING)
    assert market.buy(100, "10.07", iso=True) == ["accept 2 at 10.07: opens_no_level 10.05"]
    assert market.phase(Phase.REGULAR) == []
    assert market.book() == ["bid 2: 100 at 10.07", "bid 1: 100 at 10.05 hidden"]


def test_a_level_lasts_into_post_close_and_closes_with_its_iso(market):
    market.buy(100, "10.07", iso=True)
    market.phase(Phase.POST_CLOSE)
    assert market.buy(100, "10.07") == ["accept 2 at 10.07: iso_level 10.07"]
    assert market.buy(100, "10.07", display=HIDDEN) == ["accept 3 at 10.07 hidden: iso_level 10.07"]
    assert market.apply(Cancel(1)) == [
        "cancel 100 of 1 U",
        "move 3 at 10.05 hidden: away_crossed 10.05",
    ]
    assert market.book() == ["bid 2: 100 at 10.07", "bid 3: 100 at 10.05 hidden"]


def test_a_new_price_makes_an_iso_a_new_arrival(market):
    market.phase(Phase.PRE_OPEN)
    market.buy(100, "10.06", iso=True)
    market.phase(Phase.REGULAR)
    assert market.replace(1, 200, "10.06") == ["replace 1 to 200 at 10.06: opens_no_level 10.05"]
    assert market.replace(1, 200, "10.07") == ["replace 1 to 200 at 10.07: opens_level 10.07"]
    market.phase(Phase.POST_CLOSE)
    assert market.replace(1, 300, "10.07") == ["replace 1 to 300 at 10.07: opens_level 10.07"]
    assert market.replace(1, 300, "10.08") == ["replace 1 to 300 at 10.08: opens_no_level 10.05"]
    assert market.book() == ["bid 1: 300 at 10.08"]


@pytest.mark.parametrize("phase", OFF_HOURS)
def test_the_prior_rulebook(market, phase):
    market.open(rulebook=Rulebook.PRIOR)
    market.phase(phase)
    assert market.buy(100, "10.07", iso=True, display=HIDDEN) == ["reject Z display"]
    assert market.buy(100, "10.07", display=FOLLOWING) == ["reject Z display"]
    assert market.buy(100, "10.07", iso=True) == ["accept 1 at 10.07: opens_level 10.07"]
    assert market.book() == ["bid level 10.07", "bid 1: 100 at 10.07"]
