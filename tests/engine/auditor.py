"""Judges each step of a flow by the invariants of section 8 of the rules.

The auditor decides nothing. It builds its own books from commands and events, asks of each event
whether it was allowed at that moment, and asks of the books, once a step is over, whether they
may rest as they are and whether the engine shows the same.

An arriving order is told at once where it will rest, but it is booked only when its trades are
over, and no event marks that moment. So a step is right if it is right for some such moment.
"""

from collections import Counter
from dataclasses import replace
from itertools import count, pairwise

from engine import (
    Accepted,
    Anchored,
    Cancelled,
    Decremented,
    Phase,
    PriceCause,
    Print,
    Quote,
    ReasonCode,
    Released,
    Reloaded,
    Replaced,
    Repriced,
    Requeued,
    Reset,
    Rulebook,
    SetBands,
    SetHalt,
    SetPhase,
    SetRoundLot,
    SetShortSaleBreaker,
    Traded,
)
from tests.engine import audit_causes, audit_quotations, audit_trades, audit_waiting
from tests.engine.audit_at_rest import check_rest, check_views
from tests.engine.invariants import Invariant, Violation, require
from tests.engine.plain_book import Markets, Order, PlainBook
from tests.engine.plain_waiting import Waiting

READINGS = 300  # of one step, before it is given up as wrong


class Auditor:
    def __init__(self, settings):
        self.settings = settings
        self.clock = count(1)
        self.seen = Counter()  # the rare states that the flow has reached
        self._reset()

    def check(self, command, events, engine):
        match command:
            case Quote(symbol):
                self.markets[symbol].quote(command)
            case SetHalt(symbol, on):
                self.markets[symbol].halted = on
                self.seen["a resume moves orders"] += bool(events)
            case SetShortSaleBreaker(symbol, on):
                self.markets[symbol].breaker = on
            case SetRoundLot(symbol, shares) if shares > 0:
                self.markets[symbol].round_lot = shares
                self.seen["a new round lot moves orders"] += bool(events)
            case SetPhase(phase):
                self.markets.phase = phase
            case SetBands(symbol):
                self.markets[symbol].set_bands(command)
            case Print(symbol, price, size) if price > 0:
                self.waiting.elect(symbol, [(price, size)])
            case Reset():
                self._reset()
        starts = [at for at, event in enumerate(events) if at and isinstance(event, Released)]
        entries = [events[start:end] for start, end in pairwise([0, *starts, len(events)])]
        self.before, self.readings, self.followed = set(self.live), 0, 0
        self._search(command, entries, engine)

    def _search(self, command, entries, engine):
        """Each entry is the events of the command's own order, or of one that is released."""
        if not entries:
            self._check_end(engine)
            return
        events, later = entries[0], entries[1:]
        if len(events) < 2 or not isinstance(events[0], Accepted | Replaced | Released):
            self._read(command, events, 1)
            self._search(command, later, engine)
            return
        undo, failures = self._checkpoint(), []
        for booked_after in range(len(events), 0, -1):
            try:
                self._read(command, events, booked_after)
                self._search(command, later, engine)
                return
            except Violation as violation:
                failures.append((self.followed, violation))
                undo()
                self.readings += 1
                if self.readings > READINGS:
                    break
        self.followed, violation = max(failures, key=lambda failure: failure[0])
        raise violation

    def _checkpoint(self):
        """Returns a function that puts back whatever a reading of the events may change."""
        books = [book for market in self.markets.values() for book in market.books.values()]
        orders = {book: list(book.orders) for book in books}
        tables = [self.live, self.seen, self.waiting.elected, *map(vars, self.live.values())]
        tables += [market.sizes for market in self.markets.values()]
        copies = [dict(table) for table in tables]
        waiting, followed = list(self.waiting.orders), self.followed

        def undo():
            self.waiting.orders, self.followed = list(waiting), followed
            for market in self.markets.values():
                for book in market.books.values():
                    book.orders = list(orders.get(book, ()))
            for table, copy in zip(tables, copies, strict=True):
                table.clear()
                table.update(copy)

        return undo

    def _read(self, command, events, booked_after):
        """Judges an entry, taking its order to be booked after so many events at most."""
        self.taker = None
        self.arrival = None  # the answer to an order not yet booked, and if it may open a level
        self.filled = set()
        for told, event in enumerate(events, 1):
            self._follow(command, event)
            self.followed += 1
            if told == booked_after:
                self._end_entry(only_if_it_rests=True)
        for order in self.filled:
            require(not self._reloads(order), Invariant.RESERVE, order)

    def _check_end(self, engine):
        for key, book in self.books.items():
            check_views(book, engine, *key)
            if book.orders:
                check_rest(book, self.seen)
        audit_waiting.check_rest(self.waiting, self.live.values(), self.seen)
        for order_id in self.before - set(self.live):
            require(engine.order(order_id) is None, Invariant.VIEW, "done", order_id)

    def _reset(self):
        self.markets = Markets(self.settings, PlainBook)
        self.waiting = Waiting(self.markets)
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

    def _reloads(self, order):
        return order in self.filled and self._book(order).runs_low(order)

    def _follow(self, command, event):
        match event:
            case Accepted(order_id):
                self.live[order_id] = Order(order_id, command, command.quantity)
                order = self._active(order_id)
                if self.waiting.must_wait(command):
                    self.waiting.orders.append(order)
                    audit_waiting.check_answer(self.waiting, order, event)
                else:
                    self._arrive(order, event, command.iso, self._opens_levels())
            case Released(order_id):
                order = self._active(order_id)
                audit_waiting.check_release(self.waiting, order, event, self.seen)
                self.waiting.remove(order)
                self._arrive(order, event, sweeps=False, may_open_level=False)
            case Requeued(order_id):
                order = self._active(order_id)
                brought = [o for o in self._book(order).side(order.way) if o.brought_by is command]
                overtaken = any(other.ranked == order.ranked for other in brought)
                require(overtaken and order not in brought, Invariant.PRIORITY, event, order)
                order.time = next(self.clock)
                self.seen["an order at the band goes behind those brought to it"] += 1
            case Anchored(order_id):
                audit_quotations.check_anchor(self._active(order_id), self.seen)
            case Replaced(order_id):
                self._replace(self._active(order_id), command, event)
            case Repriced(order_id):
                order = self._active(order_id)
                band = self._book(order).market.band(order.way)
                if order.ranked and order.way.past(order.ranked, band):
                    order.brought_by = command
                self._reprice(order, event)
            case Traded(incoming_id, resting_id) if not (
                event.routed or (incoming_id and resting_id)
            ):
                self._fill(self._active(resting_id or incoming_id), command, event)
            case Traded():
                self._trade(self._active(event.incoming_id), event)
            case Reloaded(order_id, shown):
                order = self._active(order_id)
                require(self._reloads(order), Invariant.RESERVE, event, order)
                audit_quotations.check_reload(self._book(order), order)
                order.load()
                order.time = next(self.clock)
                require(shown == order.front, Invariant.RESERVE, event, order)
                self.seen["reload"] += 1
            case Decremented(order_id, quantity):
                order = self._active(order_id)
                require(order.terms.prevent, Invariant.WASH, event, order)
                require(0 < quantity < order.leaves, Invariant.SHARES, event, order)
                self._note_peg()
                self.seen["decrement"] += 1
                self.seen["decrement of leaves only"] += event.leaves_only
                order.decrement(quantity, event.leaves_only)
            case Cancelled(order_id, quantity, why):
                order = self._order(order_id)
                require(quantity == order.leaves, Invariant.SHARES, event, order)
                require(
                    why.reason is not ReasonCode.WASH or order.terms.prevent, Invariant.WASH, order
                )
                self.seen[f"cancel {why.reason}"] += 1
                self.seen["prevention within an MPID"] += bool(
                    why.reason is ReasonCode.WASH and order.terms.prevent_mpid
                )
                self.seen["a reload cancels"] += why.reason != ReasonCode.WASH and self._reloads(
                    order
                )
                if why.reason is ReasonCode.WASH:
                    self._note_peg()
                if self.taker and self.taker.order is order:
                    self._end_entry(only_if_it_rests=True)
                elif self.taker:
                    self.taker.may_look_again = True
                self._take(order, order.cut, quantity)

    def _opens_levels(self):
        return self.markets.phase is Phase.REGULAR or self.settings.rulebook is Rulebook.PRIOR

    def _arrive(self, order, answer, sweeps, may_open_level):
        self._lift(order)
        order.band_limit = self._book(order).market_limit(order.way) if order.is_market else None
        self.taker = audit_trades.Taker(self._book(order), order, sweeps)
        self.arrival, self.peg_truths = (answer, may_open_level), {}

    def _end_entry(self, only_if_it_rests=False):
        """Books the arriving order, if there is one, where its answer said."""
        if self.arrival is None or (only_if_it_rests and self.arrival[0].ranked is None):
            return
        (answer, may_open_level), order, sweeps = self.arrival, self.taker.order, self.taker.sweeps
        self.arrival = self.taker = None
        require(bool(order.leaves) == bool(answer.ranked), Invariant.SHARES, answer, order)
        if order.leaves:
            self._book(order).orders.append(order)
            self._place(order, answer, sweeps)
            order.opened_level = sweeps and may_open_level and order.displayed == order.terms.limit
            audit_causes.check_entry(self._book(order), order, answer.because, self.peg_truths)

    def _note_peg(self):
        """What can be said of the price at which an arriving peg will rest, as a round of its
        meetings starts. The first may be a fill, or the prevention of one."""
        if not self.arrival or (self.peg_truths and not self.taker.may_look_again):
            return
        order, ranked = self.taker.order, self.arrival[0].ranked
        if order.terms.peg and ranked:
            truths = audit_causes.entry_truths(self._book(order), replace(order, ranked=ranked))
            self.peg_truths |= {cause: truth for cause, truth in truths.items() if truth[0]}

    def _replace(self, order, command, event):
        old, book = order.terms, self._book(order)
        order.terms = order.amended(command)
        self.seen["a replace makes a market order"] += order.is_market and bool(old.limit)
        self.seen["a replace of MaxFloor"] += order.reserve > 0 and order.max_floor != old.max_floor
        leaves = max(0, order.leaves + command.quantity - old.quantity)
        require(event.leaves == leaves, Invariant.SHARES, event, order)
        new_type = order.terms.side is not old.side
        order.shown_through |= new_type and book.locks_away(order)
        self.seen["a replace makes a barred short sale"] += bool(
            new_type and order.ranked and book.barred(order, order.ranked)
        )
        self._take(order, order.cut, order.leaves - leaves)
        new_limit = command.limit != old.limit
        loses_place = (
            new_limit or command.quantity > old.quantity or (new_type and book.market.breaker)
        )
        if order in self.waiting.orders:
            audit_waiting.check_answer(self.waiting, order, event)
            self.seen["a waiting order is replaced"] += 1
            if loses_place:
                self.waiting.remove(order)
                self.waiting.orders.append(order)
        elif leaves and new_limit:
            self._arrive(order, event, old.iso, self._opens_levels())
        elif leaves and loses_place:
            self._arrive(order, event, old.iso and order.displayed == old.limit, order.opened_level)
        else:
            prices = event.ranked, event.displayed
            require(prices == (order.ranked, order.displayed), Invariant.VIEW, event, order)

    def _reprice(self, order, event):
        if self.arrival and order is self.taker.order:
            self._end_entry()
        book, way, was = self._book(order), order.way, order.ranked
        blocked = event.because and event.because.cause is PriceCause.LOCKED_BOOK
        retreats = (
            order.displayed and event.displayed and way.past(order.displayed, event.displayed)
        )
        anew = self._reloads(order) or (retreats and not blocked)
        back = anew or way.past(was, event.ranked)
        if not back:
            self._end_entry()
            self.taker = audit_trades.Taker(book, order)
            self.taker.newly_shown = event.displayed != order.displayed
        elif self.taker:
            self.taker.market_moved()
        order.opened_level = False
        if anew:
            self._quote_anew(order, event)
            return
        step = "step back" if back else "step forward"
        self.seen[step] += 1
        self.seen[f"{order.terms.peg} peg moves"] += 1
        self.seen[f"short sale {step}"] += book.restricted(order)
        self.seen["reserve order moves"] += order.reserve > 0
        before = order.because
        self._place(order, event)
        audit_causes.check_step(book, order, was, before, event.because)

    def _quote_anew(self, order, event):
        reloads, way = self._reloads(order), order.way
        audit_causes.check_new_quotation(self._book(order), order, reloads, event.because)
        rises = way.past(event.ranked, order.ranked) or way.past(event.displayed, order.displayed)
        require(not rises, Invariant.RELOAD, event, order)
        if reloads:  # the event that follows shows the shares, and is judged
            self.seen["a reload slides"] += 1
            order.ranked, order.displayed = event.ranked, event.displayed
            order.because = event.because
            return
        self.seen[f"quoted anew: {event.because.cause}"] += 1
        self._place(order, event)

    def _place(self, order, event, sweeps=False):
        book, shown = self._book(order), order.displayed
        order.ranked, order.displayed, order.time = event.ranked, event.displayed, next(self.clock)
        order.because = event.because
        audit_quotations.check_prices(book, order, self.seen)
        if order.displayed not in (None, shown):
            audit_quotations.check_display(book, order, sweeps)
            order.load()

    def _lift(self, order):
        book = self._book(order)
        if order in book.orders:
            cap = book.rank_cap(order.way)
            book.orders.remove(order)
            self.seen["ISO level closes"] += cap != book.rank_cap(order.way)
        order.ranked = order.displayed = None
        order.reserve = 0
        order.opened_level = order.shown_through = False

    def _take(self, order, how, quantity):
        how(quantity)
        if not order.leaves:
            self._lift(order)
            self.waiting.remove(order)
            del self.live[order.id]

    def _fill(self, order, command, event):
        market, rests = self._book(order).market, order.ranked is not None
        audit_trades.check_on_demand(command, order, event)
        audit_trades.check_party(market, order, event, self.seen)
        self.seen["a fill on demand" if rests else "a fill off the book"] += 1
        if rests:
            self.waiting.elect(order.terms.symbol, [(event.price, event.quantity)])
        self.filled.add(order)
        self._take(order, order.fill, event.quantity)

    def _trade(self, incoming, event):
        if self.arrival and incoming is not self.taker.order:
            self._end_entry()
        resting = None if event.resting_id is None else self._order(event.resting_id)
        parties = [order for order in (incoming, resting) if order]
        for order in parties:
            require(order not in self.waiting.orders, Invariant.WAITING, event, order)
            worse = order.way.past(event.price, order.terms.limit)
            require(not worse, Invariant.LIMIT, event, order)
            audit_trades.check_party(self._book(order).market, order, event, self.seen)
        self.waiting.elect(incoming.terms.symbol, [(event.price, event.quantity)])
        home, there, seen = self._book(incoming), resting and self._book(resting), self.seen
        taker = self.taker if self.taker and self.taker.order is incoming else None
        self._note_peg()
        if taker and taker.may_look_again:
            taker.look()
        audit_trades.check_trade_through(home, there, incoming, taker, event, seen)
        audit_trades.check_short_sales(home, there, incoming, resting, taker, event, seen)
        if event.routed or there is not home:
            audit_trades.check_routed(home, there, incoming, event, seen)
        if resting:
            audit_trades.check_meeting(there, incoming, resting, taker, event, seen)
        audit_causes.check_trade(home, incoming, resting, event)
        for order in parties:
            self.filled.add(order)
            keeps_display = order is incoming and taker and taker.newly_shown
            self._take(order, order.cut if keeps_display else order.fill, event.quantity)
