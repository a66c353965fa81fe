"""A command's cost does not grow with the book. Work is counted in lines run, never timed."""

import gc
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import engine as package
from engine import (
    Cancel,
    Display,
    Engine,
    Fees,
    Peg,
    Prevent,
    Replace,
    Settings,
    Traded,
    Venue,
    format_price,
)
from tests.engine.examples import buy, quote, sell
from tests.engine.trials import reflected

SOURCE = str(Path(package.__file__).parent)
SHALLOW = 2
COMMANDS = {
    "an order that rests": buy(100, "199.00"),
    "an order that moves the best price, but no peg": sell(100, "200.04"),
    "an order that trades": sell(50, "200.00"),
    "an order that trades on a linked venue": sell(50, "200.00", Venue.BYX, routable=True),
    "a cancel": Cancel(2),
    "a quote that moves nothing": quote("199.99", "200.05"),
}


def stocked(depth):
    """Each kind of order at `depth` prices, and `depth` times over at the top of the book."""
    engine = Engine(Settings(linked=True))
    engine.apply(quote("199.98", "200.05"))
    for level in range(depth):
        bid, ask = (format_price(2_000_000 + away) for away in (-100 * level, 1000 + 100 * level))
        for order in (
            buy(500, bid, max_floor=200),
            buy(100, bid, display=Display.HIDDEN),
            buy(100, bid, peg=Peg.MIDPOINT),
            buy(100, "200.00"),
            buy(100, peg=Peg.PRIMARY),
            sell(100, ask, iso=True),
            sell(100, ask, display=Display.HIDDEN_MULTIPLE_SLIDE, min_quantity=100),
            buy(100, "200.03", Venue.EDGA, display=Display.HIDDEN),
        ):
            engine.apply(order)
    return engine


def lines_run(engine, command):
    """Lines, not calls: a loop over the book need not call anything."""
    lines = 0

    def count(frame, event, arg):
        nonlocal lines
        if not frame.f_code.co_filename.startswith(SOURCE):
            return None  # a cache that other tests have filled decides whether some of these run
        lines += 1
        return count

    tracer = sys.gettrace()
    gc.disable()  # else what other tests left behind is finalized in the middle of the count
    sys.settrace(count)
    try:
        events = engine.apply(command)
    finally:
        sys.settrace(tracer)
        gc.enable()
    return lines, len(events)


@pytest.mark.parametrize("name", COMMANDS)
def test_a_hundred_times_the_orders_take_no_more_work(name):
    shallow, events = lines_run(stocked(SHALLOW), COMMANDS[name])
    deep, deep_events = lines_run(stocked(100 * SHALLOW), COMMANDS[name])
    assert deep_events == events <= 2
    assert 0 < deep <= shallow


HIDDEN, FOLLOWS = {"display": Display.HIDDEN}, {"display": Display.HIDDEN_MULTIPLE_SLIDE}
OFFER, SHOWN_OFFER = sell(100, "10.00", **HIDDEN), sell(100, "10.00")


def large(n, **terms):
    """No two have the same size, MinQty or limit. The first few stop short of the away offer."""
    return buy(2000 + 2 * n, format_price(100_500 + 1800 * n), min_quantity=1000 + n, **terms)


def post_only(n, **terms):
    return buy(100 + n, ("10.01", "10.02")[n % 2], post_only=True, **terms)


# An offer, and the nth of the orders that are held back once it rests.
HELD = {
    "MinQty": (OFFER, lambda n: [large(n, **FOLLOWS)]),
    "MinQty, by a displayed offer": (SHOWN_OFFER, lambda n: [large(n, **FOLLOWS)]),
    "MinQty, by its own firm": (
        replace(OFFER, prevent=Prevent.CANCEL_OLDEST),
        lambda n: (
            [sell(1, "10.00", **HIDDEN)] * (n == 0)
            + [large(n, prevent=Prevent.CANCEL_OLDEST, **FOLLOWS)]
        ),
    ),
    "MinQty midpoint pegs": (OFFER, lambda n: [large(n, peg=Peg.MIDPOINT)]),
    "MinQty market pegs": (OFFER, lambda n: [large(n, peg=Peg.MARKET)]),
    "Post Only": (OFFER, lambda n: [post_only(n, **FOLLOWS)]),
    "Post Only pegs": (OFFER, lambda n: [post_only(n, peg=Peg.MIDPOINT)]),
    "Price Adjust": (SHOWN_OFFER, lambda n: [post_only(n, display=Display.PRICE_ADJUST)]),
    "Multiple Price Adjust": (
        SHOWN_OFFER,
        lambda n: [post_only(n, display=Display.MULTIPLE_PRICE_ADJUST)],
    ),
    "a Post Only lock": (OFFER, lambda n: [post_only(n, **HIDDEN)]),
    "a MinQty lock": (OFFER, lambda n: [large(n, **HIDDEN)]),
    "a crowd on each side of a crossed book": (
        sell(9000, "9.99", min_quantity=9000, **HIDDEN),
        lambda n: [
            sell(90_000, "9.99", min_quantity=90_000, **HIDDEN),
            buy(100 + n, "10.00", **HIDDEN),
        ],
    ),
}
# Orders 1 and 2 are a bid at 9.90 and an offer at 10.40, inside an away quote of 9.80 and 10.50.
FAR = {
    "a bid": buy(100, "9.50"),
    "an offer": sell(100, "10.90"),
    "a hidden bid": buy(100, "9.50", **HIDDEN),
    "a hidden offer": sell(100, "10.90", **HIDDEN),
    "a bid with a MinQty": buy(100, "9.50", min_quantity=100, **HIDDEN),
    "an offer with a MinQty": sell(100, "10.90", min_quantity=100, **HIDDEN),
    "a replace": Replace(3, 200, 94_000),
    "a cancel": Cancel(3),
    "an order on a linked venue": buy(100, "9.50", Venue.BYX),
}
NEAR = {
    "a new best bid": buy(100, "9.91"),
    "a new best offer": sell(100, "10.39"),
    "a new best offer on a linked venue": sell(100, "10.39", Venue.BYX),
    "a cancel of the best bid": Cancel(1),
    "a replace of the best offer": Replace(2, 300, 104_100),
    "a quote": quote("9.81", "10.51"),
    "a small sell": sell(10, "9.90"),
    "a small buy": buy(10, "10.40"),
    "a cancel of a held order": Cancel(7),
}


def holding(kind, count, turn):
    """At these fees Post Only needs three cents to remove."""
    offer, orders = HELD[kind]
    engine = Engine(Settings(linked=True, fees=dict.fromkeys(Venue, Fees(200, 100))))
    start = quote("9.80", "10.50"), buy(200, "9.90"), sell(200, "10.40"), buy(100, "9.40"), offer
    for command in *start, *(order for n in range(count) for order in orders(n)):
        assert len(engine.apply(turn(command))) <= 1
    assert len(engine.register.orders) == engine.last_order_id
    return engine


@pytest.mark.parametrize("turn", [lambda command: command, reflected], ids=["bids", "offers"])
@pytest.mark.parametrize("kind", HELD)
def test_held_back_orders_add_no_work(kind, turn):
    none, few, many = (holding(kind, count, turn) for count in (0, 4, 44))
    for name, command in (FAR | NEAR).items():
        alone, beside_few, beside_many = (lines_run(e, turn(command)) for e in (none, few, many))
        assert beside_many <= beside_few, name
        if name in FAR:
            assert beside_many[0] <= 1.2 * alone[0], name


def test_only_the_orders_that_are_freed_leave_a_hold():
    """Orders 5 to 8 need 1,000 to 1,003 shares, and order 5 does not go past 10.05."""
    engine = holding("MinQty", 4, lambda command: command)
    events = engine.apply(sell(901, "10.10", **HIDDEN))
    trades = [(e.incoming_id, e.resting_id, e.quantity) for e in events if isinstance(e, Traded)]
    assert trades == [(6, 4, 100), (6, 9, 901)]
