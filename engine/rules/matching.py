"""Who trades with whom, and at what price: by price, then by tier, then by time (book/rank.py).

Nothing here changes a book. `match` walks the opposite side and returns a plan, which
`execution.trade` carries out. The two are apart because a FOK or a MinQty learns only at the
end of the walk whether any of it may happen.

For each resting order within reach, in priority, the first line that holds decides:

    it is a peg with no price to trade at         passed over         pegs
    an order displayed on our side locks it,
      and half a tick away is out of reach        passed over         locked_book
    it is a short sale's reserve,
      at or under the best bid                    passed over         short_sales
    its MinQty is more than we have left          passed over         minimum_quantity
    we are Post Only, and may not remove          the walk ends       post_only
    it is our firm's, and both ask not to trade   shares cancelled    prevention
    otherwise                                     a fill

A reserve order is met twice: its shown part in its own tier, and the rest last at that price.

The *blocker* is the resting order that only the incoming order's own instructions, Post Only or
MinQty, kept it from. `locked_book.fit` needs it, to rest the order without crossing it.

Prices are signed as the incoming order sees them, and the comments take it for a buy.
"""

from collections.abc import Iterable, Iterator

from engine.book.order import Order
from engine.book.rank import RESERVE
from engine.book.side import BookSide, Queue
from engine.prices import DOLLAR, NO_BOUND
from engine.rules import locked_book, minimum_quantity, pegs, post_only, prevention, short_sales
from engine.terms import TimeInForce

_FOK = TimeInForce.FOK  # Python 3.11 is slow to look a member up in its enumeration

Fill = tuple[Order, int, int]  # the resting order, the price, the quantity
Plan = list[Fill | prevention.Wash]


def match(
    side: BookSide, incoming: Order, reach: int, stepping: bool = False
) -> tuple[Plan, Order | None]:
    """The plan up to `reach`, and the blocker.

    `side` is where the order arrives: its own, unless it is routed. A `stepping` order is still
    on the book, but its old displayed price no longer counts.
    """
    plan: Plan = []
    if reach < -side.opposite.best_ranked:
        return plan, None
    blocker, first, washed = None, None, set()
    request, left, filled = incoming.request, incoming.leaves, 0
    locking = side.best_displayed_without(incoming) if stepping else side.best_displayed
    for resting, price, size in offers(side, incoming, reach, locking):
        if resting.request.min_quantity and minimum_quantity.of(resting) > left:
            continue
        if resting in washed:
            continue
        if request.post_only and not post_only.may_remove(side, incoming, price):
            blocker = resting
            break
        first = first or resting
        if request.prevent and (instead := prevention.wash(incoming, left, resting)):
            plan.append(instead)
            washed.add(resting)  # or its reserve would be met again
            left -= instead.from_incoming
        else:
            quantity = left if left < size else size
            plan.append((resting, price, quantity))
            left, filled = left - quantity, filled + quantity
        if not left:
            break
    needed = incoming.leaves if request.time_in_force is _FOK else minimum_quantity.of(incoming)
    if 0 < filled < needed:
        return [], first
    return plan, blocker


def offers(side: BookSide, incoming: Order, reach: int, locking: int) -> Iterator[Fill]:
    """What the opposite orders can trade within `reach`, when our side displays `locking`."""
    if incoming.request.peg and pegs.suspended(side, incoming):
        return
    opposite = side.opposite
    queues: Iterable[Queue] = opposite.queues(-reach)
    if locking == -DOLLAR:  # half a tick under $1.00 is under the next 49 ticks too
        queues = sorted(queues, key=lambda q: -locked_book.tradable_price(q[0], q[1], DOLLAR))
    for ranked, tier, queue in queues:
        price = -locked_book.tradable_price(ranked, tier, -locking)
        if price > reach or price == NO_BOUND:
            continue
        if opposite.minimums and opposite.all_need_more(ranked, tier, incoming.leaves):
            continue
        for resting in queue:
            if tier != RESERVE:
                size = resting.leaves - resting.reserve
            else:
                size = 0 if short_sales.barred(opposite, resting, -price) else resting.reserve
            if size and not (resting.request.peg and pegs.suspended(opposite, resting)):
                yield resting, price, size
