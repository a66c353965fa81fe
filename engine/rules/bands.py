"""Limit Up-Limit Down bands, after BZX 11.18(e). That all the venues do so is our reading.

For a buy the upper band is one more cap, and no ISO or ISO's level passes it (`BookSide.band`).
So an order enters, follows its peg and steps forward within the band by the rules that it has
anyway. This file has what the other caps lack: a band sends displayed prices back too.
"""

from engine.book.book import Book
from engine.book.listing import Listing
from engine.book.order import Order
from engine.book.rank import RESERVE
from engine.book.side import BookSide
from engine.events import Event, PriceBasis, Requeued
from engine.rules import execution, stepping_back
from engine.terms import PriceCause


def enforce(listing: Listing, events: list[Event]) -> None:
    """Bring each order that is past a band back to it, ahead of the orders that stood there."""
    books = list(listing.books.values())
    if all(side.best_ranked <= side.band for book in books for side in book.sides):
        return
    overtaken = [_overtaken(book) for book in books]
    stamp = listing.register.time
    for book in books:
        for side in book.sides:
            because = PriceBasis(PriceCause.BAND, abs(side.band))
            for order in _down_to(side, side.band + 1):
                if order.displayed is not None and order.displayed > side.band:
                    listing.set_away(book)
                    execution.quote_anew(book, order, events, because)
    for book, orders in zip(books, overtaken, strict=True):
        listing.set_away(book)
        stepping_back.step_back(book, events)
        for order in orders:
            if order.leaves and order.time <= stamp:
                _requeue(book, order, events)


def _down_to(side: BookSide, worst: int) -> list[Order]:
    return [order for _, tier, queue in side.queues(worst) if tier != RESERVE for order in queue]


def _overtaken(book: Book) -> list[Order]:
    """The orders at a band that others are about to be brought to."""
    passed = [side for side in book.sides if side.best_ranked > side.band]
    queues = [[o for o in _down_to(side, side.band) if o.ranked == side.band] for side in passed]
    by_age = sorted(filter(None, queues), key=lambda queue: queue[0].time)  # no side always leads
    return [order for queue in by_age for order in queue]


def _requeue(book: Book, order: Order, events: list[Event]) -> None:
    book.remove(order)
    execution.rest(book, order)
    events.append(Requeued(order.id))
