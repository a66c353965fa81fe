"""A book as one list, and what the rules derive from it, worked out afresh at every call.

The auditor fills one from the engine's events; the reference fills its own by the rules.
"""

from dataclasses import dataclass

from engine import BookView, Display, NewOrder, Peg, RestingOrder, TimeInForce
from tests.engine.arithmetic import BUY, CENT, DOLLAR, SELL, direction_of

HIDDEN = (Display.HIDDEN, Display.HIDDEN_MULTIPLE_SLIDE, Display.HIDDEN_CANCEL_BACK)


@dataclass(eq=False)
class Order:
    id: int
    terms: NewOrder
    leaves: int
    ranked: int | None = None
    displayed: int | None = None
    time: int = 0
    opened_level: bool = False
    one_move: int | None = None  # where an order that moves only once has yet to go

    def __post_init__(self):
        self.way = direction_of(self.terms.side)
        self.hidden = self.terms.peg is not None or self.terms.display in HIDDEN

    @property
    def minimum(self):
        holds = self.hidden or self.terms.time_in_force is TimeInForce.IOC
        return min(self.terms.min_quantity, self.leaves) if holds else 0

    @property
    def priority(self):
        kind = 3 if self.terms.peg else 2 if self.hidden else self.displayed != self.ranked
        return -self.way.sign * self.ranked, kind, self.time


class PlainBook:
    def __init__(self, fees, away):
        self.fees = fees
        self.away = away  # by direction; the books of a symbol share it
        self.orders = []

    def side(self, way):
        return sorted((o for o in self.orders if o.way is way), key=lambda o: o.priority)

    def displayed(self, way, without=None):
        return way.highest(*(o.displayed for o in self.orders if o.way is way and o is not without))

    def national(self, way):
        return way.highest(self.away[way], self.displayed(way))

    def iso_level(self, way):
        return way.highest(*(o.terms.limit for o in self.orders if o.way is way and o.opened_level))

    def rank_cap(self, way):
        away = self.away[way.opposite]
        return None if away is None else way.highest(away, self.iso_level(way))

    def display_cap(self, way):
        away = self.away[way.opposite]
        return None if away is None else way.highest(way.tick_back(away), self.iso_level(way))

    def suspended(self, order):
        if order.terms.peg is None:
            return False
        bid, ask = self.national(BUY), self.national(SELL)
        if bid is None or ask is None or bid > ask:
            return True
        return bid == ask and order.terms.peg is Peg.MIDPOINT_UNLOCKED

    def tradable_price(self, order, against=None):
        """Where a resting order trades, if it does: never at an opposite display (section 5)."""
        if self.suspended(order):
            return None
        locking = self.displayed(order.way.opposite, without=against)
        if not order.way.reaches(order.ranked, locking):
            return order.ranked
        half_tick_away = locking - order.way.sign * CENT // 2
        return half_tick_away if min(locking, half_tick_away) >= DOLLAR else order.displayed

    def may_remove(self, order, price):
        if not order.terms.post_only or price < DOLLAR:
            return True
        measured_from = self.pegged_price(order) if order.terms.peg else order.terms.limit
        return order.way.sign * (measured_from - price) >= self.fees.remove + self.fees.rebate

    def pegged_price(self, order):
        way = order.way
        near, far = self.national(way), self.national(way.opposite)
        if near is None or far is None:
            price = way.highest(near, far) if order.ranked is None else order.ranked
        else:
            price = way.lowest((near + far) // 2, (near + far + 1) // 2)
            if order.terms.peg is Peg.ALTERNATE_MIDPOINT:
                price = way.lowest(price, way.tick_forward(near))
        return way.lowest(price, order.terms.limit, self.rank_cap(way))

    def resting_trade(self, remover, other):
        """The price at which one resting order could take another, or None."""
        way = remover.way
        if not way.reaches(remover.ranked, other.ranked):
            return None
        if other.terms.post_only and other.time > remover.time:
            return None
        if remover.minimum > other.leaves or other.minimum > remover.leaves:
            return None
        own, price = self.tradable_price(remover), self.tradable_price(other)
        if own is None or price is None or way.past(price, way.lowest(own, self.rank_cap(way))):
            return None
        return price if self.may_remove(remover, price) else None

    def view(self):
        bids, asks = (
            [RestingOrder(o.id, o.terms.limit, o.ranked, o.displayed, o.leaves) for o in orders]
            for orders in (self.side(BUY), self.side(SELL))
        )
        levels = self.iso_level(BUY), self.iso_level(SELL)
        return BookView(self.away[BUY], self.away[SELL], *levels, bids, asks)
