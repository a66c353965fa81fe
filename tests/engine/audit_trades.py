"""What the auditor asks of a fill, beyond its size, the limits and the cap."""

from contextlib import contextmanager

from tests.engine.invariants import Invariant, require


@contextmanager
def undisplayed(order, hide=True):
    """An order on the move is told its new prices first, but shows them only after its trades."""
    displayed = order.displayed
    if hide:
        order.displayed = None
    yield
    order.displayed = displayed


def check_short_sales(book, incoming, resting, event, moving, seen):
    require(not (event.routed and book.restricted(incoming)), Invariant.SHORT_SALE, event)
    require(not book.barred(incoming, event.price), Invariant.SHORT_SALE, event, incoming)
    if resting:
        with undisplayed(incoming, moving):
            barred = book.barred(resting, event.price)
        require(event.price == resting.displayed or not barred, Invariant.SHORT_SALE, event)
        seen["displayed short sale trades at the bid"] += barred


def check_routed(book, there, incoming, event, seen):
    """`there` is the resting order's book, or None for a fill from the feed's quote."""
    require(event.routed and incoming.routes, Invariant.ROUTED, event, incoming)
    market, facing = book.market, incoming.way.opposite
    if there:
        require(there in book.links(), Invariant.ROUTED, event)
        seen["routed to a linked venue"] += 1
        return
    market.sizes[facing] -= event.quantity
    at_the_quote = event.price == market.feed[facing] == book.away(facing)
    require(at_the_quote and market.sizes[facing] >= 0, Invariant.ROUTED, event, market.sizes)
    seen["the feed's size is used up"] += not market.sizes[facing]


def check_meeting(book, incoming, resting, event, offered, seen):
    """The fill is the first to be had, either by an order on the move or by one at rest.

    `offered` holds the prices of the resting orders, for each market that a moving order found.
    """
    require(resting.way is not incoming.way and resting in book.orders, Invariant.SHARES, event)
    require(not incoming.washes(resting), Invariant.WASH, event, incoming, resting)
    queue = book.queue(resting.way)
    choices = [
        [(o, prices.get(o), size) for o, size in queue if o.minimum <= incoming.leaves]
        for prices in offered
    ]
    if incoming in book.orders:
        choices.append([(o, book.resting_trade(incoming, o, size), size) for o, size in queue])
    firsts = [next((fill for fill in fills if fill[1]), None) for fills in choices]
    allowed = [(o, price, min(size, incoming.leaves)) for o, price, size in filter(None, firsts)]
    require((resting, event.price, event.quantity) in allowed, Invariant.PRIORITY, event, allowed)
    seen["MinQty passed over"] += queue[0][0].minimum > incoming.leaves
    seen["half-tick trade"] += event.price not in (resting.ranked, resting.displayed)
    seen["trade between resting orders"] += not offered
    seen["Post Only removes"] += incoming.terms.post_only
    seen["reserve size trades"] += not resting.front
