"""The pytest fixtures. pytest loads this in every run, so it imports the rest only when asked."""

from __future__ import annotations

from collections.abc import Generator, Iterator
from typing import TYPE_CHECKING

import pytest

if TYPE_CHECKING:
    from fixgw.client import RunningExchange

_IN_USE = pytest.StashKey["tuple[RunningExchange, int, int]"]()  # with where its logs stood
SHOWN_MESSAGES = 200


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addini("fixgw_config", "The exchange file for the fix_exchange fixture.", type="paths")


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line(
        "markers", "fixgw(rulebook, day_ends, linked): this test's exchange rules"
    )


@pytest.fixture(scope="session")
def fix_exchange_session(pytestconfig: pytest.Config) -> Iterator[RunningExchange]:
    """The exchange of this test process, never reset: for fixtures that outlive a test."""
    from fixgw.client import RunningExchange

    with RunningExchange(next(iter(pytestconfig.getini("fixgw_config")), None)) as exchange:
        yield exchange


@pytest.fixture
def fix_exchange(
    request: pytest.FixtureRequest, fix_exchange_session: RunningExchange
) -> Iterator[RunningExchange]:
    """A running exchange on free ports, with empty books and no quotes or faults."""
    exchange, marker = fix_exchange_session, request.node.get_closest_marker("fixgw")
    exchange.reset(sequence_numbers=True, **(marker.kwargs if marker else {}))
    request.node.stash[_IN_USE] = exchange, exchange.health()["last_message"], len(exchange.log())
    earlier_clients = len(exchange.clients)
    yield exchange
    exchange.close_clients(keep=earlier_clients)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(
    item: pytest.Item,
) -> Generator[None, pytest.TestReport, pytest.TestReport]:
    report = yield
    if report.failed and (in_use := item.stash.get(_IN_USE, None)):
        exchange, last_message, log_size = in_use
        report.sections.append(("FIX transcript", _transcript(exchange, last_message)))
        if log := exchange.log()[log_size:].rstrip():
            report.sections.append(("fixgw log", log))
    return report


def _transcript(exchange: RunningExchange, after: int) -> str:
    """From the exchange's side, so that it holds the messages of the user's own client too."""
    from fixgw.client import ControlError
    from fixgw.fix import wire

    try:
        passages = exchange.messages(after, SHOWN_MESSAGES)
    except ControlError as error:
        return str(error)
    lines = []
    for each in passages:
        arrow = "-->" if each["direction"] == "in" else "<--"
        fault = f" ({each['fault']})" if each["fault"] else ""
        lines.append(
            f"{each['time'][9:]} {arrow} {wire.readable(wire.join(each['fields']))}{fault}"
        )
    return "\n".join(lines) or "no messages"
