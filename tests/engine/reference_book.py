"""Naive matching and re-pricing in one book: sections 2 to 6 of the rules, by full scans."""

from itertools import count

from engine import Cancelled, Display, Reason, Repriced, TimeInForce, Traded, Why
from tests.engine.arithmetic import CENT, DIRECTIONS
from tests.engine.plain_book import PlainBook

ADJUSTING = (Display.PRICE_ADJUST, Display.MULTIPLE_PRICE_ADJUST)
CANCELLING = (Display.CANCEL_BACK, Display.HIDDEN_CANCEL_BACK)
MULTIPLE = (Display.MULTIPLE_SLIDE, Display.MULTIPLE_PRICE_ADJUST, Display.HIDDEN_MULTIPLE_SLIDE)


class ReferenceBook(PlainBook):
    def __init__(self, fees, away, events):
        super().__init__(fees, away)
        self.events = events
        self.clock = count(1)
        self.settled_on = self._market()

    def enter(self, order, sweeps, may_open_level):
        terms, way = order.terms, order.way
        market = terms.limit is None and terms.peg is None
        reach = self._reach(order, sweeps)
        fills, blocker = self._match(order, reach)
        self._trade(order, fills)
        if not order.leaves:
            return
        if market or terms.time_in_force in (TimeInForce.IOC, TimeInForce.FOK):
            self.cancel(order, Reason.NO_LIQUIDITY)
            return
        if sweeps and not order.hidden:
            wanted = terms.limit, terms.limit
        elif terms.peg:
            wanted = reach, None  # as on arrival: the passes see to what its own fills moved
        elif self._cancels_back(order):
            self.cancel(order, Reason.WOULD_LOCK)
            return
        else:
            wanted = self._prices(order)
        prices = self._clear_of(blocker, order, *wanted)
        if prices is None or 0 in prices:
            refused = prices is None and self._post_only_stops(order, blocker)
            self.cancel(order, Reason.WOULD_REMOVE if refused else Reason.WOULD_LOCK)
            return
        if terms.display in ADJUSTING:
            locked_here = self.displayed(way.opposite) if prices != wanted else None
            order.one_move = way.lowest(reach, locked_here)
        else:
            order.one_move = prices[0]
        self._rest(order, *prices)
        order.opened_level = sweeps and may_open_level and order.displayed == terms.limit

    def remove(self, order):
        if order in self.orders:
            self.orders.remove(order)
        order.ranked = order.displayed = None
        order.opened_level = False

    def cancel(self, order, reason):
        self.events.append(Cancelled(order.id, order.leaves, Why(reason)))
        self.remove(order)

    def resize(self, order, leaves):
        minimum, order.leaves = order.minimum, leaves
        if not leaves:
            self.remove(order)
        elif order.minimum < minimum:
            self.settled_on = None  # it may now trade with an order that was too small

    def settle(self):
        """The passes of section 4, begun again whenever one of them moves the market."""
        while self._moved() or self._trade_one_resting_pair():
            if not self._moved():
                continue
            self.settled_on = self._market()
            self._step_back()
            for order in sorted(filter(self._next_prices, self.orders), key=lambda o: o.time):
                if order in self.orders and not self._moved():
                    self._step_forward(order)

    def _moved(self):
        return self.settled_on != self._market()

    def _market(self):
        return [(self.away[way], self.iso_level(way), self.displayed(way)) for way in DIRECTIONS]

    def _reach(self, order, sweeps):
        way, limit = order.way, order.terms.limit
        if order.terms.peg:
            return self.pegged_price(order)
        if limit is None and (best := self.national(way.opposite)) is not None:
            limit = best + way.sign * max(50 * CENT, best * 5 // 100)
        return limit if sweeps else way.lowest(limit, self.rank_cap(way))

    def _cancels_back(self, order):
        """Whether its instruction cancels the order sooner than book it short of its limit."""
        cap = {
            Display.CANCEL_BACK: self.display_cap,
            Display.HIDDEN_CANCEL_BACK: self.rank_cap,
            Display.SLIDE_ON_LOCK: self.rank_cap,
        }.get(order.terms.display)
        return cap and order.way.past(order.terms.limit, cap(order.way))

    def _prices(self, order):
        """Ranked and displayed, by the table of section 2."""
        way, limit = order.way, order.terms.limit
        if order.terms.peg:
            return self.pegged_price(order), None
        ranked = way.lowest(limit, self.rank_cap(way))
        displayed = None if order.hidden else way.lowest(limit, self.display_cap(way))
        adjusts = order.terms.display in ADJUSTING
        return (displayed if adjusts else ranked), displayed

    def _match(self, order, reach):
        """The fills to be had, and the first order that Post Only or MinQty keeps it from."""
        if self.suspended(order):
            return [], None
        fills, blocker, left = [], None, order.leaves
        for other in self.side(order.way.opposite):
            price = self.tradable_price(other, against=order)
            if not left or price is None or order.way.past(price, reach) or other.minimum > left:
                continue
            if not self.may_remove(order, price):
                blocker = other
                break
            quantity = min(left, other.leaves)
            fills.append((other, price, quantity))
            left -= quantity
        needed = order.leaves if order.terms.time_in_force is TimeInForce.FOK else order.minimum
        if fills and order.leaves - left < needed:
            return [], fills[0][0]
        return fills, blocker

    def _post_only_stops(self, order, blocker):
        return blocker is None or not self.may_remove(order, self.tradable_price(blocker, order))

    def _clear_of(self, blocker, order, ranked, displayed):
        """The prices at which it may rest beside the other side, or None (section 5)."""
        way = order.way
        if order.hidden:
            if blocker is None:
                return ranked, None
            if order.terms.display in CANCELLING:
                return None
            return way.lowest(ranked, blocker.ranked), None
        offer = self.displayed(way.opposite)
        if way.reaches(ranked, offer):
            if order.terms.display not in ADJUSTING:
                return None
            ranked = displayed = way.tick_back(offer)
        if blocker and way.past(ranked, blocker.ranked):
            return None
        return ranked, displayed

    def _trade(self, order, fills):
        for other, price, quantity in fills:
            self.events.append(Traded(order.id, other.id, price, quantity))
            self.resize(order, order.leaves - quantity)
            self.resize(other, other.leaves - quantity)

    def _rest(self, order, ranked, displayed):
        order.ranked, order.displayed, order.time = ranked, displayed, next(self.clock)
        if order not in self.orders:
            self.orders.append(order)

    def _reprice(self, order, ranked, displayed):
        self.events.append(Repriced(order.id, ranked, displayed))
        self._rest(order, ranked, displayed)

    def _sides(self, is_affected):
        sides = [[order for order in self.side(way) if is_affected(order)] for way in DIRECTIONS]
        return sorted(filter(None, sides), key=lambda side: side[0].time)

    def _bound(self, order):
        return self.pegged_price(order) if order.terms.peg else self.rank_cap(order.way)

    def _step_back(self):
        def too_high(order):
            return order.ranked != order.displayed and order.way.past(
                order.ranked, self._bound(order)
            )

        for side in self._sides(too_high):
            for order in side:
                if not order.hidden:
                    order.one_move = None
                    self._reprice(order, order.displayed, order.displayed)
                elif order.terms.display in CANCELLING and not order.terms.peg:
                    self.cancel(order, Reason.WOULD_LOCK)
                else:
                    self._reprice(order, self._bound(order), None)

    def _next_prices(self, order):
        """Where its instruction would now move the order, or None."""
        way = order.way
        if order.terms.peg or order.terms.display in MULTIPLE:
            prices = self._prices(order)
        elif (
            order.hidden
            or order.one_move is None
            or way.past(order.one_move, self.display_cap(way))
        ):
            return None
        else:
            prices = order.one_move, order.one_move
        return self._if_forward(order, *prices)

    def _if_forward(self, order, ranked, displayed):
        now = order.ranked, order.displayed
        prices = order.way.highest(ranked, now[0]), order.way.highest(displayed, now[1])
        return None if prices == now else prices

    def _step_forward(self, order):
        wanted = self._next_prices(order)
        fills, blocker = self._match(order, wanted[0])
        if fills:
            self._reprice(order, *wanted)
            self._trade(order, fills)
        if not order.leaves:
            return
        prices = self._clear_of(blocker, order, *wanted)
        if prices is None:
            refused = self._post_only_stops(order, blocker)
            self.cancel(order, Reason.WOULD_REMOVE_ON_STEP if refused else Reason.WOULD_LOCK)
        elif prices != wanted if fills else self._if_forward(order, *prices):
            self._reprice(order, *prices)

    def _trade_one_resting_pair(self):
        sides = self._sides(lambda order: order.ranked != order.displayed)
        if len(sides) < 2:
            return False
        for others, removers in (sides, reversed(sides)):
            for remover in removers:
                for other in others:
                    if price := self.resting_trade(remover, other):
                        self._trade(remover, [(other, price, min(remover.leaves, other.leaves))])
                        return True
        return False
