"""Rows that mean something other than "this is now the quote"."""

import json

import pytest

from fixgw.errors import InputError
from fixgw.feed.files.times import parse_time
from tests.feed.support import quotes_of, ticks_of


@pytest.mark.parametrize("column", ["Quote_Condition", "QU_COND", "conditions"])
@pytest.mark.parametrize(
    ("condition", "best"),
    [
        *((condition, "20.00 20.09") for condition in "CLNU4"),
        ("E", "20.00 20.05"),
        ("F", "20.02 20.09"),
        *((condition, "20.02 20.05") for condition in ("R", "O", "")),
    ],
)
def test_a_quote_that_is_not_firm_withdraws_its_exchange(saved, column, condition, best):
    rows = ["K,XY,20.00,20.09,R", "Z,XY,20.02,20.05,R", f"Z,XY,20.02,20.05,{condition}"]
    quotes = quotes_of(saved(f"ex,symbol,bid,ask,{column}", *rows, *rows))
    assert quotes[2] == quotes[5] == f"XY {best} 100 100"


def test_conditions_that_are_not_the_rows_own_or_the_tapes(saved):
    assert quotes_of(saved("symbol,best_bid,best_ask,qu_cond", "A,1,2,N")) == [
        "A 1.00 2.00 100 100"
    ]
    massive = saved("ticker,bid_price,ask_price,conditions", 'A,1,2,"1,4"')
    assert quotes_of(massive) == ["A 1.00 2.00 100 100"]
    its_library = saved("symbol,bid_exchange_id,bid_price,ask_price,condition", "A,1,1,2,4")
    assert quotes_of(its_library) == ["A 1.00 2.00 100 100"]


@pytest.mark.parametrize(
    ("conditions", "quote"),
    [("N", "- -"), ("RN", "1.00 -"), ("NR", "- 2.00"), ("FE", "1.00 2.00"), ("EF", "- -")],
)
def test_of_alpacas_two_conditions_the_first_is_the_bids(saved, conditions, quote):
    line = json.dumps({"S": "A", "bp": 1, "bx": "K", "ap": 2, "ax": "Z", "c": list(conditions)})
    assert quotes_of(saved(line))[0].startswith(f"A {quote}")


@pytest.mark.parametrize(
    ("column", "value"),
    [("trade_px", "1.5"), ("TRDPRC_1", "1.5"), ("action", "TRADE"), ("update_type", "T")],
)
def test_a_trade_is_known_by_columns_of_other_names(saved, column, value):
    path = saved(f"symbol,bid,ask,{column}", *["A,1,2,", f"A,,,{value}", "A,,,"] * 2)
    assert quotes_of(path) == ["A 1.00 2.00 100 100", "A - - - -"] * 2


@pytest.mark.parametrize(
    ("columns", "cells"),
    [
        ("Time (UTC)", "2024-06-03 14:00:05"),
        ("utc_timestamp", "2024-06-03 10:00:05-04:00"),
        ("date,time_gmt", "2024-06-03,14:00:05"),
        ("SendingTime", "20240603-14:00:05"),
        ("Time (ET)", "2024-06-03 10:00:05"),
        ("time_utc,time_et", "2024-06-03 14:00:05,2024-06-03 10:00:05"),
        ("time_utc,ts_event", "2024-06-03 14:00:05,2024-06-03 14:00:05"),
        ("date", "20240603 100005000"),
    ],
)
def test_a_column_may_name_its_zone(saved, columns, cells):
    [tick] = ticks_of(saved(f"{columns},symbol,bid,ask", f"{cells},A,1,2"))
    assert tick[0] == 1_717_423_205 * 10**9


def test_a_side_of_no_shares_is_no_quote(saved):
    path = saved("symbol,bid,ask,bid_size,ask_size", *["A,1,2,0,300", "A,1,2,300,0"] * 2)
    assert quotes_of(path) == ["A - 2.00 - 300", "A 1.00 - 300 -"] * 2


@pytest.mark.parametrize("exact_times", [True, False])
@pytest.mark.parametrize(
    ("header", "evening", "night", "morning"),
    [
        ("time", "2024-06-03T19:00:00Z", "2024-06-04T00:30:00Z", "2024-06-04T08:00:00Z"),
        ("date,time", "20240603,9:30:00", "20240603,9:30:01", "20240604,9:30:02"),
        ("date", "2024-06-03", "2024-06-03", "2024-06-04"),
    ],
)
def test_an_exchanges_quote_ends_with_new_yorks_day(
    saved, header, evening, night, morning, exact_times
):
    rows = [*[f"{evening},K,A,5,6"] * 2000, f"{night},Z,A,4,7", f"{morning},Z,A,4,7"]
    quotes = quotes_of(saved(f"{header},ex,symbol,bid,ask", *rows), exact_times=exact_times)
    assert quotes[-2:] == ["A 5.00 6.00 100 100", "A 4.00 7.00 100 100"]


@pytest.mark.parametrize(
    ("columns", "quote", "other"),
    [
        ("Type", "1,2,QUOTE", "1,2,TRADE"),
        ("event_type", "1,2,Q", "0,0,T"),
        ("type", "1,2,Quote", ",,Correction"),
        ("last", "1,2,1.5", ",,1.5"),
    ],
)
def test_a_trade_is_no_quote(saved, columns, quote, other):
    withdrawal = ",," + ("" if columns == "last" else quote[4:])
    rows = [f"A,{row}" for row in (quote, other, withdrawal)]
    path = saved(f"symbol,bid,ask,{columns}", *rows, *rows)
    assert quotes_of(path) == ["A 1.00 2.00 100 100", "A - - - -"] * 2


def test_carrying_the_other_side(saved):
    rows = [
        "A,5,0,200,0,R",
        "B,,9,,100,R",
        "A,0,6,0,300,R",
        "A,4,,100,,R",
        "A,0,6,0,300,N",
        "B,,,,,R",
    ]
    assert quotes_of(saved("symbol,bid,ask,bsize,asize,cond", *rows), carry_side=True) == [
        *("A 5.00 - 200 -", "B - 9.00 - 100", "A 5.00 6.00 200 300", "A 4.00 6.00 100 300"),
        *("A - - - -", "B - - - -"),
    ]
    path = saved("ex,symbol,bid,ask", "K,A,5,", "Z,A,4,", "K,A,,6", "K,A,3,")
    assert quotes_of(path, carry_side=True)[2:] == ["A 5.00 6.00 100 100", "A 4.00 6.00 100 100"]


@pytest.mark.parametrize(
    "header",
    [
        *(f"{name},symbol,bid,ask" for name in ("Venue", "exch", "MIC", "market_center")),
        "publisher_id,symbol,bid_px_00,ask_px_00",
    ],
)
def test_names_of_the_exchange_column(saved, header):
    assert quotes_of(saved(header, "1,A,5,6", "2,A,4,7"))[1] == "A 5.00 6.00 100 100"


def test_databentos_consolidated_book_is_not_consolidated_again(saved):
    path = saved("publisher_id,symbol,bid_px_00,ask_px_00,bid_pb_00", "1,A,5,6,1", "2,A,4,7,2")
    assert quotes_of(path)[1] == "A 4.00 7.00 100 100"


@pytest.mark.parametrize(
    "header",
    ["sym,bid,ask,bsize,asize", "ticker,priceBid,priceAsk,sizeBid,sizeAsk", "S,bp,ap,bs,as"]
    + [f"symbol,bid,ask,bid_{word},ask_{word}" for word in ("qty", "volume", "sz")],
)
def test_a_header_and_json_share_their_names(saved, header):
    record = json.dumps(dict(zip(header.split(","), ["A", 1, 2, 300, 400], strict=True)))
    for lines in ([header, "A,1,2,300,400"], [record]):
        assert quotes_of(saved(*lines)) == ["A 1.00 2.00 300 400"]


@pytest.mark.parametrize(
    ("columns", "cells"),
    [
        ("date", "2024-06-03 10:00:05"),
        ("date", "1717423205"),
        ("time", "2024.06.03D10:00:05.000000000"),
        ("date,time", "2024.06.03,0D10:00:05.000000000"),
        ("date,time", "2024-06-03 00:00:00,0 days 10:00:05"),
        ("time", "20240603 10:00:05 US/Eastern"),
    ],
)
def test_where_the_time_stands(saved, columns, cells):
    [tick] = ticks_of(saved(f"{columns},symbol,bid,ask", f"{cells},A,1,2"))
    assert tick[0] == parse_time("2024-06-03T14:00:05Z")


@pytest.mark.parametrize("null", ["null", "NULL", "NaN", "nan", "None", "<NA>", "\\N"])
def test_spellings_of_nothing(saved, null):
    path = saved("time,symbol,suffix,bid,ask", f"{null},NAN,{null},{null},2")
    assert ticks_of(path) == [(None, "NAN", None, 20_000, 100, 100)]


@pytest.mark.parametrize("days", [("05/03/2024", "15/03/2024"), ("28/03/2024", "02/04/2024")])
def test_dates_are_not_read_in_two_orders(saved, days):
    path = saved("date,time,symbol,bid,ask", *(f"{day},10:00,A,1,2" for day in days))
    with pytest.raises(InputError, match=r"line 3: .* day-first"):
        ticks_of(path)


def test_a_full_stop_makes_no_other_symbol(saved):
    path = saved("symbol,suffix,bid,ask", "A.,,1,2", "A,.,1,2")
    assert quotes_of(path) == ["A 1.00 2.00 100 100"] * 2


def test_a_small_letter_makes_a_preferred_share(saved):
    quotes = quotes_of(saved("ticker,bid,ask", "XYPA,1,2", "XYpA,3,4"))
    assert [quote.split()[0] for quote in quotes] == ["XYPA", "XY.PRA"]


def test_rows_with_no_symbol(saved):
    path = saved("bid,ask", "1,2", "1,2", ",")
    assert quotes_of(path, sole_symbol="A") == ["A 1.00 2.00 100 100"] * 2
    with pytest.raises(InputError, match=r"no symbol column.*--symbol"):
        quotes_of(path)
    path = saved("instrument_id,bid_px_00,ask_px_00", "7,1,2", "7,1,2", "8,1,2")
    with pytest.raises(InputError, match="line 4: column instrument_id: '8' is a second"):
        quotes_of(path, sole_symbol="A")
