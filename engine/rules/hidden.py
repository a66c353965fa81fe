"""Sliding of hidden orders. EDGA 11.6(l)(3); BZX and BYX 11.9(g)(4).

A hidden order may lock the away quote but not cross it. That holds for a hidden ISO's rest too.
A resting peg is hidden, and moves in the same way, with its pegged price for the cap.
"""

from engine.book.order import Order, Prices, Triggers
from engine.book.side import BookSide
from engine.events import Explanation
from engine.rules import guides, market_orders, short_sales
from engine.rules.sliding import CROSSES_AWAY, PAST_THE_BAND
from engine.terms import CANCELLING, MULTIPLE


def on_entry(side: BookSide, order: Order, limit: int) -> Prices | Explanation:
    if limit <= side.rank_cap:
        return limit, None
    return CROSSES_AWAY if order.request.display in CANCELLING else (side.rank_cap, None)


def goal(order: Order, ranked: int) -> int:
    """The furthest that an order just booked at `ranked`, or sent back there, may step forward."""
    request = order.request
    if request.peg:
        return order.limit
    return market_orders.limit(order) if request.display in MULTIPLE else ranked


def triggers(order: Order) -> Triggers:
    request, short = order.request, order.short
    if request.peg:
        guide = guides.of_peg(short, request.peg, request.peg_offset)
    else:
        guide = guides.RANK_CAP[short]
    return guide, (guide, order.ranked + 1) if order.ranked < order.goal else None


def step_back(side: BookSide, order: Order, cap: int) -> Prices | Explanation:
    """For an order ranked above `cap`. That a cancel-back order is cancelled is our reading."""
    if order.request.display in CANCELLING and not order.request.peg:
        if order.ranked > side.band:
            return PAST_THE_BAND
        return short_sales.AT_THE_BID if short_sales.restricted(side, order) else CROSSES_AWAY
    return cap, None


def step_forward(order: Order, cap: int) -> Prices:
    return min(order.goal, cap), None
