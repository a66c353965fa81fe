"""The exchange says what is wrong with a client: once, and with what mends it."""

import re

import pytest

from fixgw.session.problems import MOST_EACH, MOST_REFUSED
from tests.support.commands import fixgw
from tests.support.initiator import Initiator, venue_dictionary
from tests.support.raw import order


def problems(exchange, name="FIX.4.2:BROKER1->EDGA"):
    return next(each["problems"] for each in exchange.sessions() if each["name"] == name)


def test_quickfix_rejects_our_own_tag(exchange, tmp_path):
    own_tags = r'<field name="WorkingPrice"[^>]*>|<field number="9690"[^>]*>'
    (stock := tmp_path / "stock.xml").write_text(re.sub(own_tags, "", venue_dictionary("FIX.4.2")))
    before = len(exchange.log())
    with Initiator(exchange.fix_port, dictionary=stock, settings={"ResetOnLogon": "Y"}) as client:
        client.wait_for_logon()
        for name in "ABC":
            client.send("D", order(name))
        client.wait_until(lambda: len(client.rejects()) == 3)
        client.drain()
    (problem,) = problems(exchange)
    assert (problem["kind"], problem["times"]) == ("reject", 3)
    shown = fixgw("sessions", "--url", exchange.url).stdout
    for text in exchange.log()[before:], shown, str(problem):
        assert (text.count("(9690)"), text.count("--standard-tags")) == (1, 1)
    exchange.reset()
    assert problems(exchange) == []


@pytest.mark.parametrize(
    ("msg_type", "tags", "text", "mend"),
    [
        ("3", {372: 8, 58: "Invalid tag number, field=9730"}, "(9730)", "--standard-tags"),
        ("3", {372: "W", 371: 269, 58: "Tag appears more than once"}, "(269)", "UseDataDictionary"),
        ("3", {373: 10}, "time", "CheckLatency"),
        ("j", {372: 8, 380: 5, 58: "Required Field Missing (76)"}, "(76)", "application reads"),
        ("3", {372: 8, 371: 76, 373: 1}, "(76)", "make it optional"),
        ("j", {372: 9, 380: 3}, "35=9", "no handler"),
        ("3", {58: "red \x1b[31m\n"}, "red \\x1b[31m\\n", "fixgw dictionary FIX.4.2"),
    ],
)
def test_the_mend_fits_the_reject(exchange, broker, msg_type, tags, text, mend):
    broker.send(msg_type, {45: 1} | tags)
    assert broker.drain() == []
    (problem,) = problems(exchange)
    assert text in problem["text"]
    assert mend in problem["mend"]


def test_quickfix_with_yesterday_s_store(exchange, tmp_path):
    exchange.reset(sequence_numbers=True)
    with Initiator(exchange.fix_port, folder=tmp_path) as client:
        client.wait_for_logon().send("D", order("OLD"))
        client.expect({150: 0})
    exchange.new_day()
    before = len(exchange.log())
    with Initiator(exchange.fix_port, folder=tmp_path) as client:
        client.expect({150: 0, 11: "OLD"})
    ahead, logout, resent = problems(exchange)
    assert "ResetOnLogon=Y" in ahead["mend"] and "--state" in ahead["mend"]
    assert "MsgSeqNum too low, expecting" in logout["text"]
    assert "beginning with OLD" in resent["text"]
    log = exchange.log()[before:]
    assert [log.count(words) for words in ("ResetOnLogon", "too low", "with OLD")] == [1, 1, 1]


def test_an_ordinary_recovery_and_logout_are_no_problem(exchange, broker):
    broker.enter("A")
    broker.close()
    broker.connect().next_out += 1
    broker.log_on(reset=False)
    broker.expect({35: 2, 7: 3})
    broker.send("D", order("B", {34: 3, 43: "Y", 122: "20200101-00:00:00"}))
    broker.expect({11: "B"})
    broker.send("5", {58: "end of day"})
    broker.until_closed()
    assert exchange.call("GET", "/problems") == []
    assert "client_said='end of day'" in exchange.log()


@pytest.mark.parametrize(
    "who", [("OMS", "SIMEX"), ("BROKER1", "SIMEX"), ("ACME", "EDGA", "FIX.4.4")], ids=str
)
def test_an_unknown_session_is_told_of_once_with_our_flags(configured, dial, who):
    before = len(configured.log())
    for _ in range(3):
        client = dial(configured, *who)
        client.write(client.logon())
        assert client.until_closed() == []
    (problem,) = configured.call("GET", "/problems")
    assert (problem["kind"], problem["times"]) == ("refused", 3)
    assert (who[2] if who[2:] else who[1]) in problem["text"]
    for text in configured.log()[before:], problem["mend"]:
        assert (text.count("--client FILE"), text.count("--any-firm")) == (1, 1)


@pytest.mark.parametrize(
    ("logons", "words"),
    [([{34: 1}, {34: 2}], "too low"), ([{34: 9, 789: 20}, {34: 10, 789: 20}], "--state")],
    ids=["behind", "ahead by 789"],
)
def test_numbers_that_creep_up_with_each_refusal_are_told_of_once(exchange, broker, logons, words):
    broker.log_out()
    before = len(exchange.log())
    for tags in logons:
        broker.connect().write(broker.logon(tags, reset=False))
        assert [message[35] for message in broker.until_closed()] == ["5"]
    assert [problem["times"] for problem in problems(exchange)] == [2]
    assert exchange.log()[before:].count(words) == 1


def test_problems_are_bounded(start, dial, log_on):
    exchange = start()
    client = log_on(exchange)
    for tag in range(6000, 6001 + MOST_EACH):
        client.send("3", {45: 1, 371: tag})
    client.drain()
    for number in range(MOST_REFUSED + 1):
        with dial(exchange, f"F{number}") as stranger:
            stranger.write(stranger.logon())
    assert len(exchange.call("GET", "/problems")) == MOST_EACH + MOST_REFUSED
    shown = fixgw("sessions", "--url", exchange.url).stdout
    assert f"FIX.4.2:F{MOST_REFUSED}->EDGA: logon refused" in shown and ":F0->" not in shown
