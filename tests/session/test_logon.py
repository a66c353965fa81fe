"""Who may log on, and what the log says of those who may not."""

import pytest

from tests.support.raw import order, timestamp


def refusal(exchange, client, data):
    """The log's line on a connection that sends `data`, and gets no Logon."""
    before = len(exchange.log())
    client.write(data)
    assert "A" not in [message[35] for message in client.until_closed()]
    (line,) = (line for line in exchange.log()[before:].splitlines() if "logon refused" in line)
    return line


@pytest.mark.parametrize("version", ["FIX.4.2", "FIX.4.4"])
def test_each_default_firm_can_log_on_to_each_venue(exchange, dial, version):
    for firm in "BROKER1", "BROKER2", "BROKER3", "BROKER4":
        for target in "BATS", "BYXX", "EDGA":
            logon = dial(exchange, firm, target, version).log_on({108: 30})
            logon.has({8: version, 49: target, 56: firm, 34: 1, 108: 30, 141: "Y"})


@pytest.mark.parametrize(
    ("who", "tags", "reason", "mend"),
    [
        ({"firm": "STRANGER"}, {}, "SenderCompID(49) STRANGER", "--firm STRANGER"),
        ({"target": "BZX"}, {}, "TargetCompID(56) BZX", "BATS"),
        ({"version": "FIX.4.1"}, {}, "BeginString(8) is FIX.4.1", "FIX.4.2"),
        ({"version": "FIXT.1.1"}, {}, "DefaultApplVerID(1137) is missing", "FIX.5.0SP2"),
        ({}, {52: "20200101-00:00:00"}, "SendingTime(52)", "UTC"),
        ({}, {52: None}, "SendingTime(52)", "UTC"),
        ({}, {108: None}, "108", "HeartBtInt(108)"),
        ({}, {108: "often"}, "108", "HeartBtInt(108)"),
        ({}, {98: None}, "98", "EncryptMethod(98)"),
        ({}, {34: None}, "34", "MsgSeqNum(34)"),
        ({}, {55: "ABC"}, "55", "only a Logon's tags"),
    ],
    ids=str,
)
def test_a_refusal_is_logged_with_its_reason_and_mend(
    exchange, dial, log_on, who, tags, reason, mend
):
    client = dial(exchange, **who)
    said, _, advised = refusal(exchange, client, client.logon(tags)).partition("mend=")
    assert reason in said.partition("reason=")[2]
    assert mend in advised
    log_on(exchange).enter("A")


@pytest.mark.parametrize(
    ("first_bytes", "words"),
    [
        (lambda client: client.encode("D", order("A")), "not a Logon"),
        (lambda client: client.logon().replace(b"108=0", b"108=1"), "CheckSum(10)"),
        (lambda client: client.logon().replace(b"\x01", b"|"), "SOH"),
        (lambda client: b"GET /health HTTP/1.1\r\nHost: 127.0.0.1:9878\r\n\r\n", "not a FIX"),
    ],
    ids=["order", "checksum", "pipes", "http"],
)
def test_what_is_no_logon_is_refused(exchange, dial, first_bytes, words):
    client = dial(exchange)
    assert words in refusal(exchange, client, first_bytes(client))


def test_a_second_logon_does_not_disturb_the_first(exchange, broker, dial):
    broker.enter("A").has({34: 2})
    second = dial(exchange)
    assert "already logged on" in refusal(exchange, second, second.logon())
    broker.enter("B").has({34: 3})


def test_a_logon_with_too_low_a_number_is_told_how_to_reset(exchange, broker):
    broker.enter("A")
    broker.log_out()
    broker.connect().next_out = 1
    line = refusal(exchange, broker, broker.logon(reset=False))
    assert "expecting 4 but received 1" in line
    assert "ResetSeqNumFlag(141)=Y" in line


@pytest.mark.parametrize("fault", [{52: timestamp(-3600)}, {108: None}], ids=["time", "tag"])
def test_a_refused_reset_resets_nothing(exchange, broker, dial, fault):
    broker.enter("A")
    broker.log_out()
    other = dial(exchange)
    refusal(exchange, other, other.logon(fault))
    assert int(broker.connect().log_on(reset=False)[34]) >= 4
    broker.send("2", {7: 2, 16: 2})
    broker.expect({34: 2, 43: "Y", 11: "A"})


def test_a_negative_heartbeat_interval_is_refused_by_name(exchange, dial):
    client, before = dial(exchange), len(exchange.log())
    client.write(client.logon({108: -5}))
    assert "A" not in [message[35] for message in client.until_closed()]
    assert "108" in exchange.log()[before:].partition("reason=")[2].partition("mend=")[0]


def test_swapped_comp_ids_are_named_in_the_log_and_the_tap(exchange, dial):
    client = dial(exchange, "EDGA", "BROKER1")
    assert "swap the two" in refusal(exchange, client, client.logon())
    assert exchange.messages(limit=1)[0]["fault"].startswith("refused: SenderCompID(49) is EDGA")
