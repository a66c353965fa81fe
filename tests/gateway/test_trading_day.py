"""Queued orders, stops, prevention levels, and the instructions that we lack, over FIX."""

import pytest

from tests.support.raw import order, timestamp


@pytest.mark.parametrize(
    ("code", "outlasts"), [("E", False), ("X", True), ("T", True), ("P", True)]
)
def test_when_a_time_in_force_ends(exchange, broker, code, outlasts):
    broker.enter("A", {59: code, 126: timestamp(600) if code == "T" else None})
    exchange.phase("post_close")
    assert [each[150] for each in broker.drain()] == ([] if outlasts else ["4"])


def test_an_early_order_waits_and_is_reported_only_if_it_slides(exchange, broker):
    exchange.phase("pre_open")
    broker.enter("A", {59: "P"}).has({9730: "W", 9690: None})
    broker.enter("B", {59: "R", 44: "10.05"}).has({9730: "W"})
    exchange.phase("regular")
    assert [(each[11], each[150], each[9691]) for each in broker.drain()] == [("B", "D", "10.04")]


@pytest.mark.parametrize(
    ("first", "second", "trades"),
    [
        ({7928: "NM", 115: "AAAA"}, {7928: "NM", 439: "AAAA"}, False),
        ({7928: "NM", 115: "AAAA"}, {7928: "NM", 115: "BBBB"}, True),
        ({7928: "NF1"}, {7928: "NF"}, False),
        ({7928: "NF1"}, {7928: "NF2"}, True),
        ({7928: "NF"}, {7928: "NM"}, True),
    ],
    ids=str,
)
def test_prevention_by_level_and_group(broker, first, second, trades):
    broker.enter("A", first)
    broker.enter("B", second | {54: 2})
    broker.expect({150: 2 if trades else 4})


def test_a_small_d_cuts_only_the_leaves(broker):
    broker.enter("A", {38: 300, 7928: "dF"})
    broker.enter("B", {54: 2, 7928: "dF"})
    broker.expect({150: "D", 38: 300, 151: 200})


@pytest.mark.parametrize(("letters", "routed"), [("RL", True), ("RD", True), ("BD", False)])
def test_routing_inst_may_have_two_letters(broker, letters, routed):
    broker.enter("A", {44: "10.05", 9303: letters})
    assert [each[9730] for each in broker.drain()] == ["X"] * routed


def test_a_replace_changes_a_stop_s_price_and_type(broker):
    broker.enter("A", {40: 4, 99: "10.10"}).has({40: 4, 99: "10.10"})
    broker.send("G", order("B", {41: "A", 40: 3, 44: None, 99: "10.20"}))
    broker.expect({150: 5, 40: 3, 44: None, 99: "10.20"})


def test_a_rejected_stop_order_is_named_and_repeated(broker):
    broker.send("D", order("A", {40: 3, 44: "10.05", 99: "10.04"}))
    broker.expect({150: 8, 99: "10.04", 58: "Z: Price(44) does not belong on a stop order"})


def test_a_replace_changes_max_floor(exchange, broker):
    broker.enter("A", {38: 900, 111: 100})
    broker.send("G", order("B", {41: "A", 38: 900, 111: 300, 44: "10.01"}))
    broker.expect({150: 5})
    exchange.order("sell 400 ABC at 10.01")
    broker.expect({150: 1, 32: 300})


@pytest.mark.parametrize(
    ("tag", "refused", "harmless"),
    [
        (168, "20991231-00:00:00", "20200101-00:00:00"),
        (210, 50, 100),
        (389, "0.01", "0.00"),
        (835, 1, 0),
        (836, 1, 0),
        (837, 1, 0),
        (838, 1, 2),
        (840, 1, 2),
        (847, 1, None),
        (7700, "A", None),
        (8020, 200, 0),
        (9350, "RTF", "RTI"),
        (9355, 1, 0),
        (9400, "SWPA", "ROUT"),
        (9416, "T", "R"),
        (9622, "0.01", 0),
        (25020, "A", None),
        (25025, "0.001", 0),
    ],
)
def test_an_instruction_that_we_lack_is_rejected_by_name(broker, tag, refused, harmless):
    broker.send("D", order("A", {tag: refused}))
    broker.expect({150: 8}).says("Z", f"({tag})")
    broker.send("D", order("A", {9303: "R", tag: refused}))
    broker.expect({150: 8}).says("Z", f"({tag})")
    broker.enter("B", {9303: "R", tag: harmless})
