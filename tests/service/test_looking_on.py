"""The token that can only look, `/metrics` and `/live`."""

import re
from http.client import HTTPConnection
from pathlib import Path

import pytest
from prometheus_client.parser import text_string_to_metric_families

from fixgw.client import RunningExchange
from tests.support.raw import RawClient

ODD_FIRM = 'A"B\\C'


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    """It is given no full token, so it has to make one."""
    flags = ["--view-token=look", "--any-firm", f"--state={tmp_path_factory.mktemp('state')}"]
    with RunningExchange(None, flags) as exchange:
        yield exchange


def ask(exchange, method, path, token=None):
    connection = HTTPConnection(exchange.url.removeprefix("http://"))
    connection.request(method, path, headers={"Authorization": f"Bearer {token}"} if token else {})
    reply = connection.getresponse()
    status, text = reply.status, reply.read().decode()
    connection.close()
    return status, text


def test_the_view_token_gets_every_call_and_makes_no_other(shared):
    page = (Path(__file__).parents[2] / "docs/control-api.md").read_text()
    calls = set(re.findall(r"`(GET|PUT|POST|PATCH|DELETE) (/[^`]*)`", page)) - {("GET", "/live")}
    assert len(calls) > 30
    for method, pattern in calls:
        path = re.sub(r"{\w+}", "EDGA", pattern)
        assert ask(shared, method, path)[0] == ask(shared, method, path, "wrong")[0] == 401
        status, text = ask(shared, method, path, "look")
        if method == "GET":
            assert status == (422 if path.startswith("/history") else 200), (path, text)
        else:
            assert status == 403 and "can only look" in text, (method, path)


def test_live_needs_no_token_and_tells_nothing(shared):
    assert ask(shared, "GET", "/live") == (200, "")


def test_metrics(shared):
    shared.order("sell 100 ABC at 10.00")
    with RawClient(shared.fix_port, ODD_FIRM) as client:
        client.log_on()
        client.enter("A", {38: 300, 44: "10.00"})
        text = ask(shared, "GET", "/metrics", "look")[1]
    found = {
        (sample.name, *sample.labels.values()): sample.value
        for family in text_string_to_metric_families(text)
        for sample in family.samples
    }
    expected = {
        ("fixgw_events_total", "accepted"): 2,
        ("fixgw_events_total", "traded"): 1,
        ("fixgw_events_total", "cancelled"): 0,
        ("fixgw_open_orders",): 1,
        ("fixgw_phase", "regular"): 1,
        ("fixgw_phase", "closed"): 0,
        ("fixgw_fix_messages_total",): 5,
        ("fixgw_session_logged_on", f"FIX.4.2:{ODD_FIRM}->EDGA"): 1,
        ("fixgw_session_logged_on", "FIX.4.2:BROKER1->EDGA"): 0,
    }
    assert {key: found[key] for key in expected} == expected
    assert found["fixgw_state_bytes",] > 0
