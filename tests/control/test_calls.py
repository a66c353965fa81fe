"""The control API, as plain HTTP."""

import json
from http.client import HTTPConnection

import pytest

from tests.support.raw import RawClient, cancel


@pytest.fixture
def call(exchange):
    """`call("PUT /clock", body)` gives the status and the JSON. Bytes are sent as they are."""

    def call(request, body=None):
        data = body if isinstance(body, bytes | None) else json.dumps(body).encode()
        connection = HTTPConnection(exchange.url.removeprefix("http://"), timeout=15)
        try:
            connection.request(*request.split(), data, {"Content-Type": "application/json"})
            response = connection.getresponse()
            assert response.getheader("Content-Type") == "application/json"
            return response.status, json.load(response)
        finally:
            connection.close()

    return call


@pytest.fixture
def ok(call):
    def ok(request, body=None):
        status, reply = call(request, body)
        assert status == 200, reply
        return reply

    return ok


@pytest.fixture
def broker(exchange):
    with RawClient(exchange.fix_port) as client:
        client.log_on()
        yield client


def picked(table, *keys):
    return tuple(table[key] for key in keys)


def test_health(ok):
    assert picked(ok("GET /health"), "status", "phase") == ("ok", "regular")


@pytest.mark.parametrize(
    ("body", "away"),
    [
        ({"bid": "10.00", "ask": "10.05", "bid_size": 200, "ask_size": 300}, ("10.00", "10.05")),
        ({"bid": "10", "ask": "10.0500"}, ("10.00", "10.05")),
        ({"bid": 10.01, "ask": 11}, ("10.01", "11.00")),
        ({"bid": "0.1234", "ask": None}, ("0.1234", None)),
        ({"bid": None, "ask": None}, (None, None)),
        ({"bid": "10.06", "ask": "10.05"}, ("10.06", "10.05")),
    ],
    ids=str,
)
def test_a_quote_reaches_every_venue(ok, body, away):
    ok("PUT /quotes/ABC", {"bid": "1.00", "ask": "2.00"})
    ok("PUT /quotes/ABC", body)
    for venue in "BZX", "BYX", "EDGA":
        assert picked(ok(f"GET /books/{venue}/ABC")["away"], "bid", "ask") == away
    assert picked(ok("GET /books/EDGA/XYZ")["away"], "bid", "ask") == (None, None)


@pytest.mark.parametrize(("symbol", "path"), [("BRK/B", "BRK%2FB"), ("BF B", "BF%20B")])
def test_a_symbol_may_need_escaping(ok, broker, symbol, path):
    ok(f"PUT /quotes/{path}", {"bid": "9.00", "ask": "9.05"})
    broker.enter("A", {55: symbol}).has({9691: "9.04"})
    assert len(ok(f"GET /books/EDGA/{path}")["bids"]) == 1


def test_any_phase_may_follow_any_other(ok):
    phases = "early", "pre_open", "regular", "post_close", "closed"
    for phase in (each for first in phases for second in phases for each in (first, second)):
        ok("PUT /clock", {"phase": phase})
        assert ok("GET /clock")["phase"] == phase


def test_a_book_lists_its_orders_in_priority(ok, broker):
    ok("PUT /quotes/ABC", {"bid": "10.00", "ask": "10.05"})
    ids = {
        name: broker.enter(name, tags)[37]
        for name, tags in {
            "HIDDEN": {44: "10.02", 9479: "I"},
            "SHOWN": {44: "10.02", 38: 200},
            "SLID": {44: "10.07"},
            "FAR": {54: 2, 44: "10.20"},
            "NEAR": {54: 2, 44: "10.10"},
        }.items()
    }
    book = ok("GET /books/EDGA/ABC")
    keys = "firm", "cl_ord_id", "order_id", "limit", "ranked", "displayed", "leaves"
    assert [picked(order, *keys) for order in book["bids"]] == [
        ("BROKER1", "SLID", ids["SLID"], "10.07", "10.05", "10.04", 100),
        ("BROKER1", "SHOWN", ids["SHOWN"], "10.02", "10.02", "10.02", 200),
        ("BROKER1", "HIDDEN", ids["HIDDEN"], "10.02", "10.02", None, 100),
    ]
    assert [order["cl_ord_id"] for order in book["asks"]] == ["NEAR", "FAR"]


def test_a_call_returns_once_its_reports_are_handed_over(exchange, ok, broker):
    broker.enter("A", {9479: "h"})
    ok("PUT /quotes/ABC", {"bid": "9.00", "ask": "9.05"})
    assert [s["next_out"] for s in ok("GET /sessions") if s["logged_on"]] == [4]
    assert [report[9690] for report in broker.drain()] == ["9.05"]


def test_reset_empties_the_market_and_sends_nothing(ok, broker):
    ok("PUT /quotes/ABC", {"bid": "10.00", "ask": "10.05"})
    ok("PUT /clock", {"phase": "pre_open"})
    broker.enter("A")
    ok("POST /reset")
    book = ok("GET /books/EDGA/ABC")
    assert (book["bids"], book["away"]["ask"]) == ([], None)
    assert ok("GET /clock")["phase"] == "regular"
    broker.send("F", cancel("B", "A"))
    broker.expect({34: 3, 35: 9, 102: 1})
    broker.enter("A")


def test_sessions_show_who_is_on_and_their_numbers(ok, broker):
    def states():
        own = ("BROKER1", "EDGA", "FIX.4.2")
        sessions = ok("GET /sessions")
        assert len(sessions) == 4 * 4 * 3
        mine = (s for s in sessions if picked(s, "firm", "venue", "version") == own)
        return [picked(session, "logged_on", "next_in", "next_out") for session in mine]

    broker.enter("A", {59: 3})
    assert states() == [(True, 3, 4)]
    broker.close()
    assert states() == [(False, 3, 4)]


def test_an_order_with_no_session_trades_and_can_be_cancelled(ok, broker):
    broker.enter("A")
    outcome = ok("POST /orders", {"order": "sell 300 ABC at 10.00", "cl_ord_id": "S"})
    assert picked(outcome, "cl_ord_id", "filled", "leaves") == ("S", 100, 200)
    broker.expect({150: 2, 11: "A"})
    assert picked(ok("DELETE /orders/EDGA/CONTRA/S"), "filled", "leaves") == (100, 0)
    assert ok("GET /books/EDGA/ABC")["asks"] == []


def test_an_order_with_no_session_can_name_its_firm_and_venue(ok):
    ok("POST /orders", {"order": "buy 100 ABC at 10.00 hidden", "firm": "ACME", "venue": "byx"})
    (order,) = ok("GET /books/BYX/ABC")["bids"]
    assert picked(order, "firm", "displayed") == ("ACME", None)


QUOTE = {"bid": "10.00", "ask": "10.05"}


@pytest.mark.parametrize(
    ("request_line", "body", "named"),
    [
        ("PUT /quotes/ABC", {"bid": "10.00"}, "ask"),
        ("PUT /quotes/ABC", QUOTE | {"bid": "ten"}, "bid"),
        ("PUT /quotes/ABC", QUOTE | {"bid": "-1"}, "bid"),
        ("PUT /quotes/ABC", QUOTE | {"bid": "0"}, "bid"),
        ("PUT /quotes/ABC", QUOTE | {"bid": ""}, "bid"),
        ("PUT /quotes/ABC", QUOTE | {"bid": True}, "bid"),
        ("PUT /quotes/ABC", QUOTE | {"ask": "10.051"}, "ask"),
        ("PUT /quotes/ABC", QUOTE | {"ask": float("nan")}, "ask"),
        ("PUT /quotes/ABC", QUOTE | {"ask": "1e999"}, "ask"),
        ("PUT /quotes/ABC", QUOTE | {"ask": ["10.05"]}, "ask"),
        ("PUT /quotes/ABC", QUOTE | {"bid_size": -1}, "bid_size"),
        ("PUT /quotes/ABC", QUOTE | {"ask_size": 1.5}, "ask_size"),
        ("PUT /quotes/ABC", QUOTE | {"offer": "10.05"}, "offer"),
        ("PUT /quotes/caf%C3%A9", QUOTE, "symbol"),
        ("PUT /quotes/", QUOTE, "symbol"),
        ("PUT /quotes/ABC", b'{"bid": ', "JSON"),
        ("PUT /quotes/ABC", b"\xff\xfe\xfd", "JSON"),
        ("PUT /quotes/ABC", [], "JSON object"),
        ("PUT /clock", {"phase": "lunch"}, "phase"),
        ("PUT /clock", {"phase": None}, "phase"),
        ("PUT /clock", None, "phase"),
        ("GET /books/NYSE/ABC", None, "venue"),
        ("POST /orders", {}, "order"),
        ("POST /orders", {"order": "buy ABC"}, "order"),
        ("POST /orders", {"order": "buy 100 ABC at 10.00 hiden"}, "did you mean hidden?"),
        ("POST /orders", {"order": "buy 100 ABC at 10.001"}, "Price(44)"),
        ("POST /orders", {"order": "buy 100 ABC at 10.00", "firm": ""}, "firm"),
        ("POST /orders", {"order": "buy 100 ABC at 10.00", "cl_ord_id": "\x01"}, "cl_ord_id"),
        ("DELETE /orders/EDGA/CONTRA/NOBODY", None, "NOBODY"),
        ("GET /nowhere", None, "/nowhere"),
        ("DELETE /clock", None, "DELETE /clock"),
    ],
    ids=str,
)
def test_bad_input_is_named_and_changes_nothing(call, ok, request_line, body, named):
    before = ok("GET /books/EDGA/ABC"), ok("GET /clock")
    status, reply = call(request_line, body)
    assert 400 <= status < 500
    assert named in reply["error"]
    assert (ok("GET /books/EDGA/ABC"), ok("GET /clock")) == before


@pytest.mark.parametrize(
    ("request_line", "key", "more"),
    [
        ("POST /orders/EDGA/CONTRA/B/fill", "quantity", {}),
        ("POST /orders/EDGA/CONTRA/B/restate", "reason", {}),
        ("POST /trades/1-2/correct", "quantity", {}),
        ("POST /prints/ABC", "size", {"price": 10}),
        ("PUT /quotes/ABC", "bid_size", {"bid": 10, "ask": 11}),
        ("POST /certification/done", "id", {}),
        ("POST /sessions/EDGA/BROKER1/faults", "count", {"kind": "drop_inbound"}),
        ("POST /sessions/EDGA/BROKER1/faults", "next_in", {"kind": "set_sequence"}),
        ("POST /sessions/EDGA/BROKER1/faults", "seconds", {"kind": "latency"}),
        ("POST /sessions/EDGA/BROKER1/faults", "jitter", {"kind": "latency"}),
    ],
)
def test_true_is_not_the_number_1(call, request_line, key, more):
    status, reply = call(request_line, {key: True} | more)
    assert status == 422 and reply["error"].startswith(f"{key}: True should be a")


def test_a_price_may_be_any_json_number(ok):
    bands = ok("PUT /symbols/ABC", b'{"lower_band": 5E-4, "upper_band": 1E+2}')
    assert picked(bands, "lower_band", "upper_band") == ("0.0005", "100.00")


def test_a_new_day_with_an_unknown_key_is_not_started(exchange, call):
    exchange.order("buy 100 ABC at 10.00")
    status, reply = call("POST /new-day", {"keep_orders": True})
    assert status == 422 and "unknown key 'keep_orders'" in reply["error"]
    assert exchange.health()["open_orders"] == 1


def test_a_fill_may_name_its_order_by_order_id_alone(exchange, call, ok):
    order_id = exchange.order("buy 100 ABC at 10.00", cl_ord_id="B")["order_id"]
    assert call(f"POST /orders/EDGA/CONTRA/{order_id}/fill")[0] == 422
    assert call(f"POST /orders/EDGA/OTHER/{order_id}/fill", {"order_id": order_id})[0] == 422
    assert (
        "with order_id '0'" in call("POST /orders/EDGA/CONTRA/B/fill", {"order_id": 0})[1]["error"]
    )
    assert ok(f"POST /orders/EDGA/CONTRA/{order_id}/fill", {"order_id": order_id})["filled"] == 100
    again = call(f"POST /orders/EDGA/CONTRA/{order_id}/fill", {"order_id": order_id})
    assert "'B' has no open shares" in again[1]["error"]
