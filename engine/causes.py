"""The reasons that go with events, read off an order that has just been booked or has traded."""

from engine import pegs, short_sales
from engine.events import Because
from engine.order import Order
from engine.prices import unsigned
from engine.terms import Cause

LOCKED_BOOK = Because(Cause.LOCKED_BOOK)


def of_entry(order: Order) -> Because | None:
    away, limit = order.side.away, order.limit
    if order.opens_level:
        return Because(Cause.OPENS_LEVEL, abs(limit))
    if order.request.iso and order.displayed == limit > order.side.display_cap:
        return Because(Cause.OPENS_NO_LEVEL, unsigned(away))
    if held := _held_by(order):
        return held
    if limit > away or (limit == away and order.displayed):
        return Because(Cause.WOULD_CROSS if limit > away else Cause.WOULD_LOCK, unsigned(away))
    return None


def of_step(order: Order, forward: bool) -> Because:
    side = order.side
    if not forward and order.displayed:  # it fell back to where it was shown, not to a cap
        if short_sales.restricted(order):
            return Because(Cause.SHORT_SALE, unsigned(short_sales.best_bid(side)))
    elif held := _held_by(order):
        return held
    return Because(Cause.AWAY_MOVED if forward else Cause.AWAY_CROSSED, unsigned(side.away))


def of_trade(incoming: Order, resting: Order, price: int) -> Because | None:
    if price != -resting.ranked:
        return Because(Cause.HALF_TICK, abs(resting.ranked))
    side = incoming.side
    if price <= side.away:
        return None
    if incoming.request.iso and price > side.rank_cap:
        return Because(Cause.SWEPT, unsigned(side.away))
    return Because(Cause.ISO_LEVEL, unsigned(side.openers.top))


def _held_by(order: Order) -> Because | None:
    """What sets the order's price, if not its limit or the away quote."""
    side, request = order.side, order.request
    barred = short_sales.restricted(order) and order.ranked < order.limit
    if request.peg:
        pegged = pegs.pegged_price(side, request.peg, request.peg_offset)
        if pegged is None:
            return Because(Cause.PARKED)
        if not barred or short_sales.permitted(side, pegged) == pegged:
            return Because(Cause.PEGGED, abs(pegged))
    if barred:
        return Because(Cause.SHORT_SALE, unsigned(short_sales.best_bid(side)))
    if order.ranked > side.away or (order.displayed or order.ranked - 1) >= side.away:
        return Because(Cause.ISO_LEVEL, unsigned(side.openers.top))
    return None
