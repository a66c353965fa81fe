"""The headline flow: what an OMS sends in a day, while the away quote moves."""

from collections.abc import Iterator
from dataclasses import replace
from random import Random
from typing import Any

from benchmark.flows import CENT, MIDDLE
from engine import (
    Accepted,
    Cancel,
    Command,
    Display,
    Engine,
    Event,
    NewOrder,
    Peg,
    Quote,
    Replace,
    Side,
    TimeInForce,
    Venue,
)

RESTING = 200  # the book stays near this many orders
REPLACES = 0.12  # of the requests
# Each kind of order, its weight, and its limit in ticks past the away quote that it faces.
KINDS: list[tuple[dict[str, Any], int, range]] = [
    ({}, 52, range(-14, -3)),
    ({"display": Display.HIDDEN}, 20, range(-12, -2)),
    ({}, 6, range(2)),  # these slide, or trade
    ({"display": Display.MULTIPLE_SLIDE}, 2, range(2)),
    ({"display": Display.HIDDEN_MULTIPLE_SLIDE}, 2, range(2)),
    ({"peg": Peg.MIDPOINT}, 5, range(-2, 3)),
    ({"peg": Peg.PRIMARY}, 3, range(-4, 1)),
    ({"iso": True, "time_in_force": TimeInForce.IOC}, 6, range(2)),
    ({"iso": True}, 4, range(-4, 1)),
]
FIRST_QUOTE = Quote("ABC", MIDDLE - 2 * CENT, MIDDLE + 2 * CENT)


def played(quote_every: int) -> Iterator[tuple[Command, list[Event]]]:
    """Each command, with its events, without end. A cancel or a replace names a live order."""
    random, engine, middle = Random(1), Engine(), MIDDLE
    orders: dict[int, NewOrder] = {}
    ids: list[int] = []

    def new_order() -> NewOrder:
        terms, _, ticks = random.choices(KINDS, [weight for _, weight, _ in KINDS])[0]
        sign = random.choice((1, -1))
        limit = middle + sign * (2 + random.choice(ticks)) * CENT
        side, shares = Side.BUY if sign > 0 else Side.SELL, 100 * random.randint(1, 5)
        return NewOrder(Venue.EDGA, "ABC", "ACME", side, shares, limit, **terms)

    def live_order() -> int:
        while not engine.order(ids[index := random.randrange(len(ids))]):
            del orders[ids.pop(index)]
        return ids[index]

    def amendment(order_id: int) -> Replace:
        order = orders[order_id]
        assert order.limit
        limit = order.limit + random.choice((-1, 0, 1)) * CENT
        orders[order_id] = order = replace(order, limit=limit, quantity=order.quantity + 100)
        return Replace(order_id, order.quantity, limit)

    yield FIRST_QUOTE, engine.apply(FIRST_QUOTE)
    while True:
        for _ in range(quote_every):
            command: Command
            resting = len(engine.register.orders)
            if resting and random.random() < REPLACES:
                command = amendment(live_order())
            elif resting > RESTING * random.uniform(0.9, 1.1):
                command = Cancel(live_order())
            else:
                command = new_order()
            events = engine.apply(command)
            if isinstance(command, NewOrder) and isinstance(events[0], Accepted):
                orders[events[0].order_id] = command
                ids.append(events[0].order_id)
            yield command, events
        middle += random.choice((-1, 0, 1)) * CENT
        quote = Quote("ABC", middle - 2 * CENT, middle + 2 * CENT)
        yield quote, engine.apply(quote)
