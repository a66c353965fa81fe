import resource
import time

import pytest

from engine import NewOrder, Settings, Side, Venue
from fixgw.client import RunningExchange
from fixgw.market import blotter
from fixgw.market.clock import phase_at
from fixgw.market.exchange import Exchange
from fixgw.market.tickets import Correction, Origin
from fixgw.store import folder, journal
from tests.feed.support import wait_until
from tests.store.session import CONFIG, carry_on, check_sequel, kill, observe, play, stop
from tests.support.commands import fixgw
from tests.support.long import long
from tests.support.raw import RawClient, order, timestamp


@pytest.fixture(scope="module")
def uninterrupted():
    with RunningExchange(CONFIG) as exchange:
        fill = play(exchange)
        return observe(exchange), carry_on(exchange, fill), observe(exchange)


def bids(exchange):
    return [each["cl_ord_id"] for each in exchange.book("ABC")["bids"]]


@pytest.mark.parametrize("end", [kill, pytest.param(stop, marks=long)])
def test_a_restarted_exchange_does_what_one_that_never_stopped_does(
    start, state, uninterrupted, end
):
    first = start(CONFIG, "--state", state)
    fill = play(first)
    end(first)
    second = start(CONFIG, "--state", state)
    before, heard, after = observe(second), carry_on(second, fill), observe(second)
    check_sequel(heard, fill)
    assert (before, heard, after) == uninterrupted


@long
def test_a_torn_last_write_is_dropped_and_the_client_fills_the_gap(start, state):
    config = {"session": [*CONFIG["session"]]}
    config["session"].append({"firm": "BRIEF", "venue": "EDGA", "cancel_on_disconnect": True})
    first = start(config, "--state", state)
    first.phase("pre_open")
    with RawClient(first.fix_port) as broker, RawClient(first.fix_port, "BRIEF") as brief:
        brief.log_on()
        brief.enter("PULLED")
        broker.log_on()
        broker.enter("WHOLE")
        broker.enter("TORN")
        kill(first)
    wal = state / f"{folder.FILE}-wal"
    wal.write_bytes(wal.read_bytes()[:-1000])
    second = start(config, "--state", state)
    assert (bids(second), second.health()["phase"]) == (["WHOLE"], "pre_open")
    with RawClient(second.fix_port) as broker:
        broker.next_out = 4
        broker.log_on(reset=False).has({34: 3})
        broker.expect({35: 2, 7: 3})
        for number, name in (2, "WHOLE"), (3, "TORN"):
            broker.send("D", order(name, {34: number, 43: "Y", 122: timestamp(-1)}))
        assert [(r[11], r[37]) for r in broker.drain()] == [("TORN", "3")]
    with RawClient(second.fix_port, "BRIEF") as brief:
        brief.log_on()
        brief.expect({11: "PULLED", 150: 4}).says("A", "disconnected")


@pytest.mark.skipif(not hasattr(resource, "prlimit"), reason="needs Linux")
@long
def test_a_full_disk_stops_the_exchange_and_loses_nothing_acknowledged(start, state):
    first = start(None, "--state", state)
    resource.prlimit(first.process.pid, resource.RLIMIT_FSIZE, (400_000, 400_000))
    acknowledged = []
    with RawClient(first.fix_port) as broker:
        broker.log_on()
        while broker.send("D", order(f"B{broker.next_out}")) or (report := broker.receive()):
            acknowledged.append(report[11])
    assert first.process.wait(30) == 2
    assert f"cannot write to {state}" in first.log() and "Traceback" not in first.log()
    second = start(None, "--state", state)
    assert acknowledged and bids(second) == acknowledged
    with RawClient(second.fix_port) as broker:
        broker.next_out = len(acknowledged) + 2
        broker.log_on(reset=False).has({34: len(acknowledged) + 2})


def test_a_new_day_ends_every_order_and_starts_the_numbers_again(start, kept):
    first = start(CONFIG, "--state", kept)
    with RawClient(first.fix_port) as broker:
        broker.log_on()
        broker.drain()
        assert fixgw("new-day", "--url", first.url).returncode == 0
        *expiries, logout = broker.until_closed()
    assert {"RESERVE", "LAST2", "LATE"} <= {report.says("X")[11] for report in expiries}
    assert "new trading day" in logout[58]
    kill(first)
    second = start(CONFIG, "--state", kept)
    assert second.health()["open_orders"] == 0
    with RawClient(second.fix_port) as broker:
        broker.log_on(reset=False).has({34: 1})
        assert int(broker.enter("RESERVE")[37]) > max(int(report[37]) for report in expiries)
        broker.send("2", {7: 1, 16: 0})
        assert [message[35] for message in broker.drain()] == ["4", "8"]


def test_a_new_day_keeps_to_the_wall_clock(start):
    exchange = start({"clock": "wall"})
    exchange.new_day()
    wait_until(lambda: exchange.health()["phase"] == phase_at(time.time()))
    assert exchange.health()["open_orders"] == 0


def test_checkpoints_bound_the_replay_and_forget_fills_in_the_same_order(state, monkeypatch):
    monkeypatch.setattr(journal, "CHECKPOINT_EVERY", 10)
    monkeypatch.setattr(blotter, "PAST_FILLS", 8)
    first, second, replayed = Exchange(Settings()), Exchange(Settings()), []
    second.blotter.listeners.append(lambda *step: replayed.append(step))
    with folder.for_serving(state, Settings()) as database:
        writer = journal.Journal(database, first)
        for number in range(101):
            for side in Side.BUY, Side.SELL:
                new = NewOrder(Venue.EDGA, "ABC", side, side, 100, 100_000)
                first.apply(new, Origin(side, str(number)))
            first.apply(Correction(next(iter(first.blotter.trades)), 90_000, 100))
            writer.write()
        journal.Journal(database, second)
    assert 0 < len(replayed) <= 2 * 10  # a trade is told to both its parties
    assert list(second.blotter.trades) == list(first.blotter.trades)
