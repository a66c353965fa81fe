"""The house firm."""

import pytest

from engine import NewOrder, Quote, Settings, Side, Venue
from fixgw.client import RunningExchange
from fixgw.inputs.config import Config, with_sessions
from fixgw.market.exchange import Exchange
from fixgw.market.house import OWNER, House
from fixgw.market.tickets import Origin


@pytest.fixture(scope="module")
def shared_exchange():
    with RunningExchange({"house_firm": "HOUSE"}) as running:
        yield running


def house(exchange, venue="EDGA"):
    book = exchange.book("ABC", venue)
    return [
        (o["displayed"], o["leaves"]) for o in book["bids"] + book["asks"] if o["firm"] == "HOUSE"
    ]


@pytest.mark.parametrize("venue", ["BZX", "BYX", "EDGA"])
def test_a_marketable_order_fills_with_no_second_client(exchange, venue):
    exchange.quote("ABC", "10.00", "10.05", 200, 300)
    client = exchange.connect(venue=venue)
    client.order("buy 100 ABC market")
    client.expect("new")
    client.expect("filled 100 at 10.05 leaves 0")
    assert house(exchange, venue) == [("10.00", 200), ("10.05", 200)]
    exchange.quote("ABC", "10.01", "10.04", 200, 300)
    assert house(exchange, venue) == [("10.01", 200), ("10.04", 300)]


def test_a_linked_house_stays_off_edgx_unless_it_is_asked_for(exchange):
    exchange.quote("ABC", "10.00", "10.05")
    assert house(exchange, "EDGX") == [("10.00", 100), ("10.05", 100)]
    exchange.reset(linked=True)
    exchange.quote("ABC", "10.00", "10.05")
    assert house(exchange, "EDGX") == []
    assert exchange.order("buy 900 ABC at 10.05 routable ioc")["filled"] == 400  # with the feed's
    asked = Config.model_validate({"session": [{"firm": "ACME", "venue": "EDGX"}]})
    assert with_sessions(asked, []).unasked_venue is None


def test_an_order_that_a_quote_moves_never_meets_the_old_prices(exchange):
    exchange.quote("ABC", "10.00", "10.05")
    client = exchange.connect()
    client.order("buy 100 ABC midpoint")
    client.expect("new ranked 10.025")
    exchange.quote("ABC", "10.10", "10.15")
    assert [report[9690] for report in client.drain()] == ["10.125"]


@pytest.mark.parametrize(
    ("bid", "ask", "orders"),
    [("10.05", "10.05", []), ("10.06", "10.05", []), (None, "10.05", [("10.05", 100)])],
)
def test_it_stays_out_of_a_locked_crossed_or_missing_price(exchange, bid, ask, orders):
    exchange.quote("ABC", "10.00", "10.05")
    exchange.quote("ABC", bid, ask)
    assert house(exchange) == orders


def test_it_comes_back_after_a_halt_and_after_the_close(exchange):
    exchange.halt("ABC")
    exchange.quote("ABC", "10.00", "10.05")
    exchange.halt("ABC", on=False)
    assert len(house(exchange)) == 2
    exchange.phase("closed")
    assert house(exchange) == []
    exchange.phase("early")
    assert len(house(exchange)) == 2


def test_it_comes_back_when_a_band_is_lifted(exchange):
    exchange.quote("ABC", "10.00", "10.05")
    exchange.bands("ABC", "9.00", "9.90")
    assert house(exchange) == [("10.05", 100)]
    exchange.bands("ABC", None, None)
    assert house(exchange) == [("10.00", 100), ("10.05", 100)]


def test_stored_orders_under_another_spelling_follow_the_quote():
    exchange = Exchange(Settings())
    exchange.apply(Quote("BRK.B", 100_000, None))
    stored = NewOrder(Venue.EDGA, "BRK.B", "HOUSE", Side.BUY, 100, 100_000)
    exchange.apply(stored, Origin(OWNER, f"BRK B-EDGA-{Side.BUY}"))
    House(exchange, "HOUSE", [Venue.EDGA])
    exchange.apply(Quote("BRK.B", 90_000, None))
    assert [bid.ranked for bid in exchange.engine.book(Venue.EDGA, "BRK.B").bids] == [90_000]
