"""The reasons that go with events, read off an order that has just been booked or has traded."""

from engine import pegs, short_sales
from engine.events import Because
from engine.order import Order
from engine.prices import CENT, tick_back, unsigned
from engine.terms import Cause

LOCKED_BOOK = Because(Cause.LOCKED_BOOK)
# A step forward is the away quote's doing, unless one of these held the order.
RELEASES: dict[Cause | None, Because] = {
    Cause.LOCKED_BOOK: Because(Cause.BOOK_UNLOCKED),
    Cause.SHORT_SALE: Because(Cause.SHORT_SALE_EASED),
}


def of_entry(order: Order, blocker: Order | None) -> Because | None:
    away, limit = order.side.away, order.limit
    if order.opens_level:
        return Because(Cause.OPENS_LEVEL, abs(limit))
    if order.request.iso and order.displayed == limit > order.side.display_cap:
        return Because(Cause.OPENS_NO_LEVEL, unsigned(away))
    if held := _held_by(order):
        return held
    if order.request.peg:
        return Because(Cause.PARKED)
    if limit > away or (limit == away and order.displayed):
        return Because(Cause.WOULD_CROSS if limit > away else Cause.WOULD_LOCK, unsigned(away))
    return LOCKED_BOOK if blocker else None


def of_step(order: Order, forward: bool) -> Because:
    side = order.side
    if not forward and order.displayed:  # it fell back to where it was shown, not to a cap
        if short_sales.restricted(order):
            return Because(Cause.SHORT_SALE, unsigned(short_sales.best_bid(side)))
    elif held := _held_by(order):
        return held
    if forward and order.cause in RELEASES:
        return RELEASES[order.cause]
    return Because(Cause.AWAY_MOVED if forward else Cause.AWAY_CROSSED, unsigned(side.away))


def of_trade(incoming: Order, resting: Order, price: int) -> Because | None:
    if price != -resting.ranked:
        if -price == resting.displayed:  # under $1.00, where there is no half tick
            return LOCKED_BOOK
        return Because(Cause.HALF_TICK, abs(price - CENT // 2))
    side = incoming.side
    if price <= side.away:
        return None
    if incoming.request.iso and price > side.rank_cap:
        return Because(Cause.SWEPT, unsigned(side.away))
    return Because(Cause.ISO_LEVEL, unsigned(side.openers.top))


def _held_by(order: Order) -> Because | None:
    """What sets the order's price, if not its limit, or the away quote for a limit order."""
    side, request, ranked = order.side, order.request, order.ranked
    pegged = pegs.pegged_price(side, request.peg, request.peg_offset) if request.peg else None
    if pegged is not None and ranked == min(pegged, order.limit):
        return Because(Cause.PEGGED, abs(pegged))
    if short_sales.restricted(order):
        bid = short_sales.best_bid(side)
        if ranked == tick_back(bid) < order.limit:
            return Because(Cause.SHORT_SALE, unsigned(bid))
    if ranked > side.away or (order.displayed or ranked - 1) >= side.away:
        return Because(Cause.ISO_LEVEL, unsigned(side.openers.top))
    return None if pegged is None else Because(Cause.WOULD_CROSS, unsigned(side.away))
