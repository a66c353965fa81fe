"""Enters and cancels orders over FIX, and prints the exchange's memory as it goes.

python -m tests.limits.churn 1000000 [--state DIR]
"""

import sys
from pathlib import Path

from fixgw.client import RunningExchange
from fixgw.fix import wire
from tests.support.raw import RawClient

BATCH = 250


def frames(client, messages):
    """`messages` are types and bodies. simplefix is too slow for a million of them."""
    first, client.next_out = client.next_out, client.next_out + len(messages)
    header = f"49={client.firm}|56={client.target}|52={wire.timestamp()}"
    return b"".join(
        wire.frame(client.version, f"35={kind}|34={number}|{header}|{body}|".replace("|", "\x01"))
        for number, (kind, body) in enumerate(messages, first)
    )


def churn(client, first, count):
    """Every fifth order is an ISO. Returns the number of cancellations reported."""
    cancelled = 0
    for start in range(first, first + count, BATCH):
        messages = []
        for n in range(start, min(start + BATCH, first + count)):
            terms = f"55=S{n % 50}|54=1|38=100|40=2|44=9.{n % 97:02}{'' if n % 5 else '|18=f'}"
            messages += [("D", f"11=O{n}|{terms}"), ("F", f"11=X{n}|41=O{n}")]
        client.write(frames(client, [*messages, ("1", "112=END")]))
        answers = b""
        while b"\x01112=END\x01" not in answers[-100:]:
            data = client.socket.recv(1 << 20)
            assert data, "the connection closed"
            answers += data
        cancelled += answers.count(b"\x01150=4\x01")
    return cancelled


def resident_megabytes(process):
    return int(Path(f"/proc/{process.pid}/statm").read_text().split()[1]) * 4096 / 1e6


def main(count, *arguments):
    with RunningExchange(None, arguments) as exchange, RawClient(exchange.fix_port) as client:
        client.log_on()
        client.socket.settimeout(120)
        step = int(count) // 10
        for first in range(0, 10 * step, step):
            assert churn(client, first, step) == step
            megabytes = resident_megabytes(exchange.process)
            print(f"{first + step:>9,} orders {megabytes:5.0f} MB", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
