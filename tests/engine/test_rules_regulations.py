"""What Regulations NMS and SHO ask, case by case. The away quote starts at 10.00 x 10.05."""

import pytest

from engine import Cancel, Display, Peg, SetRoundLot, SetShortSaleBreaker, Side, TimeInForce, Venue

IOC = {"time_in_force": TimeInForce.IOC}
SHORT = {"side": Side.SHORT}
BREAKER = SetShortSaleBreaker("ABC", True)


def test_odd_lots_add_up_to_a_protected_quote(unmirrored):
    def protected():
        return unmirrored.engine.protected_offer(Venue.BZX, "ABC", Side.SELL)

    unmirrored.buy(30, "10.03")
    unmirrored.buy(40, "10.02")
    unmirrored.buy(500, "10.02", display=Display.HIDDEN)
    assert protected() == (None, 0)
    unmirrored.buy(900, "10.01", max_floor=150)
    assert protected() == (100_100, 200)
    unmirrored.apply(SetRoundLot("ABC", 40))
    assert protected() == (100_200, 40)


def test_only_a_round_lot_moves_the_midpoint(market):
    market.buy(100, peg=Peg.MIDPOINT)
    assert market.buy(1, "10.04") == ["accept 2 at 10.04"]
    assert market.buy(99, "10.02") == [
        "accept 3 at 10.02",
        "move 1 at 10.035 hidden: pegged 10.035",
    ]


def test_a_symbol_has_its_own_round_lot(market):
    market.open(round_lots={"ABC": 10})
    market.buy(100, peg=Peg.MIDPOINT)
    assert market.buy(10, "10.04")[1:] == ["move 1 at 10.045 hidden: pegged 10.045"]
    assert market.apply(SetRoundLot("ABC", 40)) == ["move 1 at 10.025 hidden: pegged 10.025"]


def test_a_linked_venues_odd_lot_is_no_away_quote(market):
    market.open(linked=True)
    market.sell(99, "10.02", Venue.BYX)
    assert market.buy(100, "10.03", routable=True) == ["accept 2 at 10.03"]


def test_an_odd_lot_gives_way_to_a_sell_that_would_trade_through(market):
    market.buy(50, "10.04")
    assert market.quote("10.00", "10.02") == []
    assert market.sell(20, "10.00") == [
        "accept 2",
        "move 1 at 10.02 shown 10.01: odd_lot_crossed 10.02",
        "2 takes 20 of 1 at 10.02",
    ]


def test_an_odd_lot_gives_way_to_a_sell_that_rests(market):
    market.buy(50, "10.04")
    market.quote("10.00", "10.02")
    market.sell(100, "10.03")
    assert market.book() == ["bid 1: 50 at 10.02 shown 10.01", "ask 2: 100 at 10.03"]


def test_an_iso_takes_an_odd_lot_where_it_stands(market):
    market.buy(50, "10.04")
    market.quote("10.00", "10.02")
    assert market.sell(50, "10.04", iso=True) == ["accept 2", "2 takes 50 of 1 at 10.04"]


def test_a_crossed_market_is_judged_as_the_taker_arrives(market):
    for _ in range(3):
        market.buy(40, "10.04")
    market.quote("10.00", "10.02")
    assert market.sell(80, "10.00")[1:] == ["4 takes 40 of 1 at 10.04", "4 takes 40 of 2 at 10.04"]
    assert market.sell(40, "10.00")[-1] == "5 takes 40 of 3 at 10.02"


def test_an_isos_level_counts_only_under_the_protected_quote(market):
    assert market.buy(50, "10.07", iso=True) == ["accept 1 at 10.07: odd_lot_level 10.07"]
    market.buy(100, "10.07", display=Display.HIDDEN_MULTIPLE_SLIDE)
    assert market.book()[-1] == "bid 2: 100 at 10.05 hidden"
    assert market.buy(50, "10.07", iso=True)[1:] == ["move 2 at 10.07 hidden: iso_level 10.07"]
    assert market.sell(1, "10.07")[-1] == "move 2 at 10.05 hidden: away_crossed 10.05"


@pytest.mark.parametrize("iso", [False, True])
@pytest.mark.parametrize(
    ("display", "offer", "book"),
    [
        (Display.SLIDE, "10.04", ["bid 1: 100+800 at 10.04 shown 10.03"]),
        (Display.SLIDE, "10.02", ["bid 1: 100+800 at 10.02 shown 10.01"]),
        (Display.PRICE_ADJUST, "10.04", ["bid 1: 100+800 at 10.03"]),
        (Display.SLIDE_ON_LOCK, "10.02", []),
        (Display.CANCEL_BACK, "10.04", []),
    ],
)
def test_a_reload_is_a_new_quotation(market, display, offer, book, iso):
    market.buy(1000, "10.04", max_floor=100, display=display, iso=iso)
    market.quote("10.00", offer)
    assert market.sell(100, "10.04")[1] == "2 takes 100 of 1 at 10.04"
    assert market.book() == book


def test_falling_back_to_a_locking_price_shows_no_more_shares(market):
    market.buy(1000, "10.05", max_floor=300)
    market.sell(100, "10.05")
    market.quote("10.00", "10.04")
    assert market.book() == ["bid 1: 200+700 at 10.04"]


def test_a_short_sales_reserve_does_not_trade_at_the_bid(unmirrored):
    unmirrored.apply(BREAKER)
    unmirrored.sell(1000, "10.02", max_floor=100, **SHORT)
    unmirrored.quote("10.02", "10.05")
    assert unmirrored.buy(150, "10.03", **IOC)[1:5] == [
        "2 takes 100 of 1 at 10.02",
        "move 1 at 10.03: short_sale 10.02",
        "reload 1 to 100",
        "2 takes 50 of 1 at 10.03",
    ]


def test_a_short_iso_shown_under_the_bid_leaves_when_the_breaker_comes_on(unmirrored):
    unmirrored.sell(100, "9.98", iso=True, **SHORT)
    assert unmirrored.apply(BREAKER) == ["move 1 at 10.01: short_sale 10.00"]


def test_or_when_the_bid_comes_back_to_it(unmirrored):
    unmirrored.sell(100, "9.98", iso=True, **SHORT)
    unmirrored.quote("9.97", "10.05")
    assert unmirrored.apply(BREAKER) == []
    assert unmirrored.quote("9.98", "10.05") == ["move 1 at 9.99: short_sale 9.98"]


def test_an_odd_lot_is_not_the_short_sales_best_bid(unmirrored):
    unmirrored.apply(BREAKER)
    unmirrored.buy(50, "10.03")
    assert unmirrored.sell(100, "10.00", **SHORT)[1:] == ["2 takes 50 of 1 at 10.03"]
    assert unmirrored.book() == ["ask 2: 50 at 10.01"]


@pytest.mark.parametrize(("breaker", "first"), [(False, 1), (True, 2)])
@pytest.mark.parametrize(
    ("old", "new"),
    [(Side.SELL, Side.SHORT), (Side.SHORT, Side.SHORT_EXEMPT), (Side.SHORT_EXEMPT, Side.SELL)],
)
def test_a_change_of_sell_type_loses_priority_under_the_breaker(
    unmirrored, breaker, first, old, new
):
    unmirrored.apply(SetShortSaleBreaker("ABC", breaker))
    unmirrored.sell(100, "10.03", side=old)
    unmirrored.sell(100, "10.03")
    unmirrored.replace(1, 100, "10.03", new)
    assert unmirrored.book()[0] == f"ask {first}: 100 at 10.03"


@pytest.mark.parametrize(
    "terms", [{"limit": "10.04", "display": Display.HIDDEN}, {"peg": Peg.MARKET}]
)
def test_an_order_kept_from_a_midpoint_peg_rests_on_a_tick(market, terms):
    market.sell(100, peg=Peg.MIDPOINT)
    assert market.buy(500, min_quantity=200, **terms) == ["accept 2 at 10.02 hidden: locked_book"]


def test_nothing_takes_a_peg_at_a_midpoint_that_has_gone(market):
    market.quote("10.03", "10.04")
    market.sell(1, "10.01", display=Display.MULTIPLE_PRICE_ADJUST)
    market.buy(300, peg=Peg.MIDPOINT)
    assert market.quote("10.02", "10.07") == [
        "move 2 at 10.045 hidden: pegged 10.045",
        "2 takes 1 of 1 at 10.04",
    ]


def test_a_peg_that_cannot_follow_the_midpoint_leaves_its_half_cent(market):
    market.buy(133, peg=Peg.MIDPOINT, min_quantity=50)
    market.sell(6, "10.02")
    market.quote("10.01", "10.07")
    assert market.book() == ["bid 1: 133 at 10.02 hidden", "ask 2: 6 at 10.02"]


def test_a_peg_that_is_held_short_of_the_midpoint_follows_the_order_that_holds_it(market):
    market.sell(30, "10.02")
    market.buy(300, peg=Peg.MIDPOINT, min_quantity=200)
    assert market.sell(30, "10.01")[1:] == ["move 2 at 10.01 hidden: locked_book"]
    assert market.apply(Cancel(3))[1:] == ["move 2 at 10.02 hidden: locked_book"]


def lock_a_bid_at_one_dollar(market):
    market.open("0.99", "1.05")
    market.buy(100, "1.00", display=Display.HIDDEN)
    market.sell(100, "1.00", post_only=True)


def test_a_bid_locked_at_one_dollar_has_its_half_tick(unmirrored):
    lock_a_bid_at_one_dollar(unmirrored)
    assert unmirrored.sell(100)[1:] == ["3 takes 100 of 1 at 0.995: half_tick 1.00"]


def test_better_bids_under_a_dollar_go_before_that_half_tick(unmirrored):
    lock_a_bid_at_one_dollar(unmirrored)
    unmirrored.buy(100, "0.998")
    assert unmirrored.sell(200)[1:] == [
        "4 takes 100 of 3 at 0.998",
        "4 takes 100 of 1 at 0.995: half_tick 1.00",
    ]
