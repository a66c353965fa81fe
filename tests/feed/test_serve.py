"""The feed through `fixgw serve`."""

import gzip
import json
import os
import subprocess
import sys

import pytest

from fixgw.client.control import Control
from tests.feed.support import wait_until
from tests.support.long import long

pytestmark = long

HEADER = "time,symbol,bid,ask"
SERVE = [sys.executable, "-m", "fixgw", "serve", "--port=0", "--control-port=0"]


def test_a_gzip_file_at_once(start, saved):
    rows = ["09:00:00,ABC,1,2", "09:00:01,ABC,x,2", "16:30:00,ABC,10.005,10.05", "16:31:00,Z,1,2"]
    path = saved(HEADER, *rows, name="quotes.csv.gz")
    path.write_bytes(gzip.compress(path.read_bytes()))
    flags = ["--speed=max", "--skip-bad-rows", "--symbol=ABC,XYZ"]
    exchange = start({"clock": "feed"}, f"--quotes={path}", *flags)
    assert exchange.book("ABC")["away"] == {"bid": "10.00", "ask": "10.05"}
    assert exchange.book("Z")["away"] == {"bid": None, "ask": None}
    assert exchange.call("GET", ["clock"])["phase"] == "post_close"
    feed = exchange.health()["feed"]
    assert (feed["state"], feed["quotes"], feed["skipped"]) == ("finished", 2, 1)
    assert exchange.log().count("rounded") == 1


def test_a_paced_file(start, saved):
    path = saved(HEADER, "09:30:00,ABC,1,2", "09:30:01,ABC,3,4", "15:00:00,ABC,5,6")
    exchange = start(None, f"--quotes={path}", "--speed=20")
    wait_until(lambda: exchange.book("ABC")["away"]["bid"] == "3.00")
    assert exchange.health()["feed"]["state"] == "running"


def test_a_bad_row_ends_the_start(saved, tmp_path):
    path, ready = saved(HEADER, "09:30:00,ABC,1,2", "09:30:01,ABC,1,two"), tmp_path / "ready"
    command = [*SERVE, f"--quotes={path}", "--speed=max", f"--ready-file={ready}"]
    result = subprocess.run(command, capture_output=True, text=True, timeout=60)
    assert (result.returncode, ready.exists()) == (2, False)
    assert f"{path}, line 3: column ask: 'two' is not a number" in result.stderr
    assert "Traceback" not in result.stderr


def test_trading_goes_on_after_a_bad_row_far_into_a_paced_file(start, saved):
    path = saved(HEADER, *[",ABC,10.00,10.05"] * 30_000, ",ABC,x,2")
    exchange = start(None, f"--quotes={path}")
    wait_until(lambda: exchange.health()["feed"]["state"].startswith("failed"))
    assert exchange.order("buy 100 ABC at 10.00")["leaves"] == 100


def test_orders_are_answered_beside_the_walk_at_full_speed(start):
    exchange = start(None, "--quotes=random", "--speed=max")
    client = exchange.connect()
    client.order("buy 100 ABC at 1.00")
    client.expect(ExecType="0")
    wait_until(lambda: exchange.health()["feed"]["quotes"] > 1000)


def test_hidden_orders_on_a_moving_offer(start, tmp_path):
    os.mkfifo(pipe := tmp_path / "quotes")
    exchange = start(None, f"--quotes={pipe}")
    with pipe.open("w", buffering=1) as quotes:

        def offer(price):
            quotes.write(f"ABC 10.00 {price}\n")
            wait_until(lambda: exchange.book("ABC")["away"]["ask"] == price)
            return {order["cl_ord_id"]: order["ranked"] for order in exchange.book("ABC")["bids"]}

        offer("10.05")
        client = exchange.connect()
        sliding = client.order("buy 100 ABC at 10.10", DisplayIndicator="h")
        plain = client.order("buy 100 ABC at 10.10", DisplayIndicator="I")
        client.expect(ExecType="0")
        client.expect(ExecType="0")
        assert offer("10.07") == {sliding: "10.07", plain: "10.05"}
        client.expect(ExecType="D", ClOrdID=sliding)
        assert offer("10.03") == {sliding: "10.03", plain: "10.03"}
        assert offer("10.20") == {sliding: "10.10", plain: "10.03"}


@pytest.fixture
def piped(tmp_path):
    ready = tmp_path / "ready"
    command = [*SERVE, "--quotes=-", f"--ready-file={ready}"]
    with subprocess.Popen(command, stdin=-1, stdout=-1, stderr=-1, text=True, bufsize=1) as process:
        try:
            process.stdout.readline()
            wait_until(ready.exists)
            yield process, Control(json.loads(ready.read_text())["control_url"])
        finally:
            process.kill()


def test_standard_input(piped):
    process, exchange = piped
    process.stdin.write('ABC 1 2\nABC one 2\n{"symbol": "ABC", "bid": 3, "ask": 4}\n')
    wait_until(lambda: exchange.book("ABC")["away"] == {"bid": "3.00", "ask": "4.00"})
    process.terminate()  # with the pipe still open
    assert process.wait(10) == 0
    log = process.stderr.read()
    assert "standard input, line 2: column bid: 'one'" in log
    assert "Traceback" not in log
