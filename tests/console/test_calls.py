"""The control calls that the page leans on: the ladder, messages, tags and the desk."""

import pytest

from fixgw.client import ControlError


def ladder(exchange, **query):
    return exchange.call("GET", ["ladder", "EDGA", "ABC"], **query)


def names(level):
    return [order["cl_ord_id"] for order in level["orders"]]


def test_a_crowded_price_hides_neither_a_hidden_order_nor_the_next_price(exchange):
    exchange.quote("ABC", "10.00", "10.05")
    for number in range(5):
        exchange.order("buy 300 ABC at 10.01 showing 100", cl_ord_id=f"B{number}")
    exchange.order("buy 50 ABC at 10.01 hidden", cl_ord_id="H")
    exchange.order("buy 100 ABC at 9.00 iso", cl_ord_id="LOW")
    bids = ladder(exchange)["bids"]
    assert (bids["away"], bids["iso_level"], bids["deeper"]) == ("10.00", "9.00", False)
    assert [
        (each["price"], each["count"], each["shares"], names(each)) for each in bids["levels"]
    ] == [
        ("10.01", 6, 1550, ["B0", "B1", "B2", "H"]),
        ("9.00", 1, 100, ["LOW"]),
    ]
    top = ladder(exchange, levels=1, open="10.01")["bids"]
    assert top["deeper"]
    assert list(map(names, top["levels"])) == [["B0", "B1", "B2", "B3", "B4", "H"]]


def test_offers_come_best_first_and_other_venues_are_named(exchange):
    for price in "10.07", "10.06":
        exchange.order(f"sell 100 ABC at {price}")
    exchange.order("sell 100 ABC at 10.06", "BZX")
    book = ladder(exchange)
    assert [level["price"] for level in book["asks"]["levels"]] == ["10.06", "10.07"]
    assert book["busy_venues"] == ["BZX", "EDGA"]


def test_orders_off_the_book_are_listed_newest_first_with_what_holds_them(exchange):
    exchange.phase("early")
    exchange.reply("pending", quantity=77)
    exchange.order("buy 100 XYZ stop 10.10")
    exchange.order("buy 100 ABC stop 10.10", "EDGX")
    for name, words in ("STOP", "100 ABC stop 9.90"), ("QUEUED", "200 ABC at 10.00 59=R"):
        exchange.order(f"sell {words}", cl_ord_id=name)
    exchange.order("buy 77 ABC at 9.00", cl_ord_id="HELD")
    book = ladder(exchange)
    keys = "cl_ord_id", "held_by", "side", "leaves", "limit", "stop"
    assert [tuple(map(each.get, keys)) for each in book["waiting"]] == [
        ("HELD", "reply_rule", "buy", 77, "9.00", None),
        ("QUEUED", "queue", "sell", 200, "10.00", None),
        ("STOP", "stop", "sell", 100, None, "9.90"),
    ]
    assert (book["waiting_count"], book["busy_venues"]) == (3, ["EDGA", "EDGX"])


@pytest.mark.parametrize("query", [{"levels": 101}, {"levels": 0}, {"open": "ten"}])
def test_a_bad_ladder_query_names_its_field(exchange, query):
    with pytest.raises(ControlError, match=f"^{next(iter(query))}: "):
        ladder(exchange, **query)


def test_messages_by_session_order_and_number(exchange):
    def seen(**query):
        passages = exchange.call("GET", ["messages"], after=after, **query)
        return [(dict(each["fields"])["35"], dict(each["fields"])["11"]) for each in passages]

    one, two = exchange.connect("BROKER1"), exchange.connect("BROKER2")
    after = exchange.health()["last_message"]
    one.order("buy 100 ABC at 10.00", ClOrdID="A")
    order_id = one.expect("new")[37]
    two.order("buy 100 ABC at 9.00", ClOrdID="A")
    two.expect("new")
    one.request("G", {11: "B", 41: "A", 55: "ABC", 54: "1", 38: "200", 40: "2", 44: "10.00"})
    one.expect("replaced")
    entry, replace = [("D", "A"), ("8", "A")], [("G", "B"), ("8", "B")]
    assert seen() == seen(cl_ord_id="A") == entry + entry + replace
    assert seen(session="FIX.4.2:BROKER2->EDGA") == entry
    assert seen(order_id=order_id) == entry + replace
    assert seen(cl_ord_id="B") == seen(limit=2) == replace
    assert seen(cl_ord_id="C") == []


def test_messages_mask_a_password_and_name_a_fault(exchange):
    after = exchange.health()["last_message"]
    client = exchange.connect(version="FIX.4.4", password="hunter2")
    exchange.fault("drop_outbound")
    client.order("buy 100 ABC at 10.00")
    client.sync()
    passages = exchange.messages(after)
    assert ["554", "***"] in passages[0]["fields"]
    assert "dropped" in [each["fault"] for each in passages]


def test_tags_have_names_and_words_for_their_values(exchange):
    tags = exchange.call("GET", ["tags"])
    assert tags["11"] == {"name": "ClOrdID", "values": {}}
    assert (tags["9479"]["name"], tags["9479"]["values"]["I"]) == ("DisplayIndicator", "hidden")


def test_the_desk_replaces_and_cancels_by_the_first_name(exchange):
    exchange.order("buy 300 ABC at 10.00", cl_ord_id="B/1")
    exchange.order("sell 100 ABC at 10.00")
    assert exchange.replace("B/1", "at 10.01")["leaves"] == 200
    assert exchange.replace("B/1", "500")["reports"] == ["replaced ranked 10.01 displayed 10.01"]
    assert exchange.book("ABC")["bids"][0]["leaves"] == 400
    cancelled = exchange.cancel("B/1")
    assert (cancelled["filled"], cancelled["leaves"], exchange.book("ABC")["bids"]) == (100, 0, [])
    with pytest.raises(ControlError, match="rejected: J"):
        exchange.cancel("B/1")


def test_the_desk_replaces_a_peg_that_has_no_limit(exchange):
    exchange.quote("ABC", "10.00", "10.05")
    exchange.order("buy 100 ABC midpoint", cl_ord_id="P")
    assert exchange.replace("P", "200")["reports"] == ["replaced ranked 10.025 hidden"]


def test_the_desk_reads_a_value_off_an_earlier_order(exchange):
    exchange.order("buy 300 ABC at 10.00", cl_ord_id="B1")
    exchange.order("sell 100 ABC at 10.00")
    assert exchange.order("buy B1.unfilled ABC at B1.ranked")["leaves"] == 200
    with pytest.raises(ControlError, match="CONTRA has no order B9"):
        exchange.replace("B1", "B9.filled")


def test_the_desk_cannot_touch_a_sessions_order(exchange):
    client = exchange.connect()
    name = client.order("buy 100 ABC at 10.00")
    client.expect("new")
    with pytest.raises(ControlError, match="rejected: O"):
        exchange.cancel(name, firm="BROKER1")
    with pytest.raises(ControlError, match="rejected: O"):
        exchange.replace(name, "200 at 10.00", firm="BROKER1")
