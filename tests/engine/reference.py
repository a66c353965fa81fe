"""A naive exchange: what is admitted, what expires, and which book a command goes to.

It takes the engine's commands and gives the engine's events, but for the words of an Explanation.
"""

from functools import partial
from itertools import count

from engine import (
    Accepted,
    Cancel,
    Expire,
    Explanation,
    Fill,
    NewOrder,
    Phase,
    Print,
    Pull,
    Quote,
    ReasonCode,
    Rejected,
    Released,
    Replace,
    Replaced,
    Reset,
    Rulebook,
    SetBands,
    SetHalt,
    SetPhase,
    SetRoundLot,
    SetShortSaleBreaker,
    Traded,
)
from tests.engine import reference_admission as admission
from tests.engine.plain_book import Markets, Order
from tests.engine.plain_waiting import Waiting
from tests.engine.reference_book import ReferenceBook
from tests.engine.reference_entry import enter
from tests.engine.reference_passes import come_inside_bands, settle


def on_a_market(event):
    """A fill on demand of an order that is off the book is no trade of any market."""
    return isinstance(event, Traded) and (event.resting_id or event.routed)


class Reference:
    def __init__(self, settings):
        self.settings = settings
        self.ids = count(1)
        self.events = []
        self._reset()

    def _reset(self):
        self.markets = Markets(self.settings, partial(ReferenceBook, events=self.events))
        self.waiting = Waiting(self.markets)
        self.symbols = {}  # by order id

    def book(self, venue, symbol):
        return self._book(venue, symbol).view()

    def apply(self, command):
        self.events.clear()
        self.touched = None
        match command:
            case NewOrder():
                self._new_order(command)
            case Cancel() | Replace() | Fill():
                self._amend(command)
            case Pull(order_ids, reason):
                self._end(lambda order: order.id in order_ids, reason)
            case Quote(symbol):
                self.markets[symbol].quote(command)
            case SetHalt(symbol, on):
                self.markets[symbol].halted = on
            case SetShortSaleBreaker(symbol, on):
                self.markets[symbol].breaker = on
            case SetRoundLot(symbol, shares) if shares > 0:
                self.markets[symbol].round_lot = shares
            case SetBands(symbol) if self.markets[symbol].set_bands(command):
                pass
            case Print(symbol, price, size) if price > 0 and size > 0:
                self.waiting.elect(symbol, [(price, size)])
            case SetRoundLot() | SetBands() | Print():
                self._reject(ReasonCode.OTHER)
            case SetPhase(phase):
                self.markets.phase = phase
                self._end(self.waiting.is_over, ReasonCode.EXPIRED)
            case Expire(now):
                self._end(lambda order: order.terms.expires in range(now + 1), ReasonCode.EXPIRED)
            case Reset():
                self._reset()
        self._settle(0)
        while due := list(self.waiting.elected) or self.waiting.queued_and_due():
            told = len(self.events)
            self._release(due[0])
            self._settle(told)
        return list(self.events)

    def _settle(self, told):
        """Then the trades since the event numbered `told` elect their stops."""
        for symbol, market in self.markets.items():
            if market.halted:
                continue
            come_inside_bands(market)
            self._take_turns(list(market.books.values()))
            trades = [event for event in self.events[told:] if on_a_market(event)]
            here = [t for t in trades if self.symbols.get(t.resting_id or t.incoming_id) == symbol]
            self.waiting.elect(symbol, [(trade.price, trade.quantity) for trade in here])

    def _release(self, order):
        elected_at, told = self.waiting.elected.get(order), len(self.events)
        self.waiting.remove(order)
        book = self.touched = self._home(order)
        if reason := admission.nothing_to_peg_to(order.terms, book):
            book.cancel(order, reason)
            return
        enter(book, order, sweeps=False, may_open_level=False)
        self.events.insert(told, Released(order.id, order.ranked, order.displayed, elected_at))

    def _take_turns(self, books):
        if self.touched in books:
            settle(self.touched)
        told = None
        while told != len(self.events):
            told = len(self.events)
            for book in books:
                settle(book)

    def _book(self, venue, symbol):
        return self.markets[symbol].books[venue]

    def _home(self, order):
        return self._book(order.terms.venue, order.terms.symbol)

    def _live(self):
        books = [book for market in self.markets.values() for book in market.books.values()]
        resting = [order for book in books for order in book.orders]
        return sorted(resting + self.waiting.orders, key=lambda order: order.id)

    def _reject(self, reason):
        self.events.append(Rejected(Explanation(reason)))

    def _new_order(self, terms):
        if reason := admission.of_order(terms, self.markets, self.waiting):
            self._reject(reason)
            return
        order = Order(next(self.ids), terms, terms.quantity)
        self.symbols[order.id] = terms.symbol
        if self.waiting.must_wait(terms):
            self.waiting.orders.append(order)
        else:
            self.touched = self._home(order)
            enter(self.touched, order, terms.iso, self._opens_levels())
        self.events.insert(0, Accepted(order.id, order.ranked, order.displayed))

    def _amend(self, command):
        order = next((order for order in self._live() if order.id == command.order_id), None)
        if order is None:
            self._reject(ReasonCode.UNKNOWN_ORDER)
            return
        book = self.touched = self._home(order)
        if isinstance(command, Cancel):
            book.cancel(order, ReasonCode.USER)
        elif isinstance(command, Fill):
            self._fill(order, book, command)
        else:
            self._replace(order, book, command)
        if not order.leaves:
            self.waiting.remove(order)

    def _fill(self, order, book, command):
        quantity = order.leaves if command.quantity is None else command.quantity
        price = command.price or order.ranked or order.limit or book.away(order.way.opposite)
        if reason := admission.of_fill(order, quantity, price, book.market):
            self._reject(reason)
            return
        parties = (None, order.id) if order.ranked else (order.id, None)
        self.events.append(Traded(*parties, price, quantity))
        book.shrink(order, order.fill, quantity)
        book.reload(order)

    def _replace(self, order, book, command):
        old, new, waits = order.terms, order.amended(command), order in self.waiting.orders
        if reason := admission.of_replace(command, order, new, book, waits):
            self._reject(reason)
            return
        stays_put = old.iso and new.limit == old.limit == order.displayed
        order.terms = new
        new_type = new.side is not old.side
        order.shown_through |= new_type and book.locks_away(order)
        book.shrink(order, order.cut, min(order.leaves, old.quantity - new.quantity))
        leaves, new_limit = order.leaves, new.limit != old.limit
        loses_place = new_limit or new.quantity > old.quantity or (new_type and book.market.breaker)
        if leaves and loses_place and waits:
            self.waiting.remove(order)
            self.waiting.orders.append(order)
        elif leaves and loses_place:
            standing = (
                (new.iso, self._opens_levels()) if new_limit else (stays_put, order.opened_level)
            )
            book.remove(order)
            enter(book, order, *standing)
        self.events.insert(0, Replaced(order.id, order.ranked, order.displayed, leaves))

    def _end(self, is_over, reason):
        for order in filter(is_over, self._live()):
            self._home(order).cancel(order, reason)
            self.waiting.remove(order)

    def _opens_levels(self):
        return self.markets.phase is Phase.REGULAR or self.settings.rulebook is Rulebook.PRIOR
