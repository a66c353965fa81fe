"""Who trades with whom, and at what price. Nothing here changes a book.

Prices are signed as the incoming order sees them, and the comments take it for a buy.
"""

from collections.abc import Iterator

from engine import pegs
from engine.order import DISPLAYED, SLID, Order
from engine.prices import CENT, DOLLAR, NO_BOUND, tick_back
from engine.terms import TimeInForce

Fill = tuple[Order, int, int]  # the resting order, the price, the quantity


def tradable_price(rank: int, locking: int) -> int:
    """The price at which resting bids of one rank trade when `locking` is the offer displayed.

    EDGA 11.10(a)(4)(C)-(D): never at that offer, which would jump its queue, but half a tick under.
    """
    ranked, tier = rank >> 3, rank & 7
    if ranked < locking or tier == DISPLAYED:
        return ranked
    if abs(locking - 1) > DOLLAR:
        return locking - CENT // 2
    # Under $1.00 there is no half tick, but a displayed price is still firm.
    return tick_back(locking) if tier == SLID else -NO_BOUND


def match(incoming: Order, reach: int, stepping: bool = False) -> tuple[list[Fill], Order | None]:
    """The fills up to `reach`, and the order, if any, that its own instructions keep it from.

    A `stepping` order is still on the book, but its old displayed price no longer counts.
    """
    fills: list[Fill] = []
    blocker, left = None, incoming.leaves
    locking = incoming.side.best_displayed(incoming if stepping else None)
    for resting, price in _offers(incoming, reach, locking):
        if resting.minimum() > left:
            continue
        if not may_remove(incoming, price, reach):
            blocker = resting
            break
        quantity = min(left, resting.leaves)
        fills.append((resting, price, quantity))
        left -= quantity
        if not left:
            return fills, None
    whole = incoming.request.time_in_force is TimeInForce.FOK
    if fills and (whole or incoming.leaves - left < incoming.minimum()):
        return [], fills[0][0]
    return fills, blocker


def match_resting(order: Order) -> list[Fill]:
    """A fill for a resting order that was kept from an opposite one and no longer is."""
    side = order.side
    reach = min(side.rank_cap, tradable_price(order.rank, -side.opposite.best_displayed()))
    for resting, price in _offers(order, reach, side.best_displayed()):
        if resting.request.post_only and resting.time > order.time:
            continue  # EDGA 11.6(e)(2)(B)(iii): it was booked to lock this order, not to trade
        if resting.minimum() > order.leaves or order.minimum() > resting.leaves:
            continue
        if not may_remove(order, price, order.ranked):
            break
        return [(resting, price, min(order.leaves, resting.leaves))]
    return []


def _offers(incoming: Order, reach: int, locking: int) -> Iterator[tuple[Order, int]]:
    """The opposite orders that can trade within `reach`, in priority, with their prices."""
    side, peg = incoming.side, incoming.request.peg
    if peg and pegs.suspended(side, peg):
        return
    for rank, queue in side.opposite.queues(-reach):
        price = -tradable_price(rank, -locking)
        if price > reach or price == NO_BOUND:
            continue
        for resting in queue:
            if not (resting.request.peg and pegs.suspended(resting.side, resting.request.peg)):
                yield resting, price


def may_remove(order: Order, price: int, pegged: int) -> bool:
    """EDGA 11.6(n)(4): Post Only removes when that is worth at least as much as posting."""
    if not order.request.post_only or abs(price) < DOLLAR:
        return True
    improvement = (pegged if order.request.peg else order.limit) - price
    return improvement >= order.side.book.cost_of_removing
