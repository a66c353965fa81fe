"""Clocks that jump, and time that passes while the exchange is down."""

import os
import signal
import time
from datetime import datetime
from pathlib import Path

import pytest

from fixgw.client import RunningExchange
from fixgw.fix.phrases import order_tags
from fixgw.market.clock import NEW_YORK
from tests.feed.support import wait_until
from tests.store.session import kill, stop
from tests.support.long import long
from tests.support.raw import RawClient, order, timestamp

WALL = {"clock": "wall", "day_ends": "regular"}
ORDERS = {"RHO": "regular-hours", "DAY": "day", "GTX": "gtx"}


class Clock:
    """The wall clock of the exchanges that are started under it."""

    def __init__(self, folder, patch):
        self.file = folder / "shift"
        patch.setenv("CLOCK_SHIFT", str(self.file))
        patch.setenv("PYTHONPATH", str(Path(__file__).parents[1] / "support/shifted_clock"))
        self.shift(0)

    def shift(self, seconds):
        (draft := self.file.with_suffix(".new")).write_text(str(int(seconds)))
        draft.replace(self.file)

    def set(self, moment):
        """`2 10:00` is that time in New York on 2 March 2027."""
        then = datetime.strptime(f"2027-03-{moment}:05", "%Y-%m-%d %H:%M:%S")
        self.shift(then.replace(tzinfo=NEW_YORK).timestamp() - time.time())


@pytest.fixture
def clock(tmp_path, monkeypatch):
    return Clock(tmp_path, monkeypatch)


@pytest.fixture(scope="module")
def by_wall(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        clock = Clock(tmp_path_factory.mktemp("wall"), patch)
        exchange = RunningExchange(WALL)
    with exchange:
        yield exchange, clock.set


@pytest.fixture(scope="module")
def by_feed(tmp_path_factory):
    os.mkfifo(fifo := tmp_path_factory.mktemp("feed") / "quotes")
    with (
        RunningExchange(WALL | {"clock": "feed"}, [f"--quotes={fifo}"]) as exchange,
        fifo.open("w", 1) as rows,
    ):
        rows.write("time,symbol,bid,ask\n")

        def set_time(moment):
            day, hour = moment.split()
            taken = exchange.health()["feed"]["quotes"]
            rows.write(f"2027-03-{day:0>2} {hour}:05,XYZ,10.00,10.05\n")
            wait_until(lambda: exchange.health()["feed"]["quotes"] > taken)

        yield exchange, set_time


def enter_all(exchange):
    for name, time_in_force in ORDERS.items():
        exchange.order(f"buy 100 ABC at 9.00 {time_in_force}", cl_ord_id=name)


def resting(exchange):
    book = exchange.book("ABC")
    return " ".join(each["cl_ord_id"] for each in book["bids"] + book["asks"])


@pytest.mark.parametrize("driven", ["by_wall", "by_feed"])
@pytest.mark.parametrize(
    ("moments", "phase", "left"),
    [
        ("2 10:00, 2 15:59", "regular", "RHO DAY GTX"),
        ("2 10:00, 2 16:00", "post_close", "GTX"),
        ("2 10:00, 3 10:00", "regular", ""),
        ("2 15:00, 3 05:00", "early", ""),
        ("2 10:00, 3 17:00", "post_close", ""),
        ("12 10:00, 15 09:45", "regular", ""),  # the clocks change on the 14th
        ("2 09:30, 2 09:29", "regular", "RHO DAY GTX"),
        ("2 10:00, 2 03:00, 2 03:01, 2 04:00, 2 10:01", "regular", "RHO DAY GTX"),
        ("2 10:00, 1 17:00, 1 17:01, 2 10:01", "regular", "RHO DAY GTX"),
        ("2 10:00, 1 10:00, 2 10:01", "regular", "RHO DAY GTX"),
        ("2 10:00, 2 16:00, 2 15:59", "regular", "GTX"),
        ("9 10:00, 2 15:59, 2 16:00", "post_close", "GTX"),
        ("9 10:00, 2 19:59, 2 20:00", "closed", ""),
    ],
)
def test_a_jump_ends_what_it_skips_and_a_step_back_ends_nothing(
    request, driven, moments, phase, left
):
    exchange, set_time = request.getfixturevalue(driven)
    first, *later = moments.split(", ")
    set_time(first)
    exchange.reset()
    set_time(first)
    enter_all(exchange)
    for moment in later:
        set_time(moment)
        exchange.health()
    assert (exchange.health()["phase"], resting(exchange)) == (phase, left)


@long
def test_after_a_suspend_no_order_meets_one_that_expired_meanwhile(clock, start):
    exchange = start()
    with RawClient(exchange.fix_port) as broker:
        broker.log_on()
        broker.enter("GTD", {59: 6, 126: timestamp(30)})
        exchange.process.send_signal(signal.SIGSTOP)
        os.waitpid(exchange.process.pid, os.WUNTRACED)
        broker.send("D", order("SELL", {54: 2}))
        clock.shift(60)
        exchange.process.send_signal(signal.SIGCONT)
        expiry, accepted = broker.drain()
    expiry.has({11: "GTD", 150: 4}).says("X")
    accepted.has({11: "SELL", 150: 0})


def about_to_trade(exchange):
    """With a round lot of 10 the midpoint falls to 10.03, and the peg sells to a bid of 10.04."""
    exchange.quote("ABC", "10.00", "10.10")
    exchange.order("sell 10 ABC at 10.06 gtx", cl_ord_id="ODD")
    exchange.order("sell 100 ABC midpoint gtx", cl_ord_id="PEG")
    return {"round_lots": {"ABC": 10}}


@long
def test_a_gtd_order_that_expired_while_down_trades_with_nothing(clock, start, tmp_path):
    state = f"--state={tmp_path / 'state'}"
    first = start(None, state)
    lots = about_to_trade(first)
    with RawClient(first.fix_port) as broker:
        broker.log_on()
        broker.enter("GTD", order_tags("buy 100 ABC at 10.04 hidden") | {59: 6, 126: timestamp(30)})
    kill(first)
    clock.shift(60)
    (quotes := tmp_path / "quotes.csv").write_text("symbol,bid,ask\nABC,10.00,10.04\n")
    second = start(lots | {"house_firm": "HOUSE"}, state, f"--quotes={quotes}")
    with RawClient(second.fix_port) as broker:
        broker.log_on()
        (expiry,) = broker.drain()
    expiry.has({11: "GTD", 150: 4, 14: 0}).says("X", "time is over", "TimeInForce(59)")


@pytest.mark.parametrize(
    ("end", "moment", "trades", "left"),
    [
        (kill, "2 15:00", True, "ODD"),
        (kill, "2 17:00", False, "PEG ODD"),
        (stop, "3 10:00", False, ""),
    ],
)
@long
def test_a_day_order_lasts_over_a_restart_only_within_its_day(
    clock, start, tmp_path, end, moment, trades, left
):
    state = f"--state={tmp_path / 'state'}"
    clock.set("2 10:00")
    first = start(WALL, state)
    lots = about_to_trade(first)
    first.order("buy 100 ABC at 10.04 hidden", cl_ord_id="DAY")
    end(first)
    clock.set(moment)
    second = start(WALL | lots, state)
    last_step = second.history("DAY")[0]["steps"][-1]["text"]
    assert ("time is over" not in last_step, resting(second)) == (trades, left)


@long
def test_a_step_of_the_clock_neither_drops_nor_mutes_a_session(clock, start, dial):
    client = dial(start())
    client.log_on({108: 1})
    for step in 3600, -3600:
        clock.shift(step)
        client.send("D", order(f"AFTER{step}"))
        next(each for each in iter(client.receive, None) if each[35] == "8").has({150: 0})
        assert client.receive()[35] in ("0", "1")
        client.send("2", {7: 2, 16: 2})
        resent = next(each for each in client.drain() if each.get(43) == "Y")
        assert resent[122] <= resent[52]
