"""Orders that their Post Only or MinQty holds short of their price, and when to try them again.

This is no rule of its own: it only spares `repricing` the steps forward that would come to nothing.

Such orders are filed together in a `Hold`, under their price and their kind. One walk of the
opposite orders shows that a hold *stands*, however many orders it has: the first order that they
meet keeps them all in place, and either the boldest may not remove it, or the shares within the
boldest's reach are too few for the meekest. When that cannot be shown, they all get their forward
triggers back. So a doubt costs time, and never a trade.

The walk is made again only when an order at a `BookSide.contested` price changes, or the part of
the market that the hold `stood_for`.
"""

from copy import copy

from engine.book.book import Book
from engine.book.order import Hold, Order
from engine.book.side import BookSide
from engine.prices import NO_BOUND
from engine.rules import (
    execution,
    guides,
    locked_book,
    matching,
    minimum_quantity,
    odd_lots,
    pegs,
    post_only,
    prevention,
)


def hold(book: Book, order: Order) -> None:
    """File an order that has just failed to step forward: with others, if they stand together."""
    side = book.side_of(order)
    execution.reset_triggers(book, order)
    if order.request.peg and order.request.post_only:
        book.may_unlock.append(order)  # what it may remove in a lock depends on its pegged price
    assert order.forward_trigger
    guide, kind = order.forward_trigger[0], _kind(order)
    alike = [each for each in side.holds if each.guide == guide and _kind(each.boldest) == kind]
    for each in *alike, Hold(guide, order, order):
        wider = _widened(each, order)
        if _stands(side, wider, order):
            side.clear_forward_trigger(order)
            if not each.orders:
                side.holds.append(each)
            each.boldest, each.meekest = wider.boldest, wider.meekest
            each.stood_for = wider.stood_for
            each.orders[order.id], order.hold = order, each
            return


def release(book: Book) -> list[Order]:
    """The orders of the holds that no longer stand, with their forward triggers back."""
    freed: list[Order] = []
    book.bids.contested = book.asks.contested = NO_BOUND
    for side in book.sides:
        for each in side.holds:
            if book.may_release:
                each.stood_for = ()
            if not _stands(side, each, next(iter(each.orders.values()))):
                freed += each.orders.values()
    book.may_release = False
    for order in freed:
        execution.reset_triggers(book, order)
    return freed


def _kind(order: Order) -> tuple[object, ...]:
    request = order.request
    firm = request.prevent and (prevention.scope(request), request.prevent_group)
    return order.ranked, order.displayed, request.display, request.post_only, request.prevent, firm


def _widened(hold: Hold, order: Order) -> Hold:
    boldest, meekest = copy(hold.boldest), copy(hold.meekest)
    for bound, pick in (boldest, max), (meekest, min):
        bound.limit = pick(bound.limit, order.limit)
        bound.goal = pick(bound.goal, order.goal)
        bound.leaves = pick(bound.leaves, order.leaves)
    if order.request.min_quantity < meekest.request.min_quantity:
        meekest.request = order.request
    return Hold(hold.guide, boldest, meekest)


def _stands(side: BookSide, hold: Hold, member: Order) -> bool:
    """It also marks the prices that the answer depends on as contested."""
    boldest, opposite = hold.boldest, side.opposite
    price = guides.price(side, hold.guide)
    if price is None or price <= boldest.ranked:
        hold.stood_for = ()
        return True
    reach, locking = min(price, boldest.goal), side.best_displayed
    opposite.contested = min(opposite.contested, -reach)
    if not boldest.hidden:  # alone at the best price, it would take its display with it
        side.contested = min(side.contested, boldest.ranked)
        locking = side.best_displayed_without(member)
    if odd_lots.in_the_way(opposite, reach):
        return False
    seen = (
        reach,
        locking >= -opposite.best_ranked and locking,
        boldest.request.peg and pegs.suspended(side, boldest),
        _nbbo_if_it_binds(opposite),
    )
    stood_for, hold.stood_for = hold.stood_for, seen
    return seen == stood_for or _blocked(side, hold, reach, locking)


def _nbbo_if_it_binds(side: BookSide) -> tuple[int, ...]:
    """It decides whether this side's pegs may trade, and its short sales' reserves."""
    binds = side.short_sale_breaker
    for guide in side.may_step_back:
        binds = binds or guide.peg is not None
    return (
        (side.short_sale_breaker, side.national_best(), side.opposite.national_best())
        if binds
        else ()
    )


def _blocked(side: BookSide, hold: Hold, reach: int, locking: int) -> bool:
    """Whether `matching.match` would give each order no plan, and a blocker that keeps it here."""
    boldest, meekest = hold.boldest, hold.meekest
    blocker, left, shares = None, meekest.leaves, 0
    for resting, price, size in matching.offers(side, boldest, reach, locking):
        minimum = minimum_quantity.of(resting)
        if minimum > boldest.leaves:
            continue
        removes = post_only.may_remove(side, boldest, price)
        if not shares:  # up to the first fill, all must meet the same orders
            if minimum > left or price > meekest.goal:
                return False
            if blocker is None:
                blocker = resting
                if not _keeps_in_place(side, boldest, reach, blocker):
                    return False
                if not removes:
                    return True
            elif not post_only.may_remove(side, meekest, price):
                return False
            if wash := prevention.wash(boldest, left, resting):  # void only if a fill follows
                left -= wash.from_incoming
                if not left:
                    return False
                continue
        if removes:
            shares += size
            if shares >= minimum_quantity.of(meekest):
                return False
    return shares > 0


def _keeps_in_place(side: BookSide, order: Order, reach: int, blocker: Order) -> bool:
    fitted = locked_book.fit(side, order, (reach, None if order.hidden else reach), blocker)
    return isinstance(fitted, tuple) and locked_book.keeps_its_place(order, fitted)
