"""One symbol on all the venues: its books, and what they share."""

from engine.book.book import Book, Register
from engine.book.side import BookSide
from engine.commands import ROUND_LOT, Quote
from engine.prices import NO_BOUND
from engine.settings import DEFAULT_FEES, Settings
from engine.terms import Phase, Venue


class Listing:
    def __init__(self, quote: Quote, register: Register, settings: Settings) -> None:
        self.quote = quote  # the feed's
        self.register = register
        self.settings = settings
        self.linked = settings.linked
        self.books: dict[Venue, Book] = {}
        self.routed: dict[int, int] = {}  # shares taken from this quote, by the taker's sign
        self.halted = False
        self.bands: tuple[int | None, int | None] = None, None  # lower, upper; as they were set
        self._lower, self._upper = -NO_BOUND, NO_BOUND  # as they are in force
        self._short_sale_breaker = False
        self._round_lot = settings.round_lots.get(quote.symbol, ROUND_LOT)

    @property
    def short_sale_breaker(self) -> bool:
        return self._short_sale_breaker

    @short_sale_breaker.setter
    def short_sale_breaker(self, on: bool) -> None:
        self._short_sale_breaker = on
        for book in self.books.values():
            book.asks.short_sale_breaker = on

    @property
    def round_lot(self) -> int:
        return self._round_lot

    @round_lot.setter
    def round_lot(self, shares: int) -> None:
        self._round_lot = shares
        for book in self.books.values():
            for side in book.sides:
                side.set_round_lot(shares)

    def apply_bands(self, phase: Phase) -> None:
        """They hold in regular hours only."""
        lower, upper = self.bands if phase is Phase.REGULAR else (None, None)
        self._lower, self._upper = lower or -NO_BOUND, upper or NO_BOUND
        for book in self.books.values():
            book.bids.band, book.asks.band = self._upper, -self._lower
            self.set_away(book)
            book.unsettle()

    def within_bands(self, price: int) -> bool:
        return self._lower <= price <= self._upper

    def book(self, venue: Venue) -> Book:
        if venue not in self.books:
            fees = self.settings.fees.get(venue) or DEFAULT_FEES[venue]
            book = self.books[venue] = Book(self.register, fees, self.round_lot)
            book.bids.band, book.asks.band = self._upper, -self._lower
            self.books = {each: self.books[each] for each in Venue if each in self.books}
            book.asks.short_sale_breaker = self._short_sale_breaker
            self.set_away(book)
        return self.books[venue]

    def linked_to(self, book: Book) -> list[Book]:
        books = self.books.values() if self.linked else ()
        return [other for other in books if other is not book]

    def feed_offer(self, side: BookSide) -> tuple[int, int]:
        """The feed's price opposite `side`, and the size there that is not used up."""
        quote = self.quote
        price, size = (quote.ask, quote.ask_size) if side.sign > 0 else (quote.bid, quote.bid_size)
        return (price * side.sign, size - self.routed.get(side.sign, 0)) if price else (NO_BOUND, 0)

    def set_away(self, book: Book) -> None:
        """The away quote is the best of the feed and the linked venues' protected quotes."""
        offer, bid = self.quote.ask or NO_BOUND, -(self.quote.bid or -NO_BOUND)
        if offer < self._lower:  # the consolidated tape leaves such a quote out of the NBBO
            offer = NO_BOUND
        if -bid > self._upper:
            bid = NO_BOUND
        if self.linked:
            for other in self.linked_to(book):
                offer = min(offer, -other.asks.protected)
                bid = min(bid, -other.bids.protected)
        book.bids.set_away(offer)
        book.asks.set_away(bid)
