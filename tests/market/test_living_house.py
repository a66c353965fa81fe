"""`fixgw serve --market`, and the house firm behind it."""

import pytest

from engine import (
    Cancel,
    NewOrder,
    Phase,
    Quote,
    SetBands,
    SetHalt,
    SetPhase,
    SetRoundLot,
    Settings,
    Side,
    Traded,
    Venue,
)
from fixgw.market.exchange import Exchange
from fixgw.market.house import House
from fixgw.market.living_house import LivingHouse
from fixgw.market.tickets import Origin
from tests.feed.support import wait_until
from tests.store.session import kill
from tests.support.commands import fixgw
from tests.support.long import long_after


def prices(exchange, symbol, side):
    return [each["ranked"] for each in exchange.book(symbol)[side]]


def test_each_symbol_starts_at_its_price_and_what_is_taken_comes_back(start, tmp_path):
    terms = None, "--market", "aapl=190, SUB=$0.5", "--speed", "0.00001", "--state", tmp_path
    exchange = start(*terms)
    levels = ["190.00", "189.99", "189.98", "189.97", "189.96"]
    wait_until(lambda: prices(exchange, "AAPL", "bids") == levels)
    assert prices(exchange, "SUB", "bids")[:2] == ["0.50", "0.4999"]
    shown = [each["leaves"] for each in exchange.book("AAPL")["bids"]]
    assert exchange.order(f"sell {shown[0] + 50} AAPL at 189.00 iso ioc")["filled"] == shown[0] + 50
    wait_until(lambda: [each["leaves"] for each in exchange.book("AAPL")["bids"]] == shown)
    kill(exchange)
    again = start(*terms)
    wait_until(lambda: prices(again, "AAPL", "bids") == levels)


def trades(seed):
    exchange, seen = Exchange(Settings()), []
    LivingHouse(exchange, "HOUSE", [Venue.EDGA], seed)
    exchange.listeners.append(lambda _, __, events: seen.extend(events))
    for step in range(200):
        bid = 1_900_000 + step % 7 * 100
        exchange.apply(Quote("AAPL", bid, bid + 200))
        book = exchange.engine.book(Venue.EDGA, "AAPL")
        assert len(book.bids) >= 4 and book.bids[0].ranked <= bid < bid + 200 <= book.asks[0].ranked
    assert not (exchange.blotter.past or exchange.blotter.trades)
    return [(each.price, each.quantity) for each in seen if isinstance(each, Traded)]


def test_it_trades_now_and_then_as_the_seed_says():
    assert 5 < len(trades(1)) < 60
    assert trades(1) == trades(1) != trades(2)


class StillMarket:
    """One quote, so that only the house's timer can mend the book."""

    def __init__(self):
        self.exchange = Exchange(Settings(linked=True))
        self.house = LivingHouse(self.exchange, "HOUSE", [Venue.EDGA], 1)
        self.after(Quote("ABC", 100_000, 100_500))

    def after(self, *command):
        if command:
            self.exchange.apply(*command)
        self.house.replenish()
        book = self.exchange.engine.book(Venue.EDGA, "ABC")
        return [(each.ranked, each.leaves) for each in (*book.bids, *book.asks)]


def test_the_levels_come_back_when_a_band_is_lifted():
    market = StillMarket()
    whole = market.after()
    assert market.after(SetBands("ABC", 90_000, 99_800)) == whole[2:]
    assert market.after(SetBands("ABC", None, None)) == whole


def test_the_sizes_follow_the_round_lot():
    market = StillMarket()
    whole = market.after()
    assert market.after(SetRoundLot("ABC", 10)) == [(price, size // 10) for price, size in whole]
    assert market.after(SetRoundLot("ABC", 100)) == whole


def test_the_levels_come_back_when_an_order_on_a_linked_venue_is_out_of_their_way():
    market = StillMarket()
    bid = NewOrder(Venue.BZX, "ABC", "ACME", Side.BUY, 100, 100_400)
    market.after(bid, Origin("acme", "B1"))
    assert len(market.after(Quote("ABC", 100_000, 100_300))) == 8
    assert len(market.after(Cancel(market.exchange.blotter.find("acme", "B1").order_id))) == 10


@pytest.mark.parametrize("stop", [SetPhase(Phase.CLOSED), SetHalt("ABC", True)])
def test_no_house_sends_orders_that_could_only_be_rejected(stop):
    exchange, sent = Exchange(Settings()), set()
    LivingHouse(exchange, "HOUSE", [Venue.EDGA], 1)
    House(exchange, "HOUSE", [Venue.BZX])
    exchange.apply(stop)
    exchange.listeners.append(lambda command, *_: sent.add(type(command)))
    for _ in range(100):
        exchange.apply(Quote("ABC", 100_000, 100_500))
    assert sent == {Quote}


@pytest.mark.parametrize(
    ("flags", "words"),
    long_after(
        1,
        [
            (["--market", "AAPL"], "AAPL=190"),
            (["--market", "AAPL=190.005"], "190.005"),
            (["--market", "A=1,a=2"], "stands twice"),
            (["--market", "A=1", "--quotes", "x.csv"], "leave out --quotes"),
        ],
    ),
)
def test_a_bad_market_is_refused(flags, words):
    done = fixgw("serve", "--port=0", "--control-port=0", *flags)
    assert done.returncode == 2 and words in done.stderr
