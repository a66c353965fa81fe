"""What the log says of a quote file, and where its replay starts."""

import pytest
from structlog.testing import capture_logs

from engine import Phase, SetPhase
from fixgw.errors import InputError
from fixgw.feed.files import by_symbol, playback, summary
from fixgw.feed.options import FeedOptions
from tests.feed.support import Rig

HEADER = "time,symbol,bid,ask"
SIZED = "symbol,bid,ask,bid_size,ask_size"


def log_of(path, speed="max", **options):
    with capture_logs() as logs:
        Rig(path, speed, **options).run()
    return {line.pop("event"): line for line in logs}


def warnings_of(*arguments, **options):
    lines = log_of(*arguments, **options).items()
    return [event for event, line in lines if line["log_level"] == "warning"]


@pytest.mark.parametrize("speed", ["max", "1e9"])
def test_what_was_understood(saved, speed):
    rows = ["2024-06-03T14:00:05Z,N,A,1,2,3,4,x", "2024-06-03T14:00:09Z,N,A,1,2,3,4,x"]
    path = saved("DT,EX,SYMBOL,BID,OFR,BIDSIZ,OFRSIZ,MID", *rows)
    log = log_of(path, speed, symbols=("A,B,C",))
    assert log["quote file opened"] == {
        "log_level": "info",
        "file": str(path),
        "layout": "R highfrequency",
        "rows": "each exchange's own quote",
        "columns_used": "time=DT, symbol=SYMBOL, exchange=EX, bid=BID, ask=OFR, "
        "bid_size=BIDSIZ, ask_size=OFRSIZ",
        "columns_ignored": "MID",
        "size_unit": "round lots of 100",
    }
    span = "2024-06-03 10:00:05 to 2024-06-03 10:00:09, New York time"
    assert log["quotes read to the end"]["span"] == span
    assert log["wanted symbols have no rows"]["symbols"] == "B, C"
    assert warnings_of(path, speed) == []


@pytest.mark.parametrize(("seconds", "event"), [(60, "to the end"), (-1, "so far")])
def test_a_long_paced_file_is_summed_up_before_it_is_played(saved, monkeypatch, seconds, event):
    monkeypatch.setattr(playback, "READ_AHEAD", 100)
    monkeypatch.setattr(summary, "SCOUTING_SECONDS", seconds)
    path = saved(HEADER, *["09:30:00,A,1,2"] * 3000, "15:00:00,B,1,2")
    with capture_logs() as logs:
        Rig(path, "1", symbols=("A,B,C",)).open()
    read, absent = logs[1:]
    assert read["event"] == f"quotes read {event}"
    whole = "09:30 to 15:00, New York time", "C"
    part = "09:30:00 to 09:30:00, New York time", "B, C"
    assert (read["span"], absent["symbols"]) == (whole if seconds > 0 else part)


@pytest.mark.parametrize(
    ("lines", "words", "mended"),
    [
        ([SIZED, "A,1,2,3,4"], "--size-unit lots", {"size_unit": "lots"}),
        (
            ["symbol,bid,ask,bidsiz,asksiz", "A,1,2,300,400"],
            "add --size-unit shares",
            {"size_unit": "shares"},
        ),
        ([HEADER, ",A,1,0", ",A,0,2", ",A,1,0"], "--carry-side", {"carry_side": True}),
        ([HEADER, ",A,2,1"], "crossed", None),
        (["symbol,bid,ask,buy_amount", "A,1,2,3"], "'buy_amount'", None),
        ([HEADER, "10:00:02,A,1,2", "10:00:01,A,1,2"], "runs backwards", None),
        ([HEADER, "11:00,A,1,2", "11:01,A,1,2", "10:00,A,1,2", "10:01,A,1,2"], "backwards", None),
        ([HEADER, "5/3/2024 10:00,A,1,2"], "month first", None),
        (["symbol,Bid,Size,Ask,Size", "A,1,300,2,400"], "'Size, Size'", None),
        (["symbol,bid,ask,bq,aq", "A,1,2,300,400"], "'bq, aq'", None),
        (["symbol,source,bid,ask", "A,N,1,2", "A,P,1,3"], "'source' names the exchange", None),
        (["code,bid,ask", "A,10,12", "B,11,12"], "'code' varies", None),
        (["sip_timestamp,bid,ask", "2024-06-03 14:00:05.5,1,2"], "time_utc", None),
        (["time,bid,ask", "20240603-14:00:05,1,2"], "time_utc", None),
        (["time,tz,bid,ask", "14:00:05,UTC,1,2"], "time_utc", None),
        (["x,bid,ask", "A,1,2", "B,50,51", "A,1,2"], "several symbols", None),
    ],
)
def test_what_is_implausible(saved, lines, words, mended):
    [warning] = warnings_of(saved(*lines), symbols=("A",))
    assert words in warning
    if mended:
        assert warnings_of(saved(*lines), **mended) == []


def test_what_is_plausible(saved):
    symbol_by_symbol = ["10:00,A,1,2", "11:00,A,1,2", "09:00,B,1,2", "09:30,B,1,"]
    assert warnings_of(saved(HEADER, *symbol_by_symbol)) == []
    assert warnings_of(saved(HEADER, "3/5/2024 10:00,A,1,2", "3/15/2024 10:00,A,1,2")) == []
    assert warnings_of(saved("symbol,bid_px_00,ask_px_00,bid_sz_00,ask_sz_00", "A,1,2,3,4")) == []
    assert warnings_of(saved("symbol,source,bid,ask,size", "A,x,1,2,3", "A,x,1,3,3")) == []
    for time in "1717423205000", "2024-06-03 14:00:05.5+00:00":
        assert warnings_of(saved("ts_recv,symbol,bid,ask", f"{time},A,1,2")) == []


@pytest.mark.parametrize("late_rows", [0, 30_000], ids=["short", "past the read-ahead"])
def test_a_file_that_is_sorted_by_symbol_is_played_by_time(saved, waits, monkeypatch, late_rows):
    monkeypatch.setattr(summary, "SCOUTING_SECONDS", 600)  # however slow the machine
    rows = ["10:00,A,1,9", "10:20,A,3,9", *["10:40,A,5,9"] * (1 + late_rows)]
    rows += ["09:00,B,7,9", "10:01,B,2,9", "10:30,B,4,9"]
    rig = Rig(saved(HEADER, *rows), "60", start_at="10:10").run()
    played = [f"{quote.symbol}{quote.bid // 10_000}" for quote in rig.quotes()]
    assert list(dict.fromkeys(played)) == ["A1", "B2", "A3", "B4", "A5"]
    assert (rig.at_opening, waits) == (2, [10.0] * 3)


def test_such_a_file_that_is_too_long_says_so_at_once(saved, monkeypatch):
    monkeypatch.setattr(by_symbol, "MOST_LINES", 30_000)
    path = saved(HEADER, "10:00,A,1,2", "11:00,A,1,2", *["10:00,B,1,2"] * 60_000)
    with capture_logs() as logs:
        Rig(path, "1").open()
    assert "sorted by symbol, and is past" in logs[-1]["event"]


def test_the_unit_of_size(saved):
    [quote] = Rig(saved(SIZED, "A,1,2,3,4"), size_unit="lots").run().quotes()
    assert (quote.bid_size, quote.ask_size) == (300, 400)


@pytest.mark.parametrize("start", ["10:15:30", "2024-06-03 10:15:30", "2024-06-03T14:15:30Z"])
def test_a_start_at_a_time_of_day(saved, waits, start):
    rows = ["08:00:00,N,B,7,8", *["08:00:01,N,A,1,6"] * 2000]  # many, to be passed over quickly
    rows += ["10:15:00,P,A,2,9", "10:15:30,P,A,3,9", "10:15:40,P,A,4,9"]
    path = saved("time,ex,symbol,bid,ask", *(f"2024-06-03 {row}" for row in rows))
    rig = Rig(path, "2", start_at=start, drives_phase=True).run()
    assert [c.phase for c in rig.commands if isinstance(c, SetPhase)] == [Phase.REGULAR]
    played = [(quote.symbol, quote.bid // 10_000, quote.ask // 10_000) for quote in rig.quotes()]
    assert played == [("B", 7, 8), ("A", 3, 6), ("A", 4, 6)]
    assert (rig.at_opening, waits) == (2, [5.0])


def test_a_start_in_a_file_that_begins_at_midnight_in_utc(saved):
    rows = [f"2024-06-04T{hour}:00:00Z,A,{bid},9" for bid, hour in enumerate(("00", 14, 15), 1)]
    [quote] = Rig(saved(HEADER, *rows), "1", start_at="10:30").open().quotes()
    assert quote.bid == 20_000


@pytest.mark.parametrize(
    ("start", "words", "bid"), [("09:00", "begins after", 1), ("12:00", "ends by", 2)]
)
def test_a_start_outside_the_file(saved, start, words, bid):
    with capture_logs() as logs:
        rig = Rig(saved(HEADER, "10:00,A,1,9", "11:00,A,2,9"), "1", start_at=start).open()
    assert words in logs[-1]["event"]
    assert [quote.bid for quote in rig.quotes()] == [bid * 10_000]


@pytest.mark.parametrize(
    ("time", "speed", "options", "cause"),
    [
        ("10:00", "1", {"start_at": "noon"}, "--start-at 'noon' is not a time"),
        ("10:00", "max", {"start_at": "10:00"}, "no --speed max"),
        ("10:00", "1", {"start_at": "2024-06-03 10:00"}, "has no dates"),
        ("", "1", {"start_at": "10:00"}, "has no times"),
        ("10:00", "1", {"size_unit": "tons"}, "give shares or lots"),
    ],
)
def test_flags_that_cannot_be_followed(saved, time, speed, options, cause):
    with pytest.raises(InputError, match=cause):
        Rig(saved(HEADER, f"{time},A,1,2"), speed, **options).run()


def test_a_files_flag_with_no_file():
    with pytest.raises(InputError, match="--carry-side is for a quote file"):
        FeedOptions("random", carry_side=True).open(None, False)


def test_through_the_command_line(start, saved):
    rows = ["09:45:00,10.00,,3,", "09:46:00,,10.05,,4", "15:00:00,11.00,11.05,1,1"]
    path = saved("time,bid,ask,bid_size,ask_size", *rows)
    flags = ["--symbol=ABC", "--start-at=10:00", "--carry-side", "--size-unit=lots"]
    exchange = start(None, f"--quotes={path}", *flags)
    assert exchange.book("ABC")["away"] == {"bid": "10.00", "ask": "10.05"}
    assert "round lots of 100" in exchange.log()
