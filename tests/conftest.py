import os

import pytest

from fixgw.client import RunningExchange


@pytest.hookimpl(optionalhook=True)
def pytest_xdist_auto_num_workers():
    return (os.cpu_count() or 1) + 1  # many tests wait on a heartbeat or a reconnection


@pytest.fixture(scope="session")
def shared_exchange():
    with RunningExchange() as running:
        yield running


@pytest.fixture
def exchange(shared_exchange):
    """An exchange with the default configuration, clean for each test."""
    shared_exchange.reset()
    yield shared_exchange
    shared_exchange.close_clients()


@pytest.fixture
def start():
    """Starts an exchange of the test's own: `start({"rulebook": "prior"}, "--firm=ACME")`."""
    started = []

    def start(config=None, *arguments):
        started.append(RunningExchange(config, [str(argument) for argument in arguments]))
        return started[-1]

    yield start
    for running in started:
        running.stop()
