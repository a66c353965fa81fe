"""MinQty, from Cboe's specifications. That a resting order is passed over is our reading."""

from engine.book.order import Order
from engine.events import Explanation
from engine.terms import Phrasing, ReasonCode, TimeInForce

UNMET = Explanation(
    ReasonCode.WOULD_LOCK,
    "would lock an order too small for its minimum quantity",
    "min_quantity",
    phrasing=Phrasing.PREDICATE,
    locked_book=True,
)


def of(order: Order) -> int:
    """It binds hidden and IOC orders, but no IOC that may be routed. It shrinks to what is left."""
    request = order.request
    if not request.min_quantity:
        return 0
    if request.time_in_force is TimeInForce.IOC:
        binds = not request.routable or request.iso or request.peg is not None
    else:
        binds = order.hidden or request.time_in_force is TimeInForce.FOK
    return min(request.min_quantity, order.leaves) if binds else 0


def has_shrunk(order: Order) -> bool:
    """If so, a resting order may now trade with one that was too small for it."""
    return order.hidden and 0 < order.leaves < order.request.min_quantity
