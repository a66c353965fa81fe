"""`fixgw serve`: what it prints and writes, and how it refuses to start."""

import json
import signal
import socket
import subprocess
import sys

import pytest

from tests.support.commands import FIXGW, environment, fixgw
from tests.support.long import long, long_after
from tests.support.raw import RawClient, order

FREE_PORTS = "--port=0", "--control-port=0"


@long
def test_the_banner_and_ready_file_say_where_to_connect_and_as_whom(tmp_path):
    command = [*FIXGW, "serve", *FREE_PORTS, "--firm", "ACME", "--ready-file", "ready.json"]
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen(command, cwd=tmp_path, env=environment(), text=True, **pipes) as serve:
        try:
            first_line = serve.stdout.readline()
            port = int(first_line.partition("127.0.0.1:")[2].split()[0])
            with RawClient(port, "ACME", "BYXX", "FIX.4.4") as client:
                client.log_on()
            serve.send_signal(signal.SIGINT)
            assert serve.wait(10) == 0
        finally:
            serve.kill()
        banner, log = serve.stdout.read(), serve.stderr.read()
    ready = json.loads((tmp_path / "ready.json").read_text())
    assert ready["fix_port"] == port
    assert ready["control_url"].startswith("http://127.0.0.1:")
    for words in ready["control_url"], "BROKER1", "BROKER4", "ACME", "BATS (BZX)", "FIX.4.2":
        assert words in banner
    assert "logged on" in log
    assert "\x1b" not in log, "colour is for terminals"
    assert [path.name for path in tmp_path.iterdir()] == ["ready.json"]


@long
def test_the_banner_names_the_rulebook_that_a_reset_left_in_force(start, tmp_path):
    first = start(None, f"--state={tmp_path}")
    first.reset(rulebook="prior")
    first.stop()
    command = [*FIXGW, "serve", *FREE_PORTS, f"--state={tmp_path}"]
    with subprocess.Popen(command, env=environment(), stdout=subprocess.PIPE) as serve:
        first_line = serve.stdout.readline()
        serve.kill()
    assert b"(prior rulebook)" in first_line


@long
def test_the_log_can_be_json_and_the_fix_log_keeps_both_directions(start, tmp_path):
    (fix_log := tmp_path / "fix.log").write_text("an earlier run\n")
    exchange = start(None, "--log-json", f"--fix-log={fix_log}")
    with RawClient(exchange.fix_port) as client:
        client.log_on()
        client.send("D", order("A\nforged", {58: "caf\xe9"}))
        client.expect({150: 8})
        client.log_out()
    with RawClient(exchange.fix_port, "STRANGER") as stranger:
        stranger.write(stranger.logon())
        stranger.until_closed()

    lines = [json.loads(line) for line in exchange.log().splitlines()]
    assert all({"event", "level", "timestamp"} <= set(line) for line in lines)
    events = {line["event"]: line for line in lines}
    assert events["logged on"]["session"] == "FIX.4.2:BROKER1->EDGA"
    assert "ClOrdID(11)" in events["rejected"]["reason"]
    assert "--firm STRANGER" in events["logon refused"]["mend"]

    earlier, *messages = fix_log.read_text("utf-8").splitlines()
    assert earlier == "an earlier run"
    assert [line.partition("|35=")[2][0] for line in messages] == list("AAD855A")


@long
def test_at_full_speed_the_quote_file_is_applied_before_the_exchange_is_ready(start, tmp_path):
    rows = (f"09:30:{second:02},ABC,10.00,10.{second + 1:02}\n" for second in range(60))
    (quotes := tmp_path / "quotes.csv").write_text("time,symbol,bid,ask\n" + "".join(rows))
    exchange = start(None, "--quotes", quotes, "--speed", "max")
    assert exchange.book("ABC")["away"]["ask"] == "10.60"


@pytest.mark.parametrize("flag", ["--port", "--control-port"])
@long
def test_a_port_in_use_is_named(tmp_path, flag):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        done = fixgw("serve", *FREE_PORTS, f"{flag}={port}", "--ready-file=ready", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert f"port {port}" in done.stderr
    assert flag in done.stderr
    assert not (tmp_path / "ready").exists()


@pytest.mark.parametrize(
    ("arguments", "named"),
    long_after(
        2,
        [
            (["--port=70000"], ["--port"]),
            (["--firm=TWO WORDS"], ["--firm", "TWO WORDS"]),
            (["--config=absent.toml"], ["absent.toml"]),
            (["--quotes=absent.csv"], ["absent.csv"]),
            (["--quotes=bad.csv", "--speed=max"], ["bad.csv", "line 3", "ten"]),
            (["--quotes=bad.csv", "--speed=fast"], ["--speed", "fast"]),
            (["--fix-log=absent/fix.log"], ["--fix-log", "absent/fix.log"]),
            (["--ready-file=absent/ready"], ["--ready-file", "absent/ready"]),
        ],
    ),
    ids=str,
)
def test_a_bad_start_is_named_and_exits_2(tmp_path, arguments, named):
    (tmp_path / "bad.csv").write_text("symbol,bid,ask\nABC,10.00,10.05\nABC,ten,10.05\n")
    done = fixgw("serve", *FREE_PORTS, *arguments, cwd=tmp_path)
    assert done.returncode == 2
    assert all(words in done.stderr for words in named), done.stderr


@pytest.mark.skipif(sys.platform != "linux", reason="writes to /dev/full")
@long
def test_a_full_disk_under_the_fix_log_does_not_stop_trading(start):
    exchange = start(None, "--fix-log=/dev/full")
    client = exchange.connect()
    client.order("buy 100 ABC at 10.00")
    client.expect("new")
    assert "Traceback" not in exchange.log()


@long
def test_stopping_during_a_control_call_shows_no_traceback(start):
    exchange = start()
    port = int(exchange.url.rpartition(":")[2])
    with socket.create_connection(("127.0.0.1", port)) as caller:
        caller.sendall(b"PUT /clock HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Length: 50\r\n\r\n{")
        exchange.health()
        exchange.process.terminate()
        assert exchange.process.wait(10) == 0
    assert "Traceback" not in exchange.log()


def test_a_ready_file_that_is_a_folder_is_named(tmp_path):
    done = fixgw("serve", "--port=0", "--control-port=0", "--ready-file=.", cwd=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert "--ready-file" in done.stderr
