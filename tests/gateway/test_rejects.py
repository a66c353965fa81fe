"""Orders and messages that the venue will not take."""

import pytest

from tests.support.raw import order, timestamp

PEG = {40: "P", 18: "M", 44: None}


@pytest.mark.parametrize(
    ("tags", "code", "letter", "named"),
    [
        ({11: "X" * 65}, 0, "Z", 11),
        ({11: "TAB\tBED"}, 0, "Z", 11),
        ({55: "X" * 100}, 1, "Y", 55),
        ({54: 3}, 0, "Z", 54),
        ({54: 8}, 0, "Z", 54),
        ({38: 1_000_000}, 3, "M", 38),
        ({38: "9" * 30}, 3, "M", 38),
        ({38: "1.5"}, 0, "Z", 38),
        ({38: -100}, 0, "Z", 38),
        ({38: None}, 0, "Z", 38),
        ({44: None}, 0, "Z", 44),
        ({44: "10.001"}, 0, "Z", 44),
        ({44: "1.0001"}, 0, "Z", 44),
        ({44: "0.00001"}, 0, "Z", 44),
        ({44: "0"}, 0, "Z", 44),
        ({44: "-1"}, 0, "Z", 44),
        ({44: "9" * 30}, 0, "Z", 44),
        ({40: 1}, 0, "Z", 44),
        ({40: 3, 99: "10.00"}, 0, "Z", 44),
        ({40: 4}, 0, "Z", 99),
        ({40: 5}, 0, "Z", 40),
        ({40: "P"}, 0, "Z", 18),
        ({18: "M"}, 0, "Z", 18),
        ({18: "G"}, 0, "Z", 18),
        ({18: "f G"}, 0, "Z", 18),
        (PEG | {18: "M L"}, 0, "Z", 18),
        (PEG | {18: "M f"}, 0, "Z", 18),
        ({40: 1, 44: None, 18: "f"}, 0, "Z", 18),
        ({59: 2}, 0, "Z", 59),
        ({59: 7}, 0, "Z", 59),
        ({59: 6}, 0, "Z", 126),
        ({59: 6, 126: "20200101-00:00:00"}, 0, "X", 126),
        ({9479: "Q"}, 0, "Z", 9479),
        ({9303: "Q"}, 0, "Z", 9303),
        ({110: "1.5", 59: 3}, 0, "Z", 110),
    ],
    ids=lambda value: str(value)[:30],
)
def test_an_order_is_rejected_by_name(exchange, broker, tags, code, letter, named):
    broker.send("D", body := order("A", tags))
    reject = broker.expect({35: 8, 150: 8, 39: 8, 11: body[11], 103: code, 151: 0, 14: 0})
    reject.says(letter, f"({named})")
    assert exchange.book("ABC")["bids"] == []


def test_an_order_for_no_shares_is_rejected(broker):
    broker.send("D", order("A", {38: 0}))
    assert "(38)" in broker.expect({150: 8, 38: 0})[58]


def test_a_peg_is_rejected_with_no_nbbo(broker):
    broker.send("D", order("A", PEG | {55: "UNQUOTED"}))
    assert "NBBO" in broker.expect({150: 8})[58]


@pytest.mark.parametrize(
    ("phase", "tags"),
    [
        ("closed", {}),
        ("post_close", {59: "R"}),
        ("pre_open", {40: 1, 44: None}),
        ("post_close", {40: 1, 44: None}),
    ],
)
def test_an_order_outside_its_phases_is_rejected(exchange, broker, phase, tags):
    exchange.phase(phase)
    broker.send("D", order("A", tags))
    broker.expect({150: 8, 103: 2})


def test_a_cl_ord_id_is_unique_among_the_session_s_live_orders(exchange, broker, contra):
    first = broker.enter("A")
    broker.send("D", order("A", {38: 500}))
    assert broker.expect({150: 8, 103: 6}).says("D", "(11)")[37] != first[37]
    contra.enter("A", {54: 2})
    broker.expect({150: 2, 37: first[37], 38: 100})
    assert broker.enter("A")[37] != first[37]


@pytest.mark.parametrize("resent", [{43: "Y", 122: timestamp(-5)}, {97: "Y"}], ids=["43", "97"])
@pytest.mark.parametrize("time_in_force", [0, 3], ids=["live", "done"])
def test_a_resent_order_makes_no_second_order(exchange, broker, resent, time_in_force):
    broker.enter("A", {59: time_in_force})
    broker.drain()
    broker.send("D", order("A", resent))
    assert [message for message in broker.drain() if message.get(150) != "8"] == []
    broker.enter("NEVER-SEEN", resent)
    assert len(exchange.book("ABC")["bids"]) == (1 if time_in_force else 2)


@pytest.mark.parametrize(
    ("tags", "tag", "reason"),
    [
        ({11: None}, 11, 1),
        ({55: None}, 55, 1),
        ({54: None}, 54, 1),
        ({40: None}, 40, 1),
        ({112: "not of an order"}, 112, 2),
        ({4999: "x"}, 4999, 0),
        ({55: ""}, 55, 4),
        ({38: "many"}, 38, 6),
        ({44: "1e1"}, 44, 6),
        ({44: "10,00"}, 44, 6),
        ({60: "noon"}, 60, 6),
    ],
    ids=str,
)
def test_a_malformed_order_gets_a_session_reject(broker, tags, tag, reason):
    broker.send("D", order("A", tags))
    broker.expect({35: 3, 45: 2, 372: "D", 371: tag, 373: reason})
    broker.enter("A")


@pytest.mark.parametrize(
    ("extra", "tag"), [([(38, 200)], 38), ([(78, 2), (79, "FUND"), (80, 100)], 78)], ids=str
)
def test_a_repeated_tag_or_a_miscounted_group_gets_a_session_reject(broker, extra, tag):
    broker.send("D", [*order("A").items(), *extra])
    broker.expect({35: 3, 45: 2, 371: tag})


@pytest.mark.parametrize("version", ["FIX.4.2", "FIX.4.4"])
@pytest.mark.parametrize(
    ("msg_type", "body"),
    [
        ("R", [(131, "Q1"), (146, 1), (55, "ABC")]),
        ("B", [(148, "Headline"), (33, 1), (58, "news")]),
        ("8", [(37, "1"), (17, "1"), (150, 0), (39, 0)]),
    ],
)
def test_a_type_that_is_not_taken_gets_a_business_reject(exchange, log_on, version, msg_type, body):
    client = log_on(exchange, version=version)
    client.send(msg_type, body)
    client.expect({35: "j", 45: 2, 372: msg_type, 380: 3}).says("Z", "(35)")
    client.enter("A")


def test_a_type_that_fix_does_not_have_gets_a_session_reject(broker):
    broker.send("*")
    broker.expect({35: 3, 45: 2, 373: 11})


@pytest.mark.parametrize(("msg_type", "body"), [("3", {45: 1}), ("j", {372: 8, 380: 0})])
def test_a_client_s_reject_is_not_answered(broker, msg_type, body):
    broker.send(msg_type, body)
    assert broker.drain() == []


def test_a_resent_order_that_was_rejected_does_not_come_alive(exchange, broker):
    exchange.phase("closed")
    broker.send("D", order("A"))
    broker.expect({150: 8, 103: 2})
    exchange.phase("regular")
    broker.send("D", order("A", {97: "Y"}))
    broker.expect({150: 8, 103: 6})
    assert exchange.book("ABC")["bids"] == []


@pytest.mark.parametrize(("tags", "named"), [({59: "R"}, "(59)"), ({40: 1, 44: None}, "(40)")])
def test_an_order_outside_its_phases_names_the_tag(exchange, broker, tags, named):
    exchange.phase("post_close")
    broker.send("D", order("A", tags))
    broker.expect({150: 8, 103: 2}).says("Z", "post_close", named)
