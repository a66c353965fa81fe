"""Section 6 of the rules: reserve and routable orders, and match trade prevention."""

import pytest

from engine import Display, Peg, Prevent, TimeInForce, Venue

FOK = TimeInForce.FOK


def test_a_reserve_order_reloads_behind_others_when_under_a_round_lot_shows(market):
    market.buy(1000, "10.02", max_floor=200)
    market.buy(100, "10.02")
    assert market.sell(100, "10.02") == ["accept 3", "3 takes 100 of 1 at 10.02"]
    assert market.book() == ["bid 1: 100+800 at 10.02", "bid 2: 100 at 10.02"]
    assert market.sell(1, "10.02") == ["accept 4", "4 takes 1 of 1 at 10.02", "reload 1 to 200"]
    assert market.book() == ["bid 2: 100 at 10.02", "bid 1: 200+699 at 10.02"]


def test_it_reloads_only_once_the_incoming_order_is_done(market):
    market.buy(500, "10.02", max_floor=100)
    market.buy(100, "10.02", display=Display.HIDDEN)
    assert market.sell(350, "10.02") == [
        "accept 3",
        "3 takes 100 of 1 at 10.02",
        "3 takes 100 of 2 at 10.02",
        "3 takes 150 of 1 at 10.02",
        "reload 1 to 100",
    ]
    assert market.book() == ["bid 1: 100+150 at 10.02"]


def test_a_cut_comes_from_the_reserve_first(market):
    market.buy(500, "10.02", max_floor=200)
    assert market.replace(1, 250, "10.02") == ["replace 1 to 250 at 10.02"]
    assert market.book() == ["bid 1: 200+50 at 10.02"]


def test_a_reserve_order_slides_whole_and_a_hidden_one_has_no_reserve(market):
    market.buy(500, "10.05", max_floor=200)
    market.buy(500, "10.02", max_floor=200, display=Display.HIDDEN)
    market.sell(50, "10.05")
    assert market.quote("10.00", "10.06") == ["move 1 at 10.05: away_moved 10.06"]
    assert market.book() == ["bid 1: 200+250 at 10.05", "bid 2: 500 at 10.02 hidden"]


def test_a_reserve_order_that_trades_as_it_steps_forward_then_shows_its_whole_max_floor(market):
    market.buy(1000, "10.07", max_floor=300, display=Display.MULTIPLE_SLIDE)
    market.sell(100, "10.06", display=Display.HIDDEN)
    assert market.quote("10.00", "10.09")[1:] == ["1 takes 100 of 2 at 10.06"]
    assert market.book() == ["bid 1: 300+600 at 10.07"]


def test_a_routable_order_trades_here_then_away_and_is_then_booked(market):
    market.quote("10.00", "10.05", ask_size=200)
    market.sell(100, "10.05")
    assert market.buy(400, "10.06", routable=True) == [
        "accept 2 at 10.05 shown 10.04: would_cross 10.05",
        "2 takes 100 of 1 at 10.05",
        "2 routes for 200 of the feed at 10.05",
    ]
    assert market.book() == ["bid 2: 100 at 10.05 shown 10.04"]


def test_the_away_size_is_used_up_for_every_venue_until_the_next_quote(market):
    assert market.buy(60, routable=True) == ["accept 1", "1 routes for 60 of the feed at 10.05"]
    assert market.buy(60, venue=Venue.EDGA, routable=True) == [
        "accept 2",
        "2 routes for 40 of the feed at 10.05",
        "cancel 20 of 2 N",
    ]
    market.quote("10.00", "10.05")
    assert market.buy(60, routable=True) == ["accept 3", "3 routes for 60 of the feed at 10.05"]
    assert market.book() == []


def test_what_is_not_routed(market):
    assert market.buy(100, "10.04", routable=True) == ["accept 1 at 10.04"]
    assert market.buy(100, routable=True, time_in_force=FOK) == ["accept 2", "cancel 100 of 2 N"]
    assert market.buy(100, routable=True, peg=Peg.MARKET) == [
        "accept 3 at 10.05 hidden: pegged 10.05"
    ]
    assert market.buy(100, "10.05", routable=True, post_only=True) == ["reject Z post_only"]
    assert market.book() == ["bid 3: 100 at 10.05 hidden", "bid 1: 100 at 10.04"]


def test_a_routable_order_works_through_the_linked_venues_price_by_price(market):
    market.open(linked=True)
    market.sell(100, "10.03", Venue.EDGA)
    market.sell(100, "10.04")
    market.sell(100, "10.05", Venue.BYX)
    assert market.buy(400, "10.05", routable=True) == [
        "accept 4",
        "4 routes for 100 of 1 at 10.03",
        "4 takes 100 of 2 at 10.04",
        "4 routes for 100 of 3 at 10.05",
        "4 routes for 100 of the feed at 10.05",
    ]
    assert not any(market.book(venue) for venue in Venue)


ENDS_1, NEXT = "cancel 200 of 1 V", "3 takes 100 of 2 at 10.04"
BOTH = ["ask 1: 200 at 10.03", "ask 2: 100 at 10.04"]


@pytest.mark.parametrize(
    ("choice", "quantity", "events", "book"),
    [
        (Prevent.CANCEL_NEWEST, 100, ["cancel 100 of 3 V"], BOTH),
        (Prevent.CANCEL_OLDEST, 100, [ENDS_1, NEXT], []),
        (Prevent.CANCEL_BOTH, 100, [ENDS_1, "cancel 100 of 3 V"], BOTH[1:]),
        (Prevent.CANCEL_SMALLEST, 100, ["cancel 100 of 3 V"], BOTH),
        (Prevent.CANCEL_SMALLEST, 200, [ENDS_1, "cancel 200 of 3 V"], BOTH[1:]),
        (Prevent.CANCEL_SMALLEST, 300, [ENDS_1, NEXT, "cancel 200 of 3 N"], []),
        (Prevent.DECREMENT, 200, [ENDS_1, "cancel 200 of 3 V"], BOTH[1:]),
        (Prevent.DECREMENT, 300, [ENDS_1, "decrement 3 by 200", NEXT], []),
        (Prevent.DECREMENT, 50, [ENDS_1, "cancel 50 of 3 V"], BOTH[1:]),
    ],
)
def test_the_incoming_orders_choice_prevents_the_trade(market, choice, quantity, events, book):
    market.sell(200, "10.03", prevent=Prevent.CANCEL_BOTH)
    market.sell(100, "10.04", firm="B", prevent=Prevent.CANCEL_BOTH)
    terms = {"prevent": choice, "time_in_force": TimeInForce.IOC}
    assert market.buy(quantity, "10.04", **terms) == ["accept 3", *events]
    assert market.book() == book


@pytest.mark.parametrize("asks", [(Prevent.CANCEL_BOTH, None), (None, Prevent.CANCEL_BOTH)])
def test_both_orders_must_ask_for_prevention(market, asks):
    market.sell(100, "10.03", prevent=asks[0])
    assert market.buy(100, "10.03", prevent=asks[1]) == ["accept 2", "2 takes 100 of 1 at 10.03"]
    assert market.book() == []


def test_a_decrement_lowers_the_quantity_that_a_replace_starts_from(market):
    market.buy(500, "10.03", prevent=Prevent.DECREMENT)
    market.sell(100, "10.03", prevent=Prevent.DECREMENT)
    assert market.replace(1, 300, "10.03") == ["replace 1 to 300 at 10.03"]
    assert market.book() == ["bid 1: 300 at 10.03"]


def test_a_fok_that_prevention_leaves_short_changes_nothing(market):
    market.sell(100, "10.03", prevent=Prevent.CANCEL_OLDEST)
    market.sell(100, "10.04")
    events = market.buy(200, "10.04", prevent=Prevent.CANCEL_OLDEST, time_in_force=FOK)
    assert events == ["accept 3", "cancel 200 of 3 N"]
    assert market.book() == ["ask 1: 100 at 10.03", "ask 2: 100 at 10.04"]
