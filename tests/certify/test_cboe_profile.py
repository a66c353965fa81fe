"""The suites, on a port as strict as Cboe's."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress

import pytest

from fixgw.certify import ports, prompts
from fixgw.certify.observer import Observer
from fixgw.certify.router.cases import VENUES
from fixgw.certify.router.markets import draw
from fixgw.client import Control, FixClient
from fixgw.fix import phrases, wire
from fixgw.fix.message import Message
from fixgw.inputs.profiles import CBOE
from fixgw.scenarios.parties import Outgoing
from fixgw.scenarios.transcript import Transcript
from tests.support.long import long
from tests.support.raw import RawClient, timestamp

PORT = CBOE | {"profile": "cboe"}


@pytest.mark.parametrize(
    ("asked", "sent", "wrong"),
    [
        ("", {9303: "B"}, None),
        ("", {9303: "BD"}, None),
        ("", {9303: "B", 18: "1"}, None),  # not held, which the port ignores
        ("", {}, 9303),
        ("", {9303: "RL"}, 9303),
        ("iso", {18: "f"}, None),
        ("routable", {}, None),
        ("routable", {9303: "B"}, 9303),
        ("post-only", {9303: "P"}, None),
        ("post-only", {18: "6"}, 9303),
    ],
    ids=str,
)
def test_an_order_is_judged_as_the_port_reads_it(asked, sent, wrong):
    plain = phrases.order_tags("buy 100 ABC at 10.00")
    case = Outgoing("EDGA", "D", phrases.order_tags(f"buy 100 ABC at 10.00 {asked}"), {})
    case = ports.as_dictated(case, PORT)
    order = Message(
        wire.join(({35: "D", 11: "A", 47: "A", 60: timestamp()} | plain | sent).items())
    )
    differences = prompts.differences(case, "EDGA", ports.as_read(order, case, PORT))
    assert [f"({wrong})" in each for each in differences] == [True] * bool(wrong), differences


@long
def test_the_example_passes_and_what_the_port_cannot_show_is_skipped(certify):
    cases = "5-gap-inbound", "7-reconnect", "mass-cancel", "pegs", "part-fills", "short-sale"
    picked = [f"--case={each}" for each in cases]
    run = certify("--profile=cboe", "--suite=session", "--suite=orders", *picked)
    run.start_example("--profile=cboe")
    code, summary = run.finish()
    assert code == 0, run.output
    assert "3 passed" in summary and "3 skipped" in summary
    for cause in "cancel_on_disconnect", "35=q", "peg_restatements":
        assert cause in run.output


@long
def test_heartbeats_are_due_by_the_interval_that_the_port_gave(certify):
    run = certify("--profile=cboe", "--suite=session", "--case=2-heartbeat")
    sub_ids = {50: "0001", 57: "TEST"}
    with RawClient(run.port, "ACME") as client:
        client.log_on(sub_ids | {108: 0}).has({108: 5})
        run.read_to("Send nothing for 5 s")
        client.send("0", sub_ids)
        with suppress(OSError):
            while message := client.receive():
                if message[35] == "1":
                    client.send("0", sub_ids | {112: message[112]})
    assert run.finish() == (0, "1 passed, 0 failed"), run.output


@pytest.fixture
def by_hand(certify):
    """Starts one round. Each step gets one order or cancel, and ends when the OMS falls quiet."""

    def by_hand(case, seed):
        flags = f"--case={case}", f"--seed={seed}", "--rounds=1", "--quiet-time=0.5"
        run = certify("--profile=cboe", "--suite=router", *flags)
        control = Control(run.url)
        clients = {venue: FixClient(run.port, "ACME", venue, profile="cboe") for venue in VENUES}
        for client in clients.values():
            resources.callback(client.close)
            client.log_on()

        def do(action, send):
            run.read_to({"route": "Route this parent", "cancel": "Cancel the parent"}[action])
            while (step := control.certification()).get("action") != action:
                pass
            send(step["parent"])

        return run, clients, do

    with ExitStack() as resources:
        yield by_hand


WHOLE = "{side} {quantity} {symbol} at {limit}"  # which the port routes


@long
def test_a_router_that_sends_a_status_request_fails(by_hand):
    run, clients, do = by_hand("route-ioc", 5)

    def route(parent):
        clients["EDGA"].request("H", {37: "1"})
        clients["EDGA"].order(WHOLE.format(**parent) + " ioc")

    do("route", route)
    assert run.finish()[0] == 1 and "(35=H), which its port does not take" in run.output


@long
def test_a_purge_with_one_acknowledgment_cancels_a_parent(by_hand):
    run, clients, do = by_hand("route-day", 5)
    do("route", lambda parent: clients["EDGA"].order(WHOLE.format(**parent)))
    do("cancel", lambda _: clients["EDGA"].request("F", {7700: "AS", 7695: "P1"}))
    assert run.finish() == (0, "1 passed, 0 failed, 1 skipped"), run.output


@long
def test_a_rejected_leg_s_quote_may_be_taken_by_routing(by_hand):
    run, clients, do = by_hand("route-rejected-leg", 5)
    other = draw("route-rejected-leg", 5, "ABC").best_first[1]
    do("route", lambda parent: clients[other].order(WHOLE.format(**parent) + " ioc"))
    assert run.finish() == (0, "1 passed, 0 failed, 1 skipped"), run.output


@long
@pytest.mark.parametrize("reader", ["BROKER1", "BROKER2"])
def test_a_session_that_reads_the_books_is_waited_for_and_is_not_the_port(start, reader):
    exchange = start(None, "--profile=cboe")
    observer = Observer(exchange, Transcript(exchange), "BROKER1", 30)
    exchange.connect("BROKER1")
    with RawClient(exchange.fix_port, reader, version="FIX.4.4") as books:
        books.log_on()
        books.send("V", [(262, "A"), (263, 1), (146, 1), (55, "ABC")])
        books.expect({35: "W"})
        observer.transcript.read()
        assert observer.port("EDGA") == PORT
        assert not observer.catch_up_readers(0.1)
        books.expect({35: 1})
        with ThreadPoolExecutor() as pool:
            answered = pool.submit(observer.catch_up_readers, 30)
            books.send("0", {112: books.expect({35: 1})[112]})
            assert answered.result()
