from contextlib import ExitStack

import pytest

from fixgw.client import RunningExchange
from tests.support.raw import RawClient

LIMITS = {
    "message_bytes": 2000,
    "logon_seconds": 1,
    "connections": 10,
    "open_orders": 5,
    "symbols": 3,
    "backlog_bytes": 200_000,
    "request_bytes": 2000,
}


@pytest.fixture(scope="package")
def shared_tight():
    with RunningExchange({"limits": LIMITS}) as running:
        yield running


@pytest.fixture
def log_on():
    with ExitStack() as clients:

        def log_on(exchange, firm="BROKER1"):
            client = clients.enter_context(RawClient(exchange.fix_port, firm))
            client.log_on()
            return client

        yield log_on


@pytest.fixture
def tight(shared_tight, log_on):
    """An exchange with LIMITS. Whatever the test does, a session from before it must trade on."""
    shared_tight.reset()
    healthy = log_on(shared_tight, "BROKER4")
    yield shared_tight
    healthy.enter("HEALTHY", {55: "HEALTHY"})
    assert "Traceback" not in shared_tight.log()
