"""The three venues, and the one door through which they change."""

from collections.abc import Iterable
from dataclasses import replace

from engine import admission
from engine.book import Book, Register
from engine.commands import Cancel, Command, Expire, NewOrder, Quote, Replace, Reset, SetPhase
from engine.entry import enter
from engine.events import Accepted, Event, Rejected, Replaced, Why
from engine.ladder import EMPTY
from engine.order import Order
from engine.prices import NO_BOUND
from engine.repricing import settle
from engine.settings import Settings
from engine.terms import Phase, Reason, Rulebook, Side, Venue
from engine.views import BookView

BY_REQUEST = Why(Reason.USER, "cancelled on request")
EXPIRED = Why(Reason.EXPIRED, "the order's time is over", "time_in_force")
NOT_RESTING = Why(Reason.UNKNOWN_ORDER, "no such order is resting", "order_id")
OTHER_SIDE = Why(Reason.OTHER, "a replace cannot turn a buy into a sell, or back", "side")
NEEDS_LIMIT = Why(Reason.OTHER, "a limit order needs a price", "limit")


class Engine:
    def __init__(self, settings: Settings | None = None) -> None:
        self.settings = settings or Settings()
        self.last_order_id = 0
        self._reset()

    def apply(self, command: Command) -> list[Event]:
        match command:
            case NewOrder():
                return self._new(command)
            case Cancel():
                return self._cancel(command)
            case Quote():
                return self._quote(command)
            case Replace():
                return self._replace(command)
            case SetPhase():
                return self._set_phase(command.phase)
            case Expire():
                return self._end(self.register.expiries.down_to(-command.now))
            case Reset():
                self._reset()
                return []

    def book(self, venue: Venue, symbol: str) -> BookView:
        return self._book(venue, symbol).view()

    def next_expiry(self) -> int | None:
        """When to apply Expire next, in epoch milliseconds."""
        top = self.register.expiries.top
        return None if top == EMPTY else -top

    def _reset(self) -> None:
        self.phase = Phase.REGULAR
        self.quotes: dict[str, Quote] = {}
        self.books: dict[str, dict[Venue, Book]] = {}
        self.register = Register()

    def _book(self, venue: Venue, symbol: str) -> Book:
        """A book is kept only from its first accepted order, so that a refusal changes nothing."""
        if book := self.books.get(symbol, {}).get(venue):
            return book
        book = Book(self.register, self.settings.fees[venue])
        if quote := self.quotes.get(symbol):
            book.set_away(quote.bid, quote.ask)
        return book

    def _new(self, request: NewOrder) -> list[Event]:
        if why := admission.refusal(request, self.phase, self.settings):
            return [Rejected(why)]
        book = self._book(request.venue, request.symbol)
        if request.peg and all(side.national_best() == -NO_BOUND for side in book.sides):
            return [Rejected(admission.NO_NBBO)]
        self.books.setdefault(request.symbol, {})[request.venue] = book
        self.last_order_id += 1
        side = book.bids if request.side is Side.BUY else book.asks
        order = Order(self.last_order_id, request, side)
        opens = request.iso and self._isos_open_levels()
        events = enter(order, Accepted(order.id, None, None), request.iso, opens)
        settle(book, events)
        return events

    def _isos_open_levels(self) -> bool:
        """EDGA 11.8(c)(8)(B), which the prior rulebook lacks."""
        return self.phase is Phase.REGULAR or self.settings.rulebook is Rulebook.PRIOR

    def _cancel(self, command: Cancel) -> list[Event]:
        order = self.register.orders.get(command.order_id)
        if order is None:
            return [Rejected(NOT_RESTING)]
        events: list[Event] = []
        order.side.book.cancel(order, BY_REQUEST, events)
        settle(order.side.book, events)
        return events

    def _replace(self, command: Replace) -> list[Event]:
        order = self.register.orders.get(command.order_id)
        if order is None:
            return [Rejected(NOT_RESTING)]
        old, book = order.request, order.side.book
        side = command.side or old.side
        if (side is Side.BUY) != (old.side is Side.BUY):
            return [Rejected(OTHER_SIDE)]
        if command.limit is None and not old.peg:
            return [Rejected(NEEDS_LIMIT)]
        if why := admission.bad_terms(command.quantity, command.limit):
            return [Rejected(why)]

        # Section 7: leaves move by the change in quantity, and only a cut keeps priority.
        leaves = max(0, order.leaves + command.quantity - order.quantity)
        new_price = command.limit != old.limit
        request = replace(old, side=side, quantity=command.quantity, limit=command.limit)
        answer = Replaced(order.id, None, None, leaves)
        events: list[Event] = [answer]
        if leaves and (new_price or leaves > order.leaves):
            book.lift(order)
            fresh = Order(order.id, request, order.side)
            fresh.leaves = leaves
            # Section 3: a new price is a new arrival; more shares leave an ISO as it stood.
            sweeps = old.iso and (new_price or order.displayed == order.limit)
            opens = old.iso and self._isos_open_levels() if new_price else order.opens_level
            events = enter(fresh, answer, sweeps, opens)
        else:
            order.request, order.quantity = request, command.quantity
            book.reduce(order, order.leaves - leaves)
            if leaves:
                answer.ranked = abs(order.ranked)
                answer.displayed = order.displayed and abs(order.displayed)
        settle(book, events)
        return events

    def _quote(self, quote: Quote) -> list[Event]:
        self.quotes[quote.symbol] = quote
        events: list[Event] = []
        for book in self.books.get(quote.symbol, {}).values():
            book.set_away(quote.bid, quote.ask)
            settle(book, events)
        return events

    def _set_phase(self, phase: Phase) -> list[Event]:
        self.phase = phase
        return self._end(
            order
            for order in self.register.orders.values()
            if not admission.lasts_in(phase, order.request.time_in_force, self.settings)
        )

    def _end(self, orders: Iterable[Order]) -> list[Event]:
        """Expire them all before any other order moves, so that none of them trades."""
        events: list[Event] = []
        ended = sorted(orders, key=lambda order: order.id)
        for order in ended:
            order.side.book.cancel(order, EXPIRED, events)
        for book in dict.fromkeys(order.side.book for order in ended):
            settle(book, events)
        return events
