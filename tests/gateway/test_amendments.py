"""Cancels and replaces."""

import pytest

from tests.support.raw import cancel, order, status


def replace(cl_ord_id, original, tags=None):
    return order(cl_ord_id, {41: original} | (tags or {}))


def bids(exchange):
    return [(bid["cl_ord_id"], bid["leaves"]) for bid in exchange.book("ABC")["bids"]]


either_request = pytest.mark.parametrize(
    ("msg_type", "request_for", "response_to"),
    [("F", cancel, 1), ("G", replace, 2)],
    ids=["cancel", "replace"],
)


def test_a_cancel_names_both_ids_and_keeps_the_fills(exchange, broker):
    order_id = broker.enter("A", {38: 300})[37]
    exchange.order("sell 100 ABC at 10.00")
    broker.expect({150: 1})
    broker.send("F", cancel("B", "A", {38: 300}))
    broker.expect({150: 4, 39: 4, 11: "B", 41: "A", 37: order_id, 38: 300, 14: 100, 151: 0})
    assert bids(exchange) == []


def test_a_replace_tells_where_the_order_now_rests(exchange, broker):
    order_id = broker.enter("A")[37]
    broker.send("G", replace("B", "A", {38: 200, 44: "10.07"}))
    report = broker.expect({150: 5, 11: "B", 41: "A", 37: order_id, 38: 200, 151: 200})
    report.has({44: "10.07", 9690: "10.05", 9691: "10.04"})
    exchange.order("sell 200 ABC at 10.05")
    broker.expect({150: 2, 11: "B", 41: None, 31: "10.05"})


def test_a_replace_is_answered_before_the_fill_that_it_causes(broker, contra):
    contra.enter("S", {54: 2, 44: "10.02"})
    broker.enter("A")
    broker.send("G", replace("B", "A", {44: "10.03"}))
    broker.expect({150: 5, 14: 0, 151: 100})
    broker.expect({150: 2, 11: "B", 31: "10.02", 9730: "R"})


@pytest.mark.parametrize(
    ("quantity", "book"),
    [(100, [("C", 100), ("B", 100)]), (300, [("B", 100), ("C", 300)])],
    ids=["cut", "raised"],
)
def test_only_a_size_cut_keeps_priority(exchange, broker, quantity, book):
    broker.enter("A", {38: 200})
    broker.enter("B")
    broker.send("G", replace("C", "A", {38: quantity}))
    broker.expect({150: 5})
    assert bids(exchange) == book


@pytest.mark.parametrize(("quantity", "leaves"), [(500, 300), (250, 50), (200, 0), (100, 0)])
def test_leaves_move_by_the_change_in_quantity(exchange, broker, quantity, leaves):
    broker.enter("A", {38: 300})
    exchange.order("sell 200 ABC at 10.00")
    broker.expect({150: 1})
    broker.send("G", replace("B", "A", {38: quantity}))
    broker.expect({35: 8, 11: "B", 41: "A", 14: 200, 151: leaves})
    assert bids(exchange) == ([("B", leaves)] if leaves else [])


def test_a_sell_can_be_marked_short(broker):
    broker.enter("A", {54: 2, 44: "10.05"})
    broker.send("G", replace("B", "A", {54: 5, 44: "10.05"}))
    broker.expect({150: 5, 54: 5})


@pytest.mark.parametrize("exec_inst", ["f", None])
def test_a_replaced_iso_stays_an_iso(broker, exec_inst):
    broker.enter("A", {44: "10.06", 18: "f"})
    broker.send("G", replace("B", "A", {44: "10.08", 18: exec_inst}))
    broker.expect({150: 5, 9690: "10.08", 9691: "10.08"})


def test_a_chain_of_replaces_answers_only_to_its_last_id(broker):
    broker.enter("A")
    for new, old in ("B", "A"), ("C", "B"):
        broker.send("G", replace(new, old))
        broker.expect({150: 5, 11: new, 41: old})
    broker.send("F", cancel("X", "A"))
    broker.expect({35: 9, 11: "X", 41: "A", 102: 1}).says("O")
    broker.send("F", cancel("Y", "C"))
    broker.expect({150: 4, 11: "Y", 41: "C"})


@either_request
def test_an_unknown_order(broker, msg_type, request_for, response_to):
    broker.send(msg_type, request_for("B", "NOBODY"))
    reject = broker.expect({35: 9, 11: "B", 41: "NOBODY", 37: "NONE", 102: 1, 434: response_to})
    reject.has({39: 8}).says("O", "(41)")


@either_request
def test_another_session_s_order_is_unknown(
    exchange, broker, contra, msg_type, request_for, response_to
):
    order_id = broker.enter("A")[37]
    contra.send(msg_type, request_for("B", "A", {37: order_id}))
    contra.expect({35: 9, 37: "NONE", 102: 1, 434: response_to})
    assert bids(exchange) == [("A", 100)]


@either_request
@pytest.mark.parametrize(("time_in_force", "state"), [(0, 2), (3, 4)], ids=["filled", "cancelled"])
def test_too_late(exchange, broker, msg_type, request_for, response_to, time_in_force, state):
    order_id = broker.enter("A", {59: time_in_force})[37]
    exchange.order("sell 100 ABC at 10.00")
    broker.expect({39: state})
    broker.send(msg_type, request_for("B", "A"))
    broker.expect({35: 9, 37: order_id, 39: state, 102: 0, 434: response_to}).says("J")


@either_request
@pytest.mark.parametrize(
    ("tags", "letter", "named"),
    [({55: "XYZ"}, "Z", 55), ({54: 2}, "Z", 54), ({11: "OTHER"}, "D", 11)],
    ids=str,
)
def test_a_request_that_does_not_fit_its_order(
    exchange, broker, msg_type, request_for, response_to, tags, letter, named
):
    order_id = broker.enter("A")[37]
    broker.enter("OTHER")
    broker.send(msg_type, request_for("B", "A", tags))
    reject = broker.expect({35: 9, 37: order_id, 39: 0, 102: 2, 434: response_to})
    reject.says(letter, f"({named})")
    assert bids(exchange) == [("A", 100), ("OTHER", 100)]


@pytest.mark.parametrize(
    ("tags", "letter"),
    [
        ({44: "10.001"}, "Z"),
        ({44: None}, "Z"),
        ({38: "1.5"}, "Z"),
        ({38: 1_000_000}, "M"),
        ({40: 4}, "Z"),
        ({59: 3}, "Z"),
        ({18: "f"}, "Z"),
        ({9479: "I"}, "Z"),
        ({9303: "P"}, "Z"),
    ],
    ids=str,
)
def test_a_refused_replace_leaves_the_order_as_it_was(broker, tags, letter):
    broker.enter("A")
    broker.send("G", replace("B", "A", tags))
    broker.expect({35: 9, 11: "B", 41: "A", 102: 2, 434: 2}).says(letter, f"({next(iter(tags))})")
    broker.send("H", status("A"))
    broker.expect({11: "A", 39: 0, 38: 100, 44: "10.00"})


def test_a_resent_replace_is_not_applied_twice(exchange, broker):
    broker.enter("A")
    broker.send("G", replace("B", "A", {38: 200}))
    broker.expect({150: 5})
    broker.send("G", replace("B", "A", {38: 200, 97: "Y"}))
    assert [message for message in broker.drain() if message[35] == "8"] == []
    assert bids(exchange) == [("B", 200)]


@pytest.mark.parametrize("name", ["A", "UNKNOWN"])
def test_a_status_answer_repeats_the_request_s_id(exchange, log_on, name):
    broker = log_on(exchange, version="FIX.4.4")
    broker.enter("A")
    broker.send("H", status(name) | {790: "ASK1"})
    broker.expect({150: "I", 790: "ASK1"})
