"""The mix over loopback: fixgw with its journal on, beside two acceptors that only acknowledge."""

import socket
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import islice
from pathlib import Path
from statistics import median
from time import perf_counter

from benchmark import mix
from benchmark.figures import Figures, heading, ratios, require, show, take_turns
from benchmark.load import FILL, REPORT, Load
from engine import Command, Quote, Reloaded, Traded, format_price
from fixgw.client import RunningExchange

BURST = 500  # requests between two quotes
PIPELINED, ONE_BY_ONE = 40, 4  # bursts
SIDES = {"fixgw": "fixgw", "typed": "the usual typed acceptor", "fastest": "the fastest shape"}


@contextmanager
def _acceptor(kind: str) -> Iterator[tuple[int, Callable[[Quote], None]]]:
    """Its port, and how to give it a quote. The peers take none."""
    with tempfile.TemporaryDirectory() as folder:
        if kind == "fixgw":
            with RunningExchange(None, [f"--state={folder}"]) as exchange:
                yield (
                    exchange.fix_port,
                    lambda quote: exchange.quote(
                        quote.symbol, format_price(quote.bid or 0), format_price(quote.ask or 0)
                    ),
                )
            return
        with socket.create_server(("127.0.0.1", 0)) as listener:
            command = [sys.executable, "-P", str(Path(__file__).with_name("acceptors.py"))]
            command += [kind, folder, str(listener.fileno())]
            with subprocess.Popen(command, pass_fds=[listener.fileno()]) as process:
                try:
                    yield listener.getsockname()[1], lambda _: None
                finally:
                    process.kill()


def _bursts() -> tuple[list[tuple[Quote, list[Command]]], int, int]:
    """Each with the quote before it; and the reports and the fills of the pipelined ones."""
    played = list(islice(mix.played(BURST), (ONE_BY_ONE + PIPELINED) * (BURST + 1)))
    bursts: list[tuple[Quote, list[Command]]] = []
    for command, _ in played:
        if isinstance(command, Quote):
            bursts.append((command, []))
        else:
            bursts[-1][1].append(command)
    events = [event for _, each in played[ONE_BY_ONE * (BURST + 1) :] for event in each]
    trades = sum(isinstance(event, Traded) for event in events)
    return bursts, sum(not isinstance(event, Reloaded) for event in events) + trades, 2 * trades


def run(rounds: int) -> None:
    bursts, reports, fills = _bursts()
    trips: dict[str, Figures] = {kind: [] for kind in SIDES}

    def measure(kind: str) -> tuple[float, None]:
        with _acceptor(kind) as (port, move):
            client, times, answers = Load(port), list[float](), []
            for quote, commands in bursts[:ONE_BY_ONE]:
                move(quote)
                times += map(client.round_trip, commands)
            trips[kind].append(median(times) * 1e6)
            client.pipeline(client.burst([]))
            ready = [(q, client.burst(map(client.request, c))) for q, c in bursts[ONE_BY_ONE:]]
            started = perf_counter()
            for quote, burst in ready:
                move(quote)
                answers.append(client.pipeline(burst))
            seconds = perf_counter() - started
            client.socket.close()
        got = tuple(b"".join(answers).count(mark) for mark in (REPORT, FILL))
        due = (reports, fills) if kind == "fixgw" else (PIPELINED * BURST, 0)
        require(got == due, f"{kind} sent {got} reports and fills, and not {due}")
        return PIPELINED * BURST / seconds, None

    print(f"\nOn the mix, fixgw sends {reports / PIPELINED / BURST:.2f} reports to a request.")
    heading("Over FIX, pipelined: requests a second")
    rates = take_turns({kind: partial(measure, kind) for kind in SIDES}, rounds)
    for kind, name in SIDES.items():
        show(name, rates[kind])
    show("ratio to the typed acceptor", ratios(rates["fixgw"], rates["typed"]), at_least=4)
    show("share of the fastest shape", ratios(rates["fixgw"], rates["fastest"]), at_least=0.7)
    heading("Over FIX, one at a time: median round trip in microseconds")
    for kind, name in SIDES.items():
        show(name, trips[kind])
    show("ratio to the typed acceptor", ratios(trips["fixgw"], trips["typed"]), at_most=1)
    show("ratio to the fastest shape", ratios(trips["fixgw"], trips["fastest"]), at_most=1.25)
