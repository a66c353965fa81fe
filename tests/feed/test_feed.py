"""Files and the random walk, through the feed into an exchange in this process."""

import asyncio
import os
import threading
from itertools import pairwise

import pytest
from structlog.testing import capture_logs

from engine import (
    Explanation,
    NewOrder,
    Phase,
    Quote,
    ReasonCode,
    Rejected,
    Reset,
    SetPhase,
    Side,
    Venue,
)
from fixgw.errors import InputError
from fixgw.feed.files import playback
from fixgw.feed.options import FeedOptions
from tests.feed.support import Rig

HEADER = "time,symbol,bid,ask"


def logged(logs, words):
    return [line for line in logs if words in line["event"]]


def test_every_quote_reaches_a_book_and_the_last_one_the_rest(saved, monkeypatch):
    monkeypatch.setattr("fixgw.feed.adapter.TURN_SECONDS", 60)  # a busy machine would end a turn
    rig = Rig(saved(HEADER, *(f",{symbol},{bid},9" for bid in (1, 2, 3, 4) for symbol in "AB")))
    rig.exchange.engine.apply(NewOrder(Venue.BZX, "A", "FIRM", Side.BUY, 100, 100))
    quotes = rig.run().quotes()
    assert [quote.bid // 10_000 for quote in quotes if quote.symbol == "A"] == [1, 2, 3, 4]
    assert [quote.bid // 10_000 for quote in quotes if quote.symbol == "B"] == [1, 4]
    assert rig.at_opening == 8


def test_the_files_times_drive_the_phase_in_order_with_its_quotes(saved):
    times = ["07:59:59", "09:29:00", "09:29:59.999", "09:30:00", "16:00:00", "20:00:00"]
    path = saved(HEADER, *(f"{time},A,{bid},9" for bid, time in enumerate(times, 1)))
    commands = Rig(path, drives_phase=True).run().commands
    assert [c.phase if isinstance(c, SetPhase) else c.bid // 10_000 for c in commands] == [
        *(Phase.EARLY, 1, Phase.PRE_OPEN, 3, Phase.REGULAR, 4),
        *(Phase.POST_CLOSE, 5, Phase.CLOSED, 6),
    ]
    assert all(isinstance(command, Quote) for command in Rig(path).run().commands)


def test_pace(saved, waits):
    times = ["09:30:00", "09:30:00", "09:30:01", "", "09:30:00.5", "09:30:05", "04:00", "04:01"]
    with capture_logs() as logs:
        rig = Rig(saved(HEADER, *(f"{time},A,1,2" for time in times)), "2x").run()
    assert (rig.at_opening, waits, rig.feed.quotes) == (2, [0.5, 2.0], 8)
    assert len(logged(logs, "times go back")) == 1


def test_a_bad_row_far_into_a_paced_file_stops_only_the_feed(saved, monkeypatch):
    monkeypatch.setattr(playback, "READ_AHEAD", 100)
    path = saved(HEADER, *["09:30:00,A,1,2"] * 3000, "09:30:00,A,3,4", "09:30:00,A,x,4")
    with capture_logs() as logs:
        rig = Rig(path, "1").run()
    assert "line 3003: column bid: 'x'" in rig.feed.status()["state"]
    assert logged(logs, "the feed has stopped")[0]["log_level"] == "error"
    assert rig.exchange.engine.quotes["A"].bid == 30_000


@pytest.mark.parametrize("speed", ["1", "max"])
def test_skipped_and_rounded_rows_are_counted_and_said_once(saved, speed):
    path = saved(HEADER, ",A,1.005,2", ",A,x,2", ",A,1.005,2", ",A,1")
    with pytest.raises(InputError, match="line 3"):
        Rig(path, speed).run()
    with capture_logs() as logs:
        status = Rig(path, speed, skip_bad_rows=True).run().feed.status()
    assert status == {"state": "finished", "quotes": 2, "rejected": 0, "skipped": 2, "rounded": 2}
    assert [line["rows"] for line in logged(logs, "were")] == [2, 2]


def test_rejected_quotes_are_counted_and_said_once(saved):
    rig = Rig(saved(HEADER, *[",A,1,2"] * 3))
    rig.exchange.engine.apply = lambda _: [
        Rejected(Explanation(ReasonCode.SYMBOL, "too many symbols"))
    ]
    with capture_logs() as logs:
        assert rig.run().feed.status()["rejected"] == 3
    assert [line["reason"] for line in logged(logs, "rejected")] == ["too many symbols"]


def test_progress_even_when_the_filter_leaves_nothing(saved, monkeypatch):
    monkeypatch.setattr(playback, "PROGRESS_SECONDS", 0)
    with capture_logs() as logs:
        Rig(saved(HEADER, *[",B,1,2"] * 5000, ",A,1,2"), symbols=("a",)).run()
    done = [line["of_the_file"] for line in logged(logs, "reading quotes")]
    assert len(done) > 2 and done[-1] == "100%"


@pytest.mark.parametrize(
    ("row", "speed"),
    [(",A,1,2", "1"), ("09:30:00.{:06},A,1,2", "1e12"), ("09:30:00,B,1,2", "1")],
    ids=["no times", "huge speed", "other symbols"],
)
def test_a_file_that_never_waits_leaves_the_sessions_their_turn(saved, row, speed):
    path = saved(HEADER, "09:30:00,A,1,2", *(row.format(n) for n in range(45_000)))
    rig = Rig(path, speed, symbols=("A",))

    async def turns():
        await rig.feed.start(rig.source)
        following, count = asyncio.create_task(rig.feed.follow(rig.source)), 0
        while not following.done():
            count += 1
            await asyncio.sleep(0)
        return count

    assert asyncio.run(turns()) > 10


@pytest.mark.parametrize(("speed", "at_opening"), [("max", 2), ("1", 0)])
def test_named_pipe(tmp_path, speed, at_opening):
    os.mkfifo(path := tmp_path / "pipe")
    threading.Thread(target=path.write_text, args=["A 1 2\nA 3 4\n"], daemon=True).start()
    rig = Rig(path, speed).run()
    assert (rig.at_opening, rig.exchange.engine.quotes["A"].bid) == (at_opening, 30_000)


def test_symbol_lists(saved):
    path = saved(HEADER, ",A,1,2", ",B,1,2", ",C,1,2", ",BRK B,1,2")
    chosen = Rig(path, symbols=("a, brk b", "C")).run()
    assert set(chosen.exchange.engine.quotes) == {"A", "BRK.B", "C"}
    assert set(Rig(path, listed=frozenset("B")).run().exchange.engine.quotes) == {"B"}


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"speed": "0"}, "--speed 0"),
        ({"speed": "nan"}, "--speed nan"),
        ({"symbols": ("A,",)}, "--symbol '' must be"),
        ({"symbols": ("B",)}, "--symbol B is not among the configured"),
    ],
)
def test_bad_options(options, cause):
    with pytest.raises(InputError, match=cause):
        FeedOptions("random", **options).open(frozenset("A"), False)


def walk(count, speed="max", listed=None, **options):
    async def take():
        ticks, source = [], FeedOptions("random", speed, **options).open(listed, False)
        while len(ticks) < count:
            ticks += await anext(source.batches)
        return ticks[:count]

    return asyncio.run(take())


def test_the_walk_is_on_ticks_positive_and_uncrossed():
    ticks = walk(10_000)
    assert all(0 < bid < ask and bid % 100 == ask % 100 == 0 for _, _, bid, ask, _, _ in ticks)
    assert {b[2] - a[2] for a, b in pairwise(ticks)} == {-100, 0, 100}
    assert {tick[1] for tick in ticks} == {"ABC"}


def test_the_walk_depends_on_its_seed_alone(waits):
    assert walk(50, seed=7) == walk(50, "2", seed=7) != walk(50, seed=8)
    assert waits == pytest.approx([0.05] * 49)
    assert walk(100, listed=frozenset({"ABC", "XYZ"}))[::2] == walk(50)


def test_after_a_reset_the_next_quote_sets_the_phase_again(saved, waits):
    rig = Rig(saved(HEADER, "05:30:00,A,1,9", "05:32:00,A,2,9"), "1", drives_phase=True)

    async def play():
        await rig.feed.start(rig.source)
        rig.exchange.apply(Reset())
        await rig.feed.follow(rig.source)

    asyncio.run(play())
    assert rig.exchange.engine.phase is Phase.EARLY
    assert [type(command) for command in rig.commands[-3:]] == [Reset, SetPhase, Quote]
