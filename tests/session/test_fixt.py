"""FIX 5.0SP2 over FIXT.1.1. tests/fix/test_dictionaries_in_use.py has QuickFIX judge our side."""

import pytest

from tests.support.market_data import request
from tests.support.raw import order

FIXT = "FIXT.1.1"


@pytest.fixture
def broker(exchange, dial):
    exchange.quote("ABC", "10.00", "10.05")
    client = dial(exchange, version=FIXT)
    client.log_on({1137: 9}).has({8: FIXT, 1137: 9})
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


def test_the_test_client_speaks_it(exchange):
    client = exchange.connect(version="FIX.5.0SP2")
    client.order("buy 100 ABC at 10.00")
    assert client.expect("new")[8] == FIXT
    exchange.order("sell 100 ABC at 10.00")
    assert client.expect("filled 100 at 10.00")[150] == "F"
