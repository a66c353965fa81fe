"""An engine's whole state as plain records, and an engine from them.

They are stored, so a new field goes last, with a default. They hold nothing that can be worked out.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from operator import attrgetter

from engine.book.book import Book, Register
from engine.book.listing import Listing
from engine.book.order import Order
from engine.commands import ROUND_LOT, NewOrder, Quote
from engine.engine import Engine
from engine.rules import execution
from engine.terms import Phase, PriceCause


@dataclass(slots=True)
class SavedOrder:
    """Prices are signed, as in the book."""

    id: int
    request: NewOrder
    quantity: int
    leaves: int
    reserve: int
    ranked: int
    displayed: int | None
    goal: int
    opens_level: bool
    cause: PriceCause | None = None
    shown_through: bool = False
    aside: bool = False  # it is on no book, and has no prices


@dataclass(slots=True)
class SavedListing:
    halted: bool
    short_sale_breaker: bool
    routed: dict[int, int]
    round_lot: int | None = None  # if it is not that of the settings
    lower_band: int | None = None
    upper_band: int | None = None


@dataclass(slots=True)
class Snapshot:
    last_order_id: int
    phase: Phase
    quotes: list[Quote]
    listings: dict[str, SavedListing]
    orders: list[SavedOrder]  # oldest timestamp first


def take(engine: Engine) -> Snapshot:
    orders = [_saved_order(order, engine.register) for order in engine.register.every_order()]
    listings = {symbol: _saved_listing(each) for symbol, each in engine.listings.items()}
    quotes = list(engine.quotes.values())
    return Snapshot(engine.last_order_id, engine.phase, quotes, listings, orders)


def last_timestamp(engine: Engine) -> int:
    return engine.register.time


def orders(
    engine: Engine, order_ids: Iterable[int], since: int
) -> tuple[list[SavedOrder], list[SavedOrder]]:
    """The open ones: those with a timestamp after `since`, oldest first; and the others."""
    found = sorted(filter(None, map(engine.register.find, order_ids)), key=attrgetter("time"))
    return (
        [_saved_order(order, engine.register) for order in found if order.time > since],
        [_saved_order(order, engine.register) for order in found if order.time <= since],
    )


def listing(engine: Engine, symbol: str) -> SavedListing | None:
    found = engine.listings.get(symbol)
    return _saved_listing(found) if found else None


def restore(engine: Engine, snapshot: Snapshot) -> None:
    """`engine` must be new. Each order goes back just as it was: see `Engine.reopen`."""
    engine.last_order_id, engine.phase = snapshot.last_order_id, snapshot.phase
    engine.quotes = {quote.symbol: quote for quote in snapshot.quotes}
    for symbol, saved in snapshot.listings.items():
        listing = engine.listings[symbol] = engine.listing(symbol)
        listing.halted, listing.short_sale_breaker = saved.halted, saved.short_sale_breaker
        listing.routed = dict(saved.routed)
        listing.round_lot = saved.round_lot or listing.round_lot
        listing.bands = saved.lower_band, saved.upper_band
        listing.apply_bands(engine.phase)
    for order in snapshot.orders:
        _rebook(engine.listings[order.request.symbol].book(order.request.venue), order)
    for listing in engine.listings.values():
        for book in listing.books.values():
            listing.set_away(book)


def _saved_order(o: Order, register: Register) -> SavedOrder:
    return SavedOrder(
        o.id,
        o.request,
        o.quantity,
        o.leaves,
        o.reserve,
        o.ranked,
        o.displayed,
        o.goal,
        o.opens_level,
        o.cause,
        o.shown_through,
        o.displayed is None and o.id in register.aside,
    )


def _saved_listing(listing: Listing) -> SavedListing:
    configured = listing.settings.round_lots.get(listing.quote.symbol, ROUND_LOT)
    round_lot = None if listing.round_lot == configured else listing.round_lot
    return SavedListing(
        listing.halted, listing.short_sale_breaker, dict(listing.routed), round_lot, *listing.bands
    )


def _rebook(book: Book, saved: SavedOrder) -> None:
    order = Order(saved.id, saved.request)
    order.quantity, order.leaves = saved.quantity, saved.leaves
    order.goal, order.opens_level, order.cause = saved.goal, saved.opens_level, saved.cause
    order.ranked, order.displayed, order.reserve = saved.ranked, saved.displayed, saved.reserve
    order.shown_through = saved.shown_through
    if saved.aside:
        book.register.set_aside(order)
    else:
        execution.rest(book, order)
