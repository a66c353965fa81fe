"""A real QuickFIX initiator validates every kind of message that the exchange sends."""

import sys
from pathlib import Path

import pytest

from tests.support.initiator import Initiator
from tests.support.long import long
from tests.support.market_data import request
from tests.support.raw import cancel, order, status

STOCK = Path(sys.prefix, "share", "quickfix")


def provoke(exchange, client):
    """Draws each kind of application message, and of session message."""
    exchange.quote("ABC", "10.00", "10.05")
    client.send("V", request("EMPTY"))
    client.send("V", request("BAD", {264: -1}))
    client.send("e", {324: "STATUS", 55: "BRK", 65: "B", 263: 1})
    client.send("e", {324: "UNKNOWN", 55: "ABC", 263: 2})
    client.drain()
    exchange.halt("BRK.B")
    exchange.short_sale_breaker("BRK.B")
    exchange.halt("BRK.B", False)
    for name, tags in {
        "SLID": {38: 900, 44: "10.07", 9479: "M", 1: "ACCOUNT"},
        "PEG": {40: "P", 44: None, 18: "M", 54: 2, 9303: "P", 55: "ABC", 211: 0},
        "ROUTED": {44: "10.05", 9303: "R", 59: 3, 38: 300},
        "MARKET": {40: 1, 44: None, 55: "XYZ"},
        "OLD": {55: "XYZ", 38: 300, 7928: "DF"},
        "NEW": {55: "XYZ", 54: 5, 7928: "DF"},
        "STOP": {40: 3},
        "FRACTION": {38: "1.5"},
    }.items():
        client.send("D", order(name, tags))
    client.drain()
    exchange.quote("ABC", "10.01", "10.06")
    exchange.order("sell 100 ABC at 10.01")
    fill = next(report for report in client.drain() if 32 in report)
    exchange.fault("resend_fill", "ACME")
    exchange.correct(fill[17], quantity=50)
    exchange.bust(fill[17])
    client.send("V", request("FULL", {265: 0}))
    client.send("G", order("SLID2", {41: "SLID", 38: 800, 44: "10.07"}))
    client.send("G", order("OLD2", {41: "OLD", 55: "XYZ"}))
    client.send("G", order("LOST", {41: "NONE"}))
    client.send("H", status("SLID2"))
    client.send("H", status("NONE"))
    client.send("AF", {584: "ALL", 585: 7})
    client.send("AF", {584: "NONE", 585: 1, 55: "NONE"})
    client.send("AF", {584: "SCOPE", 585: 3})
    client.send("F", cancel("SLID3", "SLID2"))
    client.send("F", cancel("LATE", "SLID3"))
    client.send("q", {11: "SCOPE", 530: 3})
    client.send("q", {11: "SYMBOL", 530: 1})
    client.send("q", {11: "ALL", 530: 7})
    client.send("B", {148: "news"})
    client.send("D", order("MALFORMED", {54: None}))
    client.drain()
    exchange.reply("pending", "accept", "fill 40", times=1)
    exchange.reply("pending", "accept", on="replace", times=1)
    exchange.reply("pending", "reject", on="cancel", times=1)
    client.send("D", order("PENDING"))
    client.send("G", order("PENDING2", {41: "PENDING", 38: 200}))
    client.send("F", cancel("PENDING3", "PENDING2"))
    client.send("D", order("ELECTED", {40: 4, 44: "10.20", 99: "10.10"}))
    client.drain()
    exchange.bands("ABC", "9.50", "10.02")
    exchange.print("ABC", "10.10")
    exchange.phase("pre_open")
    client.send("D", order("QUEUED", {59: "R"}))
    client.drain()
    exchange.phase("regular")
    exchange.fault("drop_outbound", "ACME")
    client.send("D", order("RESENT"))
    client.drain()
    exchange.fault("drop_inbound", "ACME")
    client.send("D", order("ASKED-FOR"))
    client.drain()
    exchange.fault("set_sequence", "ACME", next_out=1000)
    client.drain()
    exchange.fault("test_request", "ACME")
    exchange.phase("closed")
    client.drain()


@pytest.mark.parametrize(
    "version", ["FIX.4.2", *(pytest.param(v, marks=long) for v in ("FIX.4.4", "FIX.5.0SP2"))]
)
@pytest.mark.parametrize("standard", [False, True], ids=["our dictionary", "the stock dictionary"])
def test_the_client_rejects_nothing(start, version, standard):
    stock = STOCK / f"{version.replace('.', '')}.xml"
    if standard and not stock.exists():
        pytest.skip("the stock dictionaries come only with the official quickfix package")
    session = {"venue": "EDGA", "version": version, "standard_tags_only": standard}
    copy = {"firm": "COPY", "role": "drop_copy", "copies": ["ACME"]}
    exchange = start({"session": [session | {"firm": "ACME"}, session | copy]})
    options = {"version": version, "dictionary": stock if standard else None}
    with (
        Initiator(exchange.fix_port, "ACME", **options) as client,
        Initiator(exchange.fix_port, "COPY", **options) as drop_copy,
    ):
        client.wait_for_logon(60)  # the stock FIX50SP2.xml takes seconds to load
        drop_copy.wait_for_logon(60)
        provoke(exchange, client)
        assert len(drop_copy.drain()) > 20
        client.log_out()
        assert [m for m in client.admin_sent + drop_copy.admin_sent if m[35] == "3"] == []

    old = version == "FIX.4.2"
    kinds = {message[35] for message in client.reports + client.admin_received}
    assert kinds >= set("012345A89jWXY") | (set() if old and standard else {"r"})
    statuses = [(each[326], 58 in each) for each in client.reports if each[35] == "f"]
    has_text = not (old and standard)
    assert statuses == [("17", False), ("2", False), ("2", has_text), ("3", has_text)]
    reports = [report for report in client.reports if report[35] == "8"]
    assert {report[150] for report in reports} == set("0124568ADE" if old else "04568ADEFGHI")
    assert {report.get(20) for report in reports} == (set("0123") if old else {None})


@pytest.mark.parametrize("version", ["FIX.4.2", "FIX.4.4"])
def test_standard_tags_only_leaves_out_the_venue_s_own(start, log_on, version):
    session = {"firm": "ACME", "venue": "EDGA", "version": version, "standard_tags_only": True}
    exchange = start({"session": [session]})
    exchange.quote("ABC", "10.00", "10.05")
    client = log_on(exchange, "ACME", version=version)
    reports = [client.enter("A", {44: "10.07", 9479: "h"})]
    exchange.quote("ABC", "10.00", "10.06")
    exchange.order("sell 100 ABC at 10.00")
    reports += client.drain()
    assert [report.get(378) for report in reports] == [None, "3", None]
    assert max(tag for report in reports for tag in report) < 5000
