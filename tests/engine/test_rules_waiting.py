"""Orders that wait off the book: stops (section 6 of the rules) and queued orders (section 7)."""

import pytest

from engine import Cancel, Fill, Peg, Phase, Print, Replace, SetHalt, TimeInForce, Venue
from tests.engine.examples import price


def printed(at, size=100):
    return Print("ABC", price(at), size)


def test_a_stop_is_elected_by_a_round_lot_at_its_price(market):
    market.sell(100, "10.04")
    assert market.buy(100, stop=price("10.03")) == ["accept 2: awaits_stop 10.03"]
    assert market.apply(printed("10.02")) == market.apply(printed("10.03", 99)) == []
    assert market.apply(printed("10.03")) == ["elect 2 by 10.03", "2 takes 100 of 1 at 10.04"]


def test_stops_enter_oldest_first_and_those_that_they_elect_follow(market):
    market.sell(100, "10.03")
    market.buy(100, "10.01", stop=price("10.03"))
    market.buy(100, "10.03", stop=price("10.02"))
    market.buy(100, "10.01", stop=price("10.01"))
    market.sell(100, "10.02", venue=Venue.EDGX)
    assert market.buy(100, "10.02", venue=Venue.EDGX) == [
        "accept 6",
        "6 takes 100 of 5 at 10.02",
        "elect 3 by 10.02",
        "3 takes 100 of 1 at 10.03",
        "elect 4 by 10.02 at 10.01",
        "elect 2 by 10.03 at 10.01",
    ]


def test_nothing_is_elected_outside_regular_hours_or_in_a_halt(market):
    market.phase(Phase.PRE_OPEN)
    market.buy(100, stop=price("10.03"))
    assert market.apply(printed("10.03")) == market.phase(Phase.REGULAR) == []
    market.apply(SetHalt("ABC", True))
    assert market.apply(printed("10.03")) == market.apply(SetHalt("ABC", False)) == []


def test_a_new_stop_price_keeps_the_place_and_more_shares_do_not(market):
    for _ in range(3):
        market.buy(100, "10.01", stop=price("10.03"))
    market.replace(1, 200, "10.01")
    market.apply(Replace(2, 100, price("10.01"), stop=price("10.04")))
    assert market.apply(printed("10.04")) == [f"elect {n} by 10.04 at 10.01" for n in (2, 3, 1)]


def test_only_the_fill_on_demand_of_an_order_on_the_book_elects(market):
    market.buy(100, "10.01", stop=price("10.02"))
    market.buy(100, "10.02", off_book=True)
    market.buy(100, "10.02")
    assert market.apply(Fill(2)) == ["2 is filled 100 at 10.02: on_demand"]
    assert market.apply(Fill(3))[1:] == ["elect 1 by 10.02 at 10.01"]


def test_a_fill_on_demand_is_where_the_order_rests_even_for_a_parked_peg(market):
    market.quote("10.00", None)
    market.buy(100, "10.04", peg=Peg.MIDPOINT)
    assert market.apply(Fill(1)) == ["1 is filled 100 at 10.00: on_demand"]


@pytest.mark.parametrize(
    ("time_in_force", "first", "after_last"),
    [
        (TimeInForce.PRE, Phase.PRE_OPEN, Phase.POST_CLOSE),
        (TimeInForce.PTX, Phase.PRE_OPEN, Phase.CLOSED),
        (TimeInForce.PTD, Phase.PRE_OPEN, Phase.CLOSED),
        (TimeInForce.REGULAR_HOURS, Phase.REGULAR, Phase.POST_CLOSE),
        (TimeInForce.RTP, Phase.REGULAR, Phase.CLOSED),
    ],
)
def test_an_early_order_is_queued_until_its_first_phase(market, time_in_force, first, after_last):
    market.phase(Phase.EARLY)
    expires = 1 if time_in_force is TimeInForce.PTD else None
    answer = market.buy(100, "10.01", time_in_force=time_in_force, expires=expires)
    assert answer == ["accept 1: queued"] and market.book() == []
    told = {phase: events for phase in Phase if (events := market.phase(phase))}
    assert told == {first: ["release 1 at 10.01"], after_last: ["cancel 100 of 1 X"]}


def test_queued_orders_enter_oldest_first_and_do_not_sweep(market):
    market.phase(Phase.PRE_OPEN)
    for _ in range(3):
        market.buy(100, "10.07", iso=True, time_in_force=TimeInForce.RTP)
    assert market.replace(1, 200, "10.07") == ["replace 1 to 200: queued"]
    assert market.apply(Cancel(2)) == ["cancel 100 of 2 U"]
    assert market.phase(Phase.REGULAR) == [
        f"release {order} at 10.05 shown 10.04: would_cross 10.05" for order in (3, 1)
    ]


def test_a_halt_holds_the_queue_and_a_peg_with_no_nbbo_is_cancelled(market):
    market.phase(Phase.EARLY)
    market.buy(100, peg=Peg.MIDPOINT, time_in_force=TimeInForce.RTP)
    market.buy(100, "10.01", time_in_force=TimeInForce.RTP)
    market.quote(None, None)
    market.apply(SetHalt("ABC", True))
    assert market.phase(Phase.REGULAR) == []
    assert market.apply(SetHalt("ABC", False)) == ["cancel 100 of 1 Z", "release 2 at 10.01"]
