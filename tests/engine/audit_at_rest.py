"""What the auditor asks of a book once a step is over."""

from itertools import product
from operator import attrgetter

from engine import Side, TimeInForce
from tests.engine.arithmetic import BUY, SELL
from tests.engine.invariants import Invariant, require

PROTECTED_QUOTES = (
    "protected_{}",
    "protected_{}_size",
    "away_{}",
    "iso_{}",
)  # and what follows them
# Views compare equal without their protected quotes, so these are compared apart.
quotes_in = attrgetter(*(name.format(side) for name in PROTECTED_QUOTES for side in ("bid", "ask")))


def check_rest(book, seen):
    """The orders may rest as they are."""
    bid, ask = book.displayed(BUY), book.displayed(SELL)
    require(bid is None or not BUY.reaches(bid, ask), Invariant.UNLOCKED, bid, ask)
    seen["linked venues lock"] += any(
        bid and BUY.reaches(bid, link.protected(SELL)) for link in book.links()
    )
    caps = {way: book.rank_cap(way) for way in (BUY, SELL)}
    for order in book.orders:
        immediate = order.terms.time_in_force in (TimeInForce.IOC, TimeInForce.FOK)
        require(not immediate, Invariant.SHARES, "an immediate order rests", order)
        if order.opened_level and book.locks_away(order):
            counts = order.way.reaches(caps[order.way], order.ranked)
            seen["an odd-lot ISO's level does not count"] += not counts
        over_band = order.way.past(order.ranked, book.market.band(order.way))
        require(not over_band or book.market.halted, Invariant.BAND, order, book.market.bands)
        seen["a halt holds an order past the band"] += over_band
        if order.is_market:
            booked = order.band_limit and not order.way.past(order.ranked, order.band_limit)
            require(booked, Invariant.BAND, "a market order rests", order)
            seen["a market order rests"] += 1
        if not book.market.halted:
            require(not book.shown_without_right(order), Invariant.SHORT_SALE, order)
        if order.ranked == order.displayed:  # a slid order's ranked price is hidden too
            continue
        too_high = order.way.past(order.ranked, caps[order.way])
        if book.market.halted:
            seen["a halt holds an order past the cap"] += too_high
            continue
        require(not too_high, Invariant.HIDDEN_CAP, order, caps)
        require(not book.barred(order, order.ranked), Invariant.SHORT_SALE, order)
    if book.market.halted:
        return
    for (bid, bid_size, _), (ask, ask_size, _) in product(book.queue(BUY), book.queue(SELL)):
        if bid.ranked >= ask.ranked:
            seen["locked book" if bid.ranked == ask.ranked else "crossed book"] += 1
            price = book.resting_trade(bid, ask, ask_size) or book.resting_trade(ask, bid, bid_size)
            require(price is None, Invariant.AT_REST, price, bid, ask)


def check_views(book, engine, venue, symbol):
    """The engine shows the same book, whichever way it is asked."""
    view, expected = engine.book(venue, symbol), book.view()
    listed, queue = view.bids + view.asks, expected.bids + expected.asks
    if view != expected:
        name_the_difference(book, listed, queue)
    require(quotes_in(view) == quotes_in(expected), Invariant.PROTECTED, view, expected)
    require(view == expected, Invariant.VIEW, view, expected)
    for order in queue:
        require(engine.order(order.order_id) == order, Invariant.VIEW, order)
    for to, way in (Side.BUY, SELL), (Side.SELL, BUY):
        price = book.displayed(way)
        best = [o for o in book.orders if o.way is way and price and o.displayed == price]
        shown = sum(order.front for order in best)
        published = engine.best_offer(venue, symbol, to)
        if published[0] == price and any(order.reserve for order in best):
            require(published[1] <= shown, Invariant.RESERVE, published, best)
        require(published == (price, shown), Invariant.VIEW, published, best)
        protected = engine.protected_offer(venue, symbol, to)
        require(protected == book.protected_quote(way), Invariant.PROTECTED, protected, expected)


def name_the_difference(book, listed, queue):
    def each(field, orders):
        return {order.order_id: getattr(order, field) for order in orders}

    require(each("leaves", listed) == each("leaves", queue), Invariant.SHARES, listed, queue)
    displayed = each("displayed", listed)
    for order in book.orders:
        require(not order.hidden or displayed[order.id] is None, Invariant.UNPUBLISHED, order)
    require(each("reserve", listed) == each("reserve", queue), Invariant.RESERVE, listed, queue)
    require(set(listed) == set(queue), Invariant.VIEW, listed, queue)
    require(listed == queue, Invariant.PRIORITY, listed, queue)
