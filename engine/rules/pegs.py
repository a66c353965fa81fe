"""Where a peg stands, and when it may trade. The midpoint peg is EDGA 11.8(d).

Primary and market pegs are from Cboe's specifications. What a peg does with no price to follow
is our reading. A resting peg moves as any hidden order does (see `hidden`).
"""

from engine.book.order import Order
from engine.book.side import BookSide
from engine.prices import NO_BOUND, floor_tick, tick_forward
from engine.rules import short_sales
from engine.terms import OFFSET_PEGS, Peg

# Python 3.11 is slow to look a member up in its enumeration.
_PRIMARY, _ALTERNATE, _UNLOCKED = Peg.PRIMARY, Peg.ALTERNATE_MIDPOINT, Peg.MIDPOINT_UNLOCKED


def pegged_price(side: BookSide, peg: Peg, offset: int) -> int | None:
    """The price before the order's limit and the rank cap; None if the NBBO gives none."""
    if peg in OFFSET_PEGS:
        followed = side.national_best() if peg is _PRIMARY else -side.opposite.national_best()
        price = floor_tick(followed + offset * side.sign)
        return price if abs(followed) != NO_BOUND and price * side.sign > 0 else None
    bid, offer = side.national_best(), -side.opposite.national_best()
    if bid == -NO_BOUND or offer == NO_BOUND:
        return None
    midpoint = (bid + offer) // 2
    return min(midpoint, tick_forward(bid)) if peg is _ALTERNATE else midpoint


def wish(side: BookSide, order: Order) -> int | None:
    """The price that an order would have with no cap; None for a peg with nothing to follow."""
    request = order.request
    pegged = pegged_price(side, request.peg, request.peg_offset) if request.peg else NO_BOUND
    return None if pegged is None else min(pegged, order.limit)


def standing(side: BookSide, order: Order, peg: Peg) -> int:
    """The pegged price, within the limit, the rank cap and the circuit breaker."""
    price = pegged_price(side, peg, order.request.peg_offset)
    price = min(_parking_price(side) if price is None else price, order.limit, side.rank_cap)
    return short_sales.permitted(side, price) if order.short else price


def _parking_price(side: BookSide) -> int:
    """Where a peg that arrives with nothing to follow waits: at the price that there is."""
    bid = side.national_best()
    return -side.opposite.national_best() if bid == -NO_BOUND else bid


def suspended(side: BookSide, order: Order) -> bool:
    peg = order.request.peg
    if peg is None:
        return False
    if peg in OFFSET_PEGS:
        return pegged_price(side, peg, order.request.peg_offset) is None
    bid, offer = side.national_best(), -side.opposite.national_best()
    if bid == -NO_BOUND or offer == NO_BOUND:
        return True
    return bid > offer or (bid == offer and peg is _UNLOCKED)
