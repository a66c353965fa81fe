"""Logs whose readers stall or leave, and logs that are rotated."""

import fcntl
import json
import os
import signal
import subprocess
from contextlib import ExitStack, suppress

import pytest

from fixgw.server.outlet import BACKLOG_BYTES
from tests.feed.support import wait_until
from tests.support.commands import FIXGW, environment
from tests.support.long import long
from tests.support.raw import TIMEOUT, RawClient

pytestmark = long

LONG = "x" * 60_000
FLOOD = 2 * BACKLOG_BYTES // len(LONG) + 20  # more than the thread and the backlog hold


@pytest.fixture
def serve(tmp_path):
    """Starts an exchange with the test's own streams. Returns the process and its FIX port."""
    with ExitStack() as stack:

        def serve(*arguments, **streams):
            ready = tmp_path / "ready.json"
            command = [*FIXGW, "serve", "--port=0", "--control-port=0", f"--ready-file={ready}"]
            process = subprocess.Popen([*command, *arguments], env=environment(), **streams)
            stack.enter_context(process)
            stack.callback(process.kill)
            wait_until(ready.exists)
            return process, json.loads(ready.read_text())["fix_port"]

        yield serve


@pytest.fixture
def full_pipe():
    reader, writer = os.pipe()
    os.set_blocking(writer, False)
    with suppress(BlockingIOError):
        while True:
            os.write(writer, b"\n" * 512)
    os.set_blocking(writer, True)
    with os.fdopen(reader, "rb") as reading, os.fdopen(writer, "wb") as writing:
        yield reading, writing


def flood(client):
    for _ in range(FLOOD):
        client.send("0", {112: LONG})
    assert client.drain() == []


def test_a_pipe_that_nobody_reads_stops_neither_trading_nor_sigterm(serve, full_pipe):
    _, pipe = full_pipe
    process, port = serve("--fix-log=/dev/stdout", stdout=pipe, stderr=pipe)
    with RawClient(port) as client:
        client.log_on()
        client.enter("B1")
        assert not fcntl.fcntl(pipe, fcntl.F_GETFL) & os.O_NONBLOCK
        process.terminate()
        client.expect({35: 5})
    assert process.wait(TIMEOUT) == 0


def test_a_start_that_fails_ends_though_nobody_reads_why(full_pipe):
    command = [*FIXGW, "serve", "--config=absent.toml"]
    done = subprocess.run(command, stderr=full_pipe[1], env=environment(), timeout=TIMEOUT)
    assert done.returncode == 2


def test_a_reader_that_comes_back_gets_whole_lines_and_the_count_of_the_rest(serve, full_pipe):
    reading, pipe = full_pipe
    os.set_blocking(pipe.fileno(), False)  # as another process that shares it may have done
    _, port = serve("--log-json", "--fix-log=/dev/stderr", stdout=subprocess.DEVNULL, stderr=pipe)
    pipe.close()
    with RawClient(port) as client:
        client.log_on()
        flood(client)
        assert client.drain() == []
        messages, dropped, passed = 0, 0, FLOOD + 6
        while messages + dropped < passed:
            if (line := reading.readline()).startswith(b"{"):
                dropped += json.loads(line).get("lines", 0)
            elif line != b"\n":
                assert line.count(b" 8=FIX.4.2|") == 1 and line.endswith(b"|\n")
                messages += 1
    assert dropped and messages + dropped == passed


def test_a_fifo_needs_no_reader_and_its_lost_lines_are_counted(start, tmp_path):
    os.mkfifo(fifo := tmp_path / "fifo")
    exchange = start(None, "--log-json", f"--fix-log={fifo}")
    with RawClient(exchange.fix_port) as client:
        client.log_on()
        flood(client)
        exchange.process.send_signal(signal.SIGHUP)
        client.enter("B1")
    exchange.process.terminate()
    assert exchange.process.wait(TIMEOUT) == 0
    last = json.loads(exchange.log().splitlines()[-1])
    assert last["log"] == "--fix-log" and FLOOD <= last["lines"] <= FLOOD + 6


def test_sighup_reopens_the_fix_log_and_keeps_the_old_one_if_it_cannot(start, tmp_path):
    path, rotated = tmp_path / "fix.log", tmp_path / "fix.log.1"
    exchange = start(None, f"--fix-log={path}")
    with RawClient(exchange.fix_port) as client:
        client.log_on()
        path.rename(rotated)
        path.mkdir()
        exchange.process.send_signal(signal.SIGHUP)
        wait_until(lambda: "was not reopened" in exchange.log())
        client.enter("OLD")
        path.rmdir()
        exchange.process.send_signal(signal.SIGHUP)
        wait_until(lambda: "was reopened" in exchange.log())
        client.enter("NEW")
        assert "11=OLD" in rotated.read_text() and "11=NEW" not in rotated.read_text()
        assert "11=NEW" in path.read_text() and "11=OLD" not in path.read_text()


def test_sighup_without_a_fix_log_does_nothing(exchange, broker):
    exchange.process.send_signal(signal.SIGHUP)
    broker.enter("B1")


def test_a_refused_logon_cannot_forge_a_line(start, tmp_path):
    exchange, forged = start(None, f"--fix-log={tmp_path / 'fix.log'}"), "A\nB\r\x1b[2J\x85"
    for who in [forged], ["BROKER1", forged], ["BROKER1", "EDGA", f"FIX.{forged}"]:
        with RawClient(exchange.fix_port, *who) as client:
            client.write(client.logon())
    lines = (tmp_path / "fix.log").read_bytes().decode().split("\n")[:-1]
    assert len(lines) >= 2
    assert all(line.isprintable() and r"A\nB" in line.partition("(refused: ")[2] for line in lines)
