"""The journal and the checkpoint, under the engine's seeded flows of every kind of command."""

import inspect
import os
import pkgutil
import time
from dataclasses import replace
from importlib import import_module

import pytest

from engine import (
    Display,
    Engine,
    Fill,
    NewOrder,
    Peg,
    Phase,
    Print,
    Quote,
    Released,
    Replace,
    Requeued,
    Reset,
    SetBands,
    SetPhase,
    Settings,
    Side,
    TimeInForce,
    Venue,
    rules,
)
from fixgw.market.exchange import Exchange
from fixgw.market.tickets import Origin
from fixgw.store import checkpoint, folder, journal
from fixgw.store.records import encode
from tests.engine.examples import buy, price
from tests.engine.flows import STEPS, Flow
from tests.store.support import reopen, told

SEEDS = int(os.environ.get("FIXGW_SEEDS", 8))
FILING = {"rest", "triggers", "of_peg"}  # they put an order in the book's indexes, at given prices


@pytest.fixture(autouse=True)
def still_clock(monkeypatch):
    monkeypatch.setattr(time, "time_ns", lambda: 10**18)  # a restored step has its commit's time


def whole(exchange):
    saved = checkpoint.take(exchange, [])
    return saved.engine, encode(saved.tickets), saved.past, saved.trades, saved.fills


def peg(side=Side.BUY):
    return NewOrder(Venue.EDGA, "ABC", "A", side, 100, None, peg=Peg.MIDPOINT)


@pytest.mark.parametrize("seed", range(SEEDS))
def test_a_restored_exchange_is_the_same_and_goes_on_in_the_same_way(state, monkeypatch, seed):
    monkeypatch.setattr(journal, "CHECKPOINT_EVERY", 90)
    flow = Flow(seed)
    first, second = Exchange(flow.settings), Exchange(flow.settings)
    with folder.for_serving(state, flow.settings) as database:
        writer = journal.Journal(database, first)
        for number, command in enumerate(flow.commands(first.engine)):
            origin = Origin("OWNER", str(number))
            assert second.apply(command, origin) == first.apply(command, origin)
            if number % (1 + seed % 4) == 0:
                writer.write()
            if number % 48 == 0:  # it carries on writing, from what it has restored
                writer = journal.Journal(database, second := Exchange(flow.settings))
                assert whole(second) == whole(first)
                assert second.engine.reopen() == []
                first.listeners.clear()


@pytest.mark.parametrize("seed", range(3))
def test_history_is_the_same_with_every_rule_broken(state, monkeypatch, seed):
    flow = Flow(seed)
    first = Exchange(flow.settings)
    with folder.for_serving(state, flow.settings) as database, database:
        writer = journal.Journal(database, first)
        for number, command in enumerate(flow.commands(first.engine)):
            if isinstance(command, Reset) and number > STEPS // 2:
                break  # it would leave little history to compare
            first.apply(command, Origin("OWNER", str(number)))
            writer.write()
    history = told(state)
    assert first.blotter.trades and first.blotter.by_id

    def broken(*_, **__):
        raise AssertionError("a rule was run")

    monkeypatch.setattr(Engine, "apply", broken)
    for found in pkgutil.iter_modules(rules.__path__):
        module = import_module(f"engine.rules.{found.name}")
        for name, _ in inspect.getmembers(module, inspect.isfunction):
            if name not in FILING:
                monkeypatch.setattr(module, name, broken)
    assert whole(reopen(state, flow.settings)) == whole(first)
    assert told(state) == history


def test_waiting_orders_and_bands_outlast_a_restart_after_each_command(state):
    commands = [
        SetPhase(Phase.EARLY),
        SetBands("ABC", price("9.00"), price("10.03")),
        buy(100, "10.02", time_in_force=TimeInForce.RTP),
        buy(100, "10.04", time_in_force=TimeInForce.RTP, display=Display.MULTIPLE_SLIDE),
        buy(100, stop=price("10.05"), display=Display.MULTIPLE_SLIDE),
        buy(100, "10.01", off_book=True),
        Replace(1, 300, price("10.02"), max_floor=100),
        Replace(3, 100, None, stop=price("10.01")),
        Fill(4, 40),
        SetPhase(Phase.REGULAR),
        Print("ABC", price("10.01"), 100),
        SetBands("ABC", price("9.00"), price("10.02")),
        SetBands("ABC", None, None),
        Print("ABC", price("10.01"), 100),
    ]
    first, events = Exchange(Settings()), []
    with folder.for_serving(state, Settings()) as database:
        for number, command in enumerate(commands):
            writer = journal.Journal(database, second := Exchange(Settings()))
            assert whole(second) == whole(first)
            origin = Origin("OWNER", str(number))
            events += (own := second.apply(command, origin))
            assert own == first.apply(command, origin)
            writer.write()
    assert [event.order_id for event in events if isinstance(event, Released)] == [2, 1, 3]
    assert Requeued(1) in events
    tickets = second.blotter.by_id.values()
    assert [ticket.ranked for ticket in tickets] == [100_200, 100_400, 105_300, None]
    assert [ticket.leaves for ticket in tickets] == [300, 100, 100, 60]


def test_a_move_that_a_band_took_stays_lost_after_a_restart(state):
    with folder.for_serving(state, Settings()) as database, database:
        writer = journal.Journal(database, first := Exchange(Settings()))
        first.apply(Quote("ABC", price("10.00"), price("10.05")))
        first.apply(buy(100, "10.07", display=Display.PRICE_ADJUST), Origin("A", "ADJUSTED"))
        first.apply(SetBands("ABC", price("9.00"), price("10.04")))
        writer.write()
    second = reopen(state, Settings())
    assert second.apply(Quote("ABC", price("10.00"), price("10.09"))) == []
    assert second.apply(SetBands("ABC", None, None)) == []
    assert "keeps its price for good" in told(state, "ADJUSTED")[-1]


def test_a_checkpoint_falls_due_by_events_and_not_by_commands(state, monkeypatch):
    monkeypatch.setattr(journal, "CHECKPOINT_EVERY", 1_000)
    first, second, read_back = Exchange(Settings()), Exchange(Settings()), []
    second.blotter.listeners.append(lambda *step: read_back.append(step))
    with folder.for_serving(state, Settings()) as database:
        writer = journal.Journal(database, first)
        first.apply(Quote("ABC", 100_000, 100_500))
        for number in range(15):
            first.apply(peg(), Origin("A", str(number)))
        for number in range(300):
            first.apply(Quote("ABC", 100_100 + number % 2 * 100, 100_500))
            writer.write()
        journal.Journal(database, second)
    assert whole(second) == whole(first) and 0 < len(read_back) <= 1_000


def test_what_new_round_lots_move_is_a_new_event_and_is_journalled(state):
    tens = Settings(round_lots={"ABC": 10})
    with folder.for_serving(state, Settings()) as database, database:
        writer = journal.Journal(database, first := Exchange(Settings()))
        first.apply(Quote("ABC", 100_000, 100_500))
        first.apply(peg(Side.SELL), Origin("A", "PEG"))
        first.apply(replace(peg(), peg=None, quantity=10, limit=100_200), Origin("A", "ODD"))
        writer.write()
    with folder.for_serving(state, tens) as database, database:
        writer = journal.Journal(database, second := Exchange(tens))
        assert second.engine.order(1).ranked == 100_250
        writer.reopen([])
        writer.write()
    assert reopen(state, tens).engine.order(1).ranked == 100_350
    assert ["10.025" in line for line in told(state, "PEG")] == [True, False]
