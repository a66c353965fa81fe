"""What the auditor asks of a price when an order takes it, or shows more shares at it."""

from contextlib import contextmanager

from engine import Display
from tests.engine.arithmetic import on_tick
from tests.engine.invariants import Invariant, require
from tests.engine.plain_book import MIDPOINT_PEG


@contextmanager
def without(book, order):
    """An order is no part of the market that it is judged against."""
    orders = book.orders
    book.orders = [other for other in orders if other is not order]
    try:
        yield
    finally:
        book.orders = orders


def check_prices(book, order, seen):
    require(not order.hidden or order.displayed is None, Invariant.UNPUBLISHED, order)
    band = book.market.band(order.way)
    require(not order.way.past(order.ranked, band), Invariant.BAND, order, band)
    seen["a peg at the band"] += bool(order.terms.peg) and order.ranked == band
    if order.kind == MIDPOINT_PEG:
        return
    way, prices = order.way, (order.ranked, order.displayed or order.ranked)
    require(all(map(on_tick, prices)), Invariant.TICK, order)  # Rule 612
    if order.hidden and not order.terms.peg and order.ranked != order.terms.limit:
        between = range(order.ranked + way.sign, way.tick_forward(order.ranked), way.sign)
        seen["a limit order kept from a midpoint peg rests on a tick"] += any(
            other.way is not way and other.ranked in between for other in book.orders
        )


def check_display(book, order, sweeps=False):
    """Rules 610(e) and 201(b)(1)(i), for a price that is newly displayed."""
    way, price = order.way, order.displayed
    with without(book, order):
        require(not book.barred(order, price), Invariant.SHORT_SALE, order)
        if not sweeps and way.past(price, book.display_cap(way)):
            locks = any(way.reaches(price, link.protected(way.opposite)) for link in book.links())
            require(False, Invariant.LINKED if locks else Invariant.DISPLAY_CAP, order)
    order.shown_through = book.locks_away(order)


def check_reload(book, order):
    """Not even an ISO may show more shares at a price that a new order could not have."""
    with without(book, order):
        caps = book.rank_cap(order.way), book.display_cap(order.way)
    too_high = any(map(order.way.past, (order.ranked, order.displayed), caps))
    require(not too_high, Invariant.RELOAD, order, caps)
    check_display(book, order)


def check_anchor(order, seen):
    adjusted = order.terms.display is Display.PRICE_ADJUST and order.displayed != order.terms.limit
    require(adjusted, Invariant.BAND, "it had no move to lose", order)
    seen["a band takes an order's one move"] += 1
