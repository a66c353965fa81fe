"""Judges each step of a flow by the invariants of section 8 of the rules.

The auditor decides nothing. It builds its own books from commands and events, asks of each event
whether it was allowed at that moment, and asks of the books, once a step is over, whether they
may rest as they are and whether the engine shows the same.
"""

from collections import Counter
from dataclasses import replace
from enum import StrEnum
from itertools import count, product

from engine import (
    Accepted,
    Cancelled,
    Phase,
    Quote,
    Replaced,
    Repriced,
    Reset,
    Rulebook,
    SetPhase,
    TimeInForce,
    Traded,
)
from tests.engine.arithmetic import BUY, SELL
from tests.engine.plain_book import Order, PlainBook


class Invariant(StrEnum):
    SHARES = "shares are conserved"
    LIMIT = "no fill is worse than either limit"
    TRADE_THROUGH = "no incoming non-ISO trades past the rank cap"
    HIDDEN_CAP = "no hidden order rests past the rank cap"
    DISPLAY_CAP = "nothing is newly displayed past the display cap but an ISO"
    UNLOCKED = "the displayed book is never locked or crossed"
    PRIORITY = "priority is kept"
    AT_REST = "no two resting orders could trade with each other"
    UNPUBLISHED = "hidden size is never published"
    DETERMINISM = "the same inputs give the same outputs"
    MIRROR = "a flow mirrored buy-for-sell gives the mirrored result"
    VIEW = "the book is what the events say it is"


class Violation(AssertionError):
    def __init__(self, invariant, evidence):
        super().__init__(f"broken: {invariant}: {evidence}")
        self.invariant = invariant


def require(holds, invariant, *evidence):
    if not holds:
        raise Violation(invariant, evidence)


class Auditor:
    def __init__(self, settings):
        self.settings = settings
        self.clock = count(1)
        self.seen = Counter()  # the rare states that the flow has reached
        self._reset()

    def check(self, command, events, engine):
        self.moving = None  # the order that last arrived or was re-priced
        self.sweeping = None  # an ISO whose entry is not yet over
        match command:
            case Quote(symbol, bid, ask):
                self._away(symbol).update({BUY: bid, SELL: ask})
            case SetPhase(phase):
                self.phase = phase
            case Reset():
                self._reset()
        for event in events:
            self._follow(command, event)
        for key, book in self.books.items():
            self._check_at_rest(book, engine.book(*key))

    def _reset(self):
        self.phase = Phase.REGULAR
        self.quotes = {}
        self.books = {}
        self.live = {}

    def _away(self, symbol):
        return self.quotes.setdefault(symbol, {BUY: None, SELL: None})

    def _book(self, order):
        venue, symbol = key = order.terms.venue, order.terms.symbol
        if key not in self.books:
            self.books[key] = PlainBook(self.settings.fees[venue], self._away(symbol))
        return self.books[key]

    def _order(self, order_id):
        require(order_id in self.live, Invariant.SHARES, "not a live order", order_id)
        return self.live[order_id]

    def _follow(self, command, event):
        match event:
            case Accepted():
                order = self.live[event.order_id] = Order(event.order_id, command, command.quantity)
                self._arrive(order, event, command.iso, self._opens_levels())
            case Replaced():
                self._replace(self._order(event.order_id), command, event)
            case Repriced():
                self.sweeping = None
                order = self._order(event.order_id)
                back = order.way.past(order.ranked, event.ranked)
                self.seen["step back" if back else "step forward"] += 1
                self._place(order, event)
            case Traded():
                self._trade(self._order(event.incoming_id), self._order(event.resting_id), event)
            case Cancelled():
                order = self._order(event.order_id)
                require(event.quantity == order.leaves, Invariant.SHARES, event, order)
                self.seen[f"cancel {event.why.reason}"] += 1
                self._take(order, event.quantity)

    def _opens_levels(self):
        return self.phase is Phase.REGULAR or self.settings.rulebook is Rulebook.PRIOR

    def _arrive(self, order, event, sweeps, may_open_level):
        self._lift(order)
        self.sweeping = order if sweeps else None
        self._place(order, event)
        order.opened_level = sweeps and may_open_level and event.displayed == order.terms.limit

    def _replace(self, order, command, event):
        old = order.terms
        order.terms = replace(old, quantity=command.quantity, limit=command.limit)
        leaves = max(0, order.leaves + command.quantity - old.quantity)
        require(event.leaves == leaves, Invariant.SHARES, event, order)
        self._take(order, order.leaves - leaves)
        if leaves and command.limit != old.limit:
            self._arrive(order, event, old.iso, self._opens_levels())
        elif leaves and command.quantity > old.quantity:
            self._arrive(order, event, old.iso and order.displayed == old.limit, order.opened_level)
        else:
            prices = event.ranked, event.displayed
            require(prices == (order.ranked, order.displayed), Invariant.VIEW, event, order)

    def _place(self, order, event):
        book = self._book(order)
        require(not order.hidden or event.displayed is None, Invariant.UNPUBLISHED, event)
        if event.displayed not in (None, order.displayed) and order is not self.sweeping:
            cap = book.display_cap(order.way)
            require(not order.way.past(event.displayed, cap), Invariant.DISPLAY_CAP, event, cap)
        # It meets the market as it finds it: its new display counts only once it has traded.
        self.moving = order
        self.offered = {other: book.tradable_price(other, against=order) for other in book.orders}
        order.ranked, order.displayed, order.time = event.ranked, event.displayed, next(self.clock)
        if order.ranked is not None and order not in book.orders:
            book.orders.append(order)

    def _lift(self, order):
        book = self._book(order)
        if order in book.orders:
            cap = book.rank_cap(order.way)
            book.orders.remove(order)
            self.seen["ISO level closes"] += cap != book.rank_cap(order.way)
        order.ranked = order.displayed = None
        order.opened_level = False

    def _take(self, order, quantity):
        order.leaves -= quantity
        if not order.leaves:
            self._lift(order)
            del self.live[order.id]

    def _trade(self, incoming, resting, event):
        book, way = self._book(incoming), incoming.way
        facing = resting.way is way.opposite and resting in book.orders
        in_size = 0 < event.quantity <= min(incoming.leaves, resting.leaves)
        require(facing and in_size, Invariant.SHARES, event, incoming, resting)
        for order in incoming, resting:
            worse = order.way.past(event.price, order.terms.limit)
            require(not worse, Invariant.LIMIT, event, order)
        if incoming is not self.sweeping:
            cap = book.rank_cap(way)
            require(not way.past(event.price, cap), Invariant.TRADE_THROUGH, event, cap)
        self._check_priority(book, incoming, resting, event)
        self.seen["half-tick trade"] += event.price not in (resting.ranked, resting.displayed)
        self.seen["ISO sweep"] += way.past(event.price, book.rank_cap(way))
        self.seen["trade between resting orders"] += incoming is not self.moving
        self.seen["Post Only removes"] += incoming.terms.post_only
        self._take(incoming, event.quantity)
        self._take(resting, event.quantity)

    def _check_priority(self, book, incoming, resting, event):
        """The fill is the first to be had, either by an order on the move or by one at rest."""
        queue = book.side(resting.way)
        at_rest = [(o, book.resting_trade(incoming, o)) for o in queue if incoming in book.orders]
        on_the_move = [
            (order, self.offered[order])
            for order in queue
            if incoming is self.moving and order.minimum <= incoming.leaves
        ]
        firsts = [
            next((fill for fill in fills if fill[1] is not None), None)
            for fills in (at_rest, on_the_move)
        ]
        require((resting, event.price) in firsts, Invariant.PRIORITY, event, firsts)
        self.seen["MinQty passed over"] += queue[0].minimum > incoming.leaves

    def _check_at_rest(self, book, view):
        self._check_view(book, view)
        bid, ask = book.displayed(BUY), book.displayed(SELL)
        require(bid is None or not BUY.reaches(bid, ask), Invariant.UNLOCKED, bid, ask)
        for order in book.orders:
            immediate = order.terms.time_in_force in (TimeInForce.IOC, TimeInForce.FOK)
            require(not immediate, Invariant.SHARES, "an immediate order rests", order)
            if order.ranked != order.displayed:  # a slid order's ranked price is hidden too
                cap = book.rank_cap(order.way)
                require(not order.way.past(order.ranked, cap), Invariant.HIDDEN_CAP, order, cap)
        for bid, ask in product(book.side(BUY), book.side(SELL)):
            if bid.ranked >= ask.ranked:
                self.seen["locked book" if bid.ranked == ask.ranked else "crossed book"] += 1
                price = book.resting_trade(bid, ask) or book.resting_trade(ask, bid)
                require(price is None, Invariant.AT_REST, price, bid, ask)

    def _check_view(self, book, view):
        shown = view.bids + view.asks
        owed = {order.id: order for order in self.live.values() if self._book(order) is book}
        leaves = {order.id: order.leaves for order in owed.values()}
        require({o.order_id: o.leaves for o in shown} == leaves, Invariant.SHARES, view, leaves)
        for order in shown:
            published = owed[order.order_id].hidden and order.displayed is not None
            require(not published, Invariant.UNPUBLISHED, order)
        expected = book.view()
        queue = expected.bids + expected.asks
        require(set(shown) == set(queue), Invariant.VIEW, view, expected)
        require(shown == queue, Invariant.PRIORITY, view, expected)
        require(view == expected, Invariant.VIEW, view, expected)
