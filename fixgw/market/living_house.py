"""A house firm that makes a market: it shows several levels, mends them, and trades at times.

Its sizes and its trades follow from the seed and the quotes, whatever the other firms do.
"""

from collections.abc import Iterator
from random import Random

from engine import (
    Event,
    NewOrder,
    Pull,
    Quote,
    ReasonCode,
    Reset,
    SetBands,
    SetHalt,
    SetPhase,
    SetRoundLot,
    Side,
    TimeInForce,
    Venue,
)
from engine.prices import tick_back
from fixgw.market.exchange import AnyCommand, Exchange
from fixgw.market.house import TERMS, is_trading
from fixgw.market.tickets import LIVING_HOUSE, News, Origin, Ticket

LEVELS = 5
TRADE_CHANCE = 0.1  # at each quote


class LivingHouse:
    def __init__(self, exchange: Exchange, firm: str, venues: list[Venue], seed: int) -> None:
        self.exchange = exchange
        self.firm = firm
        self.venues = venues
        self.seed = seed
        self._randoms: dict[str, Random] = {}
        self._lots: dict[str, dict[str, int]] = {}  # of the orders last posted, by symbol and name
        self._touched = dict.fromkeys(exchange.engine.quotes)  # the symbols to look at again
        exchange.before.append(self._before)
        exchange.listeners.append(self._after)
        exchange.blotter.listeners.append(self._on_news)

    def replenish(self) -> None:
        """By the timer, and not at once, so that a large order is filled in parts."""
        for symbol in list(self._touched):
            if quote := self.exchange.engine.quotes.get(symbol):
                self._withdraw(quote)
                self._post(quote)
            else:
                del self._touched[symbol]

    def _on_news(self, ticket: Ticket, _: News, __: str | None) -> None:
        """Another firm's order may have kept it from a level, and now have moved or gone."""
        if ticket.filled or ticket.origin.owner != LIVING_HOUSE:
            self._touched[ticket.request.symbol] = None

    def _before(self, command: AnyCommand) -> None:
        """Its old prices go first, or the orders that a quote moves would trade with them."""
        if isinstance(command, Quote):
            self._withdraw(command)

    def _after(self, command: AnyCommand, _: Origin | None, __: list[Event]) -> None:
        if isinstance(command, Quote):
            self._post(command)
            self._trade(command)
        elif isinstance(command, SetPhase):
            self._touched = dict.fromkeys(self.exchange.engine.quotes)
        elif isinstance(command, SetHalt | SetBands | SetRoundLot):
            self._touched[command.symbol] = None
        elif isinstance(command, Reset):
            for table in self._randoms, self._lots, self._touched:
                table.clear()

    def _withdraw(self, quote: Quote) -> None:
        """The orders that are off its levels, partly taken, or in lots of another size."""
        wanted, live = self._levels(quote), self.exchange.blotter.live[LIVING_HOUSE]
        lot = self.exchange.engine.listing(quote.symbol).round_lot
        stale = [
            ticket.order_id
            for name, lots in self._lots.get(quote.symbol, {}).items()
            if (ticket := live.get(name)) and (name not in wanted or ticket.leaves != lots * lot)
        ]
        if stale:
            self.exchange.apply(Pull(sorted(stale), ReasonCode.USER, "the house quotes anew"))

    def _post(self, quote: Quote) -> None:
        self._touched.pop(quote.symbol, None)
        if not is_trading(self.exchange, quote.symbol):
            return
        wanted, lot = self._levels(quote), self.exchange.engine.listing(quote.symbol).round_lot
        known = self._lots.get(quote.symbol, {})
        lots = self._lots[quote.symbol] = {
            name: known.get(name) or Random(f"{self.seed} {name}").randint(1, 10) for name in wanted
        }
        for name, (venue, side, price) in wanted.items():
            if name not in self.exchange.blotter.live[LIVING_HOUSE]:
                shares = lot * lots[name]
                order = NewOrder(venue, quote.symbol, self.firm, side, shares, price, *TERMS)
                self.exchange.apply(order, Origin(LIVING_HOUSE, name))

    def _trade(self, quote: Quote) -> None:
        """It takes the best that a venue has, which may be a tester's order."""
        symbol = quote.symbol
        if symbol not in self._randoms:
            self._randoms[symbol] = Random(f"{self.seed} {symbol} trades")
        random = self._randoms[symbol]
        if random.random() < TRADE_CHANCE:
            side, price = random.choice([(Side.BUY, quote.ask), (Side.SELL, quote.bid)])
            shares = self.exchange.engine.listing(symbol).round_lot * random.randint(1, 3)
            for venue in self.venues if price and is_trading(self.exchange, symbol) else ():
                order = NewOrder(venue, symbol, self.firm, side, shares, price, TimeInForce.IOC)
                self.exchange.apply(order, Origin(LIVING_HOUSE, f"{symbol}-{venue}-take"))

    def _levels(self, quote: Quote) -> dict[str, tuple[Venue, Side, int]]:
        return {
            f"{quote.symbol}-{venue}-{side}-{price}": (venue, side, price)
            for side, best in ((Side.BUY, quote.bid), (Side.SELL, quote.ask and -quote.ask))
            for price in _prices(best)
            for venue in self.venues
        }


def _prices(best: int | None) -> Iterator[int]:
    """From a signed price outward."""
    for _ in range(LEVELS):
        if not best:
            return
        yield abs(best)
        best = tick_back(best)
