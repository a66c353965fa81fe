"""A hundred sessions at once, with a heartbeat of one second.

They trade as fast as they are answered. Each in turn pauses, and must then hear heartbeats.
"""

import selectors
from random import Random
from time import perf_counter

from benchmark import flows
from benchmark.figures import heading, require, show
from benchmark.load import ACKNOWLEDGED, Load
from fixgw.client import RunningExchange

SESSIONS, SECONDS, PAUSE = 100, 12, 3
PATIENCE = 1.2  # seconds of silence after which QuickFIX sends a TestRequest


class Trader(Load):
    def __init__(self, port: int, number: int) -> None:
        super().__init__(port, f"FIRM{number}", heartbeat=1)
        self.number, self.waiting = number, False
        self.heard = self.spoke = perf_counter()

    def say(self, message: bytes, now: float) -> None:
        self.socket.sendall(message)
        self.spoke = now


def run(_: int) -> None:
    heading(f"{SESSIONS} sessions for {SECONDS} seconds, with a heartbeat of one second (one run)")
    random, selector = Random(1), selectors.DefaultSelector()
    silences, orders, heartbeats = [], 0, 0
    with RunningExchange(None, [f"--firm=FIRM{number}" for number in range(SESSIONS)]) as exchange:
        traders = [Trader(exchange.fix_port, number) for number in range(SESSIONS)]
        for trader in traders:
            selector.register(trader.socket, selectors.EVENT_READ, trader)
        started = perf_counter()
        while (now := perf_counter()) < started + SECONDS:
            pausing = int(now - started) // PAUSE
            for trader in traders:
                if not trader.waiting and trader.number % (SECONDS // PAUSE) != pausing:
                    trader.say(
                        trader.order(flows.new_order(random, 20, random.random() < 0.5)), now
                    )
                    trader.waiting = True
                elif now - trader.spoke > 0.5:
                    trader.say(trader.frame("0", ""), now)
            for key, _events in selector.select(0.01):
                data, now = key.data.socket.recv(1 << 18), perf_counter()
                require(bool(data), f"{key.data.firm} was disconnected")
                silences.append(now - key.data.heard)
                key.data.heard = now
                key.data.waiting &= ACKNOWLEDGED not in data
                orders += data.count(ACKNOWLEDGED)
                heartbeats += data.count(b"\x0135=0\x01")
        silences += [now - trader.heard for trader in traders]
        for trader in traders:
            trader.socket.close()
    show("orders a second", [orders // SECONDS])
    show("heartbeats", [heartbeats], at_least=SESSIONS)
    show("longest silence, in seconds", [max(silences)], at_most=PATIENCE)
