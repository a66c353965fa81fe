"""Replacing an order. What keeps priority is from Cboe's specifications; the rest is ours."""

from engine.book.book import Book
from engine.book.listing import Listing
from engine.book.order import Order
from engine.commands import NewOrder, Replace
from engine.events import Event, Explanation, Replaced
from engine.rules import admission, entry, execution, isos, waiting
from engine.terms import Phase, ReasonCode, Side

OTHER_SIDE = Explanation(
    ReasonCode.OTHER, "a replace cannot turn a buy into a sell, or back", "side"
)
NO_STOP = Explanation(ReasonCode.OTHER, "only a stop order has a stop price", "stop")
NEEDS_LIMIT = Explanation(ReasonCode.OTHER, "a limit order needs a price", "limit")


def refusal(
    listing: Listing, book: Book, order: Order, command: Replace, new: NewOrder, phase: Phase
) -> Explanation | None:
    old = order.request
    if listing.halted:
        return admission.HALTED
    if command.side and (command.side is Side.BUY) != order.buys:
        return OTHER_SIDE
    if command.limit is None and old.limit is not None and not (old.peg or command.to_market):
        return NEEDS_LIMIT
    if command.stop is not None and old.stop is None:
        return NO_STOP
    waits = order.id in book.register.aside
    if why := admission.bad_terms(new.quantity, new.limit) or admission.bad_instruction(new):
        return why
    is_market = command.to_market and new.limit is None and not new.peg
    if is_market and phase is not Phase.REGULAR and not (waits and new.stop):
        return admission.market_refusal(phase)
    return admission.peg_refusal(book) if old.peg and not waits else None


def amend(
    listing: Listing, book: Book, order: Order, new: NewOrder, may_open_levels: bool
) -> list[Event]:
    """Leaves move by the change in quantity. More shares or a new limit cost the order its place.

    So does a new sell type, under the circuit breaker: SR-CboeEDGX-2023-012, Rule 11.9(a)(4).
    """
    old, register = order.request, book.register
    waits = order.id in register.aside
    leaves = max(0, order.leaves + new.quantity - order.quantity)
    answer = Replaced(
        order.id, None, None, leaves, waiting.cause(new) if waits and leaves else None
    )
    new_price = new.limit != old.limit
    side, new_type = book.side_of(order), new.side is not old.side
    if leaves and (new_price or leaves > order.leaves or (new_type and side.short_sale_breaker)):
        fresh = Order(order.id, new)
        fresh.leaves = leaves
        if waits:
            register.take_back(order)
            register.set_aside(fresh)
            return [answer]
        book.remove(order)
        sweeps, may_open_level = isos.after_replace(order, new_price, may_open_levels)
        return entry.enter(listing, book, fresh, answer, sweeps, may_open_level)

    book.restate(order, new)
    order.quantity = new.quantity
    execution.cut(book, order, order.leaves - leaves)
    if leaves and not waits:
        answer.ranked = abs(order.ranked)
        answer.displayed = order.displayed and abs(order.displayed)
        if new_type:
            if order.displayed is not None:  # only from now on is it shown as this type
                order.shown_through |= order.displayed >= side.away
            execution.reset_triggers(book, order)
    return [answer]


def amended(old: NewOrder, command: Replace) -> NewOrder:
    """A new MaxFloor shows at the order's next reload, and one of 0 is ignored."""
    new = old.copy()
    new.side, new.quantity, new.limit = command.side or old.side, command.quantity, command.limit
    new.max_floor = command.max_floor or old.max_floor
    new.stop = old.stop if command.stop is None else command.stop
    return new
