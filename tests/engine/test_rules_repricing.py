"""Section 4 of the rules: the two passes, on one venue and on linked ones."""

from engine import Cancel, Display, Peg, Venue

HIDDEN, FOLLOWING = Display.HIDDEN, Display.HIDDEN_MULTIPLE_SLIDE


def test_how_each_kind_of_order_steps_back(market):
    for display in Display.SLIDE, HIDDEN, Display.HIDDEN_CANCEL_BACK:
        market.buy(100, "10.05", display=display)
    market.buy(100, "10.04")
    assert market.quote("10.00", "10.03") == [
        "move 1 at 10.04: away_crossed 10.03",
        "move 2 at 10.03 hidden: away_crossed 10.03",
        "cancel 100 of 3 L",
    ]
    assert market.book() == [
        "bid 4: 100 at 10.04",
        "bid 1: 100 at 10.04",
        "bid 2: 100 at 10.03 hidden",
    ]


def test_after_a_step_back_only_a_multiple_slide_moves_again(market):
    market.buy(100, "10.05")
    market.buy(100, "10.05", display=Display.MULTIPLE_SLIDE)
    market.quote("10.00", "10.04")
    assert market.quote("10.00", "10.10") == ["move 2 at 10.05: away_moved 10.10"]
    assert market.book() == ["bid 2: 100 at 10.05", "bid 1: 100 at 10.04"]


def test_a_peg_cannot_reach_a_hidden_order_that_has_yet_to_step_back(market):
    market.buy(100, "10.02", display=HIDDEN)
    market.sell(100, peg=Peg.MIDPOINT)
    assert market.quote("9.96", "10.00") == [
        "move 1 at 10.00 hidden: away_crossed 10.00",
        "move 2 at 9.98 hidden: pegged 9.98",
        "2 takes 100 of 1 at 10.00",
    ]
    assert market.book() == []


def test_orders_step_forward_oldest_first_and_trade_at_the_resting_price(market):
    market.buy(100, "10.07", display=FOLLOWING)
    market.buy(100, "10.09", display=FOLLOWING)
    market.sell(100, "10.06")
    assert market.quote("10.00", "10.10") == [
        "move 1 at 10.07 hidden: away_moved 10.10",
        "1 takes 100 of 3 at 10.06",
        "move 2 at 10.09 hidden: away_moved 10.10",
    ]
    assert market.book() == ["bid 2: 100 at 10.09 hidden"]


def test_linked_venues_are_away_quotes_to_each_other(market):
    market.open(linked=True)
    market.sell(100, "10.03", Venue.EDGA)
    market.sell(100, "10.02", Venue.EDGA, display=HIDDEN)
    assert market.buy(100, "10.04") == ["accept 3 at 10.03 shown 10.02: would_cross 10.03"]
    assert market.apply(Cancel(1)) == [
        "cancel 100 of 1 U",
        "move 3 at 10.03: away_moved 10.05",
        "move 2 at 10.03 hidden: away_crossed 10.03",
    ]
    assert market.book() == ["bid 3: 100 at 10.03"]
    assert market.book(Venue.EDGA) == ["ask 2: 100 at 10.03 hidden"]


def test_unlinked_venues_ignore_each_other(market):
    market.sell(100, "10.03", Venue.EDGA)
    assert market.buy(100, "10.04") == ["accept 2 at 10.04"]
    assert market.book() == ["bid 2: 100 at 10.04"]


def test_an_iso_may_cross_a_linked_venue(market):
    market.open(linked=True)
    market.sell(100, "10.03", Venue.EDGA)
    assert market.buy(100, "10.04", iso=True) == ["accept 2 at 10.04: opens_level 10.04"]
    assert market.book(Venue.EDGA) == ["ask 1: 100 at 10.03"]
