"""Seeded flows of plain limit orders and cancels, around $100."""

from random import Random
from typing import NamedTuple

from engine import DOLLAR, Accepted, Cancel, Engine, NewOrder, Quote, Side, Venue

MIDDLE, CENT = 100 * DOLLAR, DOLLAR // 100
# Wide, so that protection is tested on every order and yet changes none: the peers have none.
AWAY = Quote("ABC", MIDDLE - 10 * DOLLAR, MIDDLE + 10 * DOLLAR)


class Operation(NamedTuple):
    cancels: int  # the number of the order to cancel, counted from 1; or 0 for a new order
    buys: bool = True
    price: int = 0
    quantity: int = 0


def order(operation: Operation) -> NewOrder:
    side = Side.BUY if operation.buys else Side.SELL
    return NewOrder(Venue.EDGA, "ABC", "ACME", side, operation.quantity, operation.price)


def new_order(random: Random, levels: int, marketable: bool) -> Operation:
    buys = random.random() < 0.5
    ticks = -random.randint(1, levels) if not marketable else levels
    price = MIDDLE + ticks * CENT * (1 if buys else -1)
    return Operation(0, buys, price, 100 * random.randint(1, 5))


def steady_book(resting: int, levels: int, length: int) -> tuple[list[Operation], list[Operation]]:
    """The orders that build a book, and a flow that keeps it near that size.

    Of the flow, about a half rests, a tenth trades on entry, and the rest cancels a live order.
    """
    random, engine = Random(resting), Engine()
    ids: list[int] = []

    def play(operation: Operation) -> Operation:
        events = engine.apply(Cancel(operation.cancels) if operation.cancels else order(operation))
        if isinstance(events[0], Accepted):
            ids.append(events[0].order_id)
        return operation

    def live_order() -> int:
        while True:
            index = random.randrange(len(ids))
            ids[index], ids[-1] = ids[-1], ids[index]
            if engine.order(order_id := ids.pop()):
                return order_id

    book = [play(new_order(random, levels, False)) for _ in range(resting)]
    flow = []
    for _ in range(length):
        if random.random() < 0.1:
            flow.append(play(new_order(random, levels, True)))
        elif len(engine.register.orders) > resting * random.uniform(0.9, 1.1):
            flow.append(play(Operation(live_order())))
        else:
            flow.append(play(new_order(random, levels, False)))
    return book, flow
