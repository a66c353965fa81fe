"""A real QuickFIX initiator against the exchange."""

import pytest

from tests.support.commands import ROOT
from tests.support.initiator import Initiator, venue_dictionary
from tests.support.market_data import request
from tests.support.raw import cancel, order, status


@pytest.mark.parametrize(
    ("version", "part_fill", "slid"), [("FIX.4.2", "1", "6"), ("FIX.4.4", "F", "3")]
)
def test_a_validating_initiator_trades_example_6(exchange, version, part_fill, slid):
    exchange.quote("ABC", "10.00", "10.05")
    exchange.order("sell 100 ABC at 10.06")
    with Initiator(exchange.fix_port, version=version, settings={"ResetOnLogon": "Y"}) as client:
        client.wait_for_logon()
        client.send("D", order("B1", {38: 600, 44: "10.07", 18: "f", 9479: "h"}))
        client.expect({150: 0, 11: "B1", 44: "10.07", 9690: "10.05", 9691: None})
        client.expect({150: part_fill, 31: "10.06", 32: 100, 151: 500, 9730: "R"})
        exchange.quote("ABC", "10.03", "10.07")
        client.expect({150: "D", 378: slid, 9690: "10.07", 9691: None, 151: 500})

        # Every other kind of answer passes its validation too.
        client.send("G", order("B2", {41: "B1", 38: 400, 44: "10.07"}))
        client.expect({150: 5, 11: "B2", 41: "B1", 151: 300})
        client.send("H", status("B2"))
        client.expect({35: 8, 11: "B2", 151: 300})
        client.send("F", cancel("B3", "B2"))
        client.expect({150: 4, 11: "B3", 41: "B2"})
        client.send("F", cancel("B4", "NOBODY"))
        client.expect({35: 9, 102: 1})
        client.send("H", status("NOBODY"))
        client.expect({35: 8, 39: 8})
        client.send("D", order("B5", {44: "10.001"}))
        client.expect({150: 8, 11: "B5"})
        client.send("D", order("B6", {59: 3}))
        assert [report[150] for report in client.drain()] == ["0", "4"]
        assert client.rejects() == []
        assert {message[35] for message in client.admin_sent} == {"A", "1"}


def test_an_initiator_gets_a_fill_that_it_missed_by_resend(exchange, tmp_path):
    session = {"port": exchange.fix_port, "firm": "BROKER2", "folder": tmp_path}
    with Initiator(**session, settings={"ResetOnLogon": "Y"}) as client:
        client.wait_for_logon().send("D", order("B1"))
        assert [report[150] for report in client.drain()] == ["0"]
    exchange.order("sell 100 ABC at 10.00")
    with Initiator(**session) as client:
        client.expect({150: 2, 11: "B1", 32: 100})
        assert client.drain() == []
        assert client.rejects() == []


def test_an_initiator_is_logged_out_and_finds_the_exchange_again(start):
    first = start()
    with Initiator(first.fix_port, settings={"ResetOnLogon": "Y"}) as client:
        client.wait_for_logon()
        first.stop()
        client.wait_for_logout()
        assert client.admin_received[-1][35] == "5"
        start(None, f"--port={first.fix_port}")
        client.wait_for_logon().send("D", order("B1"))
        client.expect({150: 0})


def test_the_client_file_trades_and_takes_market_data(exchange, tmp_path):
    text = (ROOT / "config/client.cfg").read_text()
    assert "\nSocketConnectPort=9878\n" in text
    (file := tmp_path / "client.cfg").write_text(text.replace("9878", str(exchange.fix_port)))
    (tmp_path / "config").symlink_to(ROOT / "config")
    exchange.order("sell 100 ABC at 10.05")
    with Initiator(file=file, folder=tmp_path) as client:
        client.wait_for_logon().send("D", order("B1"))
        client.expect({8: "FIX.4.2", 49: "EDGA", 56: "BROKER1", 150: 0, 9690: "10.00"})
        client.send("V", request())
        client.expect({35: "W", 268: 2})
        assert client.rejects() == []


def test_the_client_file_s_dictionary_is_current():
    is_current = (ROOT / "config/FIX42.xml").read_text() == venue_dictionary("FIX.4.2")
    assert is_current, "run: fixgw dictionary FIX.4.2 > config/FIX42.xml"
