import io
import random
import re
from contextlib import suppress

import pytest

from fixgw.errors import InputError
from fixgw.feed.files.reader import QuoteReader
from fixgw.feed.files.times import parse_time
from tests.feed.support import quotes_of, ticks_of
from tests.feed.test_layouts import LAYOUTS

HEADER = "time,symbol,bid,ask,bid_size,ask_size"
GOOD = "09:30:00,ABC,10.00,10.05,100,100"


def test_prices_between_ticks_round_outward_and_are_counted(saved):
    rows = ["A,10.005,10.015", "A,10.005,10.015", "A,0.12345,0.12345", "A,10.015,10.02"]
    path = saved("symbol,bid,ask", *rows, "A,10.009999999999998,10.020000000000001")
    assert [quote[2:-8] for quote in quotes_of(path)] == [
        *["10.00 10.02"] * 2,
        "0.1234 0.1235",
        *["10.01 10.02"] * 2,
    ]
    reader = QuoteReader(path)
    list(reader)
    assert reader.rounded == 4


def test_exchanges_are_consolidated_even_when_crossed(saved):
    rows = ["N,A,10.00,10.05", "P,A,10.00,10.04", "N,B,5,6", "Q,A,10.06,10.07", "Q,A,0,0", "P,A,,"]
    assert quotes_of(saved("ex,symbol,bid,ask", *rows)) == [
        "A 10.00 10.05 100 100",
        "A 10.00 10.04 200 100",
        "B 5.00 6.00 100 100",
        "A 10.06 10.04 100 100",
        "A 10.00 10.04 200 100",
        "A 10.00 10.05 100 100",
    ]


def test_consolidation_agrees_with_a_naive_one(saved):
    choose, latest, rows, expected = random.Random(1).choice, {}, [], []
    for _ in range(3000):
        exchange = choose("NPQZ")
        latest[exchange] = [choose(range(4)) for _ in range(4)]
        rows.append(",".join(map(str, [exchange, "A", *latest[exchange]])))
        bid = max((quote[0] for quote in latest.values() if quote[2]), default=0)
        ask = min((quote[1] for quote in latest.values() if quote[1] and quote[3]), default=0)
        bid_size = sum(quote[2] for quote in latest.values() if bid and quote[0] == bid)
        ask_size = sum(quote[3] for quote in latest.values() if ask and quote[1] == ask)
        expected.append((None, "A", bid * 10_000 or None, ask * 10_000 or None, bid_size, ask_size))
    assert ticks_of(saved("ex,symbol,bid,ask,bid_size,ask_size", *rows)) == expected


@pytest.mark.parametrize("exact_times", [True, False])
@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("09:30:01,ABC,ten,10.05,100,100", "column bid: 'ten' is not a number"),
        ("09:30:01,ABC,10.00,Inf,100,100", "column ask: 'Inf' is not a number"),
        ("09:30:01,ABC,-1,10.05,100,100", "column bid: '-1' is negative"),
        ("09:30:01,ABC,10.00,1e30,100,100", "column ask: '1e30' is over the highest price"),
        ("09:30:01,ABC,10.00,10.05,1.5,100", "column bid_size: '1.5' is not a whole number"),
        ("09:30:01,,10.00,10.05,100,100", "column symbol: '' is not a symbol"),
        ("noon,ABC,10.00,10.05,100,100", "column time: 'noon' is not a time"),
        ("#DIV/0!,ABC,10.00,10.05,100,100", "column time: '#DIV/0!' is not a time"),
        ("1.70421E+18,ABC,10.00,10.05,100,100", "column time: '1.70421E+18' has lost digits"),
        ("09:30:01,ABC,10", "'09:30:01,ABC,10' has 3 cells, but the header has 6"),
        ("09:30:01,ABC,10,00,10,05,1,1", "'09:30:01,ABC,10,00,10,05,1,1' has 8 cells"),
        ('09:30:01,"ABC', "'09:30:01,\"ABC' has a quotation mark that is not closed"),
    ],
)
def test_bad_row(saved, row, cause, exact_times):
    path, errors = saved(HEADER, GOOD, row, GOOD), []
    with pytest.raises(InputError, match=re.escape(f"quotes.csv, line 3: {cause}")):
        ticks_of(path, exact_times=exact_times)
    assert len(ticks_of(path, on_bad_row=errors.append, exact_times=exact_times)) == 2
    assert len(errors) == 1


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ([], "has no header.*it is empty"),
        (["a,b,c", "1,2,3"], "has no header.*line 1 is 'a,b,c'"),
        (["a title"] * 51 + [HEADER], "has no header within 50 lines"),
        (["Quotes", "ts_recv,bid_px_00,ask_px_00"], "line 2: .* has no symbol column"),
        (["symbol,bid,offr", "ABC,1,2"], "line 1: .* has no ask column"),
        (["symbol,bid,ask,BID"], "line 1: the header has two columns named bid"),
        ([HEADER], "has no quotes"),
        (["symbol;bid;ask", "ABC;1.234;2"], "line 2: column bid: '1.234' is ambiguous"),
        (['{"symbol": "ABC", "bid": 1, "aks": 2}'], "line 1: .* has no ask"),
        (['{"symbol": "ABC", "bid": 1}', "[1]"], "line 2: .* is not a JSON object"),
    ],
)
def test_bad_file(saved, lines, cause):
    with pytest.raises(InputError, match=cause):
        ticks_of(saved(*lines))


def test_other_symbols_are_not_even_checked(saved):
    path = saved("symbol,bid,ask", "XYZ,bad,2", "abc,1,2", "XYZ,bad,2")
    assert quotes_of(path, symbols=frozenset({"ABC"})) == ["ABC 1.00 2.00 100 100"]
    with pytest.raises(InputError, match="has no quotes for 'QQQ'"):
        ticks_of(path, symbols=frozenset({"QQQ"}))


def test_typed_lines_on_a_pipe():
    lines = b'ABC 10.00 10.05\nABC,1,2,300,400\nwhat?\nABC - 3\n{"symbol": "X", "bid": 1}\n'
    errors = []
    assert quotes_of(io.BytesIO(lines), on_bad_row=errors.append) == [
        "ABC 10.00 10.05 100 100",
        "ABC 1.00 2.00 300 400",
        "ABC - 3.00 - 100",
        "X 1.00 - 100 -",
    ]
    assert [str(error)[:31] for error in errors] == ["standard input, line 3: 'what?'"]


@pytest.mark.parametrize(
    "text",
    [
        *["13:30:01", "1:30:01 PM", "133001000000000", "2024-01-02 13:30:01", "1/2/2024 13:30:01"],
        *["2024-01-02T18:30:01Z", "2024-01-02T19:30:01+01:00", "1704220201", "1704220201000"],
        *["1704220201000000000.0", "1.704220201000000000E+18", "1.704220201e+18"],
    ],
)
def test_spellings_of_a_time(text):
    assert parse_time(text) == 1_704_220_201 * 10**9


@pytest.mark.parametrize("day", ["20240701", "20240701.0", "01JUL2024", "45474"])
def test_a_date_column_in_daylight_saving_time(day):
    assert parse_time("9:30:00", day) == parse_time("2024-07-01T13:30:00Z")


@pytest.mark.parametrize(
    "spelling",
    ["9:{m}:{s}.5", "2024-01-02T14:{m}:{s}Z", "09{m}{s}000000000", "1704205{m}{s[0]}000000000"],
)
def test_inexact_times_are_right_to_the_minute(saved, spelling, monkeypatch):
    monkeypatch.setattr("fixgw.feed.files.reader.EXACT_QUOTES", 0)
    times = [spelling.format(m=m, s=f"{s:02}") for m in range(28, 33) for s in range(0, 60, 7)]
    # The comment fills the first piece of the file, whose times are always exact.
    path = saved("time,symbol,bid,ask", "#" * 20_000, *(f"{time},A,1,2" for time in times))
    minutes = [tick[0] // (60 * 10**9) for tick in ticks_of(path, exact_times=False)]
    assert minutes == [parse_time(time) // (60 * 10**9) for time in times]


def test_damaged_files_give_only_input_errors(tmp_path):
    rng, path = random.Random(1), tmp_path / "damaged"
    for text in list(LAYOUTS.values()) * 60:
        data = bytearray(text.encode())
        for _ in range(rng.randint(1, 4)):
            at = rng.randrange(len(data))
            data[at : at + rng.randint(0, 2)] = rng.choices(b'09.,-:eE"|#{\n \xff\0', k=2)
        path.write_bytes(data)
        with suppress(InputError):
            ticks_of(path, on_bad_row=lambda _: None)
