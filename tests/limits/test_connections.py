import json
import os
import socket
import subprocess
from contextlib import ExitStack, suppress
from urllib.parse import urlsplit

import pytest

from fixgw.client.control import ControlError
from fixgw.server import sockets
from tests.feed.support import wait_until
from tests.limits.churn import frames
from tests.support.commands import FIXGW, environment
from tests.support.long import long
from tests.support.raw import TIMEOUT, RawClient, order, timestamp

pytestmark = long


@pytest.fixture
def connect():
    with ExitStack() as sockets:
        yield lambda port: sockets.enter_context(
            socket.create_connection(("127.0.0.1", port), TIMEOUT)
        )


def control_port(exchange):
    return urlsplit(exchange.url).port


def is_closed(peer):
    with suppress(ConnectionResetError):
        return peer.recv(1) == b""
    return True


def send_until_cut_off(peer, next_bytes):
    with pytest.raises(ConnectionError):
        for _ in range(10_000):
            peer.sendall(next_bytes())


def test_message_size(tight, log_on):
    offender = log_on(tight)
    offender.enter("FITS", {58: "x" * 1800})
    offender.send("D", order("OVER", {58: "x" * 2000}))
    assert "the limit is 2000 bytes" in offender.until_closed()[-1].has({35: 5})[58]


@pytest.mark.parametrize(
    "opening", [b"", b"8=FIX.4.2\x019=", b"8=FIX.4.2\x019=1999\x0135=D\x0158="]
)
@pytest.mark.parametrize("logged_on", [False, True])
def test_an_endless_frame(tight, log_on, connect, opening, logged_on):
    peer = log_on(tight).socket if logged_on else connect(tight.fix_port)
    peer.sendall(opening)
    send_until_cut_off(peer, lambda: b"9" * 100_000)
    assert "FIX message" in tight.log().splitlines()[-1]


def test_time_to_log_on(tight):
    with RawClient(tight.fix_port) as offender:
        offender.write(offender.logon()[:30])
        assert offender.until_closed() == []
    assert "no whole Logon came within 1 seconds" in tight.log()


def test_past_the_connections_the_idlest_makes_room(tight, log_on, connect):
    for port in tight.fix_port, control_port(tight):
        idle = [connect(port) for _ in range(30)]
        assert is_closed(idle[0])
    log_on(tight).enter("NEWCOMER")
    assert tight.health()["open_orders"] == 1 and "limit of 10 connections" in tight.log()


def test_500_idle_connections_on_each_port(exchange, log_on, connect):
    sockets.allow_files(2048)
    healthy = log_on(exchange)
    for _ in range(500):
        connect(exchange.fix_port)
        connect(control_port(exchange))
    healthy.enter("B1")
    log_on(exchange, "BROKER2").enter("S1", {54: 2})
    healthy.expect({11: "B1", 150: 2})
    assert exchange.health()["open_orders"] == 0


@pytest.mark.parametrize(
    ("kind", "body"), [("1", "112=" + "x" * 1500), ("2", "7=1|16=0")], ids="12"
)
def test_a_client_that_never_reads(tight, log_on, kind, body):
    offender, before = log_on(tight), len(tight.log())
    offender.enter("RESTS")
    send_until_cut_off(offender.socket, lambda: frames(offender, [(kind, body)] * 100))
    assert "more than 200,000 bytes behind in reading" in tight.log()[before:]
    assert tight.health()["open_orders"] == 1


def test_a_gap_that_is_never_filled(tight, log_on):
    """Messages in their turn do not make room for more that are ahead of it."""
    offender = log_on(tight)
    with suppress(ConnectionError):
        for number in range(1000, 1030):
            offender.send("D", order(f"B{number}", {34: number, 58: "x" * 1500}))
            offender.send("H", {11: "B", 43: "Y", 122: timestamp(-1)})
    assert "over 25,000 bytes came after a gap" in offender.until_closed()[-1][58]


def test_a_gap_that_is_filled_costs_nothing_later(tight, log_on):
    client = log_on(tight)
    for _ in range(30):
        skipped = client.encode("0")
        client.send("H", {11: "B", 58: "x" * 1500})
        client.write(skipped)
    assert [message[35] for message in client.drain()].count("8") == 30


def test_request_size(tight, connect):
    with pytest.raises(ControlError, match="over the limit of 2000 bytes") as refusal:
        tight.order("x" * 2000)
    assert refusal.value.status == 413
    peer = connect(control_port(tight))
    peer.sendall(b"POST /orders HTTP/1.1\r\nHost: localhost\r\nTransfer-Encoding: chunked\r\n\r\n")
    peer.sendall((b"400\r\n" + b"x" * 1024 + b"\r\n") * 3)
    assert peer.recv(1000).startswith(b"HTTP/1.1 413")


def test_an_endless_request_header(tight, connect):
    peer = connect(control_port(tight))
    peer.sendall(b"GET /health HTTP/1.1\r\nHost: ")
    send_until_cut_off(peer, lambda: b"x" * 100_000)
    assert tight.health()["status"] == "ok"


def test_a_control_client_that_never_reads(tight, connect):
    peer = connect(control_port(tight))
    peer.settimeout(0.5)
    with pytest.raises(TimeoutError):  # the exchange stops reading too
        for _ in range(10_000):
            peer.sendall(b"GET /tags HTTP/1.1\r\nHost: localhost\r\n\r\n" * 1000)
    assert tight.health()["status"] == "ok"


@pytest.mark.parametrize(("number", "status"), [("1e999999999", b"400"), ("NaN", b"422")])
def test_a_number_too_large_to_work_out(tight, connect, number, status):
    peer, body = connect(control_port(tight)), f'{{"bid": null, "ask": null, "bid_size": {number}}}'
    head = f"PUT /quotes/ABC HTTP/1.1\r\nHost: localhost\r\nContent-Length: {len(body)}\r\n\r\n"
    peer.sendall((head + body).encode())
    assert peer.recv(1000).startswith(b"HTTP/1.1 " + status)


def test_a_log_that_cannot_be_written_stops_no_order(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    ready = tmp_path / "ready.json"
    command = [*FIXGW, "serve", "--port=0", "--control-port=0", f"--ready-file={ready}"]
    own = environment(FIXGW_PARENT=str(os.getpid()))
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=writer, env=own) as process:
        os.close(writer)
        try:
            wait_until(ready.exists)
            with RawClient(json.loads(ready.read_text())["fix_port"]) as client:
                client.log_on()
                client.send("D", order("B1", {38: 0}))
                client.expect({150: 8})
        finally:
            process.terminate()
    assert process.returncode == 0


def test_only_as_many_waiting_reports_as_fit_the_backlog_follow_a_reset(tight, log_on):
    away = log_on(tight)
    away.enter("BIG", {38: 999_999})
    away.close()
    seller = log_on(tight, "BROKER2")
    for _ in range(20):
        seller.write(frames(seller, [("D", "11=S|55=ABC|54=2|38=1|40=2|44=10.00")] * 100))
        seller.drain()
    reports = log_on(tight).drain()
    assert [int(report[14]) for report in reports] == list(range(2001 - 312, 2001))
    assert "left_out=1688" in tight.log()
