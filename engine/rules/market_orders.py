"""How far a market order goes. The collar is our reading; a band is one more bound beside it."""

from engine.book.order import Order
from engine.book.side import BookSide
from engine.events import Explanation
from engine.prices import DOLLAR, NO_BOUND, bad_price, floor_tick
from engine.terms import ReasonCode

UNFILLED = Explanation(
    ReasonCode.NO_LIQUIDITY, "no more liquidity within a market order's bounds", "order_type"
)


def collar(side: BookSide) -> int:
    """$0.50 or 5% past the best offer, whichever is more. With no offer, past the band."""
    offer = -side.opposite.national_best()
    if offer == NO_BOUND:
        offer = side.band
    return offer + max(DOLLAR // 2, abs(offer) // 20)


def posts_at_the_band(side: BookSide, collar: int) -> bool:
    """Cboe's specifications: if it is the band that stops it, not the away quote or the collar."""
    collared = collar < side.band and -side.opposite.best_ranked <= side.band
    return side.band != NO_BOUND and side.band <= side.away and not collared


def furthest(side: BookSide, collar: int) -> int:
    """What serves as the limit of an order that posts: its collar, if that is past the band."""
    price = floor_tick(collar)
    return side.band if bad_price(price * side.sign) else max(price, side.band)


def limit(order: Order) -> int:
    """A booked order's limit. A market order keeps `furthest` as its goal."""
    return order.limit if order.request.limit is not None else order.goal
