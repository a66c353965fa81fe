"""What an order, a cancel and a quote cost on a book a hundred times as deep."""

from dataclasses import replace
from functools import partial
from random import Random
from time import perf_counter

from benchmark import flows
from benchmark.figures import heading, ratios, require, show, take_turns
from benchmark.flows import AWAY, CENT
from engine import Cancel, Command, Display, Engine, Quote

SMALL, BATCH, BATCHES = 1000, 200, 50
KINDS = Display.SLIDE, Display.SLIDE, Display.HIDDEN, Display.HIDDEN_MULTIPLE_SLIDE


def _orders(count: int, random: Random) -> list[Command]:
    orders = (flows.order(flows.new_order(random, 100, False)) for _ in range(count))
    return [replace(order, display=random.choice(KINDS)) for order in orders]


def _engine(resting: int) -> Engine:
    engine = Engine()
    for command in [AWAY, *_orders(resting, Random(resting))]:
        engine.apply(command)
    return engine


def _cost(engine: Engine, timed: str) -> tuple[float, int]:
    """Each batch of orders is cancelled again, so that the book keeps its size."""
    random, seconds, events = Random(1), 0.0, 0
    for _ in range(BATCHES):
        first = engine.last_order_id + 1
        batches: dict[str, list[Command]] = {
            "an order": _orders(BATCH, random),
            "a quote": [
                Quote("ABC", 900_000 + i * CENT, 1_100_000 - i * CENT) for i in range(BATCH)
            ],
            "a cancel": [Cancel(order_id) for order_id in range(first, first + BATCH)],
        }
        for name, commands in batches.items():
            started = perf_counter()
            count = sum(map(len, map(engine.apply, commands)))
            if name == timed:
                seconds, events = seconds + perf_counter() - started, events + count
    require(
        events == (0 if timed == "a quote" else BATCH * BATCHES), f"{timed} moved another order"
    )
    return seconds / (BATCH * BATCHES) * 1e6, events


def run(rounds: int) -> None:
    heading(
        f"Microseconds with {SMALL:,} resting orders, half of them hidden, and with {100 * SMALL:,}"
    )
    small, large = _engine(SMALL), _engine(100 * SMALL)
    for timed in "an order", "a cancel", "a quote":
        sides = {"small": partial(_cost, small, timed), "large": partial(_cost, large, timed)}
        costs = take_turns(sides, rounds)
        show(f"{timed}, on the small book", costs["small"])
        show(f"{timed}, large over small", ratios(costs["large"], costs["small"]), at_most=1.5)
