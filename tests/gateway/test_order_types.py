"""The tags of pegs, reserve, routing, match trade prevention, short sales and halts."""

import pytest

from tests.support.raw import cancel, order

PARTIES = [(453, 2), (448, "ACME"), (447, "D"), (452, 1), (448, "DESK7"), (447, "D"), (452, 11)]


@pytest.fixture(params=["FIX.4.2", "FIX.4.4"])
def broker(request, exchange, log_on):
    exchange.quote("ABC", "10.00", "10.05", 100, 300)
    return log_on(exchange, version=request.param)


def test_parties_and_other_groups_are_taken(broker):
    groups = [*PARTIES, (802, 1), (523, "X"), (803, 1), (78, 1), (79, "A1"), (80, 100)]
    broker.send("D", [*order("A").items(), *groups, (386, 1), (336, "1")])
    broker.expect({150: 0, 11: "A"})
    broker.send("F", [*cancel("B", "A").items(), *PARTIES])
    broker.expect({150: 4, 11: "B"})


@pytest.mark.parametrize(
    ("tags", "ranked", "moved"),
    [
        ({18: "R"}, "10.00", "10.02"),
        ({18: "R", 211: "-0.015"}, "9.98", "10.00"),
        ({18: "P"}, "10.05", "10.08"),
        ({18: "P", 211: "-0.01", 44: "10.06"}, "10.04", "10.06"),
        ({18: "R", 54: 2, 211: "0.01"}, "10.06", "10.09"),
        ({18: "P", 54: 2, 211: "0.005"}, "10.01", "10.03"),
    ],
)
def test_a_peg_follows_its_price_and_offset(exchange, broker, tags, ranked, moved):
    broker.enter("A", {40: "P", 44: None} | tags).has({9690: ranked, 9691: None})
    exchange.quote("ABC", "10.02", "10.08")
    broker.expect({150: "D", 378: 3, 9690: moved, 44: tags.get(44)})


def test_a_reserve_order_shows_its_floor_and_reloads_in_silence(exchange, broker):
    broker.enter("A", {38: 1000, 111: 200})
    exchange.order("sell 150 ABC at 10.00")
    assert [report[32] for report in broker.drain()] == ["150"]
    (resting,) = exchange.book("ABC")["bids"]
    assert (resting["leaves"], resting["reserve"]) == (850, 650)


def test_a_routed_fill_uses_up_the_away_size_until_the_next_quote(exchange, broker):
    routable = {38: 400, 44: "10.05", 9303: "R", 59: 3}
    broker.enter("A", routable)
    fill = broker.expect({31: "10.05", 32: 300, 9730: "X", 151: 100})
    assert fill.get(851) == ("3" if broker.version == "FIX.4.4" else None)
    broker.expect({150: 4})
    broker.enter("B", routable)
    broker.expect({150: 4, 14: 0})
    exchange.quote("ABC", "10.00", "10.05", 100, 500)
    broker.enter("C", routable)
    broker.expect({32: 400, 9730: "X", 39: 2})


@pytest.mark.parametrize(
    ("choice", "reports"),
    [
        ("NF", [("NEW", "4", "0")]),
        ("OF", [("OLD", "4", "0")]),
        ("BF", [("OLD", "4", "0"), ("NEW", "4", "0")]),
        ("SF", [("NEW", "4", "0")]),
        ("DF", [("OLD", "4", "0"), ("NEW", "4", "0")]),
    ],
)
def test_match_trade_prevention(broker, choice, reports):
    broker.enter("OLD", {38: 300, 44: "10.02", 7928: "NF"})
    broker.enter("NEW", {54: 2, 44: "10.02", 7928: choice})
    assert [(r[11], r[150], r[151]) for r in broker.drain() if r.says("V", "7928")] == reports


def test_a_replace_counts_from_the_decremented_quantity(broker):
    broker.enter("A", {38: 500, 44: "10.02", 7928: "DF"})
    broker.enter("B", {54: 2, 38: 200, 44: "10.02", 7928: "DF"})
    broker.drain()[0].has({150: "D", 378: 5, 38: 300})
    broker.send("G", order("A2", {41: "A", 38: 400, 44: "10.02"}))
    broker.expect({150: 5, 38: 400, 151: 400})


def test_the_short_sale_circuit_breaker(exchange, broker):
    exchange.short_sale_breaker("ABC")
    broker.enter("SLID", {54: 5, 44: "9.90", 9303: "R"}).has({9690: "10.01", 9691: "10.01"})
    broker.enter("BACK", {54: 5, 44: "10.00", 9479: "R"})
    broker.expect({150: 4}).says("S")
    broker.enter("EXEMPT", {54: 6, 44: "10.00", 9303: "R"})
    broker.expect({31: "10.00", 9730: "X"})


def test_a_halt_refuses_orders_and_replaces_but_not_cancels(exchange, broker):
    broker.enter("A")
    exchange.halt("ABC")
    assert exchange.book("ABC")["status"]["halted"]
    broker.send("D", order("B"))
    broker.expect({150: 8}).says("H")
    broker.send("G", order("C", {41: "A", 38: 200}))
    broker.expect({35: 9, 434: 2, 102: 2}).says("H")
    broker.send("F", cancel("D", "A"))
    broker.expect({150: 4})
    exchange.halt("ABC", on=False)
    broker.enter("E")


@pytest.mark.parametrize(
    ("tags", "named"),
    [
        ({7928: "NX"}, "PreventMatch(7928)"),
        ({7928: "XF"}, "PreventMatch(7928)"),
        ({211: "0.01"}, "PegDifference(211)"),
        ({40: "P", 18: "M", 211: "0.01"}, "PegDifference(211)"),
        ({40: "P", 18: "R", 211: "0.00001"}, "PegDifference(211)"),
        ({40: "P", 18: "R", 211: 1, 836: 2}, "PegOffsetType(836)"),
        ({111: "1.5"}, "MaxFloor(111)"),
        ({18: "6", 9303: "R"}, "RoutingInst(9303)"),
    ],
)
def test_what_cannot_be_honoured_is_rejected_by_name(broker, tags, named):
    broker.send("D", order("A", tags))
    broker.expect({150: 8, 103: 0}).says("Z", named)


@pytest.mark.parametrize("change", [{110: 300}, {9303: "R"}, {7928: "OF"}, {211: "0.01"}])
def test_a_replace_cannot_change_an_instruction(broker, change):
    terms = {38: 1000, 111: 200, 7928: "NF"}
    broker.enter("A", terms)
    broker.send("G", order("B", terms | change | {41: "A"}))
    broker.expect({35: 9, 102: 2}).says("Z", str(*change))
    broker.send("G", order("C", terms | {41: "A", 38: 900}))
    broker.expect({150: 5})


@pytest.mark.parametrize(
    ("tags", "freed"),
    [({40: "P", 18: "M", 44: None}, "10.025"), ({9479: "h", 44: "10.04"}, "10.04")],
)
def test_an_order_steps_forward_once_the_one_that_held_it_back_leaves(
    exchange, broker, tags, freed
):
    small = exchange.order("sell 100 ABC at 10.01 hidden")
    broker.enter("A", {38: 300, 110: 300} | tags).has({9690: "10.01"})
    exchange.cancel(small["cl_ord_id"])
    broker.expect({150: "D", 9690: freed})
