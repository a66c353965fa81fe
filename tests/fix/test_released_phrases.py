"""Phrases that meant something in the first release mean the same today."""

import pytest

from fixgw.fix.message import Message
from fixgw.fix.phrases import order_tags, report_tags


@pytest.mark.parametrize("scenario_symbol", [None, "ABC"])
@pytest.mark.parametrize("symbol", ["PRE", "PTX", "RTP", "STOP", "pre", "stop"])
def test_a_later_word_is_still_a_symbol_after_the_quantity(symbol, scenario_symbol):
    tags = order_tags(f"buy 100 {symbol} at 10.05", scenario_symbol)
    assert tags == {54: "1", 38: "100", 55: symbol.upper(), 44: "10.05", 40: "2"}


def test_those_words_are_instructions_elsewhere():
    assert order_tags("buy 100 PRE at 10.05 pre")[59] == "E"
    assert order_tags("BUY 100 STOP 10.10", "ABC").items() >= {55: "ABC", 99: "10.10"}.items()


@pytest.mark.parametrize(
    ("text", "fits"), [("L: would lock", True), ("W: would lock", False), ("L: crossed", False)]
)
def test_a_reason_and_words_of_the_text_must_both_hold(text, fits):
    differences = Message(f"58={text}\x01").differences(report_tags("reason L Text=lock"))
    assert differences == ([] if fits else [f"Text(58) was {text}, expected L: and lock"])
