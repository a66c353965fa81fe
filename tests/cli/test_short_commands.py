"""The commands that drive a running exchange, and those that need none."""

import socket
from xml.etree import ElementTree

import pytest

from fixgw.client import ControlError
from tests.support.commands import fixgw
from tests.support.long import long, long_after


@pytest.fixture
def say(exchange):
    """The lines that a command prints, with runs of spaces closed up."""

    def say(command):
        done = fixgw(*command.split(), FIXGW_URL=exchange.url)
        assert (done.returncode, done.stderr) == (0, "")
        return [" ".join(line.split()) for line in done.stdout.splitlines()]

    return say


@long
def test_a_person_can_trade_example_6(say):
    assert say("quote ABC 10.00 10.05") == ["ABC away quote 10.00 x 10.05"]
    say("order sell 100 ABC at 10.06")
    new, fill = say("order buy 600 ABC at 10.07 hidden multiple-slide iso --firm ME")
    name = new.split()[0]
    assert new == f"{name} new ranked 10.05 hidden"
    assert fill == f"{name} filled 100 at 10.06 leaves 500 removed"
    say("quote ABC 10.03 10.07")
    book = say("book ABC")
    assert "ABC on EDGA: away 10.03 x 10.07" in book[0]
    assert book[-1] == f"buy 10.07 hidden 10.07 500 ME {name}"
    assert say(f"cancel {name} --firm ME") == [f"{name} cancelled"]
    assert say("book ABC")[-1] == "no orders"


def test_a_quote_may_lack_a_side(exchange, say):
    say("quote abc none 10.05 0 300")
    away = exchange.book("ABC")["away"]
    assert (away["bid"], away["ask"]) == (None, "10.05")


def test_book_finds_the_venue_that_has_orders(say):
    say("order sell 100 ABC at 10.06 --venue BZX")
    assert say("book ABC")[0].startswith("ABC on BZX")
    assert say("book ABC --venue BYX")[-1] == "no orders"


def test_phase_health_and_reset(say):
    assert say("phase pre_open") == ["phase pre_open"]
    assert "pre_open" in say("health")[0]
    say("reset")
    assert say("phase") == ["phase regular"]


def test_sessions_shows_who_is_logged_on(exchange, say):
    exchange.connect("BROKER3", "BYX")
    (line,) = (line for line in say("sessions") if "logged on" in line)
    assert line.startswith("FIX.4.2:BROKER3->BYXX BYX logged on 2 2")


@pytest.mark.parametrize(
    ("command", "named"),
    long_after(
        3,
        [
            ("quote ABC ten 10.05", "bid"),
            ("quote ABC 10.00", "Missing argument"),
            ("phase lunch", "pre_open"),
            ("book ABC --venue NYSE", "NYSE"),
            ("order buy 100 ABC", "at PRICE"),
            ("order buy 100 ABC at 10.001", "Price(44)"),
            ("cancel NOBODY", "NOBODY"),
            ("dictionary FIX.5.0", "FIX.4.2"),
            ("trade", "No such command"),
        ],
    ),
)
def test_a_mistake_is_named_and_exits_2(exchange, command, named):
    done = fixgw(*command.split(), FIXGW_URL=exchange.url)
    assert (done.returncode, done.stdout) == (2, "")
    assert named in done.stderr


def test_with_no_exchange_the_error_says_how_to_start_one():
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{silent.getsockname()[1]}"
        done = fixgw("book", "ABC", "--url", url)
    assert done.returncode == 2
    assert url in done.stderr
    assert "fixgw serve" in done.stderr


def test_help_lists_the_commands():
    done = fixgw("--help")
    assert done.returncode == 0
    assert {"serve", "check", "dictionary", "quote", "book", "order"} <= set(done.stdout.split())


def test_dictionary_prints_only_the_xml():
    root = ElementTree.fromstring(fixgw("dictionary", "FIX.4.2").stdout)
    assert (root.get("major"), root.get("minor")) == ("4", "2")
    assert root.find("fields/field[@number='9479']").get("name") == "DisplayIndicator"


def test_a_fill_can_be_busted_by_the_exec_id_that_explain_shows(exchange, say):
    say("quote ABC 10.00 x 10.05")
    exchange.order("sell 100 ABC at 10.02")
    exchange.order("buy 300 ABC at 10.02", cl_ord_id="MINE")
    exec_id = say("explain MINE")[-1].partition("[ExecID ")[2].rstrip("]")
    assert say(f"bust {exec_id}")[0].startswith("busted")
    assert f"fill {exec_id} busted" in exchange.history("MINE")[0]["steps"][-1]["text"]


def test_a_halt_and_a_waiting_fault_are_shown(exchange, say):
    exchange.halt("ABC")
    exchange.fault("drop_outbound", count=2)
    assert say("book ABC")[0].endswith(", halted")
    assert sum(line.endswith("drop_outbound x2") for line in say("sessions")) == 3


@pytest.mark.parametrize("words", ["at 10.05", "hidden at 10.05", "midpoint", "10.05"])
def test_a_word_is_never_taken_for_a_forgotten_symbol(exchange, words):
    with pytest.raises(ControlError, match="needs a symbol"):
        exchange.order(f"buy 100 {words}")
    assert exchange.order("buy 100 DAY at 10.05")["leaves"] == 100
