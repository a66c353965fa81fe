"""The routers that ship with the docs pass a round of each case of the router suite."""

import socket
import sys
from contextlib import ExitStack

import pytest

from tests.support.certify_run import Run
from tests.support.commands import ROOT
from tests.support.long import long

MARKETS = {
    "route-ioc",
    "route-day",
    "route-odd-lots",
    "route-reserve",
    "route-moving-quote",
    "route-rejected-leg",
    "route-venue-down",
    "route-short-sale",
    "route-halt",
}
UPSTREAM = {"upstream-resent-fill", "upstream-bust", "upstream-late-fill", "upstream-reconnect"}


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


@long
@pytest.mark.parametrize(("router", "upstream"), [("router.py", True), ("level_router.py", False)])
@pytest.mark.parametrize("flags", [[], ["--profile=cboe"]], ids=["ordinary", "cboe"])
def test_an_example_router_passes_every_case(tmp_path, router, upstream, flags):
    cases = MARKETS | UPSTREAM if upstream else MARKETS
    arguments = ["--suite=router", "--seed=1", f"--rounds={len(cases)}", *flags]
    command = [sys.executable, ROOT / "docs/examples" / router, "--firm=ACME", *flags]
    skipped = cases & {"upstream-bust"} if flags else set()
    cases = cases - skipped
    if upstream:
        port = free_port()
        arguments.append(f"--upstream=fix://CLIENT@127.0.0.1:{port}/OMS")
        command.append(f"--client-port={port}")

    with ExitStack() as resources:
        run = Run(tmp_path, resources, arguments)
        run.start([*command, f"--port={run.port}", f"--url={run.url}"])
        summary = f"{len(cases)} passed, 0 failed" + ", 1 skipped" * len(skipped)
        assert run.finish() == (0, summary), run.output
    assert {line.split()[1] for line in run.output.splitlines() if line.startswith("PASS")} == cases
    assert "not shown" not in run.output and "see --firm" not in run.output
    assert ("with trade_breaks off" in run.output) == bool(skipped)
