"""FIX 5.0SP2 over FIXT.1.1. tests/fix/test_dictionaries_in_use.py has QuickFIX judge our side."""

from itertools import count

import pytest

from fixgw.client import RunningExchange
from tests.support.long import long
from tests.support.market_data import request
from tests.support.raw import order

FIXT = "FIXT.1.1"
_firms = count()


@pytest.fixture
def broker(exchange, dial):
    exchange.quote("ABC", "10.00", "10.05")
    client = dial(exchange, version=FIXT)
    client.log_on({1137: 9}).has({8: FIXT, 1137: 9})
    return client


@pytest.fixture(scope="module")
def standard():
    with RunningExchange(None, ["--standard-tags", "--any-firm"]) as running:
        yield running


@pytest.fixture
def stock_client(standard, dial):
    """A firm of the test's own, whose dictionary is a stock one."""
    standard.reset()
    client = dial(standard, f"FIRM{next(_firms)}", version=FIXT)
    client.log_on({1137: 9})
    return client


@pytest.mark.parametrize(("given", "words"), [(None, "is missing"), (6, "is 6")])
def test_a_logon_must_name_the_version(exchange, dial, given, words):
    client = dial(exchange, version=FIXT)
    client.write(client.logon({1137: given}))
    [logout] = client.until_closed()
    text = f"DefaultApplVerID(1137) {words}; it must be 9, for FIX.5.0SP2"
    logout.has({8: FIXT, 35: 5, 58: text})
    assert text in exchange.last_refusal()


def test_a_logon_may_have_the_fields_of_fixt(exchange, dial):
    types = {384: 1, 372: "D", 385: "S", 1130: 9, 1410: "Y"}
    secret = {1400: 101, 1401: 7, 1402: "hunter2"}
    client = dial(exchange, version=FIXT)
    client.log_on(types | secret | {1137: 9, 1407: 0, 1408: "OMS", 1409: 0, 58: "hello"})
    logged = str(exchange.messages())
    assert "['1402', '***']" in logged
    assert "hunter2" not in logged


def test_fix_44_has_none_of_its_tags(exchange, log_on):
    client = log_on(exchange, version="FIX.4.4")
    client.send("D", order("A", {1138: 100}))
    client.expect({35: 3, 371: 1138, 373: 0})


def test_a_message_may_name_the_version_but_no_other(broker):
    broker.send("D", {1128: 6} | order("OLD"))
    assert "must be 9" in broker.expect({35: 3, 371: 1128, 373: 18})[58]
    broker.send("D", {1128: 9, 1156: 0} | order("NEW"))
    broker.expect({35: 8, 150: 0, 11: "NEW"})


def test_the_later_standard_tags_are_ignored_in_groups_too(broker):
    parties = [(453, 2), (448, "X"), (452, 1), (2376, 24), (448, "Y"), (452, 3)]
    strategy = [(957, 2), (958, "a"), (960, 1), (958, "b"), (960, 2)]
    broker.send("D", [*order("A", {1028: "N", 40001: 1}).items(), *parties, *strategy])
    broker.expect({35: 8, 150: 0})
    broker.send("D", order("B", {4999: 1}))
    broker.expect({35: 3, 371: 4999, 373: 0})


def test_a_later_message_type_draws_a_business_reject(broker):
    broker.send("CA", {1128: 9, 11: "A", 1373: 3})
    assert "order mass action request" in broker.expect({35: "j", 372: "CA", 380: 3})[58]


def test_a_snapshot_has_its_time(broker):
    broker.send("V", request("BOOK"))
    assert broker.expect({35: "W"})[779]


def reject_for_its_time(client, snapshot, reason):
    client.send("3", {45: snapshot[34], 371: 779, 372: "W", 373: reason})


def test_snapshots_come_again_without_the_time_that_a_client_rejects(standard, stock_client):
    stock_client.send("V", request("ONCE", {263: 0}, symbols=("ABC", "XYZ")))
    stock_client.send("V", request("LIVE"))
    dated = stock_client.drain()
    standard.order("buy 100 ABC at 10.00")
    stock_client.expect({35: "X"})
    for snapshot in dated:
        reject_for_its_time(stock_client, snapshot, 2)
    assert [(each[262], each[55], each[268], 779 in each) for each in stock_client.drain()] == [
        ("ONCE", "ABC", "1", False),
        ("ONCE", "XYZ", "0", False),
        ("LIVE", "ABC", "1", False),
    ]
    (problem,) = standard.call("GET", "/problems")
    assert "(779)" in problem["text"] and "sent again" in problem["mend"]


def test_the_time_stays_out_until_a_later_connection_requires_it(stock_client):
    def snapshot():
        stock_client.send("V", request())
        return stock_client.expect({35: "W"})

    reject_for_its_time(stock_client, snapshot(), 2)
    reject_for_its_time(stock_client, stock_client.expect({35: "W", 779: None}), 1)
    assert stock_client.drain() == []  # it rejects both forms
    stock_client.connect().log_on({1137: 9})
    reject_for_its_time(stock_client, snapshot().has({779: None}), 1)
    assert stock_client.expect({35: "W"})[779]


def test_a_business_reject_as_cpp_quickfix_writes_it_is_taken(broker):
    broker.send("j", {45: 1, 58: "Unsupported Message Type", 372: 8, 380: 3, 1137: 9})
    assert broker.drain() == []


def test_standard_tags_leave_out_the_codes_that_older_dictionaries_lack(stock_client):
    stock_client.send("D", order("SIDE", {54: "H"}))
    stock_client.expect({150: 8, 54: 7, 40: 2})
    stock_client.send("D", order("TYPE", {40: "R"}))
    stock_client.expect({150: 8, 54: 1, 40: None})
    stock_client.send("D", {1128: 6} | order("VERSION"))
    stock_client.expect({35: 3, 371: 1128, 373: 5})


def test_the_test_client_speaks_it(exchange):
    client = exchange.connect(version="FIX.5.0SP2")
    client.order("buy 100 ABC at 10.00")
    assert client.expect("new")[8] == FIXT
    exchange.order("sell 100 ABC at 10.00")
    assert client.expect("filled 100 at 10.00")[150] == "F"


def test_a_mass_cancel_report_has_its_id(broker):
    broker.send("q", {11: "ALL", 530: 7})
    report = broker.expect({35: "r"})
    assert report[1369] == report[37]


@long
def test_an_order_outlives_a_restart_and_its_fill_is_resent(start, dial, tmp_path):
    first = start(None, "--state", tmp_path)
    client = dial(first, version=FIXT)
    client.log_on({1137: 9})
    client.enter("A")
    client.log_out()
    first.stop()
    second = start(None, "--state", tmp_path)
    second.order("sell 100 ABC at 10.00")
    client.port = second.fix_port
    client.connect().log_on({1137: 9, 789: 4}, reset=False)
    client.expect({8: FIXT, 34: 4, 43: "Y", 150: "F", 11: "A"})


@pytest.mark.parametrize(("peg", "ranked"), [(2, "10.025"), (5, "10.00"), (4, "10.05")])
def test_peg_price_type_names_a_peg(broker, peg, ranked):
    broker.enter("A", {40: "P", 44: None, 1094: peg, 9479: "I"}).has({9690: ranked})


def test_display_qty_is_what_a_reserve_order_shows(broker):
    broker.enter("A", {38: 1000, 1138: 200})
    broker.send("V", request("BOOK"))
    broker.expect({35: "W", 271: 200})
    broker.send("G", order("B", {41: "A", 38: 1000, 1138: 300, 44: "10.01"}))
    broker.expect({150: 5})
    assert broker.expect({35: "X"})[271] == "300"


@pytest.mark.parametrize(
    ("tags", "name"),
    [
        ({1100: 4}, "TriggerType(1100)"),
        ({1138: 100, 1084: 3}, "DisplayMethod(1084)"),
        ({1138: 0}, "DisplayQty(1138)"),
        ({1138: 100, 111: 200}, "DisplayQty(1138)"),
        ({40: "P", 1094: 7}, "PegPriceType(1094)"),
    ],
)
def test_an_instruction_that_is_not_supported_is_rejected_by_name(broker, tags, name):
    broker.send("D", order("A", tags))
    broker.expect({150: 8}).says("Z", name)


def test_a_suffix_that_the_standard_does_not_list_joins_the_symbol(stock_client):
    stock_client.enter("CLASS", {55: "BRK", 65: "B"}).has({55: "BRK.B", 65: None})
    stock_client.enter("LISTED", {65: "WI"}).has({55: "ABC", 65: "WI"})
    stock_client.send("D", order("REJECTED", {55: "BAC", 65: "pA", 38: 0}))
    stock_client.expect({150: 8, 55: "BAC.PRA", 65: None, 54: 1})
