"""One symbol on one venue: its two sides, and the few ways in which an order changes there."""

from engine import pricing
from engine.events import Cancelled, Event, Traded, Why
from engine.ladder import Ladder
from engine.matching import Fill
from engine.order import Order
from engine.prices import NO_BOUND
from engine.settings import Fees
from engine.side import BookSide
from engine.views import BookView, RestingOrder


class Register:
    """The resting orders of every book."""

    def __init__(self) -> None:
        self.orders: dict[int, Order] = {}
        self.expiries = Ladder()  # GTD orders, by minus their time
        self.time = 0  # the last timestamp given


class Book:
    def __init__(self, register: Register, fees: Fees) -> None:
        self.register = register
        self.cost_of_removing = fees.remove + fees.rebate
        self.bids, self.asks = self.sides = BookSide(self, 1), BookSide(self, -1)
        self.bids.opposite, self.asks.opposite = self.asks, self.bids
        self.settled: tuple[int, ...] = ()  # the prices that the orders were last moved for
        self.may_unlock = False  # two resting orders may be free to trade, though no price moved

    def set_away(self, bid: int | None, ask: int | None) -> None:
        self.bids.set_away(ask or NO_BOUND)
        self.asks.set_away(-bid if bid else NO_BOUND)

    def post(self, order: Order, prices: pricing.Prices) -> None:
        """Book an order at the back of its queue."""
        register = self.register
        order.ranked, order.displayed = prices
        order.time = register.time = register.time + 1
        register.orders[order.id] = order
        if order.request.expires:
            register.expiries.add(-order.request.expires, order)
        order.side.add(order)
        if order.displayed != order.limit:
            order.side.watch(order, *pricing.guides(order))

    def lift(self, order: Order) -> None:
        """Take a resting order off the book."""
        del self.register.orders[order.id]
        if order.request.expires:
            self.register.expiries.remove(-order.request.expires, order)
        order.side.remove(order)

    def reduce(self, order: Order, quantity: int) -> None:
        """Take shares from an order. A resting one keeps its place."""
        order.leaves -= quantity
        if not order.leaves:
            if order.id in self.register.orders:
                self.lift(order)
        elif order.request.min_quantity > order.leaves and order.hidden:
            self.settled = ()  # its minimum has shrunk, so an order that it passed over may do

    def trade(self, incoming: Order, fills: list[Fill], events: list[Event]) -> None:
        for resting, price, quantity in fills:
            events.append(Traded(incoming.id, resting.id, abs(price), quantity))
            self.reduce(incoming, quantity)
            self.reduce(resting, quantity)

    def cancel(self, order: Order, why: Why, events: list[Event]) -> None:
        events.append(Cancelled(order.id, order.leaves, why))
        self.reduce(order, order.leaves)

    def view(self) -> BookView:
        bids, asks = self.sides
        prices = asks.away, bids.away, bids.openers.top, asks.openers.top
        away_bid, away_ask, iso_bid, iso_ask = map(_unsigned, prices)
        return BookView(away_bid, away_ask, iso_bid, iso_ask, _listing(bids), _listing(asks))


def _unsigned(price: int) -> int | None:
    return abs(price) if abs(price) < NO_BOUND else None


def _listing(side: BookSide) -> list[RestingOrder]:
    return [
        RestingOrder(
            order.id,
            _unsigned(order.limit),
            abs(order.ranked),
            order.displayed and abs(order.displayed),
            order.leaves,
        )
        for _, queue in side.queues(-NO_BOUND)
        for order in queue
    ]
