"""Purges and their lockouts."""

import time
from contextlib import contextmanager

import pytest

from tests.gateway.cboe.port import CONFIG, Member
from tests.support.long import long
from tests.support.raw import order, timestamp


@pytest.mark.parametrize(("style", "reports"), [("", "44"), ("M", "44"), ("S", "M"), ("B", "44M")])
def test_a_purge_covers_all_the_firm_s_sessions(cboe, acme, log_on, style, reports):
    other = log_on(cboe, "ACME", "EDGA", "FIX.4.4")
    for client, name in (acme, "A"), (acme, "B"), (other, "C"):
        client.enter(name)
    cboe.order("buy 100 ABC at 9.00")
    acme.purge(f"A{style}", {7695: "P1"})
    got = acme.drain()
    assert "".join(each[150] for each in got) == reports
    if "M" in reports:
        got[-1].has({20: 3, 17: 0, 7695: "P1", 7696: 3})
    other.expect({150: 4})
    assert len(cboe.book("ABC")["bids"]) == 1


def test_a_purge_can_be_narrowed(acme):
    for name, tags in {"A": {55: "XYZ"}, "B": {115: "ABCD"}, "C": {7699: "07"}, "D": {}}.items():
        acme.enter(name, tags)
    acme.purge("A", {55: "XYZ"})
    acme.purge("F", {115: "ABCD"})
    acme.send("F", [(60, timestamp()), (7700, "A"), (7698, 2), (7699, 7), (7699, 8)])
    assert [each[11] for each in acme.drain()] == ["A", "B", "C"]


def test_a_lockout_lasts_until_it_is_reset(acme):
    acme.purge("FML", {115: "ABCD"})
    acme.send("D", order("A", {115: "ABCD"}))
    acme.expect({150: 8}).says("f", "7692")
    acme.enter("B", {115: "WXYZ"})
    acme.enter("C", {115: "ABCD", 7692: "F"})
    acme.enter("D", {115: "ABCD"})


def test_each_risk_group_s_lockout_is_reset_by_itself(acme):
    acme.send(
        "F", [(60, timestamp()), (115, "ABCD"), (7700, "FML"), (7698, 2), (7699, 7), (7699, 8)]
    )
    acme.enter("A", {115: "ABCD", 7699: 7, 7692: "C"})
    acme.send("D", order("B", {115: "ABCD", 7699: 8, 7692: "SF"}))
    acme.expect({150: 8}).says("f", "(7692)=C")


@long
def test_a_lockout_and_its_end_outlast_a_restart(start, tmp_path):
    @contextmanager
    def run_and_kill():
        running = start(CONFIG, "--profile=cboe", f"--state={tmp_path}")
        with Member(running.fix_port, "ACME") as client:
            client.log_on({108: 30})
            yield running, client
            running.process.kill()
            running.process.wait()

    with run_and_kill() as (_, client):
        for symbol in "ABC", "XYZ":
            client.purge("FML", {115: "ABCD", 55: symbol})
        client.enter("A", {55: "XYZ", 439: "ABCD", 7692: "S", 59: 3})
    with run_and_kill() as (running, client):
        client.send("D", order("B", {439: "ABCD"}))
        client.expect({150: 8}).says("s", "(7692)=S")
        client.enter("C", {55: "XYZ", 439: "ABCD"})
        running.reset()
    with run_and_kill() as (_, client):
        client.enter("D", {439: "ABCD"})


def test_only_20_identical_purges_are_taken_in_a_second(acme):
    purge = {60: timestamp(), 115: "ABCD", 7695: "P1", 7700: "FS"}
    began = time.monotonic()
    acme.write(b"".join(acme.encode("F", purge) for _ in range(45)))
    answers = acme.drain()
    seconds = int(time.monotonic() - began) + 1  # on a slow machine, more fit
    assert [each.get(150) for each in answers[:20]] == ["M"] * 20
    refused = [each.says("K", "(7700)") for each in answers if each[35] == "9"]
    assert len(refused) >= 45 - 20 * seconds
    for other in {55: "ABC"}, {7700: "FSL"}:
        acme.send("F", purge | other)
        acme.expect({150: "M"})


@pytest.mark.parametrize(
    ("letters", "tags", "named"),
    [
        ("X", {}, 7700),
        ("AML", {}, 7700),
        ("F", {}, 115),
        ("AS", {}, 7695),
        ("A", {65: "B"}, 55),
        ("A", {7698: 1}, 7698),
        ("A", {7698: 1, 7699: 0}, 7699),
    ],
    ids=str,
)
def test_a_bad_purge_is_rejected(acme, letters, tags, named):
    acme.enter("A")
    acme.purge(letters, tags)
    acme.expect({35: 9, 39: 8, 434: 1, 102: 2}).says("Z", f"({named})")


@pytest.mark.parametrize("tags", [{}, {11: "B", 41: "A"}], ids=str)
def test_a_purge_is_refused_without_the_profile(exchange, broker, tags):
    broker.enter("A")
    broker.send("F", {60: timestamp(), 7700: "A"} | tags)
    broker.expect({35: 9}).says("Z", "(7700)")
    assert len(exchange.book("ABC")["bids"]) == 1


def test_with_standard_tags_a_purge_gets_cancels_and_no_acknowledgment(member):
    client = member("STOCK")
    client.enter("A")
    client.purge("AS", {7695: "ID"})
    assert [report[150] for report in client.drain()] == ["4"]
