"""An incoming order trades, and its rest is booked or cancelled. Every order takes this path.

It is the order of events in the examples of SR-CboeEDGA-2026-022. A step that cannot apply to
an order is skipped before it is called, since calls are most of what an order costs.
"""

from engine.book.book import Book
from engine.book.listing import Listing
from engine.book.order import Order, Prices
from engine.book.side import BookSide
from engine.events import Accepted, Event, Explanation, Released, Replaced
from engine.rules import (
    causes,
    execution,
    hidden,
    isos,
    locked_book,
    market_orders,
    matching,
    odd_lots,
    pegs,
    routing,
    short_sales,
    sliding,
    stepping_back,
    time_in_force,
)
from engine.terms import CANCELLING, IMMEDIATE


def enter(
    listing: Listing,
    book: Book,
    order: Order,
    answer: Accepted | Replaced | Released,
    sweeps: bool,
    may_open_level: bool,
) -> list[Event]:
    """Work an order that is not on the book, and write into `answer` where it comes to rest.

    An ISO that `sweeps` ignores the caps, but for the band.
    """
    side, request = book.bids if order.buys else book.asks, order.request
    events: list[Event] = [answer]
    if request.limit is None and not request.peg:
        own_limit = market_orders.collar(side)
        order.goal = market_orders.furthest(side, own_limit)
    else:
        own_limit = order.limit
    limit = own_limit if own_limit < side.band else side.band
    reached, blocker = reach(side, order, limit, sweeps), None
    plan: matching.Plan = []
    pegged = None  # a peg's reason for its price, read before its own fills move the NBBO
    while reached >= -side.opposite.best_ranked or request.routable:
        if sweeps or not odd_lots.give_way(book, side.opposite, reached, events):
            plan, blocker = matching.match(side, order, reached)
            if request.peg and plan:
                pegged = causes.of_peg(side, order, reached)
            more = execution.trade(book, side, order, plan, events)
            if order.leaves and not more:
                more = _brings_more(listing, book, order, limit, bool(plan), events)
            if not order.leaves:
                return events
            if not more:
                break
            stepping_back.step_back(book, events)
        reached, blocker, pegged = reach(side, order, limit, sweeps), None, None

    prices = wanted = _rest(side, order, own_limit, reached, sweeps)
    if isinstance(wanted, tuple):
        prices = locked_book.fit(side, order, wanted, blocker, bool(plan))
    if not isinstance(prices, tuple):
        execution.cancel(book, order, prices, events)
        return events

    ranked, displayed = prices
    if displayed is None:
        order.goal = hidden.goal(order, ranked)
    else:
        order.goal = sliding.goal(side, order, ranked, reached)
    if may_open_level:
        order.opens_level = isos.opens_level(order, displayed)
    execution.post(book, order, prices)
    answer.ranked = price = abs(ranked)
    answer.displayed = price if displayed == ranked else displayed and abs(displayed)
    because = (
        (pegged or causes.of_entry(side, order, blocker))
        if prices == wanted
        else causes.LOCKED_BOOK
    )
    if because:
        answer.because, order.cause = because, because.cause
    return events


def reach(side: BookSide, order: Order, limit: int, sweeps: bool) -> int:
    """The highest price at which an order may trade on entry."""
    if peg := order.request.peg:
        return pegs.standing(side, order, peg)
    price = limit if sweeps or limit < side.rank_cap else side.rank_cap
    return short_sales.tradable(side, price) if side.short_sale_breaker and order.short else price


def _brings_more(
    listing: Listing, book: Book, order: Order, limit: int, traded: bool, events: list[Event]
) -> bool:
    """Route an order that has taken what it can here. Returns whether more may be in reach."""
    if short_sales.restricted(book.side_of(order), order):
        return traded and not order.request.peg  # it may have taken the best bid away
    return order.request.routable and routing.route(listing, book, order, limit, events)


def _rest(
    side: BookSide, order: Order, own_limit: int, reached: int, sweeps: bool
) -> Prices | Explanation:
    """Where its instruction and the caps put what did not trade. `own_limit` may be a collar."""
    request, limit = order.request, order.limit
    if request.time_in_force in IMMEDIATE:
        is_banded = reached == side.band < (pegs.wish(side, order) or reached)
        return sliding.PAST_THE_BAND if is_banded else time_in_force.UNFILLED[request.time_in_force]
    if request.peg:
        return reached, None
    if request.limit is None and not market_orders.posts_at_the_band(side, own_limit):
        return market_orders.UNFILLED
    if limit > side.band:
        if request.display in CANCELLING:
            return sliding.PAST_THE_BAND
        limit = side.band
    if side.short_sale_breaker and order.short:
        if short_sales.barred(side, order, limit) and request.display in CANCELLING:
            return short_sales.AT_THE_BID
        limit = short_sales.permitted(side, limit)
    if sweeps:
        return isos.rest(side, order, limit)
    if order.hidden:
        return hidden.on_entry(side, order, limit)
    return sliding.on_entry(side, order, limit)
