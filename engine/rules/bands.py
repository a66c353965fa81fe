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
    overtaken = [[order for side in book.sides for order in _overtaken(side)] for book in books]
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


def _overtaken(side: BookSide) -> list[Order]:
    if side.best_ranked <= side.band:
        return []
    return [order for order in _down_to(side, side.band) if order.ranked == side.band]


def _requeue(book: Book, order: Order, events: list[Event]) -> None:
    book.remove(order)
    execution.rest(book, order)
    events.append(Requeued(order.id))
