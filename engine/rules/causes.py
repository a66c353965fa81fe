"""The reasons that go with events, read off an order that has just been booked or has traded."""

from functools import lru_cache

from engine.book.order import Order
from engine.book.side import BookSide
from engine.events import PriceBasis
from engine.prices import CENT, tick_back, unsigned
from engine.rules import pegs, short_sales
from engine.terms import PriceCause

LOCKED_BOOK = PriceBasis(PriceCause.LOCKED_BOOK)
# A step forward is the away quote's doing, unless one of these held the order.
RELEASES: dict[PriceCause | None, PriceBasis] = {
    PriceCause.LOCKED_BOOK: PriceBasis(PriceCause.BOOK_UNLOCKED),
    PriceCause.SHORT_SALE: PriceBasis(PriceCause.SHORT_SALE_EASED),
    PriceCause.BAND: PriceBasis(PriceCause.BAND_MOVED),
}
_basis = lru_cache(1024)(PriceBasis)  # a frozen record is slow to make, and histories keep many


def of_entry(side: BookSide, order: Order, blocker: Order | None) -> PriceBasis | None:
    away, limit = side.away, order.limit
    if order.opens_level:
        counts = side.protected >= limit
        return _basis(PriceCause.OPENS_LEVEL if counts else PriceCause.ODD_LOT_LEVEL, abs(limit))
    if order.ranked == limit < away and not (blocker or order.request.peg):
        return None  # a price that is simply the limit needs no reason
    if order.request.iso and order.displayed == limit > side.display_cap:
        return _basis(PriceCause.OPENS_NO_LEVEL, unsigned(away))
    if order.request.peg:
        return of_peg(side, order, order.ranked)
    if held := _held_by(side, order, order.ranked, order.displayed):
        return held
    if limit > away or (limit == away and order.displayed):
        return _basis(
            PriceCause.WOULD_CROSS if limit > away else PriceCause.WOULD_LOCK, unsigned(away)
        )
    return LOCKED_BOOK if blocker else None


def of_peg(side: BookSide, order: Order, ranked: int) -> PriceBasis:
    """For an arriving peg, in the market that gave it the price `ranked`."""
    held = _held_by(side, order, ranked, None)
    if held is None or (held.cause is PriceCause.BAND and pegs.wish(side, order) is None):
        return _basis(PriceCause.PARKED)
    return held


def of_step(side: BookSide, order: Order, forward: bool) -> PriceBasis:
    if not forward and order.displayed:  # it fell back to where it was shown, not to a cap
        if order.ranked == side.band:
            return _basis(PriceCause.BAND, abs(side.band))
        if short_sales.restricted(side, order):
            return _basis(PriceCause.SHORT_SALE, unsigned(short_sales.best_bid(side)))
    elif held := _held_by(side, order, order.ranked, order.displayed):
        return held
    if forward and order.cause in RELEASES:
        return RELEASES[order.cause]
    return _basis(
        PriceCause.AWAY_MOVED if forward else PriceCause.AWAY_CROSSED, unsigned(side.away)
    )


def of_new_quotation(side: BookSide, order: Order) -> PriceBasis:
    """For an order that may not be shown again at the prices that it still has."""
    if short_sales.barred(side, order, order.ranked):
        return _basis(PriceCause.SHORT_SALE, unsigned(short_sales.best_bid(side)))
    cause = PriceCause.WOULD_CROSS if order.ranked > side.away else PriceCause.WOULD_LOCK
    return _basis(cause, unsigned(side.away))


def of_trade(side: BookSide, incoming: Order, resting: Order, price: int) -> PriceBasis | None:
    if price != -resting.ranked:
        if -price == resting.displayed:  # no half tick lies above its displayed price
            return LOCKED_BOOK
        return _basis(PriceCause.HALF_TICK, abs(price - CENT // 2))
    if price <= side.away:
        return None
    if incoming.request.iso and price > side.rank_cap:
        return _basis(PriceCause.SWEPT, unsigned(side.away))
    return _basis(PriceCause.ISO_LEVEL, unsigned(side.iso_level))


def _held_by(side: BookSide, order: Order, ranked: int, displayed: int | None) -> PriceBasis | None:
    """What sets the order's price, if not its limit, or the away quote for a limit order."""
    request = order.request
    pegged = pegs.pegged_price(side, request.peg, request.peg_offset) if request.peg else None
    if pegged is not None and ranked == min(pegged, order.limit):
        return _basis(PriceCause.PEGGED, abs(pegged))
    if ranked == side.band < order.limit:
        return _basis(PriceCause.BAND, abs(ranked))
    if short_sales.restricted(side, order):
        bid = short_sales.best_bid(side)
        if ranked == tick_back(bid) < order.limit:
            return _basis(PriceCause.SHORT_SALE, unsigned(bid))
    if ranked > side.away or (displayed or ranked - 1) >= side.away:
        return _basis(PriceCause.ISO_LEVEL, unsigned(side.iso_level))
    return None if pegged is None else _basis(PriceCause.WOULD_CROSS, unsigned(side.away))
