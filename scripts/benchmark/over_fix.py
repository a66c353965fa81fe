"""Orders over loopback: fixgw with its journal on, beside two acceptors that only acknowledge."""

import socket
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from statistics import median

from benchmark import flows
from benchmark.figures import Figures, heading, ratios, require, show, take_turns
from benchmark.load import ACKNOWLEDGED, FILL, Load
from fixgw.client import RunningExchange

PIPELINED, ONE_BY_ONE = 20_000, 2_000
SIDES = {"fixgw": "fixgw", "typed": "the usual typed acceptor", "fastest": "the fastest shape"}


@contextmanager
def _acceptor(kind: str) -> Iterator[int]:
    with tempfile.TemporaryDirectory() as folder:
        if kind == "fixgw":
            with RunningExchange(None, [f"--state={folder}"]) as exchange:
                exchange.quote("ABC", "90.00", "110.00")
                yield exchange.fix_port
            return
        with socket.create_server(("127.0.0.1", 0)) as listener:
            command = [sys.executable, "-P", str(Path(__file__).with_name("acceptors.py"))]
            command += [kind, folder, str(listener.fileno())]
            with subprocess.Popen(command, pass_fds=[listener.fileno()]) as process:
                try:
                    yield listener.getsockname()[1]
                finally:
                    process.kill()


def run(rounds: int) -> None:
    flow, trades = flows.orders_only(ONE_BY_ONE + PIPELINED)
    early_trades = flows.orders_only(ONE_BY_ONE)[1]
    trips: dict[str, Figures] = {kind: [] for kind in SIDES}

    def measure(kind: str) -> tuple[float, int]:
        with _acceptor(kind) as port:
            client = Load(port)
            trips[kind].append(median(map(client.round_trip, flow[:ONE_BY_ONE])) * 1e6)
            client.pipeline([])
            seconds, answers = client.pipeline(flow[ONE_BY_ONE:])
            client.socket.close()
        fills = 2 * (trades - early_trades) if kind == "fixgw" else 0
        require(
            answers.count(FILL) == fills, f"{kind} sent {answers.count(FILL)} fills, not {fills}"
        )
        require(answers.count(ACKNOWLEDGED) == PIPELINED, f"{kind} did not acknowledge each order")
        return PIPELINED / seconds, answers.count(ACKNOWLEDGED)

    heading("Over FIX, pipelined: orders a second")
    rates = take_turns({kind: partial(measure, kind) for kind in SIDES}, rounds)
    for kind, name in SIDES.items():
        show(name, rates[kind])
    show("ratio to the typed acceptor", ratios(rates["fixgw"], rates["typed"]), at_least=4)
    show("share of the fastest shape", ratios(rates["fixgw"], rates["fastest"]))
    heading("Over FIX, one at a time: median round trip in microseconds")
    for kind, name in SIDES.items():
        show(name, trips[kind])
    show("ratio to the typed acceptor", ratios(trips["fixgw"], trips["typed"]), at_most=1)
