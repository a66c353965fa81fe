"""A command's cost does not grow with the book. Work is counted in lines run, never timed."""

import sys
from pathlib import Path

import pytest

import engine as package
from engine import Cancel, Display, Engine, Peg, Settings, Venue, format_price
from tests.engine.examples import buy, quote, sell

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
        lines += 1
        return count if frame.f_code.co_filename.startswith(SOURCE) else None

    tracer = sys.gettrace()
    sys.settrace(count)
    try:
        events = engine.apply(command)
    finally:
        sys.settrace(tracer)
    return lines, len(events)


@pytest.mark.parametrize("name", COMMANDS)
def test_a_hundred_times_the_orders_take_no_more_work(name):
    shallow, events = lines_run(stocked(SHALLOW), COMMANDS[name])
    deep, deep_events = lines_run(stocked(100 * SHALLOW), COMMANDS[name])
    assert deep_events == events <= 2
    assert 0 < deep <= shallow
