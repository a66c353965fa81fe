"""Prints how long a restart takes as the history grows.

    python -m tests.store.restart_time 100000 1000000

The commands are orders and their cancels. Each count is measured after kill -9, and after a stop.
"""

import sys
import tempfile
import time
from pathlib import Path

from fixgw.client import RunningExchange
from tests.limits.churn import churn
from tests.store.session import kill, stop
from tests.support.raw import RawClient


def timed_start(folder, label):
    began = time.monotonic()
    exchange = RunningExchange(None, [f"--state={folder}"])
    print(f"{label}: {time.monotonic() - began:.1f} s", flush=True)
    return exchange


def main(*counts):
    for count in map(int, counts):
        with tempfile.TemporaryDirectory() as folder:
            with timed_start(folder, "empty") as exchange, RawClient(exchange.fix_port) as client:
                client.log_on()
                client.socket.settimeout(120)
                churn(client, 0, count // 2)
                kill(exchange)
            with timed_start(folder, f"{count:,} commands, after kill -9") as exchange:
                stop(exchange)
            timed_start(folder, f"{count:,} commands, after a stop").stop()
            print(f"{sum(path.stat().st_size for path in Path(folder).iterdir()) / 1e6:.0f} MB")


if __name__ == "__main__":
    main(*sys.argv[1:])
