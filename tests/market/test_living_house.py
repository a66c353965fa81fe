"""`fixgw serve --market`, and the house firm behind it."""

import pytest

from engine import Quote, Settings, Traded, Venue
from fixgw.market.exchange import Exchange
from fixgw.market.living_house import LivingHouse
from tests.feed.support import wait_until
from tests.store.session import kill
from tests.support.commands import fixgw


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
    assert not exchange.blotter.past
    return [(each.price, each.quantity) for each in seen if isinstance(each, Traded)]


def test_it_trades_now_and_then_as_the_seed_says():
    assert 5 < len(trades(1)) < 60
    assert trades(1) == trades(1) != trades(2)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        (["--market", "AAPL"], "AAPL=190"),
        (["--market", "AAPL=190.005"], "190.005"),
        (["--market", "A=1,a=2"], "stands twice"),
        (["--market", "A=1", "--quotes", "x.csv"], "leave out --quotes"),
    ],
)
def test_a_bad_market_is_refused(flags, words):
    done = fixgw("serve", "--port=0", "--control-port=0", *flags)
    assert done.returncode == 2 and words in done.stderr
