"""A naive exchange: what is admitted, what expires, and which book a command goes to.

It takes the engine's commands and gives the engine's events, but for the words of a Why.
"""

from dataclasses import replace
from itertools import count

from engine import (
    Accepted,
    Cancel,
    Display,
    Expire,
    NewOrder,
    Phase,
    Quote,
    Reason,
    Rejected,
    Replace,
    Replaced,
    Reset,
    Rulebook,
    SetPhase,
    TimeInForce,
    Why,
)
from tests.engine.arithmetic import BUY, DIRECTIONS, SELL, direction_of, on_tick
from tests.engine.plain_book import Order
from tests.engine.reference_book import ReferenceBook

MAX_QUANTITY = 999_999


class Reference:
    def __init__(self, settings):
        self.settings = settings
        self.phase = Phase.REGULAR
        self.quotes = {}
        self.books = {}
        self.ids = count(1)
        self.events = []

    def book(self, venue, symbol):
        return self._book(venue, symbol).view()

    def apply(self, command):
        self.events.clear()
        match command:
            case NewOrder():
                self._new_order(command)
            case Cancel() | Replace():
                self._amend(command)
            case Quote(symbol, bid, ask):
                self._away(symbol).update({BUY: bid, SELL: ask})
            case SetPhase(phase):
                self.phase = phase
                self._expire(lambda terms: not self._in_session(terms))
            case Expire(now):
                self._expire(lambda terms: terms.expires is not None and terms.expires <= now)
            case Reset():
                self.phase = Phase.REGULAR
                self.books.clear()
                self.quotes.clear()
        for book in self.books.values():
            book.settle()
        return list(self.events)

    def _away(self, symbol):
        return self.quotes.setdefault(symbol, {BUY: None, SELL: None})

    def _book(self, venue, symbol):
        return self.books.get((venue, symbol)) or ReferenceBook(
            self.settings.fees[venue], self._away(symbol), self.events
        )

    def _resting(self):
        pairs = [(order, book) for book in self.books.values() for order in book.orders]
        return sorted(pairs, key=lambda pair: pair[0].id)

    def _new_order(self, terms):
        if reason := self._fault(terms):
            self.events.append(Rejected(Why(reason)))
            return
        order = Order(next(self.ids), terms, terms.quantity)
        book = self.books[terms.venue, terms.symbol] = self._book(terms.venue, terms.symbol)
        book.enter(order, terms.iso, self._opens_levels())
        self.events.insert(0, Accepted(order.id, order.ranked, order.displayed))

    def _amend(self, command):
        for order, book in self._resting():
            if order.id == command.order_id:
                if isinstance(command, Cancel):
                    book.cancel(order, Reason.USER)
                else:
                    self._replace(order, book, command)
                return
        self.events.append(Rejected(Why(Reason.UNKNOWN_ORDER)))

    def _replace(self, order, book, command):
        old, side = order.terms, command.side or order.terms.side
        new = replace(old, quantity=command.quantity, limit=command.limit, side=side)
        becomes_market = new.limit is None and new.peg is None
        if direction_of(side) is not order.way or becomes_market:
            reason = Reason.OTHER
        else:
            reason = self._bad_number(new)
        if reason:
            self.events.append(Rejected(Why(reason)))
            return
        stays_put = old.iso and new.limit == old.limit == order.displayed
        order.terms = new
        book.resize(order, max(0, order.leaves + new.quantity - old.quantity))
        leaves = order.leaves
        if leaves and new.limit != old.limit:
            book.remove(order)
            book.enter(order, new.iso, self._opens_levels())
        elif leaves and new.quantity > old.quantity:
            opened = order.opened_level
            book.remove(order)
            book.enter(order, stays_put, opened)
        self.events.insert(0, Replaced(order.id, order.ranked, order.displayed, leaves))

    def _expire(self, is_over):
        for order, book in self._resting():
            if is_over(order.terms):
                book.cancel(order, Reason.EXPIRED)

    def _opens_levels(self):
        return self.phase is Phase.REGULAR or self.settings.rulebook is Rulebook.PRIOR

    def _in_session(self, terms):
        phases = list(Phase)
        if terms.time_in_force is TimeInForce.REGULAR_HOURS:
            return self.phase is Phase.REGULAR
        is_day = terms.time_in_force is TimeInForce.DAY
        last = self.settings.day_ends if is_day else Phase.POST_CLOSE
        return phases.index(self.phase) <= phases.index(last)

    def _bad_number(self, terms):
        if terms.quantity > MAX_QUANTITY:
            return Reason.SIZE
        good = terms.quantity > 0 and (terms.limit is None or on_tick(terms.limit))
        return None if good else Reason.OTHER

    def _fault(self, terms):
        if self.settings.symbols is not None and terms.symbol not in self.settings.symbols:
            return Reason.SYMBOL
        if reason := self._bad_number(terms):
            return reason
        market = terms.limit is None and terms.peg is None
        book = self._book(terms.venue, terms.symbol)
        amended_only = terms.display is Display.HIDDEN_MULTIPLE_SLIDE or (
            terms.iso and Order(0, terms, 0).hidden
        )
        faults = (
            not self._in_session(terms),
            market and self.phase is not Phase.REGULAR,
            (terms.time_in_force is TimeInForce.GTD) != (terms.expires is not None),
            terms.iso and (market or terms.peg),
            terms.post_only and market,
            amended_only and self.settings.rulebook is Rulebook.PRIOR,
            terms.peg and all(book.national(way) is None for way in DIRECTIONS),
        )
        return Reason.OTHER if any(faults) else None
