"""The faults `latency` and `raw`."""

import time
from unittest.mock import Mock

import pytest

from fixgw.client import ControlError
from fixgw.control.faults import FaultBody, FaultCalls
from tests.feed.support import wait_until
from tests.support.raw import order


def test_latency_delays_each_report_keeps_their_order_and_does_not_add_up(exchange, broker):
    exchange.fault("latency", seconds=0.2, jitter=0.1)
    sent = time.monotonic()
    for number in range(100):  # in sum, their delays would be past the client's patience
        broker.send("D", order(f"B{number}"))
    broker.expect({11: "B0"})
    assert time.monotonic() - sent >= 0.2
    assert [each[11] for each in broker.drain()] == [f"B{number}" for number in range(1, 100)]
    exchange.fault("latency", seconds=3600)
    exchange.fault("latency", seconds=0)
    broker.enter("PROMPT")
    assert not any(each["faults"] for each in exchange.sessions())


def test_the_end_of_latency_lets_the_late_reports_go(exchange, broker):
    exchange.fault("latency", seconds=3600)
    broker.send("D", order("LATE"))
    wait_until(lambda: exchange.health()["open_orders"])
    exchange.fault("latency", seconds=0)
    assert [each[11] for each in broker.drain()] == ["LATE"]


def test_jitter_alone_counts_from_no_delay():
    session = Mock(config=Mock(venue="EDGA", firm="A"))
    calls = FaultCalls(Mock(acceptor=Mock(sessions={"A": session})))
    calls.fault(FaultBody(venue="EDGA", firm="A", kind="latency", jitter=0.2))
    session.faults.set_latency.assert_called_once_with(0, 0.2)


def test_a_logout_follows_the_reports_that_are_late(exchange, broker):
    exchange.fault("latency", seconds=0.1)
    broker.send("D", order("B"))
    broker.send("5")
    assert [each[35] for each in broker.until_closed()] == ["8", "5"]


@pytest.mark.parametrize(
    "message",
    [
        "35=B|148=a=b|97=Y",
        "8=FIX.4.4\x019=1\x0135=B\x0134=77\x0149=X\x0197=Y\x01148=a=b\x0110=0\x01",
    ],
)
def test_a_raw_message_goes_out_in_the_session_s_own_frame(exchange, broker, message):
    exchange.fault("raw", message=message)
    news = broker.expect({8: "FIX.4.2", 35: "B", 34: 2, 49: "EDGA", 148: "a=b"})
    assert list(news).index(97) < list(news).index(148)
    broker.enter("B")


def test_a_raw_message_s_sub_ids_stand_in_for_the_session_s(exchange, dial):
    client = dial(exchange)
    client.log_on({50: "DESK", 57: "TEST"})
    for message, sub_ids in ("35=B|148=x", ["TEST", "DESK"]), ("35=B|148=x|50=A|57=B", ["A", "B"]):
        exchange.fault("raw", message=message)
        assert [value for tag, value in client.receive().pairs if tag in (50, 57)] == sub_ids


def test_a_raw_duplicate_is_resent_with_each_tag_once(exchange, broker):
    exchange.fault("raw", message="35=B|43=Y|122=20260101-00:00:00|148=x")
    broker.expect({34: 2, 43: "Y"})
    broker.send("2", {7: 2, 16: 2})
    assert [tag for tag, _ in broker.receive().pairs if tag in (43, 122, 148)] == [43, 122, 148]


def test_two_raw_messages_at_once_are_refused(exchange, broker):
    with pytest.raises(ControlError, match="give only one"):
        exchange.fault("raw", message="35=B|148=a", text="35=B|148=b")


@pytest.mark.parametrize(
    ("message", "words"), [("148=x", "MsgType"), ("35=B|oops", "not a field"), ("", "give it")]
)
def test_a_raw_message_that_is_none_is_refused(exchange, broker, message, words):
    with pytest.raises(ControlError, match=words):
        exchange.fault("raw", message=message)
