"""Made-up quotes, in the wrappings that the vendors deliver."""

import datetime as dt
import gzip
import io
import json
import sys
import zipfile
from types import SimpleNamespace

import pytest

from fixgw.errors import InputError
from fixgw.feed.files import contents, reader
from fixgw.fix.symbols import security
from tests.feed.support import spelt, ticks_of
from tests.inputs.test_textfile import Trickle, zstd

TIME = 1_717_423_205 * 10**9
ISO = "2024-06-03T14:00:05Z"
CSV = f"time,symbol,bid,ask,bid_size,ask_size\n{ISO},XY,20.01,20.03,200,300\n".encode()
RIGHT = (TIME, "XY 20.01 20.03 200 300")

SHORT = {"bp": 20.01, "bs": 200, "bx": "K", "ap": 20.03, "as": 300, "ax": "Z"}
ALPACA = SHORT | {"t": ISO, "c": ["R"], "z": "A"}
MASSIVE = {"ask_price": 20.03, "ask_size": 300, "bid_price": 20.01, "bid_size": 200}
MASSIVE |= {"conditions": [1, 4], "sip_timestamp": TIME, "tape": 1}
LETTERS = {"P": 20.03, "S": 300, "p": 20.01, "s": 200, "t": TIME, "X": 1, "x": 2}
UNIFIED = {"bid": 20.01, "bid_size": 200, "ask": 20.03, "ask_size": 300}
UNIFIED |= {"last_updated": TIME, "timeframe": "DELAYED"}


def databento(time, bid, ask):
    level = {"bid_px": bid, "ask_px": ask, "bid_sz": 200, "ask_sz": 300}
    header = {"ts_event": time, "rtype": 1, "publisher_id": 2, "instrument_id": 9}
    return {"ts_recv": time, "hd": header, "action": "T", "levels": [level], "symbol": "XY"}


MESSAGES = {
    "databento": [databento(ISO, "20.010000000", "20.030000000")],
    "databento raw": [databento(str(TIME), "20010000000", "20030000000")],
    "array": [[MASSIVE | {"ticker": "XY"}]],
    "massive last quote": [{"status": "OK", "results": LETTERS | {"T": "XY"}}],
    "massive snapshot": [{"status": "OK", "ticker": {"ticker": "XY", "lastQuote": LETTERS}}],
    "massive snapshots": [
        {"tickers": [{"ticker": "Z", "day": {"c": 0}}, {"ticker": "XY", "lastQuote": LETTERS}]}
    ],
    "massive unified snapshot": [
        {"results": [{"ticker": "XY", "type": "stocks", "last_quote": UNIFIED}, {"error": "none"}]}
    ],
    "massive library": [
        {"ticker": "XY", "last_quote": MASSIVE | {"ticker": None}},
        {"ticker": "Z", "last_quote": None, "prev_day": None},
    ],
    "massive socket": [
        [{"ev": "status", "status": "connected"}],
        [
            SHORT | {"ev": "Q", "sym": "XY", "t": TIME // 10**6, "c": 4},
            {"ev": "T", "sym": "XY", "p": 20.02, "s": 5, "t": 1},
        ],
    ],
    "alpaca pages": [
        {"quotes": [ALPACA], "symbol": "XY", "next_page_token": "a"},
        {"quotes": None, "symbol": "XY", "next_page_token": None},
    ],
    "alpaca by symbol": [{"quotes": {"XY": [ALPACA]}, "next_page_token": None}],
    "alpaca latest": [{"symbol": "XY", "quote": ALPACA}],
    "alpaca snapshots": [{"XY": {"latestQuote": ALPACA}, "BP": {"dailyBar": {"o": 1}}}],
    "alpaca socket": [
        [{"T": "success", "msg": "connected"}, {"T": "subscription", "quotes": ["XY"]}],
        [ALPACA | {"T": "q", "S": "XY"}, {"T": "t", "S": "XY", "p": 20.02, "s": 5, "t": ISO}],
    ],
}


@pytest.fixture
def read(tmp_path):
    def read(data, **options):
        (path := tmp_path / "delivery").write_bytes(data)
        return [(tick[0], spelt(tick)) for tick in ticks_of(path, **options)]

    return read


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


@pytest.mark.parametrize("indent", [None, 2])
@pytest.mark.parametrize("messages", MESSAGES.values(), ids=MESSAGES)
def test_json(read, messages, indent):
    data = "\n".join(json.dumps(message, indent=indent) for message in messages).encode()
    assert read(data) == read(json.dumps(messages, indent=indent).encode()) == [RIGHT]
    assert ticks_of(Trickle(data)) == ticks_of(io.BytesIO(data))


@pytest.mark.parametrize("symbol", ["BP", "AP", "BID", "NBB", "DAY", "BACpA"])
def test_a_symbol_that_is_spelt_like_a_key(read, symbol):
    page = json.dumps({"quotes": {symbol: [ALPACA], "XY": [ALPACA]}}).encode()
    assert read(page) == [(TIME, RIGHT[1].replace("XY", security(symbol))), RIGHT]


@pytest.mark.parametrize(
    ("message", "quote"),
    [
        ({"ev": "Q", "sym": "XY", "c": 1, "t": TIME, "z": 1}, (TIME, "XY - - - -")),
        ({"T": "XY", "P": 20.03, "S": 300, "X": 1, "t": TIME}, (TIME, "XY - 20.03 - 300")),
        ({"T": "XY", "P": 0, "S": 0, "p": 0, "s": 0, "t": 0}, (None, "XY - - - -")),
    ],
)
def test_massive_leaves_out_what_is_empty(read, message, quote):
    assert read(json.dumps(message).encode()) == [quote]


def test_a_long_page_that_names_no_symbol(read):
    one_sided = {"ask_price": 20.03, "ask_size": 300, "sip_timestamp": TIME, "tape": 1}
    page = json.dumps({"results": [*[MASSIVE] * 2000, one_sided], "status": "OK"}).encode()
    assert read(page, sole_symbol="XY") == [RIGHT] * 2000 + [(TIME, "XY - 20.03 - 300")]
    with pytest.raises(InputError, match=r"line 1: record 1: .* no symbol.*--symbol"):
        read(page)


def test_a_json_line_that_is_cut_short_costs_only_itself(read):
    line, errors = json.dumps(MASSIVE | {"ticker": "XY"}), []
    data = "\n".join([line, line[:-1], line, line[:20]]).encode()
    assert read(data, on_bad_row=errors.append) == [RIGHT] * 2
    assert [str(error).split(", ")[1][:6] for error in errors] == ["line 2", "line 4"]


@pytest.mark.parametrize("pack", [bytes, gzip.compress, zstd.compress])
def test_an_archive_is_read_in_the_order_of_its_names(read, pack):
    later = json.dumps({"symbol": "Z", "bid": 1, "ask": 2}).encode()
    members = {"day10": pack(later), "day2": pack(CSV), "metadata.json": "{}", "__MACOSX/._a": "\0"}
    members |= {"day3": pack(b""), "Thumbs.db": "\0", "day2.md5": "0"}
    assert read(pack(CSV)) == [RIGHT]
    assert read(zipped(members)) == [RIGHT, (None, "Z 1.00 2.00 100 100")]
    assert len(ticks_of(io.BytesIO(zipped(members)))) == 2


def test_an_archive_with_a_file_for_each_symbol(read):
    own, other = CSV.replace(b"symbol,", b"").replace(b"XY,", b""), "A title\nbid,ask\n1,2\n"
    members = {"AXY.csv": other, "xy_1.csv": own, "XYZ.json": '{"bid": 1}', "rest.csv": CSV}
    assert read(zipped(members), sole_symbol="XY") == [RIGHT] * 2
    assert read(zipped({"day1": own, "day2": own}), sole_symbol="XY") == [RIGHT] * 2


@pytest.mark.parametrize(("time", "ask"), [("09:30:00", "10.55"), ("15:59:01", "10.01")])
def test_a_file_with_no_dates_begins_a_day_if_its_times_start_again(read, time, ask):
    header = "time,ex,symbol,bid,ask\n"
    files = {"1": f"{header}15:59:00,N,A,10,10.01\n", "2": f"{header}{time},P,A,10.5,10.55\n"}
    for data in zipped(files), "".join(files.values()).encode():
        assert read(data)[-1][1] == f"A 10.50 {ask} 100 100"


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (zipped({"a.csv": CSV})[:-30], "zip archive is damaged"),
        (zipped({"[Content_Types].xml": ""}), "Excel workbook"),
        (zipped({"README": ""}), "0 data files"),
        (zipped({"a.csv": CSV, "b.csv": "1,2,3"}), "'b.csv': has no header"),
        (b'[\n{"symbol": "A", "bid": 1},\n', "cut short"),
        (b'[\n{"symbol": "A", "bid": 1},\n{"symbol" "A"}\n]', "line 3: is not valid JSON"),
        (b"[" * 100_000, "nested too deeply"),
        (b'{"a":' * 100_000, "nested too deeply"),
        (b'{"symbol": {"0": "A"}, "bid": {"0": 1}, "ask": {"0": 2}}', 'orient="records"'),
    ],
    ids=range(9),
)
def test_damaged_deliveries(read, data, cause):
    with pytest.raises(InputError, match=cause):
        read(data)


@pytest.mark.parametrize("top", [b"", CSV, b'{"symbol": "A", "bid": 1}\n', b'{"results": ['])
@pytest.mark.parametrize(
    "filler", [b"\n", b",,\n", b"# a\n", b"[]\n", b"symbol,bid,ask\n", b"?\n", b"\xef\xbb\xbf"]
)
def test_what_expands_without_rows_is_refused_early(monkeypatch, top, filler):
    monkeypatch.setattr(contents, "MAX_BYTES_WITHOUT_A_ROW", 40_000)
    monkeypatch.setattr(reader, "MAX_LINES_WITHOUT_A_ROW", 200)
    source = io.BytesIO(top + filler * (200_000 // len(filler)))
    with pytest.raises(InputError, match=r"without a|no header|not valid JSON"):
        ticks_of(source, on_bad_row=lambda _: None)
    assert source.tell() < 100_000


def test_pages_of_nothing_are_refused_early(read, monkeypatch):
    monkeypatch.setattr(reader, "MAX_LINES_WITHOUT_A_ROW", 200)
    with pytest.raises(InputError, match="200 lines or messages without a good row"):
        read(json.dumps({"results": [[]] * 300}).encode())


def test_rows_of_other_symbols_and_trades_are_rows(read, monkeypatch):
    monkeypatch.setattr(contents, "MAX_BYTES_WITHOUT_A_ROW", 40_000)
    monkeypatch.setattr(reader, "MAX_LINES_WITHOUT_A_ROW", 200)
    others = b"symbol,bid,ask\n" + b"Z,1,2\n" * 20_000
    trades = b'[{"ev": "T", "sym": "XY", "p": 1}]\n' * 2000
    assert read(zipped({"a": others, "b": trades, "c": CSV}), symbols={"XY"}) == [RIGHT]


@pytest.mark.parametrize(("head", "extra"), [(b"PAR1", "parquet"), (b"DBN\x02", "dbn")])
def test_without_the_extra_the_refusal_names_it(read, monkeypatch, head, extra):
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    monkeypatch.setitem(sys.modules, "databento_dbn", None)
    for data in (head + bytes(9), zstd.compress(head + bytes(9))):
        with pytest.raises(InputError, match=rf"fixgw\[{extra}\]"):
            read(data)


def test_parquet(read):
    arrow, parquet = pytest.importorskip("pyarrow"), pytest.importorskip("pyarrow.parquet")
    columns = {
        "symbol": arrow.array(["XY"]).dictionary_encode(),
        "bid": arrow.array([20.01], arrow.float32()),
        "ask": [20.03],
        "bid_size": [200],
        "ask_size": [300.0],
        "conditions": [[1, 81]],
        "note": ['two\n"lines"'],
        "nested": [{"a": 1}],
    }
    for times in (
        {"time": arrow.array([TIME], arrow.timestamp("ns", "Asia/Tokyo"))},
        {"time": [dt.datetime(2024, 6, 3, 10, 0, 5)]},
        {"time": [TIME]},
        {"date": [dt.date(2024, 6, 3)], "time_m": [dt.timedelta(hours=10, seconds=5)]},
    ):
        parquet.write_table(arrow.table(columns | times), file := io.BytesIO())
        data = file.getvalue()
        assert read(data) == read(zipped({"a.parquet": data})) == [RIGHT]
    with pytest.raises(InputError, match="Parquet data is damaged or cut short"):
        read(data[:-9])


def test_dbn(read):
    dbn = pytest.importorskip("databento_dbn")
    level = dbn.BidAskPair(20_010_000_000, 20_030_000_000, 200, 300)
    quote = bytes(
        dbn.MBP1Msg(2, 9, TIME, 1, 1, dbn.Action.ADD, dbn.Side.BID, 0, TIME, levels=level)
    )
    raw, number = dbn.SType.RAW_SYMBOL, dbn.SType.INSTRUMENT_ID

    def metadata(schema, **more):
        return dbn.Metadata("XNAS.ITCH", TIME, raw, number, schema, **more).encode()

    days = SimpleNamespace(start_date=dt.date(2024, 6, 3), end_date=dt.date(2024, 6, 4), symbol="9")
    mapping = SimpleNamespace(raw_symbol="XY", intervals=[days])
    data = metadata(dbn.Schema.MBP_1, mappings=[mapping]) + quote * 500
    assert read(data) == read(zipped({"a.dbn.zst": zstd.compress(data)})) == [RIGHT] * 500
    assert read(metadata(dbn.Schema.MBP_1) + quote, sole_symbol="XY") == [RIGHT]
    named = dbn.SymbolMappingMsg(2, 9, TIME, raw, "XY", raw, "XY", TIME, TIME + 10**12)
    assert read(metadata(None) + bytes(named) + quote) == [RIGHT]
    with pytest.raises(InputError, match="schema trades, which has no best bid"):
        read(metadata(dbn.Schema.TRADES))
    for cut in (data[:-9], data[:20]):
        with pytest.raises(InputError, match="DBN data is cut short"):
            read(cut)
