"""A short cut for the commonest order: a displayed Day limit order that no rule touches.

It is inside the away quote and can reach only displayed orders, so it trades by price and time
and rests at its limit. `entry` would give the same events in several times as long; the tests
compare the two.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.admission import BY_REQUEST, MAX_QUANTITY
from engine.commands import NewOrder
from engine.events import Accepted, Cancelled, Event, Traded
from engine.order import DISPLAYED, Order
from engine.prices import CENT, MAX_PRICE
from engine.side import BookSide
from engine.terms import Display, Phase, Side, TimeInForce

if TYPE_CHECKING:
    from engine.engine import Engine

# Python 3.11 is slow to look a member up in its enumeration.
BUY, DAY, REGULAR, SLIDE = Side.BUY, TimeInForce.DAY, Phase.REGULAR, Display.SLIDE
_new_object = object.__new__


def enter(engine: Engine, request: NewOrder) -> list[Event] | None:
    """None, with nothing changed, if the order or the market is not that simple."""
    price, leaves = request.limit, request.quantity
    listing = engine.listings.get(request.symbol)
    if (
        listing is None
        or price is None
        or request.display is not SLIDE
        or request.time_in_force is not DAY
        or engine.phase is not REGULAR
        or listing.halted
        or listing.short_sale_breaker
        or request.iso
        or request.post_only
        or request.peg
        or request.min_quantity
        or request.peg_offset
        or request.max_floor
        or request.prevent
        or request.expires is not None
        or price % CENT
        or not 0 < price <= MAX_PRICE
        or not 0 < leaves <= MAX_QUANTITY
        or (book := listing.books.get(request.venue)) is None
    ):
        return None
    side, limit = (book.bids, price) if request.side is BUY else (book.asks, -price)
    opposite, within_reach = side.opposite, -limit * 8
    if (
        limit >= side.away
        or opposite.dark.top >= within_reach
        or opposite.reserves.top >= within_reach
    ):
        return None

    order_id = engine.last_order_id = engine.last_order_id + 1
    events: list[Event] = [Accepted(order_id, price, price)]
    if opposite.lit.top >= within_reach:
        leaves = _take(opposite, within_reach, order_id, leaves, events)
    if leaves:
        # Filled in here, because calling the class and then `post` is measurably slower.
        order, register = _new_object(Order), book.register
        order.id, order.request, order.side = order_id, request, side
        order.quantity, order.leaves, order.reserve = request.quantity, leaves, 0
        order.limit = order.ranked = order.displayed = order.goal = limit
        order.rank = rank = limit * 8 + DISPLAYED
        order.cause = order.retreat = order.advance = None
        order.simple, order.opens_level = True, False
        order.time = register.time = register.time + 1
        register.orders[order_id] = order
        if queue := side.lit.queues.get(rank):
            queue[order_id] = order
        else:
            side.lit.add(rank, order)
    else:
        events[0] = Accepted(order_id, None, None)
    if book.watched or listing.linked:
        listing.settle(book, events)
    return events


def cancel(engine: Engine, order_id: int) -> list[Event] | None:
    """None, with nothing changed, unless the order came by this short cut and has not moved."""
    orders = engine.register.orders
    order = orders.get(order_id)
    if order is None or not order.simple:
        return None
    del orders[order_id]
    if len(queue := order.side.lit.queues[order.rank]) > 1:
        del queue[order_id]
    else:
        order.side.lit.remove(order.rank, order)
    events: list[Event] = [Cancelled(order_id, order.leaves, BY_REQUEST)]
    book = order.side.book
    if book.watched or book.listing.linked:
        book.listing.settle(book, events)
    return events


def _take(side: BookSide, lowest: int, order_id: int, leaves: int, events: list[Event]) -> int:
    """Trade with the displayed orders down to the rank `lowest`. Returns the shares left."""
    lit = side.lit
    while leaves and lit.top >= lowest:
        resting = next(iter(lit.queues[lit.top].values()))
        quantity = leaves if leaves < resting.leaves else resting.leaves
        events.append(Traded(order_id, resting.id, abs(resting.ranked), quantity))
        leaves -= quantity
        resting.leaves -= quantity
        if resting.leaves:
            break
        if resting.simple:
            del side.book.register.orders[resting.id]
            lit.remove(resting.rank, resting)
        else:
            side.book.lift(resting)
    return leaves
