"""GET /examples: the bundled scenarios as control calls."""

from urllib.parse import unquote

import pytest

from fixgw.client import ControlError
from fixgw.scenarios import judge
from fixgw.scenarios.loader import find_scenarios
from fixgw.scenarios.steps import CheckBook


def send(exchange, call):
    path = [unquote(part) for part in call["path"].split("/")[1:]]
    return exchange.call(call["method"], path, call["body"])


def play(exchange, example):
    """The replies of the last step."""
    send(exchange, example["start"])
    for step in example["steps"]:
        if step["refused"]:
            with pytest.raises(ControlError, match="rejected"):
                send(exchange, *step["calls"])
        else:
            replies = [send(exchange, call) for call in step["calls"]]
    return replies


@pytest.fixture
def examples(exchange):
    return {(each["name"], each["venue"]): each for each in exchange.call("GET", ["examples"])}


def test_each_filing_example_ends_with_the_book_that_its_file_expects(exchange, examples):
    for scenario in find_scenarios(["filings"]):
        play(exchange, examples[scenario.name, scenario.venue])
        wanted, book = scenario.steps[-1].action, exchange.book("ABC", scenario.venue)
        assert isinstance(wanted, CheckBook)
        for lines, orders in (wanted.bids, book["bids"]), (wanted.asks, book["asks"]):
            seen = [judge.seen_in_book(order["cl_ord_id"], order) for order in orders]
            assert judge.compare(lines, seen) == [], scenario.name


def test_the_other_examples_play_to_their_end(exchange, examples):
    last = {
        name: play(exchange, example)
        for (name, _), example in examples.items()
        if example["group"] != "filings"
    }
    assert {"halt", "reserve", "linked-venues", "sweep-better-quotes"} < last.keys()
    assert last["part-fills"][0]["leaves"] == 0
    assert last["restatement"][0]["reports"] == ["replaced ranked 10.07 hidden"]


def test_those_that_need_a_session_are_left_out(examples):
    needy = {"1-logon", "faults", "drop-copy", "market-data", "cancel-too-late", "house-firm"}
    assert needy.isdisjoint(name for name, _ in examples)


def test_a_step_has_its_words_note_and_the_venues_rule(examples):
    step = examples["example-6", "BZX"]["steps"][2]
    assert step["text"] == "order BROKER1 B1 buy 600 at 10.07 hidden multiple-slide iso"
    assert step["note"].startswith("The ISO trades up to its limit")
    assert step["rule"] == "BZX 11.9(d)"
