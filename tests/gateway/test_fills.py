"""A fill on demand, and --auto-fill."""

import pytest

from fixgw.client import ControlError
from tests.support.commands import fixgw
from tests.support.raw import cancel, order


def test_a_resting_order_is_filled_in_parts_at_its_ranked_price(exchange, broker):
    broker.enter("A/1", {38: 300, 44: "10.07"})
    done = fixgw("fill", "A/1", 40, "--price", "10.045", FIXGW_URL=exchange.url)
    assert done.stdout == "A/1 filled 40 at 10.045, on demand; 260 open\n"
    broker.expect({150: 1, 39: 1, 31: "10.045", 32: 40, 151: 260, 9730: "A"})
    assert exchange.book("ABC")["bids"][0]["leaves"] == 260
    exchange.call("POST", ["orders", "EDGA", "BROKER1", "A/1", "fill"])
    fill = broker.expect({150: 2, 39: 2, 31: "10.05", 32: 260, 14: 300})
    assert exchange.book("ABC")["bids"] == []
    exchange.bust(fill[17])
    broker.expect({20: 1, 14: 40})


def test_a_fill_reloads_a_reserve_and_frees_what_the_order_held_back(exchange, broker, contra):
    broker.enter("R", {38: 500, 111: 100, 44: "10.02"})
    contra.enter("P", {54: 2, 40: "P", 18: "M", 44: None})
    exchange.fill("R", 100)
    assert exchange.book("ABC")["bids"][0]["reserve"] == 300
    exchange.fill("R")
    contra.expect({150: "D", 9690: "10.025"})


def test_a_fill_worse_than_the_limit_is_pointed_out(exchange, broker):
    broker.enter("B")
    assert "worse than its limit of 10.00" in exchange.fill("B", price="10.01")["reports"][0]


@pytest.mark.parametrize(
    ("name", "terms", "words"),
    [
        ("B", {"quantity": 101}, "100 shares that are open"),
        ("B", {"quantity": 0}, "quantity"),
        ("B", {"price": "0"}, "price is not from"),
        ("B", {"price": "ten"}, "price"),
        ("NOPE", {}, "names no accepted order"),
    ],
)
def test_a_fill_that_cannot_be_changes_nothing(exchange, broker, name, terms, words):
    broker.enter("B")
    with pytest.raises(ControlError, match=words):
        exchange.fill(name, **terms)
    assert broker.drain() == []


def test_a_halted_or_finished_order_is_not_filled(exchange, broker):
    broker.enter("B")
    exchange.halt("ABC")
    with pytest.raises(ControlError, match="halted"):
        exchange.fill("B")
    broker.send("F", cancel("C", "B"))
    broker.expect({150: 4})
    with pytest.raises(ControlError, match="no open shares"):
        exchange.call("POST", "orders/EDGA/BROKER1/B/fill")


def test_a_shared_cl_ord_id_needs_its_firm(exchange, broker, contra):
    broker.enter("B"), contra.enter("B")
    with pytest.raises(ControlError, match=r"BROKER1 on EDGA .* and BROKER2 on EDGA"):
        exchange.fill("B")
    exchange.fill("B", firm="BROKER2")
    assert [len(each.drain()) for each in (broker, contra)] == [0, 1]


def test_auto_fill_takes_what_no_rule_does(start, log_on):
    exchange = start({"reply": [{"symbol": "NO", "then": "reject 1 unknown"}]}, "--auto-fill")
    broker = log_on(exchange)
    market = {40: 1, 44: None, 54: 2}
    for name, tags in {"L": {}, "N": {55: "NO"}, "T": {44: "10.001"}, "M": market}.items():
        broker.send("D", order(name, tags))
    broker.expect({11: "L", 150: 0, 39: 0})
    broker.expect({11: "L", 150: 2, 31: "10.00", 32: 100})
    broker.expect({11: "N", 150: 8, 103: 1, 58: "unknown"})
    broker.expect({11: "T", 150: 8})
    broker.expect({11: "M", 150: 0})
    assert "no away quote" in broker.expect({11: "M", 150: 4})[58]
    exchange.quote("ABC", "9.90", "9.95")
    broker.enter("M2", market)
    broker.expect({150: 2, 31: "9.90"})


def test_an_order_on_a_cboe_port_goes_by_one_id_and_a_bust_leaves_its_state(start):
    exchange = start(None, "--profile", "cboe")
    client = exchange.connect()
    name = client.order("buy 100 ABC at 10.00")
    order_id = client.expect("new")[37]
    assert exchange.book("ABC")["bids"][0]["order_id"] == order_id
    assert exchange.fill(order_id, 40)["order_id"] == order_id
    exchange.bust(client.expect("filled 40")[17])
    exchange.fill(name)
    client.expect("filled 60", CumQty=100)
