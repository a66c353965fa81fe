"""Display-price sliding. EDGA 11.6(l)(1)(B); BZX and BYX 11.9(g)(1).

A displayed order may not show a price that locks or crosses the away quote. Its instruction
says what it does instead: slide, adjust its price, or be cancelled. Slide on lock only and
cancel back are from Cboe's specifications, and Price Adjust is our reading.
"""

from engine.book.order import Order, Prices, Triggers
from engine.book.side import BookSide
from engine.events import Explanation
from engine.prices import floor_tick
from engine.rules import guides, market_orders, short_sales
from engine.terms import ADJUSTING, CANCELLING, MULTIPLE, Display, Phrasing, ReasonCode

LOCKS_AWAY = Explanation(
    ReasonCode.WOULD_LOCK,
    "would lock or cross the away quote",
    "display",
    phrasing=Phrasing.PREDICATE,
)
CROSSES_AWAY = Explanation(
    ReasonCode.WOULD_LOCK, "would cross the away quote", "display", phrasing=Phrasing.PREDICATE
)
PAST_THE_BAND = Explanation(
    ReasonCode.BAND, "would pass the Limit Up-Limit Down band", phrasing=Phrasing.PREDICATE
)
NO_LOWER_PRICE = Explanation(
    ReasonCode.WOULD_LOCK, "there is no lower price to slide to", "display"
)


def on_entry(side: BookSide, order: Order, limit: int) -> Prices | Explanation:
    if limit <= side.display_cap:
        return limit, limit
    display, ranked = order.request.display, min(limit, side.rank_cap)
    if display in CANCELLING:
        return LOCKS_AWAY
    if display is Display.SLIDE_ON_LOCK and ranked < limit:
        return CROSSES_AWAY
    return (side.display_cap if display in ADJUSTING else ranked), side.display_cap


def quote_anew(side: BookSide, order: Order, displayed: int) -> Prices | Explanation:
    """For an order that was shown at `displayed`, and is off the book. It never moves forward."""
    limit = min(order.ranked, side.band)
    if limit < order.ranked and order.request.display in CANCELLING:
        return PAST_THE_BAND
    if short_sales.barred(side, order, limit):
        if order.request.display in CANCELLING:
            return short_sales.AT_THE_BID
        limit = short_sales.permitted(side, limit)
    prices = on_entry(side, order, limit)
    if isinstance(prices, Explanation):
        return prices
    return (prices[0], min(displayed, prices[1])) if prices[1] else NO_LOWER_PRICE


def goal(side: BookSide, order: Order, ranked: int, reached: int) -> int:
    """The furthest that an order just booked at `ranked` may ever step forward."""
    display = order.request.display
    if display in MULTIPLE:
        return market_orders.limit(order)
    if display in ADJUSTING:  # the price that it would have locked
        return min(floor_tick(reached), -side.opposite.best_displayed)
    return ranked


def triggers(order: Order) -> Triggers:
    ranked, display = order.ranked, order.request.display
    rank_cap, display_cap = guides.RANK_CAP[order.short], guides.DISPLAY_CAP[order.short]
    if order.displayed != ranked:
        return rank_cap, (display_cap, ranked)
    back = guides.ABOVE_THE_BID if order.shown_through and order.short else None
    if ranked >= order.goal:
        return back, None
    if display not in MULTIPLE:
        return back, (display_cap, order.goal)
    return back, (display_cap if display in ADJUSTING else rank_cap, ranked + 1)


def step_back(displayed: int) -> Prices:
    """Cboe's notices: a slid order is ranked where it is shown."""
    return displayed, displayed


def step_forward(side: BookSide, order: Order, displayed: int) -> Prices:
    """Where the caps now let an order go that is shown at `displayed`."""
    furthest = short_sales.permitted(side, order.goal) if order.short else order.goal
    shown = min(furthest, side.display_cap)
    if order.request.display in ADJUSTING:
        return shown, shown
    return min(furthest, side.rank_cap), max(shown, displayed)
