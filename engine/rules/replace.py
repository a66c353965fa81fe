"""Replacing an order. What keeps priority is from Cboe's specifications; the rest is ours."""

import dataclasses

from engine.book.book import Book
from engine.book.listing import Listing
from engine.book.order import Order
from engine.commands import Replace
from engine.events import Event, Explanation, Replaced
from engine.rules import admission, entry, execution, isos
from engine.terms import ReasonCode, Side

OTHER_SIDE = Explanation(
    ReasonCode.OTHER, "a replace cannot turn a buy into a sell, or back", "side"
)
NEEDS_LIMIT = Explanation(ReasonCode.OTHER, "a limit order needs a price", "limit")


def refusal(listing: Listing, book: Book, order: Order, command: Replace) -> Explanation | None:
    if listing.halted:
        return admission.HALTED
    if command.side and (command.side is Side.BUY) != order.buys:
        return OTHER_SIDE
    if command.limit is None and order.request.limit is not None and not order.request.peg:
        return NEEDS_LIMIT
    if why := admission.bad_terms(command.quantity, command.limit):
        return why
    return admission.peg_refusal(book, order.request) if order.request.peg else None


def amend(
    listing: Listing, book: Book, order: Order, command: Replace, may_open_levels: bool
) -> list[Event]:
    """Leaves move by the change in quantity. Only a cut or a change of sell type keeps priority.

    Under the circuit breaker a change of sell type does not: SR-CboeEDGX-2023-012, Rule 11.9(a)(4).
    """
    old = order.request
    new = dataclasses.replace(
        old, side=command.side or old.side, quantity=command.quantity, limit=command.limit
    )
    leaves = max(0, order.leaves + command.quantity - order.quantity)
    answer = Replaced(order.id, None, None, leaves)
    if order.id in book.register.aside:
        book.register.take_back(order)
        if leaves:
            order = Order(order.id, new)
            order.leaves = leaves
            book.register.set_aside(order)
        return [answer]

    new_price = new.limit != old.limit
    side, new_type = book.side_of(order), new.side is not old.side
    if leaves and (new_price or leaves > order.leaves or (new_type and side.short_sale_breaker)):
        book.remove(order)
        fresh = Order(order.id, new)
        fresh.leaves = leaves
        sweeps, may_open_level = isos.after_replace(order, new_price, may_open_levels)
        return entry.enter(listing, book, fresh, answer, sweeps, may_open_level)

    order.request, order.quantity = new, command.quantity
    execution.cut(book, order, order.leaves - leaves)
    if leaves:
        answer.ranked = abs(order.ranked)
        answer.displayed = order.displayed and abs(order.displayed)
        if new_type:
            if order.displayed is not None:  # only from now on is it shown as this type
                order.shown_through |= order.displayed >= side.away
            execution.reset_triggers(book, order)
    return [answer]
