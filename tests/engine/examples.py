"""A market for worked examples, which answers in words, and can play an example as its mirror.

accept 2 at 10.05 shown 10.04: would_cross 10.05     an event, and its cause after the colon
bid 2: 100+400 at 10.04                              a resting order, here with a reserve
"""

from dataclasses import replace

from engine import (
    Accepted,
    Anchored,
    Cancelled,
    Decremented,
    Engine,
    NewOrder,
    Quote,
    Rejected,
    Released,
    Reloaded,
    Replace,
    Replaced,
    Repriced,
    Requeued,
    SetBands,
    SetPhase,
    Settings,
    Side,
    Traded,
    Venue,
    format_price,
    parse_price,
)
from tests.engine.auditor import Auditor
from tests.engine.trials import reflected


def price(text):
    return text and parse_price(text)


def quote(bid, ask, **sizes):
    return Quote("ABC", price(bid), price(ask), **sizes)


def buy(quantity, limit=None, venue=Venue.BZX, firm="A", **terms):
    return NewOrder(venue, "ABC", firm, Side.BUY, quantity, price(limit), **terms)


def sell(*args, side=Side.SELL, **terms):
    return replace(buy(*args, **terms), side=side)


class Market:
    """It opens with the away quote at 10.00 by 10.05. Order ids count from 1."""

    def __init__(self, mirrored):
        self.mirrored = mirrored
        self.open()

    def open(self, bid="10.00", ask="10.05", **settings):
        """Starts afresh. The mirror stands at the bid."""
        self.pivot = price(bid or "10.00")
        self.engine = Engine(Settings(**settings))
        self.auditor = Auditor(self.engine.settings)
        self.quote(bid, ask)

    def apply(self, command):
        command = self._seen(command)
        events = self.engine.apply(command)
        self.auditor.check(command, events, self.engine)
        return [told(self._seen(event)) + self._cause(event) for event in events]

    def buy(self, *args, **terms):
        return self.apply(buy(*args, **terms))

    def sell(self, *args, **terms):
        return self.apply(sell(*args, **terms))

    def quote(self, bid, ask, **sizes):
        return self.apply(quote(bid, ask, **sizes))

    def bands(self, lower, upper):
        return self.apply(SetBands("ABC", price(lower), price(upper)))

    def phase(self, phase):
        return self.apply(SetPhase(phase))

    def replace(self, order_id, quantity, limit, side=None):
        return self.apply(Replace(order_id, quantity, price(limit), side))

    def book(self, venue=Venue.BZX):
        view = self.engine.book(venue, "ABC")
        sides = [(view.bids, view.iso_bid), (view.asks, view.iso_ask)]
        lines = []
        for name, (orders, level) in zip(
            ("bid", "ask"), sides[:: 1 - 2 * self.mirrored], strict=True
        ):
            if level:
                lines.append(f"{name} level {self._price(level)}")
            for order in map(self._seen, orders):
                size = f"{order.leaves - order.reserve}+{order.reserve}".removesuffix("+0")
                lines.append(f"{name} {order.order_id}: {size}{place(order)}")
        return lines

    def _seen(self, record):
        return reflected(record, self.pivot) if self.mirrored else record

    def _price(self, value):
        return format_price(2 * self.pivot - value if self.mirrored else value)

    def _cause(self, event):
        because = getattr(event, "because", None)
        if because is None:
            return ""
        return f": {because.cause}" + (f" {self._price(because.price)}" if because.price else "")


def place(order):
    if order.ranked is None:
        return ""
    at = f" at {format_price(order.ranked)}"
    if order.displayed is None:
        return f"{at} hidden"
    return at if order.displayed == order.ranked else f"{at} shown {format_price(order.displayed)}"


def told(event):
    match event:
        case Rejected(why):
            return f"reject {why.reason} {'phase' if why.out_of_hours else why.field}"
        case Accepted(order_id):
            return f"accept {order_id}{place(event)}"
        case Replaced(order_id):
            return f"replace {order_id} to {event.leaves}{place(event)}"
        case Repriced(order_id):
            return f"move {order_id}{place(event)}"
        case Released(order_id, elected_at=None):
            return f"release {order_id}{place(event)}"
        case Released(order_id, elected_at=at):
            return f"elect {order_id} by {format_price(at)}{place(event)}"
        case Anchored(order_id):
            return f"anchor {order_id}"
        case Requeued(order_id):
            return f"requeue {order_id}"
        case Traded(incoming, resting, at, quantity, False) if not (incoming and resting):
            return f"{incoming or resting} is filled {quantity} at {format_price(at)}"
        case Traded(incoming, resting, at, quantity, routed):
            verb = "routes for" if routed else "takes"
            return f"{incoming} {verb} {quantity} of {resting or 'the feed'} at {format_price(at)}"
        case Reloaded(order_id, shown):
            return f"reload {order_id} to {shown}"
        case Decremented(order_id, quantity):
            return f"decrement {order_id} by {quantity}"
        case Cancelled(order_id, quantity, why):
            return f"cancel {quantity} of {order_id} {why.reason}"
