"""The market-data session, against a mock peer on loopback."""

import asyncio
import socket
from contextlib import closing

import pytest
import simplefix
from structlog.testing import capture_logs

from fixgw.errors import InputError
from fixgw.feed import fix_source
from fixgw.feed.fix_address import parse_address
from fixgw.feed.fix_session import Subscription
from fixgw.feed.options import FeedOptions
from fixgw.session.initiator import SessionEndedError
from tests.feed.support import wait_until

SNAPSHOT = "55=ABC 268=2 269=0 270=10.00 271=200 269=1 270=10.05 271=300"


def encode(kind, number, body="", text=None):
    message = simplefix.FixMessage()
    message.append_strings(f"8=FIX.4.4 35={kind} 49=MD 56=ME 34={number} {body}".split())
    message.append_utc_timestamp(52, header=True)
    message.append_pair(58, text)
    return message.encode()


class Peer:
    """Takes one connection at a time."""

    def __init__(self):
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.listener.settimeout(20)
        self.port = self.listener.getsockname()[1]
        self.socket = socket.socket()

    def accept(self):
        self.socket.close()
        self.socket, _ = self.listener.accept()
        self.socket.settimeout(20)
        self.parser, self.number = simplefix.FixParser(), 0
        return self.expect("35=A 34=1 141=Y")

    def send(self, kind, body="", text=None):
        self.number += 1
        self.socket.sendall(encode(kind, self.number, body, text))

    def expect(self, fields):
        while (message := self.parser.get_message()) is None:
            data = self.socket.recv(4096)
            assert data, "the connection was closed"
            self.parser.append_buffer(data)
        assert set(fields.split()) <= set(str(message).split("|"))
        return message

    def close(self):
        self.socket.close()
        self.listener.close()


def test_a_session_from_logon_to_the_exchanges_stop(start):
    with closing(Peer()) as peer:
        address = f"fix://ME:s3cret@127.0.0.1:{peer.port}/MD"
        exchange = start(None, f"--quotes={address}", "--symbol=ABC,NOPE")

        def log_on():
            assert peer.accept().get(554) == b"s3cret"
            peer.send("A", "98=0 108=30 141=Y")
            peer.expect("35=V 49=ME 56=MD 263=1 55=ABC")
            return peer.expect("35=V 55=NOPE").get(262).decode()

        def wait_for(bid, ask):
            wait_until(lambda: exchange.book("ABC")["away"] == {"bid": bid, "ask": ask})

        peer.accept()
        peer.send("5", text="s3cret is not yet valid")
        request = log_on()
        peer.send("Y", f"262={request} 281=0", "unknown symbol")
        peer.send("W", SNAPSHOT)
        peer.send("X", "268=1 279=1 269=1 55=ABC 270=10.04")
        wait_for("10.00", "10.04")
        assert exchange.health()["feed"]["logged_on"]
        peer.send("1", "112=hello")
        peer.expect("35=0 112=hello")

        peer.number += 1
        peer.send("0")
        assert b"expected 6" in peer.expect("35=5").get(58)
        log_on()
        peer.send("X", "268=1 279=0 269=0 55=ABC 270=9.00")
        wait_for("9.00", None)

        exchange.process.terminate()
        peer.expect("35=5")
        assert exchange.process.wait(10) == 0
    log = exchange.log()
    assert "*** is not yet valid" in log and "unknown symbol" in log
    assert "s3cret" not in log and "Traceback" not in log


def test_the_waits_grow_while_the_peer_is_away(monkeypatch):
    waits = []

    async def sleep(seconds):
        waits.append(seconds)
        if len(waits) == 8:
            raise EOFError

    async def follow(batches):
        async for batch in batches:
            assert batch == []

    monkeypatch.setattr(fix_source.asyncio, "sleep", sleep)
    with socket.socket() as deaf, capture_logs() as logs, pytest.raises(EOFError):
        deaf.bind(("127.0.0.1", 0))
        options = FeedOptions(f"fix://ME@127.0.0.1:{deaf.getsockname()[1]}/MD")
        asyncio.run(follow(options.open(frozenset({"ABC"}), False).batches))
    assert waits == [0.25, 0.5, 1, 2, 4, 8, 15, 15]
    assert logs[0]["reason"] == "Connection refused"


def logged_on(address="fix://ME@127.0.0.1:1/MD"):
    sent = []
    session = Subscription(parse_address(address), ["ABC"], sent.append, 0)
    session.log_on()
    session.receive(encode("A", 1), 0, [])
    return session, sent


def test_heartbeats_then_a_test_request_then_the_end():
    session, sent = logged_on()
    with pytest.raises(SessionEndedError, match="no answer to a TestRequest"):
        for now in range(75):
            session.receive(b"", now, [])
    assert [message.split(b"\x01")[2] for message in sent[2:]] == [b"35=0", b"35=1"]


def test_a_logon_that_is_never_answered():
    session = Subscription(parse_address("fix://ME@127.0.0.1:1/MD"), ["ABC"], print, 0)
    with pytest.raises(SessionEndedError, match="no answer to the Logon"):
        session.receive(b"", 11, [])


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (encode("0", 2), "is 2, expected 3"),
        (encode("0", 3).replace(b"MD", b"XX") + encode("0", 4), "is 4, expected 3"),
        (encode("2", 3, "7=1 16=0"), "lost or skipped"),
        (b"8=FIX.4.4\x019=99999999\x01", "the limit is"),
    ],
    ids=["too low", "bad checksum", "resend request", "too long"],
)
def test_a_fault_ends_the_session_but_earlier_quotes_stand(data, cause):
    (session, _), ticks = logged_on(), []
    duplicate = encode("W", 2, f"43=Y {SNAPSHOT}")
    with pytest.raises(SessionEndedError, match=cause):
        session.receive(encode("W", 2, SNAPSHOT) + duplicate + data, 1, ticks)
    assert len(ticks) == 1


def test_fix_42_carries_the_password_in_raw_data():
    _, sent = logged_on("fix://ME:p@ss/%25@127.0.0.1:1/MD?version=fix.4.2")
    assert sent[0].startswith(b"8=FIX.4.2\x01")
    assert b"\x0195=6\x0196=p@ss/%\x01" in sent[0]


@pytest.mark.parametrize(
    ("address", "cause"),
    [
        ("fix://ME:s3cret@127.0.0.1/MD", "must have the form"),
        ("fixs://ME:s3cret@127.0.0.1:1/MD", "must have the form"),
        ("fix://ME:s3cret@127.0.0.1:70000/MD", "the port"),
        ("fix://ME:s3cret%01@127.0.0.1:1/MD", "printable"),
        ("fix://ME:s3cret@127.0.0.1:1/MD?version=FIX.5.0", "the version"),
        ("fix://ME:s3cret@127.0.0.1:1/MD", "--symbol"),
    ],
)
def test_a_bad_address_is_refused_without_its_password(address, cause):
    with pytest.raises(InputError, match=cause) as error:
        FeedOptions(address).open(None, False)
    assert "s3cret" not in str(error.value)


def test_fix_50_takes_quotes_from_another_exchange(exchange, start):
    exchange.order("buy 200 ABC at 10.00")
    address = f"fix://BROKER1@127.0.0.1:{exchange.fix_port}/EDGA?version=fix.5.0sp2"
    follower = start(None, f"--quotes={address}", "--symbol=ABC")
    wait_until(lambda: follower.book("ABC")["away"] == {"bid": "10.00", "ask": None})
    exchange.order("sell 200 ABC at 10.05")
    wait_until(lambda: follower.book("ABC")["away"] == {"bid": "10.00", "ask": "10.05"})
    on = [each["name"] for each in exchange.sessions() if each["logged_on"]]
    assert on == ["FIXT.1.1:BROKER1->EDGA"]
