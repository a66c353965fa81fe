"""Judges each step of a flow by the invariants of section 8 of the rules.

The auditor decides nothing. It builds its own books from commands and events, asks of each event
whether it was allowed at that moment, and asks of the books, once a step is over, whether they
may rest as they are and whether the engine shows the same.
"""

from collections import Counter, defaultdict
from contextlib import contextmanager
from dataclasses import replace
from itertools import count

from engine import (
    Accepted,
    Cancelled,
    Decremented,
    Phase,
    Quote,
    Reason,
    Reloaded,
    Replaced,
    Repriced,
    Reset,
    Rulebook,
    SetHalt,
    SetPhase,
    SetShortSaleBreaker,
    TimeInForce,
    Traded,
)
from tests.engine.audit_at_rest import check_rest, check_views
from tests.engine.invariants import Invariant, require
from tests.engine.plain_book import Order, PlainBook, PlainMarket


class Auditor:
    def __init__(self, settings):
        self.settings = settings
        self.clock = count(1)
        self.seen = Counter()  # the rare states that the flow has reached
        self._reset()

    def check(self, command, events, engine):
        self.moving = None  # the order that last arrived or was re-priced
        self.sweeping = None  # an ISO whose entry is not yet over
        self.newly_displayed = None
        before = set(self.live)
        match command:
            case Quote(symbol):
                self.markets[symbol].quote(command)
            case SetHalt(symbol, on):
                self.markets[symbol].halted = on
                self.seen["a resume moves orders"] += bool(events)
            case SetShortSaleBreaker(symbol, on):
                self.markets[symbol].breaker = on
            case SetPhase(phase):
                self.phase = phase
            case Reset():
                self._reset()
        for event in events:
            self._follow(command, event)
        self._check_display()
        for key, book in self.books.items():
            check_views(book, engine, *key)
            check_rest(book, self.seen)
        for order in self.live.values():
            require(order.ranked is not None, Invariant.SHARES, "neither done nor resting", order)
        for order_id in before - set(self.live):
            require(engine.order(order_id) is None, Invariant.VIEW, "done", order_id)

    def _reset(self):
        self.phase = Phase.REGULAR
        self.markets = defaultdict(lambda: PlainMarket(self.settings, PlainBook))
        self.books = {}  # those that have had an order
        self.live = {}

    def _book(self, order):
        venue, symbol = key = order.terms.venue, order.terms.symbol
        return self.books.setdefault(key, self.markets[symbol].books[venue])

    def _order(self, order_id):
        require(order_id in self.live, Invariant.SHARES, "not a live order", order_id)
        return self.live[order_id]

    def _active(self, order_id):
        order = self._order(order_id)
        require(not self._book(order).market.halted, Invariant.HALT, order)
        return order

    def _follow(self, command, event):
        match event:
            case Accepted(order_id):
                self.live[order_id] = Order(order_id, command, command.quantity)
                self._arrive(self._active(order_id), event, command.iso, self._opens_levels())
            case Replaced(order_id):
                self._replace(self._active(order_id), command, event)
            case Repriced(order_id):
                self._reprice(self._active(order_id), event)
            case Traded():
                self._trade(self._active(event.incoming_id), event)
            case Reloaded(order_id, shown):
                order = self._active(order_id)
                require(order.runs_low, Invariant.RESERVE, event, order)
                order.load()
                order.time = next(self.clock)
                require(shown == order.front, Invariant.RESERVE, event, order)
                self.seen["reload"] += 1
            case Decremented(order_id, quantity):
                order = self._active(order_id)
                require(order.terms.prevent, Invariant.WASH, event, order)
                require(0 < quantity < order.leaves, Invariant.SHARES, event, order)
                self.seen["decrement"] += 1
                order.cut(quantity)
            case Cancelled(order_id, quantity, why):
                order = self._order(order_id)
                require(quantity == order.leaves, Invariant.SHARES, event, order)
                require(why.reason is not Reason.WASH or order.terms.prevent, Invariant.WASH, order)
                self.seen[f"cancel {why.reason}"] += 1
                self._take(order, order.cut, quantity)

    def _opens_levels(self):
        return self.phase is Phase.REGULAR or self.settings.rulebook is Rulebook.PRIOR

    def _arrive(self, order, event, sweeps, may_open_level):
        self._lift(order)
        self.sweeping = order if sweeps else None
        self._place(order, event)
        order.opened_level = sweeps and may_open_level and event.displayed == order.terms.limit

    def _replace(self, order, command, event):
        old, book = order.terms, self._book(order)
        was_barred = book.barred(order, order.ranked)
        side = command.side or old.side
        order.terms = replace(old, quantity=command.quantity, limit=command.limit, side=side)
        leaves = max(0, order.leaves + command.quantity - old.quantity)
        require(event.leaves == leaves, Invariant.SHARES, event, order)
        now_barred = book.barred(order, order.ranked) and not was_barred
        self.seen["a replace makes a barred short sale"] += now_barred
        self._take(order, order.cut, order.leaves - leaves)
        if leaves and command.limit != old.limit:
            self._arrive(order, event, old.iso, self._opens_levels())
        elif leaves and (command.quantity > old.quantity or now_barred):
            self._arrive(order, event, old.iso and order.displayed == old.limit, order.opened_level)
        else:
            prices = event.ranked, event.displayed
            require(prices == (order.ranked, order.displayed), Invariant.VIEW, event, order)

    def _reprice(self, order, event):
        self._check_display()
        self.sweeping = None
        step = "step back" if order.way.past(order.ranked, event.ranked) else "step forward"
        self.seen[step] += 1
        self.seen[f"{order.terms.peg} peg moves"] += 1
        self.seen[f"short sale {step}"] += self._book(order).restricted(order)
        self.seen["reserve order moves"] += order.reserve > 0
        self._place(order, event)

    def _place(self, order, event):
        book = self._book(order)
        require(not order.hidden or event.displayed is None, Invariant.UNPUBLISHED, event)
        if event.displayed not in (None, order.displayed):
            self.newly_displayed = order
        self.moving, self.offered = order, []
        self._note_offers(order)
        order.ranked, order.displayed, order.time = event.ranked, event.displayed, next(self.clock)
        if order.ranked is not None:
            order.load()
            if order not in book.orders:
                book.orders.append(order)

    def _note_offers(self, order):
        """It meets the market as it finds it: its new display counts only once it has traded."""
        home = self._book(order)
        books = [home, *home.links()] if order.terms.routable else [home]
        facing = [(o, book) for book in books for o in book.orders if o.way is not order.way]
        self.offered.append({o: book.tradable_price(o, against=order) for o, book in facing})

    @contextmanager
    def _before_its_display(self, order):
        if order is None:
            yield
            return
        displayed, order.displayed = order.displayed, None
        yield
        order.displayed = displayed

    def _check_display(self):
        """Once the order's trades are over: routing may have taken the quote that it locks."""
        order, self.newly_displayed = self.newly_displayed, None
        if order is None or order.displayed is None:
            return
        book, way, price = self._book(order), order.way, order.displayed
        require(not book.barred(order, price), Invariant.SHORT_SALE, order)
        if order is not self.sweeping and way.past(price, book.display_cap(way)):
            locks = any(way.reaches(price, link.displayed(way.opposite)) for link in book.links())
            require(False, Invariant.LINKED if locks else Invariant.DISPLAY_CAP, order)

    def _lift(self, order):
        book = self._book(order)
        if order in book.orders:
            cap = book.rank_cap(order.way)
            book.orders.remove(order)
            self.seen["ISO level closes"] += cap != book.rank_cap(order.way)
        order.ranked = order.displayed = None
        order.reserve = 0
        order.opened_level = False

    def _take(self, order, how, quantity):
        how(quantity)
        if not order.leaves:
            self._lift(order)
            del self.live[order.id]

    def _trade(self, incoming, event):
        resting = None if event.resting_id is None else self._order(event.resting_id)
        parties = [order for order in (incoming, resting) if order]
        for order in parties:
            require(0 < event.quantity <= order.leaves, Invariant.SHARES, event, order)
            worse = order.way.past(event.price, order.terms.limit)
            require(not worse, Invariant.LIMIT, event, order)
        book, way = self._book(incoming), incoming.way
        if incoming is not self.sweeping:
            cap = book.rank_cap(way)
            require(not way.past(event.price, cap), Invariant.TRADE_THROUGH, event, cap)
        self._check_short_sales(incoming, resting, event)
        if event.routed or resting is None or self._book(resting) is not book:
            self._check_routed(book, incoming, resting, event)
        if resting:
            self._check_meeting(self._book(resting), incoming, resting, event)
        self.seen["ISO sweep"] += way.past(event.price, book.rank_cap(way))
        for order in parties:
            self._take(order, order.fill, event.quantity)
        if incoming is self.moving and incoming.leaves:
            if incoming.ranked is not None:
                incoming.load()
            if incoming.terms.routable:  # each leg of a routed order finds a new market
                with self._before_its_display(incoming):
                    self._note_offers(incoming)

    def _check_short_sales(self, incoming, resting, event):
        book = self._book(incoming)
        require(not (event.routed and book.restricted(incoming)), Invariant.SHORT_SALE, event)
        require(not book.barred(incoming, event.price), Invariant.SHORT_SALE, event, incoming)
        if resting and book.restricted(resting):
            with self._before_its_display(self.moving if self.moving is incoming else None):
                barred = self._book(resting).barred(resting, event.price)
            shown = event.price == resting.displayed
            require(shown or not barred, Invariant.SHORT_SALE, event, resting)
            self.seen["displayed short sale trades at the bid"] += barred

    def _check_routed(self, book, incoming, resting, event):
        terms, facing = incoming.terms, incoming.way.opposite
        stays = terms.iso or terms.peg or terms.time_in_force is TimeInForce.FOK or incoming.minimum
        require(event.routed and terms.routable and not stays, Invariant.ROUTED, event, incoming)
        if resting:
            require(self._book(resting) in book.links(), Invariant.ROUTED, event, resting)
            self.seen["routed to a linked venue"] += 1
            return
        market = book.market
        market.sizes[facing] -= event.quantity
        at_the_quote = event.price == market.feed[facing] == book.away(facing)
        require(at_the_quote and market.sizes[facing] >= 0, Invariant.ROUTED, event, market.sizes)
        self.seen["the feed's size is used up"] += not market.sizes[facing]

    def _check_meeting(self, book, incoming, resting, event):
        """The fill is the first to be had, either by an order on the move or by one at rest."""
        require(resting.way is not incoming.way and resting in book.orders, Invariant.SHARES, event)
        require(not incoming.washes(resting), Invariant.WASH, event, incoming, resting)
        queue = book.queue(resting.way)
        choices = [
            [(o, prices.get(o), shares) for o, shares in queue if o.minimum <= incoming.leaves]
            for prices in (self.offered if incoming is self.moving else ())
        ]
        if incoming in book.orders:
            choices.append([(o, book.resting_trade(incoming, o), shares) for o, shares in queue])
        firsts = [next((fill for fill in fills if fill[1]), None) for fills in choices]
        allowed = [(o, at, min(shares, incoming.leaves)) for o, at, shares in filter(None, firsts)]
        fill = resting, event.price, event.quantity
        require(fill in allowed, Invariant.PRIORITY, event, allowed)
        self.seen["MinQty passed over"] += queue[0][0].minimum > incoming.leaves
        self.seen["half-tick trade"] += event.price not in (resting.ranked, resting.displayed)
        self.seen["trade between resting orders"] += incoming is not self.moving
        self.seen["Post Only removes"] += incoming.terms.post_only
        self.seen["reserve size trades"] += not resting.front
