"""Folders that the first release wrote, with cases that today's rules would end otherwise."""

import json
import sqlite3
import subprocess
import sys

import pytest

from engine import NewOrder, Settings, Side, Venue, snapshot
from fixgw.errors import InputError
from fixgw.market.exchange import Exchange
from fixgw.market.tickets import Origin
from fixgw.store import checkpoint, folder, rows
from fixgw.store.format1 import securities
from tests.store.session import kill
from tests.store.support import facts, reopen, sql, told
from tests.store.write_format_1 import CONFIG
from tests.support.long import long
from tests.support.raw import RawClient, cancel, status


@pytest.fixture(params=["format-1-stopped", "format-1-killed"])
def old(request, copy_of):
    return copy_of(request.param)


def expected(state, key):
    return json.loads((state / "expected.json").read_text())[key]


def tickets(exchange):
    return {ticket.origin.cl_ord_id: ticket for ticket in exchange.blotter.by_id.values()}


def test_every_order_is_restored_as_it_was_told(old):
    exchange = reopen(old, Settings())
    live = tickets(exchange)
    assert {name: str(ticket.leaves) for name, ticket in live.items()} == {
        name: last["151"] for name, last in expected(old, "orders").items() if last["151"] != "0"
    }
    assert live["PEG"].notional == 100 * 100_450  # the midpoint that one share had moved
    assert live["ODD"].notional == 30 * 100_400  # through the away offer of 10.02
    assert exchange.engine.order(live["RESERVE"].order_id).displayed == 100_400  # which it locks
    assert exchange.engine.order(live["HIDDEN"].order_id).ranked == 100_250
    through = {each.id for each in snapshot.take(exchange.engine).orders if each.shown_through}
    assert through == {live["RESERVE"].order_id, live["UNDER"].order_id}


def test_replay_is_the_same_before_and_after_and_writes_nothing(old):
    before, history = (old / folder.FILE).read_bytes(), told(old)
    assert facts(history) == facts(expected(old, "replay"))
    assert (old / folder.FILE).read_bytes() == before
    reopen(old, Settings())
    assert sql(old, "PRAGMA user_version") == [(2,)] and told(old) == history


@long
def test_what_todays_rules_move_is_reported_once_and_every_order_can_be_reached(start, old):
    reopen(old, Settings())  # as if it had died between the upgrade and its first report
    kill(start(CONFIG, "--state", old))
    exchange = start(CONFIG, "--state", old)
    with RawClient(exchange.fix_port) as broker:
        broker.log_on()
        crossing, hidden, peg, maker, taker = broker.drain()
        crossing.has({11: "CROSSING", 55: "BRK.B", 150: 4, 14: 0}).says("A", "another way")
        hidden.has({11: "HIDDEN", 150: "D", 9690: "10.02"})
        peg.has({11: "PEG", 150: "D", 9690: "10.025"})
        maker.has({11: "ONE", 32: 1, 31: "10.04"})  # the peg has come within its reach
        taker.has({11: "PEG", 32: 1, 14: 101})
        assert len(told(old)) == len(expected(old, "replay")) + 5

        for name, last in expected(old, "orders").items():
            if name not in ("CROSSING", "ONE", "PEG"):
                broker.send("H", status(name) | {55: last["55"]})
                broker.expect({int(tag): value for tag, value in last.items()})

        book = exchange.book("BRK.B")
        assert [o["cl_ord_id"] for o in book["bids"] + book["asks"]] == ["SPACE", "DOT", "OFFER"]
        exchange.order("sell 50 BRK.B at 10.01")
        broker.expect({11: "SPACE", 55: "BRK B", 32: 50})
        for name, tags, spelt in (
            ("SPACE", {55: "BRK B"}, "BRK B"),
            ("DOT", {55: "BRK.B"}, "BRK.B"),
            ("PREFERRED", {55: "BACpA"}, "BACPA"),
            ("SUFFIX", {55: "BF", 65: "B"}, "BF"),
        ):
            broker.send("F", cancel(f"X{name}", name, tags))
            broker.expect({41: name, 150: 4, 55: spelt})


def test_an_upgrade_that_fails_midway_leaves_format_1(old, monkeypatch):
    def then_fail(*arguments, write=rows.write_checkpoint):
        write(*arguments)
        raise sqlite3.OperationalError("database or disk is full")

    before = (old / folder.FILE).read_bytes()
    monkeypatch.setattr(rows, "write_checkpoint", then_fail)
    with pytest.raises(InputError, match="disk is full"):
        reopen(old, Settings())
    assert (old / folder.FILE).read_bytes() == before


def test_the_house_keeps_one_order_under_the_name_that_it_will_look_for():
    exchange = Exchange(Settings())
    for symbol in "BRK B", "BRK/B":
        order = NewOrder(Venue.EDGA, symbol, "HOUSE", Side.BUY, 100, 100_000)
        exchange.apply(order, Origin("house", f"{symbol}-EDGA-buy"))
    securities.merge(saved := checkpoint.take(exchange, []))
    assert saved.tickets[0].origin.cl_ord_id == "BRK.B-EDGA-buy"
    assert [order_id for pull in saved.pulls for order_id in pull.order_ids] == [2]


def test_format_2_never_loads_the_old_rules(kept):
    program = (
        "import sys, pathlib; from tests.store.support import reopen, told;"
        "state = pathlib.Path(sys.argv[1]); reopen(state); told(state);"
        "sys.exit('fixgw.store.format1' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", program, kept]).returncode == 0
