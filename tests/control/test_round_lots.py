"""Setting a symbol's round lot, and seeing the protected quote."""

import pytest

from fixgw.client import ControlError
from fixgw.errors import InputError
from fixgw.inputs.config import load_config
from tests.support.commands import fixgw
from tests.support.long import long


@pytest.fixture
def odd_lots(exchange):
    for words in "30 ABC at 10.03", "40 ABC at 10.02", "50 ABC at 10.01":
        exchange.order(f"buy {words}")
    exchange.order("sell 45 ABC at 10.05")
    return exchange


def test_the_protected_quote_follows_the_lot(odd_lots):
    def protected():
        return tuple(odd_lots.book("ABC")["protected"].values())

    assert protected() == ("10.01", None, 100, 0)
    reply = odd_lots.call("PUT", "symbols/abc", {"round_lot": 40})
    assert reply.items() >= {"halted": False, "short_sale_breaker": False, "round_lot": 40}.items()
    odd_lots.short_sale_breaker("ABC", False)
    assert protected() == ("10.02", "10.05", 40, 40)
    odd_lots.round_lot("ABC", None)
    assert protected() == ("10.01", None, 100, 0)


@pytest.mark.parametrize("shares", [0, -1, 101, 1.5, True, "many", [40]])
def test_a_bad_lot_changes_nothing(exchange, shares):
    with pytest.raises(ControlError, match="round_lot"):
        exchange.call("PUT", "symbols/ABC", {"halted": True, "round_lot": shares})
    status = exchange.book("ABC")["status"]
    assert (status["halted"], status["round_lot"]) == (False, 100)


def test_null_and_a_reset_bring_back_the_configured_lot(start):
    exchange = start({"round_lots": {"BRK B": 10, "BAC.PRA": 40}})

    def lot(symbol="BRK.B"):
        return exchange.book(symbol)["status"]["round_lot"]

    assert (lot(), lot("BACpA"), lot("BRK")) == (10, 40, 100)
    for undo in lambda: exchange.round_lot("BRK/B", None), exchange.reset:
        exchange.round_lot("brk.b", 1)
        assert lot() == 1
        undo()
        assert lot() == 10


def test_the_exchange_files_table(tmp_path):
    def read(text):
        (path := tmp_path / "exchange.toml").write_text(f"[round_lots]\n{text}")
        return load_config(path).settings().round_lots

    assert read('BRK.A = 1\n"BRK A" = 1\nxyz = 40') == {"BRK.A": 1, "XYZ": 40}
    with pytest.raises(InputError, match=r"round_lots: BRK\.A stands twice"):
        read('BRK.A = 1\n"BRK A" = 10')
    with pytest.raises(InputError, match="round_lots: ABC stands twice"):
        read("abc = 40\nABC = 10")
    with pytest.raises(InputError, match=r"round_lots: XYZ: .* 100"):
        read("XYZ = 1000")


@long
def test_the_commands(odd_lots):
    def first_line(*words):
        return fixgw(*words, f"--url={odd_lots.url}").stdout.splitlines()[0]

    opening = "ABC on EDGA: away none x none"
    assert first_line("book", "ABC") == f"{opening}, protected 10.01 x none size 100 x 0"
    assert first_line("round-lot", "abc", "10") == "ABC round lot 10"
    assert first_line("book", "ABC") == f"{opening}, round lot 10"
    assert first_line("round-lot", "ABC", "default") == "ABC round lot 100"
