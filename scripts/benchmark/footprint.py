"""The time to start, and the whole process's memory for each resting order."""

import subprocess
from random import Random
from time import perf_counter

from benchmark import flows
from benchmark.figures import heading, require, show
from benchmark.load import Load
from fixgw.client import RunningExchange

WARM_UP, RESTING = 20_000, 200_000


def _start_up() -> float:
    started = perf_counter()
    with RunningExchange():
        return perf_counter() - started


def _bytes_an_order() -> int:
    random = Random(1)
    with RunningExchange() as exchange:
        client, sizes = Load(exchange.fix_port), []
        for count in WARM_UP, RESTING:  # the first fills the message tap and the caches
            orders = (flows.new_order(random, 500, False) for _ in range(count))
            client.pipeline(client.burst(map(client.order, orders)))
            sizes.append(
                int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(exchange.process.pid)]))
            )
        require(exchange.health()["open_orders"] == WARM_UP + RESTING, "not every order rests")
        client.socket.close()
    return (sizes[1] - sizes[0]) * 1024 // RESTING


def run(rounds: int) -> None:
    heading("Footprint")
    show(
        "seconds from the start to the ready file",
        [_start_up() for _ in range(rounds)],
        at_most=1.5,
    )
    show(f"bytes a resting order, over {RESTING:,}", [_bytes_an_order()])
