"""Runs an exchange through a month of days, and prints its folder and restart time each week.

    python -m tests.service.month 2000

That is so many orders a day over FIX, each cancelled, and a tenth as many trades. It is played with
the schedule, and without: then nothing is ever reset, and one order rests all month.
"""

import os
import sys
import tempfile
from datetime import date, timedelta
from pathlib import Path

import pytest

from fixgw.client import RunningExchange
from tests.limits.churn import churn, frames
from tests.service.support import SCHEDULED, Clock
from tests.store.session import kill
from tests.support.raw import RawClient

MONDAY = date(2027, 4, 5)
WEEKS = 5
SESSION = "FIX.4.2:BROKER1->EDGA"
CONFIGS = {"schedule": SCHEDULED | {"keep_days": 3}, "no schedule": {"keep_days": 3}}
RESTING = "buy 900000 ABC at 10.00"


def play_week(exchange, clock, week, orders):
    """The client never resets its numbers: only the schedule does."""
    for number in range(7 * week, 7 * week + 5):
        clock.set(f"{MONDAY + timedelta(number)} 10:00")
        if not exchange.book("ABC")["bids"]:
            exchange.order(RESTING, cl_ord_id="RESTING")
        with RawClient(exchange.fix_port) as client:
            own = next(each for each in exchange.sessions() if each["name"] == SESSION)
            client.next_out = own["next_in"]
            client.log_on(reset=False)
            client.socket.settimeout(120)
            first = 10**8 + number * orders  # so that the ClOrdIDs are all of one length
            sale = "55=ABC|54=2|38=1|40=2|44=10.00"
            sales = [("D", f"11=S{first + n}|{sale}") for n in range(orders // 10)]
            client.write(frames(client, sales))
            assert churn(client, first, orders) == orders
            client.log_out()


def folder_bytes(state):
    return sum(path.stat().st_size for path in state.iterdir())


def restart_seconds(config, state):
    """Of CPU, which other work on the machine disturbs less than it does the time of day."""
    before = os.times()
    with RunningExchange(config, [f"--state={state}"]) as exchange:
        kill(exchange)
    after = os.times()
    return sum(after[2:4]) - sum(before[2:4])


def main(orders):
    for name, config in CONFIGS.items():
        with tempfile.TemporaryDirectory() as folder, pytest.MonkeyPatch.context() as patch:
            clock, state = Clock(Path(folder), patch), Path(folder, "state")
            clock.set(f"{MONDAY} 09:00")
            for week in range(WEEKS):
                with RunningExchange(config, [f"--state={state}"]) as exchange:
                    play_week(exchange, clock, week, int(orders))
                    kill(exchange)
                size = folder_bytes(state) / 1e6
                seconds = min(restart_seconds(config, state) for _ in range(3))
                print(f"{name}, week {week + 1}: {size:.2f} MB, {seconds:.2f} s of CPU", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
