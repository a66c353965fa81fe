import os
import random
import resource

import pytest

from fixgw.client import RunningExchange
from tests.support.raw import RawClient, cancel

MEMORY = 1 << 30


@pytest.fixture
def dice():
    return random.Random(int(os.environ.get("FIXGW_SEED", 1)))


class Target:
    """An exchange under a cap on memory, and a session that must go on trading there."""

    def __init__(self, exchange, healthy):
        self.exchange, self.healthy = exchange, healthy

    def check(self, latest):
        """Each wait has the client's time-out, which is the cap on time."""
        name = f"H{self.healthy.next_out}"
        try:
            self.healthy.enter(name, {55: "HEALTHY"})
            self.healthy.send("F", cancel(f"X{name}", name, {55: "HEALTHY"}))
            self.healthy.expect({150: 4, 41: name})
        except (AssertionError, OSError) as error:
            raise AssertionError(f"after {latest}\n{self.exchange.log()[-3000:]}") from error

    def check_log(self):
        log = self.exchange.log()
        assert "Traceback" not in log, log[log.index("Traceback") - 500 :][:6000]


@pytest.fixture(scope="package")
def target(tmp_path_factory):
    folder = tmp_path_factory.mktemp("fuzz")
    sessions = [
        {"firm": "HEALTHY", "venue": "BYX"},
        {"firm": "FUZZ", "venue": "EDGA"},
        {"firm": "FUZZ", "venue": "EDGA", "version": "FIX.4.4", "cancel_on_disconnect": True},
        {"firm": "LOCKED", "venue": "EDGA", "password": "hunter2", "strict_tags": True},
        {"firm": "COPY", "venue": "EDGA", "role": "drop_copy", "copies": ["FUZZ"]},
    ]
    arguments = [f"--state={folder / 'state'}", f"--fix-log={folder / 'fix.log'}"]
    with (
        RunningExchange({"session": sessions}, arguments) as exchange,
        RawClient(exchange.fix_port, "HEALTHY", "BYXX") as healthy,
    ):
        if hasattr(resource, "prlimit"):
            resource.prlimit(exchange.process.pid, resource.RLIMIT_AS, (MEMORY, MEMORY))
        healthy.log_on()
        target = Target(exchange, healthy)
        target.state = folder / "state"
        yield target
