"""How far a market order goes. The collar is our reading."""

from engine.book.order import Order
from engine.book.side import BookSide
from engine.events import Explanation
from engine.prices import DOLLAR, NO_BOUND
from engine.terms import ReasonCode

UNFILLED = Explanation(
    ReasonCode.NO_LIQUIDITY, "no more liquidity within a market order's bounds", "order_type"
)


def collar(side: BookSide) -> int:
    """$0.50 or 5% past the best offer, whichever is more. A band takes its place."""
    if side.band != NO_BOUND:
        return side.band
    offer = -side.opposite.national_best()
    return offer + max(DOLLAR // 2, abs(offer) // 20)


def limit(order: Order) -> int:
    """A booked order's limit. For a market order it is the band at which it was first booked."""
    return order.limit if order.request.limit is not None else order.goal


def posts_at_the_band(side: BookSide) -> bool:
    """Cboe's specifications: if it is the band, and not the away quote, that stops it."""
    return side.band != NO_BOUND and side.band <= side.away
