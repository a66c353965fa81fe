"""The venues, and the one door through which they change."""

from collections.abc import Collection, Iterable, Iterator

from engine.book.book import Book, Register
from engine.book.ladder import EMPTY
from engine.book.levels import PriceLevel, by_price
from engine.book.listing import Listing
from engine.book.order import Order
from engine.commands import (
    Cancel,
    Command,
    Expire,
    Fill,
    NewOrder,
    Print,
    Pull,
    Quote,
    Replace,
    Reset,
    SetBands,
    SetHalt,
    SetPhase,
    SetRoundLot,
    SetShortSaleBreaker,
)
from engine.events import Accepted, Event, Explanation, Rejected
from engine.prices import bad_price, unsigned
from engine.rules import (
    admission,
    bands,
    entry,
    execution,
    isos,
    on_demand,
    replace,
    repricing,
    ticks,
    time_in_force,
    waiting,
)
from engine.rules.time_in_force import EXPIRED
from engine.settings import Settings
from engine.terms import Phase, Phrasing, ReasonCode, Side, Venue
from engine.views import BookView, RestingOrder

BY_REQUEST = Explanation(ReasonCode.USER, "cancelled on request", phrasing=Phrasing.WHOLE)
NOT_RESTING = Explanation(ReasonCode.UNKNOWN_ORDER, "no such order is resting", "order_id")
NO_LOT = Explanation(ReasonCode.OTHER, "a round lot is one share or more", "shares")
BAD_BANDS = Explanation(ReasonCode.OTHER, "bands are on ticks, the lower under the upper")
_REGULAR = Phase.REGULAR  # Python 3.11 is slow to look a member up in its enumeration


class Engine:
    def __init__(self, settings: Settings | None = None) -> None:
        self.settings = settings or Settings()
        self.last_order_id = 0
        self._reset()

    def apply(self, command: Command) -> list[Event]:
        if type(command) is NewOrder:  # quicker than `match`
            return self._new(command)
        if type(command) is Cancel:
            return self._cancel(command)
        if type(command) is Quote:
            return self._quote(command)
        if type(command) is Replace:
            return self._replace(command)
        match command:
            case Fill():
                return self._fill(command)
            case Pull():
                return self._pull(command)
            case SetPhase():
                return self._set_phase(command.phase)
            case SetRoundLot() if command.shares < 1:
                return [Rejected(NO_LOT)]
            case SetBands() if not _are_bands(command.lower, command.upper):
                return [Rejected(BAD_BANDS)]
            case SetHalt() | SetShortSaleBreaker() | SetRoundLot() | SetBands():
                return self._set_status(command)
            case Print():
                return self._elect(self.listing(command.symbol), [(command.price, command.size)])
            case Expire():
                return self._end(self.register.expiries.down_to(-command.now), EXPIRED)
            case Reset():
                self._reset()
                return []
        raise TypeError(f"{command!r} is not a command")

    def reopen(self, pulls: Iterable[Pull] = ()) -> list[Event]:
        """After a restore: move the orders that other rules, or other round lots, left elsewhere.

        The `pulls` come first, so that none of their orders trades.
        """
        events: list[Event] = []
        for pull in pulls:
            why = _explanation(pull)
            for order in filter(None, map(self.register.find, sorted(pull.order_ids))):
                execution.cancel(self._home(order)[1], order, why, events)
        for order in [order for order in self.register.orders.values() if ticks.is_off(order)]:
            ticks.step_back(self._home(order)[1], order, events)
        for listing in self.listings.values():
            events += self._settle(listing, None, [])
        return events

    def book(self, venue: Venue, symbol: str, limit: int | None = None) -> BookView:
        """With a `limit`, only the first so many orders of each side."""
        return self.listing(symbol).book(venue).view(limit)

    def levels(self, venue: Venue, symbol: str, side: Side) -> Iterator[PriceLevel]:
        """The bids or the offers by ranked price, best first. Read them before the next command."""
        book = self.listing(symbol).book(venue)
        return by_price(book.bids if side is Side.BUY else book.asks)

    def order(self, order_id: int) -> RestingOrder | None:
        order = self.register.orders.get(order_id)
        return order.view() if order else None

    def best_offer(self, venue: Venue, symbol: str, to: Side) -> tuple[int | None, int]:
        """The best displayed price that an order of side `to` would meet, and the size there."""
        book = self.listing(symbol).book(venue)
        price, size = (book.asks if to is Side.BUY else book.bids).top_of_book()
        return unsigned(price), size

    def protected_offer(self, venue: Venue, symbol: str, to: Side) -> tuple[int | None, int]:
        """As `best_offer`, for the venue's protected quote: the best that makes a round lot."""
        book = self.listing(symbol).book(venue)
        price, size = (book.asks if to is Side.BUY else book.bids).protected_quote()
        return unsigned(price), size

    def listing(self, symbol: str) -> Listing:
        """It is kept only from the symbol's first order, so that looking costs no memory."""
        if listing := self.listings.get(symbol):
            return listing
        quote = self.quotes.get(symbol) or Quote(symbol, None, None)
        return Listing(quote, self.register, self.settings)

    def next_expiry(self) -> int | None:
        """When to apply Expire next, in epoch milliseconds."""
        top = self.register.expiries.top
        return None if top == EMPTY else -top

    def ending(self, phases: Iterable[Phase], now: int = 0) -> Pull:
        """The command that expires the orders that would not outlast these phases, or `now`."""
        ended = {order.id for order in self.register.expiries.down_to(-now)}
        for phase in set(phases):
            ended.update(order.id for order in self._not_lasting_in(phase))
        return Pull(sorted(ended), EXPIRED.reason, EXPIRED.text)

    def _reset(self) -> None:
        self.phase = Phase.REGULAR
        self.quotes: dict[str, Quote] = {}
        self.listings: dict[str, Listing] = {}
        self.register = Register()

    def _new(self, request: NewOrder) -> list[Event]:
        if why := admission.refusal(request, self.phase, self.settings):
            return [Rejected(why)]
        listing = self.listings.get(request.symbol) or self.listing(request.symbol)
        book = listing.books.get(request.venue) or listing.book(request.venue)
        if listing.halted:
            return [Rejected(admission.HALTED)]
        is_early = self.phase is not _REGULAR and time_in_force.is_early(self.phase, request)
        waits = is_early or request.stop or request.off_book
        if request.peg and not waits and (why := admission.peg_refusal(book)):
            return [Rejected(why)]
        self.listings[request.symbol] = listing
        self.last_order_id = order_id = self.last_order_id + 1
        order, answer = Order(order_id, request), Accepted(order_id, None, None)
        if waits:
            answer.because = waiting.cause(request)
            self.register.set_aside(order)
            return [answer]
        may_open_level = request.iso and isos.may_open_levels(self.phase, self.settings.rulebook)
        events = entry.enter(listing, book, order, answer, request.iso, may_open_level)
        return self._settle(listing, book, events)

    def _cancel(self, command: Cancel) -> list[Event]:
        order = self.register.find(command.order_id)
        if order is None:
            return [Rejected(NOT_RESTING)]
        listing, book = self._home(order)
        events: list[Event] = []
        execution.cancel(book, order, BY_REQUEST, events)
        return self._settle(listing, book, events)

    def _replace(self, command: Replace) -> list[Event]:
        order = self.register.find(command.order_id)
        if order is None:
            return [Rejected(NOT_RESTING)]
        listing, book = self._home(order)
        new = replace.amended(order.request, command)
        if why := replace.refusal(listing, book, order, command, new, self.phase):
            return [Rejected(why)]
        may_open_levels = isos.may_open_levels(self.phase, self.settings.rulebook)
        events = replace.amend(listing, book, order, new, may_open_levels)
        return self._settle(listing, book, events)

    def _fill(self, command: Fill) -> list[Event]:
        order = self.register.find(command.order_id)
        if order is None:
            return [Rejected(NOT_RESTING)]
        listing, book = self._home(order)
        rests, events = (
            order.id in self.register.orders,
            on_demand.fill(listing, book, order, command),
        )
        return self._settle(listing, book, events) if rests else events

    def _pull(self, command: Pull) -> list[Event]:
        found = map(self.register.find, set(command.order_ids))
        return self._end(filter(None, found), _explanation(command))

    def _quote(self, quote: Quote) -> list[Event]:
        self.quotes[quote.symbol] = quote
        if listing := self.listings.get(quote.symbol):
            listing.quote = quote
            listing.routed.clear()
            return self._settle(listing, None, [])
        return []

    def _set_status(
        self, command: SetHalt | SetShortSaleBreaker | SetRoundLot | SetBands
    ) -> list[Event]:
        listing = self.listings[command.symbol] = self.listing(command.symbol)
        if isinstance(command, SetHalt):
            listing.halted = command.on
        elif isinstance(command, SetRoundLot):
            listing.round_lot = command.shares
        elif isinstance(command, SetBands):
            listing.bands = command.lower, command.upper
        else:
            listing.short_sale_breaker = command.on
        events = self._settle(listing, None, self._apply_bands(listing))
        return events + self._release_queues() if isinstance(command, SetHalt) else events

    def _set_phase(self, phase: Phase) -> list[Event]:
        self.phase = phase
        banded = [listing for listing in self.listings.values() if any(listing.bands)]
        return self._end(self._not_lasting_in(phase), EXPIRED, banded) + self._release_queues()

    def _apply_bands(self, listing: Listing) -> list[Event]:
        events: list[Event] = []
        listing.apply_bands(self.phase)
        if any(listing.bands) and not listing.halted:
            bands.enforce(listing, events)
        return events

    def _release_queues(self) -> list[Event]:
        events: list[Event] = []
        for order in list(self.register.aside.values()):
            listing = self._home(order)[0]
            if waiting.is_due(self.phase, order) and not listing.halted:
                self.register.take_back(order)
                events += (own := waiting.release(listing, order))
                events += self._elect(listing, waiting.prints(own))
        return events

    def _not_lasting_in(self, phase: Phase) -> Iterator[Order]:
        for order in self.register.orders.values():
            if not time_in_force.may_rest(phase, order.request, self.settings):
                yield order
        for order in self.register.aside.values():
            if time_in_force.is_over(phase, order.request, self.settings):
                yield order

    def _end(
        self, orders: Iterable[Order], why: Explanation, banded: Collection[Listing] = ()
    ) -> list[Event]:
        """Cancel them all before any other order moves, so that none of them trades.

        The bands of the `banded` may have come into force, or gone out of it.
        """
        events: list[Event] = []
        touched: dict[Listing, None] = {}
        for order in sorted(orders, key=lambda order: order.id):
            listing, book = self._home(order)
            execution.cancel(book, order, why, events)
            touched[listing] = None
        for listing in banded:
            events += self._apply_bands(listing)
            touched[listing] = None
        for listing in touched:
            events += self._settle(listing, None, [])
        return events

    def _settle(self, listing: Listing, changed: Book | None, events: list[Event]) -> list[Event]:
        """Add what follows from a listing's `events`: orders move, and trades elect stops."""
        repricing.settle(listing, changed, events)
        if self.register.stops:
            events += self._elect(listing, waiting.prints(events))
        return events

    def _elect(self, listing: Listing, trades: list[tuple[int, int]]) -> list[Event]:
        is_open = self.phase is _REGULAR and not listing.halted
        return waiting.elect(listing, trades) if is_open else []

    def _home(self, order: Order) -> tuple[Listing, Book]:
        listing = self.listings[order.request.symbol]
        return listing, listing.books[order.request.venue]


def _explanation(pull: Pull) -> Explanation:
    if (pull.reason, pull.text) == (EXPIRED.reason, EXPIRED.text):
        return EXPIRED
    return Explanation(pull.reason, pull.text, phrasing=Phrasing.of_free_text(pull.text))


def _are_bands(lower: int | None, upper: int | None) -> bool:
    on_ticks = not any(bad_price(band) for band in (lower, upper) if band is not None)
    return on_ticks and not (lower and upper and lower >= upper)
