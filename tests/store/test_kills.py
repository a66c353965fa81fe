"""kill -9 at seeded instants, under a QuickFIX client that reconnects by itself.

FIXGW_KILLS sets the number of kills, and FIXGW_SEED the flow and the instants.
"""

import os
import random
import socket
import threading
from collections import Counter, defaultdict
from contextlib import suppress

from fixgw.client.control import ControlError
from tests.store.session import kill, stop
from tests.support.initiator import Initiator
from tests.support.raw import cancel, order

KILLS = int(os.environ.get("FIXGW_KILLS", 3))
SEED = int(os.environ.get("FIXGW_SEED", 1))
TERMS = [{}, {}, {9479: "M"}, {9479: "h"}, {18: "f"}, {59: 3}, {111: 100}, {40: "P", 18: "M"}]


class Flow:
    """One firm on both sides, so that the client hears of both halves of every trade."""

    def __init__(self, client, dice):
        self.client, self.dice = client, dice
        self.requests = []  # ClOrdIDs
        self.latest = []  # the bodies of recent orders

    def request(self):
        dice, name = self.dice, f"C{len(self.requests)}"
        self.requests.append(name)
        terms = {38: dice.randint(2, 9) * 100, 44: f"10.{dice.randint(0, 12):02}"}
        if len(self.latest) < 20 or dice.random() < 0.4:
            self.latest.append(order(name, terms | {54: dice.choice("12")} | dice.choice(TERMS)))
            self.client.send("D", self.latest[-1])
        elif (old := self.latest.pop(dice.randrange(-20, 0))) and dice.random() < 0.5:
            self.latest.append(old | terms | {11: name})
            self.client.send("G", self.latest[-1] | {41: old[11]})
        else:
            self.client.send("F", cancel(name, old[11], {54: old[54]}))

    def run(self, exchange, bid):
        """Until the exchange is dead. Returns the last bid that it took, and the one in doubt."""
        bids = [bid]
        with suppress(ControlError):
            while True:
                for _ in range(self.dice.randint(1, 20)):
                    self.request()
                cents = self.dice.randint(0, 6)
                bids.append(f"10.{cents:02}")
                exchange.quote("ABC", bids[-1], f"10.{cents + 5:02}")
        return bids[-2:]


def free_port():
    """From below the ephemeral ports, so that nobody is given it between two starts."""
    for port in random.sample(range(20_000, 30_000), 100):
        with socket.socket() as probe, suppress(OSError):
            probe.bind(("127.0.0.1", port))
            return port
    raise AssertionError("no port is free")


def test_kills_lose_and_double_nothing(start, state):
    instants, port = random.Random(SEED), free_port()
    arguments = (
        {"session": [{"firm": "BROKER1", "venue": "EDGA"}]},
        "--state",
        state,
        "--port",
        port,
    )
    exchange = start(*arguments)
    exchange.quote("ABC", "10.00", "10.05")
    bids = ["10.00"]
    with Initiator(port) as client:
        flow = Flow(client, random.Random(SEED))
        for number in range(KILLS):
            bid = exchange.book("ABC")["away"]["bid"]
            assert bid in bids
            client.wait_until(lambda: client.logged_on, 60)
            # The short delays fall in the resends that follow the logon.
            delay = instants.uniform(0, instants.choice([0.02, 0.3]))
            killer = threading.Timer(delay, kill, [exchange])
            killer.start()
            bids = flow.run(exchange, bid)
            killer.join()
            assert "Traceback" not in exchange.log()
            exchange = start(*arguments)
            if number % 20 == 19:  # so that later restarts begin at a checkpoint
                stop(exchange)
                exchange = start(*arguments)
        client.wait_until(lambda: client.logged_on, 60)
        client.drain()
        client.wait_until(lambda: len(answers(client.reports)) >= len(flow.requests), 60)
        client.drain()
        assert client.rejects() == []
        audit(flow.requests, client.reports, exchange.book("ABC"))
    print(f"{KILLS} kills, {len(flow.requests)} requests, {len(client.reports)} reports")
    print(f"{sum(43 in m for m in client.sent)} requests sent again")
    print(f"{sum(43 in m for m in client.reports)} reports sent again")


def answers(reports):
    return [
        r[11] for r in reports if r[35] == "9" or r[150] in "058" or (r[150] == "4" and 41 in r)
    ]


def audit(requests, reports, book):
    assert answers(reports) == requests
    executions = [report for report in reports if report[35] == "8"]
    assert len({report[17] for report in executions}) == len(executions)
    lives, traded = defaultdict(list), Counter()
    for report in executions:
        lives[report[37]].append(report)
        traded[report.get(31)] += int(report.get(32, 0)) * (1 if report[54] == "1" else -1)
    lives.pop("NONE", None)
    assert list(lives) == [str(number + 1) for number in range(len(lives))]
    assert len(traded) > 1 and not any(traded.values())
    for life in lives.values():
        assert sum(int(report.get(32, 0)) for report in life) == int(life[-1][14])
    resting = {
        each["order_id"]: (each["cl_ord_id"], str(each["leaves"]), each["ranked"])
        for each in book["bids"] + book["asks"]
    }
    assert resting == {
        order_id: (life[-1][11], life[-1][151], [r[9690] for r in life if 9690 in r][-1])
        for order_id, life in lives.items()
        if life[-1][151] != "0"
    }
