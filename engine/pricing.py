"""The table of section 2: where each instruction books an order, and how it moves later."""

from engine import pegs
from engine.events import Why
from engine.matching import may_remove, tradable_price
from engine.order import Guide, Order
from engine.prices import DOLLAR, NO_BOUND, tick_back
from engine.side import BookSide
from engine.terms import ADJUSTING, CANCELLING, MULTIPLE, Display, Reason

Prices = tuple[int, int | None]  # ranked, displayed

RANK_CAP, DISPLAY_CAP = Guide(), Guide(display_cap=True)

LOCKS_AWAY = Why(Reason.WOULD_LOCK, "would lock or cross the away quote", "display")
CROSSES_AWAY = Why(Reason.WOULD_LOCK, "would cross the away quote", "display")
NO_LOWER_PRICE = Why(Reason.WOULD_LOCK, "there is no lower price to slide to", "display")
LOCKS_BOOK = Why(Reason.WOULD_LOCK, "would lock or cross an order displayed here", "display")
WOULD_REMOVE = Why(Reason.WOULD_REMOVE, "Post Only would remove liquidity", "post_only")
UNDER_MINIMUM = Why(
    Reason.WOULD_LOCK, "would lock an order too small for its minimum quantity", "min_quantity"
)


def guide_price(side: BookSide, guide: Guide) -> int | None:
    if guide.peg:
        pegged = pegs.pegged_price(side, guide.peg)
        return None if pegged is None else min(pegged, side.rank_cap)
    return side.display_cap if guide.display_cap else side.rank_cap


def reach(order: Order, sweeps: bool) -> int:
    """The highest price at which an order may trade on entry."""
    side, peg = order.side, order.request.peg
    if sweeps:
        return order.limit
    cap = side.rank_cap
    if peg:
        pegged = pegs.pegged_price(side, peg)
        cap = min(cap, pegs.parking_price(side) if pegged is None else pegged)
    elif order.limit == NO_BOUND:
        cap = min(cap, _collar(side))
    return min(order.limit, cap)


def _collar(side: BookSide) -> int:
    """Section 6: a market order goes no further than $0.50 or 5% past the best offer."""
    offer = -side.opposite.national_best()
    return offer + max(DOLLAR // 2, abs(offer) // 20)


def on_entry(order: Order, reached: int, sweeps: bool) -> Prices | Why:
    """Where the caps let the rest of a new order be booked."""
    side, display, limit = order.side, order.request.display, order.limit
    if order.request.peg:
        return reached, None
    if order.hidden:
        if limit > side.rank_cap and display in CANCELLING:
            return CROSSES_AWAY
        return min(limit, side.rank_cap), None
    if sweeps or limit <= side.display_cap:
        return limit, limit
    if display in CANCELLING:
        return LOCKS_AWAY
    if display is Display.SLIDE_ON_LOCK and limit > side.rank_cap:
        return CROSSES_AWAY
    return (side.display_cap if display in ADJUSTING else reached), side.display_cap


def beside_book(order: Order, prices: Prices, blocker: Order | None) -> Prices | Why:
    """Section 5: fit `prices` to the opposite orders that were not traded with.

    `blocker` is the best of those that only Post Only or the order's own MinQty kept it from.
    """
    ranked, displayed = prices
    request = order.request
    if displayed is None:
        if blocker is None:
            return prices
        if request.display in CANCELLING:
            price = -tradable_price(blocker.rank, -order.side.best_displayed())
            return UNDER_MINIMUM if may_remove(order, price, ranked) else WOULD_REMOVE
        return min(ranked, -blocker.ranked), None
    offer = -order.side.opposite.best_displayed()
    if (ranked if blocker else displayed) >= offer:
        if request.display not in ADJUSTING:
            return WOULD_REMOVE if blocker else LOCKS_BOOK
        ranked = displayed = tick_back(offer)
    if blocker and ranked > -blocker.ranked:
        return WOULD_REMOVE
    return (ranked, displayed) if displayed else NO_LOWER_PRICE


def goal(order: Order, ranked: int, reached: int) -> int:
    """The furthest that an order just booked at `ranked` may ever step forward."""
    display = order.request.display
    if display in MULTIPLE or order.request.peg:
        return order.limit
    if display in ADJUSTING:  # the price that it would have locked
        return min(reached, -order.side.opposite.best_displayed())
    return ranked


def guides(order: Order) -> tuple[Guide | None, tuple[Guide, int] | None]:
    """What makes a booked order step back; and what must reach which price for a step forward."""
    ranked, display, peg = order.ranked, order.request.display, order.request.peg
    if order.displayed is None:
        guide = Guide(peg) if peg else RANK_CAP
        return guide, (guide, ranked + 1) if ranked < order.goal else None
    if order.displayed < ranked:
        return RANK_CAP, (DISPLAY_CAP, ranked)
    if ranked >= order.goal:
        return None, None
    if display not in MULTIPLE:
        return None, (DISPLAY_CAP, order.goal)
    return None, (DISPLAY_CAP if display in ADJUSTING else RANK_CAP, ranked + 1)


def back(order: Order, cap: int) -> Prices | Why:
    """Section 4, first pass: an order ranked above `cap`. A displayed price never retreats."""
    if order.displayed is not None:
        return order.displayed, order.displayed
    if order.request.display in CANCELLING and not order.request.peg:
        return CROSSES_AWAY
    return cap, None


def forward(order: Order) -> Prices | None:
    """Section 4, second pass: where the caps now let an order go, if anywhere."""
    side, advance = order.side, guides(order)[1]
    if advance is None:
        return None
    price = guide_price(side, advance[0])
    if price is None or price < advance[1]:
        return None
    if order.displayed is None:
        return min(order.goal, price), None
    displayed = min(order.goal, side.display_cap)
    if order.request.display in ADJUSTING:
        return displayed, displayed
    return min(order.goal, side.rank_cap), max(displayed, order.displayed)
