"""Limit Up-Limit Down bands, after BZX 11.18(e). That all the venues do so is our reading.

For a buy the upper band is one more cap, and no ISO or ISO's level passes it (`BookSide.band`).
So an order enters, follows its peg and steps forward within the band by the rules that it has
anyway. This file has what the other caps lack: a band sends displayed prices back too.
"""

from engine.book.book import Book
from engine.book.ladder import EMPTY
from engine.book.listing import Listing
from engine.book.order import Order
from engine.book.rank import RESERVE
from engine.book.side import BookSide
from engine.events import Anchored, Event, PriceBasis, Requeued
from engine.rules import execution, stepping_back
from engine.terms import Display, PriceCause


def enforce(listing: Listing, events: list[Event]) -> None:
    """Hold every order of the symbol to its bands, which have just changed."""
    books = list(listing.books.values())
    for book in books:
        for order in sorted(_cut_off(book.bids) + _cut_off(book.asks), key=lambda o: o.time):
            order.goal = order.ranked
            execution.reset_triggers(book, order)
            events.append(Anchored(order.id))
    _bring_back(listing, books, events)


def _cut_off(side: BookSide) -> list[Order]:
    """Those whose one move would pass the band. Only a multiple instruction follows one up."""
    waiting = [order for hold in side.holds for order in hold.orders.values()]
    for guide, ladder in side.may_step_forward.items():
        if guide.display_cap:
            waiting += ladder.down_to(EMPTY)
    return [
        order
        for order in waiting
        if order.request.display is Display.PRICE_ADJUST
        and not order.hidden
        and order.ranked <= side.band < order.goal
    ]


def _bring_back(listing: Listing, books: list[Book], events: list[Event]) -> None:
    """Each order that is past a band, to stand ahead of the orders that stood where it lands."""
    past = {side: _down_to(side, side.band + 1) for book in books for side in book.sides}
    if not any(past.values()):
        return
    stamp = listing.register.time
    for book in books:
        for side in book.sides:
            because = PriceBasis(PriceCause.BAND, abs(side.band))
            for order in past[side]:
                if order.displayed is not None and order.displayed > side.band:
                    listing.set_away(book)
                    execution.quote_anew(book, order, events, because)
    for book in books:
        listing.set_away(book)
        stepping_back.step_back(book, events)
        queues = filter(None, [_overtaken(side, past[side], stamp) for side in book.sides])
        for queue in sorted(queues, key=lambda queue: queue[0].time):  # no side always leads
            for order in queue:
                _requeue(book, order, events)


def _down_to(side: BookSide, worst: int) -> list[Order]:
    return [order for _, tier, queue in side.queues(worst) if tier != RESERVE for order in queue]


def _overtaken(side: BookSide, brought: list[Order], stamp: int) -> list[Order]:
    """Those that stood where the `brought` have landed: the band, or a lower cap for some."""
    prices = {order.ranked for order in brought if order.leaves}
    within = _down_to(side, min(prices)) if prices else []
    return [order for order in within if order.ranked in prices and order.time <= stamp]


def _requeue(book: Book, order: Order, events: list[Event]) -> None:
    book.remove(order)
    execution.rest(book, order)
    events.append(Requeued(order.id))
