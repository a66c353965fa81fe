"""An engine that shares nothing with ours or with QuickFIX, on its own dictionaries."""

import time

import pytest

from fixgw.client import Control, ControlError
from tests.interop.oms import PATIENCE, VERSIONS
from tests.support.long import long

BUY = {55: "ABC", 54: "1", 40: "2", 44: "10.00", 38: 300}

each_dictionary = pytest.mark.parametrize(
    "dictionary", [pytest.param(name, marks=() if name == "repo44" else long) for name in VERSIONS]
)


@pytest.fixture
def connect(start, start_oms):
    def connect(dictionary, *flags, **session):
        session |= {"firm": "ACME", "venue": "EDGA", "version": VERSIONS[dictionary]}
        exchange = start({"session": [session]})
        return exchange, start_oms(exchange.fix_port, dictionary, *flags)

    return connect


def passed(exchange, msg_type):
    """Each message of that type so far, by tag, with its direction as the exchange sees it."""
    messages = [dict(m["fields"], direction=m["direction"]) for m in exchange.messages()]
    return [message for message in messages if message["35"] == msg_type]


def log_out(exchange, oms):
    """Both sides have then read all that the other sent, and neither has rejected any of it."""
    oms.instruct({"action": "logout"})
    oms.expect("stopped", error=None)
    assert [logout["direction"] for logout in passed(exchange, "5")] == ["in", "out"]
    assert len(passed(exchange, "A")) == 2
    assert passed(exchange, "3") == passed(exchange, "j") == []


@each_dictionary
@pytest.mark.parametrize("validating", [False, True], ids=["defaults", "validating"])
def test_it_trades_with_no_reject_either_way(connect, dictionary, validating):
    flags = ["--validate"] if validating else []
    exchange, oms = connect(dictionary, *flags, standard_tags_only=validating)
    part_fill, fill = ("1", "2") if VERSIONS[dictionary] == "FIX.4.2" else ("F", "F")

    oms.send("D", BUY | {11: "B1"})
    oms.expect(ClOrdID="B1", ExecType="0", OrdStatus="0", Symbol="ABC", LeavesQty=300)
    exchange.order("sell 100 ABC at 10.00")
    oms.expect(ExecType=part_fill, OrdStatus="1", LastPx=10, LeavesQty=200, filled=100)
    oms.send("G", BUY | {11: "B2", 41: "B1", 38: 400, 44: "10.02"})
    oms.expect(ClOrdID="B2", OrigClOrdID="B1", ExecType="5", Price=10.02, LeavesQty=300)
    exchange.order("sell 300 ABC at 10.02")
    oms.expect(ExecType=fill, OrdStatus="2", LastPx=10.02, AvgPx=10.015, CumQty=400, filled=400)
    oms.send("F", BUY | {11: "B3", 41: "B2"})
    oms.expect(MsgType="9", ClOrdID="B3", OrdStatus="2", CxlRejReason=0, CxlRejResponseTo="1")

    oms.send("D", BUY | {11: "C1"})
    oms.expect(ClOrdID="C1", ExecType="0")
    oms.send("F", BUY | {11: "C2", 41: "C1"})
    oms.expect(ClOrdID="C2", OrigClOrdID="C1", ExecType="4", OrdStatus="4", LeavesQty=0)

    oms.send("D", BUY | {11: "R1", 44: "10.001"})
    oms.expect(ClOrdID="R1", ExecType="8", OrdStatus="8", LeavesQty=0)
    if VERSIONS[dictionary] != "FIX.4.2":  # which has no mass cancel
        oms.send("q", {11: "M1", 530: "7"})
        oms.expect(MsgType="r", ClOrdID="M1", MassCancelResponse="7")
    log_out(exchange, oms)


def test_its_validation_rejects_the_venues_own_tags(connect):
    """Which shows that the validating runs above could fail."""
    _, oms = connect("repo44", "--validate")
    oms.send("D", BUY)
    assert "invalid tags 9690" in oms.expect("reject")["text"]


@each_dictionary
def test_it_recovers_a_gap_in_each_direction(connect, dictionary):
    exchange, oms = connect(dictionary, "--validate", "--resend", standard_tags_only=True)
    oms.send("D", BUY | {11: "B1"})
    oms.expect(MsgSeqNum=2, ExecType="0")

    exchange.fault("drop_inbound", "ACME")
    oms.send("D", BUY | {11: "LOST", 44: "9.99"})
    oms.send("D", BUY | {11: "NEXT", 44: "9.98"})
    oms.expect(MsgSeqNum=4, ClOrdID="LOST", ExecType="0")
    oms.expect(MsgSeqNum=5, ClOrdID="NEXT", ExecType="0")

    exchange.fault("drop_outbound", "ACME")
    exchange.order("sell 100 ABC at 10.00")
    exchange.order("sell 50 ABC at 10.00")
    # jspurefix hands on the message that shows the gap at once, ahead of the lost one.
    oms.expect(MsgSeqNum=7, CumQty=150, filled=50)
    oms.expect(MsgSeqNum=6, CumQty=100, filled=150, PossDupFlag=True)

    log_out(exchange, oms)
    requests = [(request["direction"], request["7"]) for request in passed(exchange, "2")]
    assert requests == [("out", "3"), ("in", "6")]


def test_orders_that_it_gives_up_with_a_gap_fill_are_not_entered(connect):
    exchange, oms = connect("repo44")
    exchange.fault("drop_inbound", "ACME")
    oms.send("D", BUY | {11: "LOST"})
    oms.send("D", BUY | {11: "NEXT"})
    assert "|123=Y|36=4|" in oms.expect("gap fill")["text"]
    oms.send("D", BUY | {11: "B1"})
    oms.expect(ClOrdID="B1", ExecType="0")
    log_out(exchange, oms)


@each_dictionary
def test_it_passes_the_session_suite(certify, start_oms, dictionary):
    run = certify("--suite=session", f"--timeout={PATIENCE}")
    oms = start_oms(run.port, dictionary, HeartBtInt=2)
    for step in prompts(Control(run.url)):
        oms.instruct(step)
    assert run.finish() == (0, "8 passed, 0 failed"), run.output


def prompts(control):
    """Each step that waits for the OMS, once, until the certification is over."""
    done = None
    while True:
        try:
            step = control.certification()
        except ControlError:
            return
        if step["state"] == "finished":
            return
        if step["state"] == "waiting" and step["id"] != done:
            done = step["id"]
            yield step
        time.sleep(0.02)
