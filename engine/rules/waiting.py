"""Orders that wait off the book: a queued one for its session, and a stop for a trade.

Queuing is from Cboe's specifications, as is that only a trade of a round lot elects a stop. The
rest is our reading. Both enter as new orders would, oldest first. A queued ISO does not sweep
then, since the quotes that its sender took care of are those of the time when it was sent.
"""

from collections import deque
from collections.abc import Iterable

from engine.book.listing import Listing
from engine.book.order import Order
from engine.commands import NewOrder
from engine.events import Event, PriceBasis, Released, Traded
from engine.rules import admission, entry, execution, repricing, time_in_force
from engine.terms import Phase, PriceCause

QUEUED = PriceBasis(PriceCause.QUEUED)


def cause(order: NewOrder) -> PriceBasis | None:
    """Why an order that is set aside waits."""
    if order.off_book:
        return None
    return PriceBasis(PriceCause.AWAITS_STOP, order.stop) if order.stop else QUEUED


def is_due(phase: Phase, order: Order) -> bool:
    request = order.request
    return not (request.off_book or request.stop or time_in_force.is_early(phase, request))


def release(listing: Listing, order: Order, elected_at: int | None = None) -> list[Event]:
    """The order is no longer set aside."""
    book, events = listing.books[order.request.venue], list[Event]()
    if order.request.peg and (why := admission.peg_refusal(book)):
        execution.cancel(book, order, why, events)
        return events
    answer = Released(order.id, None, None, elected_at)
    events = entry.enter(listing, book, order, answer, sweeps=False, may_open_level=False)
    repricing.settle(listing, book, events)
    return events


def elect(listing: Listing, trades: Iterable[tuple[int, int]]) -> list[Event]:
    """Enter the stops that these prices and sizes elect, and then those that their trades do."""
    events: list[Event] = []
    due = deque(_take_elected(listing, trades))
    while due:
        events += (own := release(listing, *due.popleft()))
        due += _take_elected(listing, prints(own))
    return events


def prints(events: list[Event]) -> list[tuple[int, int]]:
    return [(event.price, event.quantity) for event in events if isinstance(event, Traded)]


def _take_elected(listing: Listing, trades: Iterable[tuple[int, int]]) -> list[tuple[Order, int]]:
    """Oldest first, each with the price that elected it."""
    found, register = [], listing.register
    for price, size in trades:
        for buys in (True, False) if size >= listing.round_lot else ():
            if ladder := register.stops.get((listing.quote.symbol, buys)):
                for order in list(ladder.down_to(-price if buys else price)):
                    register.take_back(order)
                    found.append((order, price))
    return sorted(found, key=lambda each: each[0].time)
