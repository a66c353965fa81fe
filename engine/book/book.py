"""One symbol on one venue, and the few ways in which an order changes there.

A resting order's prices and sizes change only through `add`, `remove` and `resize`.
"""

from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from engine.book import levels
from engine.book.ladder import Ladder, Ladders
from engine.book.order import Order, Triggers
from engine.book.side import BookSide
from engine.commands import NewOrder
from engine.prices import unsigned
from engine.settings import Fees
from engine.views import BookView


class Register:
    """The open orders of every book."""

    def __init__(self) -> None:
        self.orders: dict[int, Order] = {}  # oldest timestamp first
        self.aside: dict[int, Order] = {}  # those that are on no book, oldest first
        self.stops: Ladders[tuple[str, bool]] = Ladders()  # of those: by symbol, and if they buy
        self.expiries = Ladder()  # GTD orders, by minus their time
        self.time = 0  # the last timestamp given

    def find(self, order_id: int) -> Order | None:
        return self.orders.get(order_id) or self.aside.get(order_id)

    def every_order(self) -> Iterator[Order]:
        return chain(self.orders.values(), self.aside.values())

    def set_aside(self, order: Order) -> None:
        order.ranked, order.displayed, order.goal = 0, None, 0
        order.time = self.time = self.time + 1
        self.aside[order.id] = order
        if key := _stop_key(order):
            self.stops.add((order.request.symbol, order.buys), key, order)
        if order.request.expires is not None:
            self.expiries.add(-order.request.expires, order)

    def take_back(self, order: Order) -> None:
        del self.aside[order.id]
        if key := _stop_key(order):
            self.stops.remove((order.request.symbol, order.buys), key, order)
        if order.request.expires is not None:
            self.expiries.remove(-order.request.expires, order)

    def restate(self, order: Order, request: NewOrder) -> None:
        """Give an order that is set aside new terms, and leave it its place in time."""
        name = order.request.symbol, order.buys
        if key := _stop_key(order):
            self.stops.remove(name, key, order)
        order.request = request
        if key := _stop_key(order):
            self.stops.add(name, key, order)


def _stop_key(order: Order) -> int | None:
    """Minus the signed stop price, so that the first to be elected is on top."""
    stop = None if order.request.off_book else order.request.stop
    return stop and (-stop if order.buys else stop)


class Stalemate(NamedTuple):
    """No two resting orders could trade at `time`, with this much to keep them apart."""

    time: int
    displayed: list[tuple[BookSide, int]]  # the best displayed prices that lock opposite orders
    suspended: list[tuple[BookSide, Order]]  # one of each kind of peg that could not trade


UNLOCKED = Stalemate(0, [], [])


class Book:
    def __init__(self, register: Register, fees: Fees, round_lot: int) -> None:
        self.register = register
        cost = fees.remove + fees.rebate
        self.bids, self.asks = self.sides = (
            BookSide(1, cost, round_lot),
            BookSide(-1, cost, round_lot),
        )
        self.bids.opposite, self.asks.opposite = self.asks, self.bids
        # By these, re-pricing knows when it has nothing to do.
        self.may_move = False  # some order may have a trigger
        self.may_be_due = False  # a forward trigger is new, and may be met already
        self.settled_for: tuple[int, ...] = ()  # the prices that the orders were last moved for
        self.may_release = False  # an order that bears on a hold has come, gone or shrunk
        self.may_unlock: list[Order] = []  # those that are new to a lock, or need fewer shares
        self.stalemate: Stalemate | None = UNLOCKED  # None if it is not known

    def side_of(self, order: Order) -> BookSide:
        return self.bids if order.buys else self.asks

    def add(self, order: Order) -> None:
        """Put an order, which has been given its prices, at the back of its queue."""
        register = self.register
        order.time = register.time = register.time + 1
        register.orders[order.id] = order
        if order.request.expires is not None:
            register.expiries.add(-order.request.expires, order)
        side = self.bids if order.buys else self.asks
        side.add(order)
        if order.ranked >= side.contested:
            self.may_release = True
        if order.displayed != order.ranked and order.ranked >= -side.opposite.best_ranked:
            self.may_unlock.append(order)

    def remove(self, order: Order) -> None:
        del self.register.orders[order.id]
        if order.request.expires is not None:
            self.register.expiries.remove(-order.request.expires, order)
        side = self.bids if order.buys else self.asks
        side.remove(order)
        if order.ranked >= side.contested:
            self.may_release = True

    def resize(self, order: Order, leaves: int, reserve: int) -> None:
        """The order need not be resting. If it is, it keeps its place while it has shares."""
        if order.id in self.register.orders:
            if not leaves:
                self.remove(order)
            else:
                self._shrink(order, leaves, reserve)
        elif not leaves and order.id in self.register.aside:
            self.register.take_back(order)
        order.leaves, order.reserve = leaves, reserve

    def _shrink(self, order: Order, leaves: int, reserve: int) -> None:
        side = self.bids if order.buys else self.asks
        if order.displayed is not None:
            side.change_shown(order.displayed, leaves - reserve - order.leaves + order.reserve)
        elif leaves < order.request.min_quantity:
            side.remove_minimum(order)
            side.add_minimum(order, leaves)
            self.may_unlock.append(order)
        if order.hold:
            order.hold.meekest.leaves = min(order.hold.meekest.leaves, leaves)
        if order.hold or order.ranked >= side.contested:
            self.may_release = True

    def restate(self, order: Order, request: NewOrder) -> None:
        """Give an open order new terms that change neither its prices nor its place."""
        if order.id in self.register.aside:
            self.register.restate(order, request)
            return
        if order.displayed is not None and request.max_floor and not order.request.max_floor:
            self.side_of(order).reserves.add(order.ranked, order)
        order.request = request

    def set_triggers(self, order: Order, triggers: Triggers) -> None:
        self.may_move = True
        if triggers[1]:
            self.may_be_due = True
        (self.bids if order.buys else self.asks).set_triggers(order, triggers)

    def unsettle(self) -> None:
        """Have the next re-pricing look at the orders, though no price has moved."""
        self.settled_for = ()

    def view(self, limit: int | None) -> BookView:
        bids, asks = self.sides
        return BookView(
            away_bid=unsigned(asks.away),
            away_ask=unsigned(bids.away),
            iso_bid=unsigned(bids.iso_level),
            iso_ask=unsigned(asks.iso_level),
            bids=levels.in_priority(bids, limit),
            asks=levels.in_priority(asks, limit),
            protected_bid=unsigned(bids.protected),
            protected_ask=unsigned(asks.protected),
            protected_bid_size=bids.protected_quote()[1],
            protected_ask_size=asks.protected_quote()[1],
        )
