"""Naive re-pricing of one reference book: section 4 of the rules, by full scans."""

from engine import Anchored, Display, ReasonCode, Repriced, Requeued
from tests.engine.arithmetic import BUY, DIRECTIONS, SELL, tick_up
from tests.engine.plain_book import MIDPOINT_PEG
from tests.engine.reference_book import CANCELLING

MULTIPLE = (Display.MULTIPLE_SLIDE, Display.MULTIPLE_PRICE_ADJUST, Display.HIDDEN_MULTIPLE_SLIDE)


def settle(book):
    """The passes, begun again whenever one of them moves the market."""
    while book.orders:
        book.settled_on, events_before = market(book), len(book.events)
        step_back(book)
        for order in sorted((o for o in book.orders if next_prices(book, o)), key=lambda o: o.time):
            if order in book.orders and not moved(book):
                step_forward(book, order)
        if len(book.events) == events_before and not trade_one_resting_pair(book):
            return


def moved(book):
    return book.settled_on != market(book)


def market(book):
    prices = book.away, book.iso_level, book.displayed, book.protected
    return [price(way) for price in prices for way in DIRECTIONS]


def reprice(book, order, ranked, displayed):
    book.events.append(Repriced(order.id, ranked, displayed))
    if displayed == order.displayed:
        book.rest(order, ranked, displayed)
    else:
        book.show(order, ranked, displayed)


def sides(book, is_affected):
    both = [[order for order in book.side(way) if is_affected(order)] for way in DIRECTIONS]
    return sorted(filter(None, both), key=lambda side: side[0].time)


def bound(book, order):
    if order.terms.peg and book.followed(order):
        return book.pegged_price(order)
    bid = book.national(BUY) if book.restricted(order) else None
    return order.way.lowest(book.rank_cap(order.way), bid and tick_up(bid))


def give_way(book, way, reach):
    """Odd lots through the away quote, before an order that is no ISO. Returns whether any did."""
    away = book.away(way.opposite)
    through = [o for o in book.side(way) if o.displayed and way.past(o.displayed, away)]
    reached = any(not way.opposite.past(order.displayed, reach) for order in through)
    if not reached or book.crosses_away(way):
        return False
    for order in through:
        book.quote_anew(order)
    step_back(book)
    return True


def come_inside_bands(market):
    """The third rule of the bands."""

    def past_band(order, price):
        return price and order.way.past(price, market.band(order.way))

    books = market.books.values()
    for book in books:
        for order in sorted(book.orders, key=lambda order: order.time):
            adjusts = order.terms.display is Display.PRICE_ADJUST and not order.hidden
            if adjusts and past_band(order, order.one_move) and not past_band(order, order.ranked):
                order.one_move = None
                book.events.append(Anchored(order.id))
    brought = {book: [o for o in book.orders if past_band(o, o.ranked)] for book in books}
    if not any(brought.values()):
        return
    stood = {(order, order.time) for book in books for order in book.orders}
    for book in books:
        for side in sides(book, lambda order: past_band(order, order.displayed)):
            for order in side:
                book.quote_anew(order)
    for book in books:
        step_back(book)
        landed = {(order.way, order.ranked) for order in brought[book] if order.leaves}
        there = {order for order in book.orders if (order.way, order.ranked) in landed}
        overtaken = {order for order in there if (order, order.time) in stood}
        for side in sides(book, overtaken.__contains__):
            for order in side:
                book.events.append(Requeued(order.id))
                book.rest(order, order.ranked, order.displayed)


def step_back(book):
    def too_high(order):
        return order.ranked != order.displayed and order.way.past(order.ranked, bound(book, order))

    for order in book.side(SELL) if book.market.breaker else ():
        if book.shown_without_right(order):
            book.quote_anew(order)
    for side in sides(book, too_high):
        for order in side:
            if not order.hidden:
                order.one_move = None
                reprice(book, order, order.displayed, order.displayed)
            elif order.terms.display in CANCELLING and not order.terms.peg:
                book.cancel(order, why_too_high(book, order))
            else:
                reprice(book, order, bound(book, order), None)


def why_too_high(book, order):
    if order.way.past(order.ranked, book.market.band(order.way)):
        return ReasonCode.BAND
    return ReasonCode.SHORT_SALE if book.barred(order, order.ranked) else ReasonCode.WOULD_LOCK


def next_prices(book, order):
    """Where its instruction would now move the order, or None."""
    if order.terms.peg:
        prices = book.pegged_price(order), None
    elif order.terms.display in MULTIPLE:
        prices = book.prices(order, book.permitted(order, order.limit))
    elif (
        order.hidden
        or order.one_move in (None, order.displayed)
        or order.way.past(order.one_move, book.display_cap(order.way))
        or book.barred(order, order.one_move)
    ):
        return None
    else:
        prices = order.one_move, order.one_move
    return if_forward(order, *prices)


def if_forward(order, ranked, displayed):
    now = order.ranked, order.displayed
    prices = order.way.highest(ranked, now[0]), order.way.highest(displayed, now[1])
    return None if prices == now else prices


def step_forward(book, order):
    wanted = next_prices(book, order)
    if give_way(book, order.way.opposite, wanted[0]):
        return
    meetings, blocker = book.match(order, wanted[0])
    for other, *_ in meetings:
        if other.kind == MIDPOINT_PEG and not order.washes(other) and next_prices(book, other):
            told = len(book.events)
            step_forward(book, other)
            if len(book.events) > told:
                book.settled_on = None
                return
    refused = book.post_only_stops(order, blocker)
    if traded := bool(meetings):
        spend = order.fill if wanted[1] == order.displayed else order.cut
        reprice(book, order, *wanted)
        while book.trade(order, meetings, spend=spend) and order.leaves:
            step_back(book)
            wanted = order.ranked, order.displayed
            meetings, blocker = book.match(order, wanted[0]) if order.leaves else ([], None)
            refused = book.post_only_stops(order, blocker)
    if not order.leaves:
        return
    prices = book.clear_of(blocker, order, *wanted)
    if prices is None:
        book.cancel(order, ReasonCode.WOULD_REMOVE_ON_STEP if refused else ReasonCode.WOULD_LOCK)
    elif (
        prices != wanted
        if traded
        else if_forward(order, *prices) or follows_its_blocker(order, prices)
    ):
        reprice(book, order, *prices)


def follows_its_blocker(order, prices):
    return order.kind == MIDPOINT_PEG and prices[0] != order.ranked


def trade_one_resting_pair(book):
    both = sides(book, lambda order: order.ranked != order.displayed)
    if len(both) < 2:
        return False
    for others, removers in (both, reversed(both)):
        for remover in removers:
            for (other, shares, _), _ in book.offers(remover.way.opposite):
                if other in others and (price := book.resting_trade(remover, other, shares)):
                    book.trade(remover, [(other, price, min(remover.leaves, shares))])
                    return True
    return False
