"""The locked book. EDGA 11.6(e)(2)(B), 11.10(a)(4)(C) and 11.10(a)(4)(D).

An order that Post Only or its MinQty keeps from trading may rest locking an opposite order.
That BZX and BYX do as EDGA does is our reading. `unlocking` trades such orders once they are free.
"""

from engine.book.order import Order, Prices
from engine.book.rank import DISPLAYED, RESERVE, SLID
from engine.book.side import BookSide
from engine.events import Explanation
from engine.prices import CENT, DOLLAR, NO_BOUND, floor_tick, tick_back
from engine.rules import minimum_quantity, post_only, sliding
from engine.terms import ADJUSTING, CANCELLING, MIDPOINT_PEGS, Phrasing, ReasonCode

LOCKS_DISPLAYED = Explanation(
    ReasonCode.WOULD_LOCK,
    "would lock or cross an order displayed here",
    "display",
    phrasing=Phrasing.PREDICATE,
    locked_book=True,
)


def tradable_price(ranked: int, tier: int, locking: int) -> int:
    """The price at which resting bids of one rank trade when `locking` is the offer displayed.

    EDGA 11.10(a)(4)(C)-(D): never at that offer, which would jump its queue, but half a tick under.
    """
    if ranked < locking or tier == DISPLAYED:
        return ranked
    half_tick = locking - CENT // 2 if abs(locking) >= DOLLAR else -NO_BOUND
    # Our reading: at $1.00 and under, a slid order's displayed price is better, and is firm.
    return max(half_tick, tick_back(locking)) if tier in (SLID, RESERVE) else half_tick


def keeps_its_place(order: Order, fitted: Prices) -> bool:
    """A blocked order does not go back. A midpoint peg does: only the midpoint, or the order that
    keeps it from there, gives it a price (EDGA 11.8(d), 11.6(e)(2)(B))."""
    if fitted[0] < order.ranked:
        return order.request.peg not in MIDPOINT_PEGS
    return fitted == (order.ranked, order.displayed)


def fit(
    side: BookSide, order: Order, prices: Prices, blocker: Order | None, met_others: bool = False
) -> Prices | Explanation:
    """Fit `prices` to the opposite orders that were not traded with.

    `blocker` is the best of those that only Post Only or the order's own MinQty kept it from.
    If it `met_others` first, that was Post Only, wherever its fills have since moved a peg's price.
    """
    ranked, displayed = prices
    if displayed is None:
        if blocker is None:
            return prices
        if order.request.display in CANCELLING:
            price = -tradable_price(blocker.ranked, blocker.tier, -side.best_displayed)
            if not met_others and post_only.may_remove(side, order, price):
                return minimum_quantity.UNMET
            return post_only.WOULD_REMOVE
        ranked = min(ranked, -blocker.ranked)
        # NMS Rule 612: the blocker may be a midpoint peg, and no other order rests between ticks.
        return ranked if order.request.peg in MIDPOINT_PEGS else floor_tick(ranked), None
    offer = -side.opposite.best_displayed
    if (ranked if blocker else displayed) >= offer:
        if order.request.display not in ADJUSTING:
            return post_only.WOULD_REMOVE if blocker else LOCKS_DISPLAYED
        ranked = displayed = tick_back(offer)
        prices = ranked, displayed
    if blocker and ranked > -blocker.ranked:
        return post_only.WOULD_REMOVE
    return prices if displayed else sliding.NO_LOWER_PRICE
