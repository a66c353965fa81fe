"""A real QuickFIX initiator recovers from each fault, with no report lost or doubled."""

from typing import get_args

import pytest

from fixgw.client import ControlError, RunningExchange, UnexpectedError
from fixgw.client.replies import FaultKind
from tests.support.commands import fixgw
from tests.support.initiator import Initiator
from tests.support.raw import order

FAULTS = {
    "drop_outbound": {"count": 2},
    "delay_outbound": {"count": 2, "seconds": 0.05},
    "duplicate_outbound": {"count": 2},
    "corrupt_outbound": {"count": 2},
    "drop_inbound": {},
    "silence": {"seconds": 0.1},
    "disconnect": {},
    "logout": {"text": "goodbye"},
    "refuse_logon": {},
    "set_sequence": {},
    "test_request": {"text": "HELLO"},
    "reject_order": {},
    "cancel_order": {"cl_ord_id": "RESTING"},
    "resend_fill": {},
    "latency": {"seconds": 0.02, "jitter": 0.02},
    "raw": {"message": "35=0"},
}
CUTS = "disconnect", "logout", "refuse_logon"


@pytest.fixture(scope="module")
def connected():
    with RunningExchange() as exchange, Initiator(exchange.fix_port) as initiator:
        yield exchange, initiator.wait_for_logon()


def state(exchange):
    return next(each for each in exchange.sessions() if each["name"] == "FIX.4.2:BROKER1->EDGA")


def test_every_kind_is_tried():
    assert set(FAULTS) == set(get_args(FaultKind))


@pytest.mark.parametrize("kind", FAULTS)
def test_quickfix_recovers(connected, kind):
    exchange, initiator = connected
    exchange.reset()
    initiator.send("D", order("RESTING", {38: 300}))
    initiator.expect({150: 0, 11: "RESTING"})
    first_message, admin = exchange.health()["last_message"], len(initiator.admin_sent)

    details = FAULTS[kind]
    if kind == "set_sequence":
        details = {"next_out": state(exchange)["next_out"] + 5}
    if kind != "resend_fill":
        exchange.fault(kind, **details)
    if kind == "refuse_logon":
        exchange.fault("disconnect")
    if kind in CUTS:
        initiator.wait_for_logout()
    for _ in range(3):
        exchange.order("sell 100 ABC at 10.00")
    if kind == "resend_fill":
        exchange.fault(kind)
    if kind in CUTS:
        initiator.wait_for_logon()
    initiator.send("D", order("NEXT", {44: "9.00"}))
    initiator.send("D", order("LAST", {44: "9.00"}))

    filled = [("RESTING", "1", "100"), ("RESTING", "1", "200"), ("RESTING", "2", "300")]
    expected = [("RESTING", "4", "0")] if kind == "cancel_order" else filled
    if kind == "resend_fill":
        expected.append(filled[-1])
    expected += [("NEXT", "8" if kind == "reject_order" else "0", "0"), ("LAST", "0", "0")]
    reports = [initiator.receive() for _ in expected] + initiator.drain()
    assert [(each[11], each[150], each[14]) for each in reports] == expected
    assert initiator.rejects() == []
    assert state(exchange)["faults"] == ({"latency": 1} if kind == "latency" else {})

    passed = exchange.messages(first_message)
    asked_again = any(each[35] == "2" for each in initiator.admin_sent[admin:])
    assert asked_again == (kind in ("drop_outbound", "corrupt_outbound", "set_sequence", *CUTS))
    if kind in ("duplicate_outbound", "drop_inbound"):
        assert sum(("43", "Y") in map(tuple, each["fields"]) for each in passed) >= 2
    if kind == "test_request":
        assert any(each.get(112) == "HELLO" for each in initiator.admin_sent)


@pytest.mark.parametrize("lost", [False, True])
def test_a_resent_fill_differs_only_in_its_header(connected, lost):
    exchange, initiator = connected
    exchange.reset()
    initiator.send("D", order("FILLED", {38: 300}))
    initiator.expect({150: 0})
    first_message = exchange.health()["last_message"]
    exchange.order("sell 100 ABC at 10.00")
    initiator.expect({150: 1})
    exchange.fault("cancel_order")
    initiator.expect({150: 4})
    exchange.fault("drop_outbound", count=int(lost))
    exchange.fault("resend_fill")
    exchange.fault("test_request")
    copy = initiator.expect({150: 1, 97: "Y"})
    assert (copy.get(43) == "Y", initiator.rejects()) == (lost, [])

    passed = [[tuple(pair) for pair in each["fields"]] for each in exchange.messages(first_message)]
    fill, *_, again = (fields for fields in passed if ("150", "1") in fields)
    body = fill[[tag for tag, _ in fill].index("37") : -1]
    assert again[-len(body) - 2 : -1] == [("97", "Y"), *body]
    assert int(dict(again)["34"]) == int(dict(fill)["34"]) + 2

    exchange.reset()
    with pytest.raises(ControlError, match="BROKER1 has had no fill on EDGA") as refusal:
        exchange.fault("resend_fill")
    assert refusal.value.status == 409


def test_quickfix_resends_nothing_twice_when_the_exchange_forgets_its_numbers(connected):
    exchange, initiator = connected
    exchange.reset()
    initiator.send("D", order("ONCE"))
    initiator.expect({150: 0})
    exchange.fault("set_sequence", next_in=state(exchange)["next_in"] - 1)
    initiator.send("D", order("AFTER"))
    initiator.wait_until(lambda: initiator.reports[-1][11] == "AFTER")
    assert [each[11] for each in initiator.drain()] == ["AFTER"]
    assert [each["cl_ord_id"] for each in exchange.book("ABC")["bids"]] == ["ONCE", "AFTER"]


@pytest.mark.parametrize("kind", ["silence", "delay_outbound"])
def test_nothing_comes_until_a_hold_is_ended(exchange, kind):
    client = exchange.connect()
    client.order("buy 100 ABC at 10.00")
    client.expect("new")
    exchange.fault(kind, seconds=600)
    exchange.order("sell 100 ABC at 10.00")
    with pytest.raises(UnexpectedError, match="timed out"):
        client.receive(0.05)
    exchange.fault("silence", seconds=0)
    client.expect("filled 100")


def test_a_refused_logon_says_why(exchange):
    exchange.fault("refuse_logon")
    with pytest.raises(UnexpectedError, match="an injected fault"):
        exchange.connect()
    assert exchange.connect().logged_on


def test_the_command_line_arms_a_fault_and_a_reset_clears_it(exchange):
    done = fixgw("fault", "BROKER1", "drop-outbound", "count=2", "--url", exchange.url)
    assert (done.returncode, state(exchange)["faults"]) == (0, {"drop_outbound": 2})
    exchange.reset()
    assert state(exchange)["faults"] == {}


@pytest.mark.parametrize(
    ("kind", "details", "status", "cause"),
    [
        ("explode", {}, 422, "kind"),
        ("drop_outbound", {"seconds": 1}, 422, "seconds: drop_outbound takes count"),
        ("set_sequence", {}, 422, "next_in, next_out or both"),
        ("cancel_order", {"cl_ord_id": "X"}, 422, "not a live order"),
        ("disconnect", {"firm": "NOBODY"}, 404, "has no session on EDGA"),
        ("disconnect", {}, 409, "not logged on"),
    ],
)
def test_a_bad_fault_names_its_cause(exchange, kind, details, status, cause):
    with pytest.raises(ControlError, match=cause) as refusal:
        exchange.fault(kind, **details)
    assert refusal.value.status == status
