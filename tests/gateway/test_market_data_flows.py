"""On seeded flows of every order type, a book rebuilt from market data is the displayed book."""

from collections import defaultdict
from itertools import count, product

import pytest

from engine import NewOrder, Replace, Traded, Venue, format_price
from fixgw.fix import wire
from fixgw.gateway.dialects import dialect_of
from fixgw.gateway.market_data import MarketData
from fixgw.inputs.config import SessionConfig
from fixgw.market.exchange import Exchange
from fixgw.market.tickets import Origin
from tests.engine.flows import Flow
from tests.support.market_data import RebuiltBook, displayed, request

SYMBOLS = "ABC", "XYZ"
STYLES = [(0, 1), (1, 1), (2, 1), (3, 0)]  # MarketDepth(264) and MDUpdateType(265)


class Subscriber:
    def __init__(self, venue, symbol, depth, update_type):
        self.name = f"{venue} {symbol} {depth}"
        self.config = SessionConfig(firm="WATCHER", venue=venue)
        self.dialect = dialect_of(self.config)
        self.key, self.depth, self.book = (venue, symbol), depth or None, RebuiltBook()
        pairs = request(tags={264: depth, 265: update_type}, symbols=[symbol])
        self.request = wire.join([(35, "V"), *pairs])

    def send(self, msg_type, body, route=""):
        self.book.apply(
            [(int(tag), value) for tag, value in wire.split(f"35={msg_type}\x01{body}")]
        )


def shown(orders):
    return [(o.displayed and format_price(o.displayed), o.leaves - o.reserve) for o in orders]


@pytest.mark.parametrize("seed", range(12))
def test_the_rebuilt_book_is_the_displayed_book(seed):
    flow, names = Flow(seed), count()
    exchange = Exchange(flow.settings)
    market_data, homes, trades = MarketData(exchange, 10), {}, defaultdict(list)
    subscribers = [Subscriber(*key, *style) for key in product(Venue, SYMBOLS) for style in STYLES]
    subscribers = [s for s in subscribers if s.key[1] in (flow.settings.symbols or SYMBOLS)]
    for subscriber in subscribers:
        market_data.request(subscriber, subscriber.request)

    for command in flow.commands(exchange.engine):
        if isinstance(command, NewOrder):
            homes[exchange.engine.last_order_id + 1] = command.venue, command.symbol
        asks = isinstance(command, NewOrder | Replace)
        for event in exchange.apply(command, Origin("flow", str(next(names))) if asks else None):
            if isinstance(event, Traded) and event.resting_id:
                trades[homes[event.resting_id]].append((format_price(event.price), event.quantity))
        views = {key: exchange.engine.book(*key) for key in product(Venue, SYMBOLS)}
        for subscriber in subscribers:
            view = views[subscriber.key]
            assert subscriber.book.levels == displayed(
                shown(view.bids), shown(view.asks), subscriber.depth
            )
    assert all(subscriber.book.trades == trades[subscriber.key] for subscriber in subscribers)
    assert any(trades.values())
