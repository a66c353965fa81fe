"""A firm that quotes at the feed's prices and sizes, so that a lone tester's orders can fill."""

from engine import (
    Display,
    Event,
    NewOrder,
    Phase,
    Pull,
    Quote,
    ReasonCode,
    SetBands,
    SetHalt,
    SetPhase,
    Side,
    TimeInForce,
    Venue,
)
from engine.commands import MAX_QUANTITY
from fixgw.market.exchange import AnyCommand, Exchange
from fixgw.market.tickets import LIVING_HOUSE, Origin

OWNER = "house"
# Cancel back: on a locked or crossed quote it stays out, and so never meets itself.
TERMS = TimeInForce.GTX, Display.CANCEL_BACK


class House:
    """It keeps nothing but its orders, which are journalled like any others."""

    def __init__(
        self, exchange: Exchange, firm: str, venues: list[Venue], spared: Venue | None = None
    ) -> None:
        """While the venues are linked it stays off `spared`, so that no sweep is owed there."""
        self.exchange = exchange
        self.firm = firm
        self.spared = spared
        self.places = [(venue, side) for venue in venues for side in (Side.BUY, Side.SELL)]
        exchange.before.append(self._before)
        exchange.listeners.append(self._after)
        self._rename()

    def post_all(self) -> None:
        for quote in self.exchange.engine.quotes.values():
            self._post(quote)

    def _rename(self) -> None:
        """An older state folder may hold orders under another spelling of their security."""
        for name, ticket in list(self.exchange.blotter.live[OWNER].items()):
            order = ticket.request
            if name != _name(order.symbol, order.venue, order.side):
                self.exchange.apply(Pull([ticket.order_id], ReasonCode.USER, "it is quoted anew"))
                if quote := self.exchange.engine.quotes.get(order.symbol):
                    self._post(quote)

    def _before(self, command: AnyCommand) -> None:
        """Its old prices go first, or the orders that a quote moves would trade with them."""
        if isinstance(command, Quote):
            live = self.exchange.blotter.live[OWNER]
            tickets = (live.get(_name(command.symbol, *place)) for place in self.places)
            if order_ids := [ticket.order_id for ticket in tickets if ticket]:
                self.exchange.apply(Pull(order_ids, ReasonCode.USER, "the feed has a new quote"))

    def _after(self, command: AnyCommand, _: Origin | None, __: list[Event]) -> None:
        quotes = self.exchange.engine.quotes
        if isinstance(command, SetPhase):
            self.post_all()
        elif isinstance(command, Quote | SetHalt | SetBands) and command.symbol in quotes:
            self._post(quotes[command.symbol])

    def _post(self, quote: Quote) -> None:
        if not is_trading(self.exchange, quote.symbol):
            return
        sides = {Side.BUY: (quote.bid, quote.bid_size), Side.SELL: (quote.ask, quote.ask_size)}
        spared = self.spared if self.exchange.rules.linked else None
        for venue, side in self.places:
            (price, size), name = sides[side], _name(quote.symbol, venue, side)
            if venue is spared:
                continue
            if price and size and name not in self.exchange.blotter.live[OWNER]:
                shares = min(size, MAX_QUANTITY)
                order = NewOrder(venue, quote.symbol, self.firm, side, shares, price, *TERMS)
                self.exchange.apply(order, Origin(OWNER, name))


def is_trading(exchange: Exchange, symbol: str) -> bool:
    """At other times a house sends nothing, or its rejects would drown the users' in /metrics."""
    engine = exchange.engine
    return engine.phase is not Phase.CLOSED and not engine.listing(symbol).halted


def withdrawn(exchange: Exchange, firm: str | None, venues: list[Venue]) -> Pull:
    """The restored orders of a house firm that has since gone, changed its name or left a venue.

    A living house always quotes anew.
    """
    live = exchange.blotter.live
    order_ids = [
        ticket.order_id
        for ticket in live.get(OWNER, {}).values()
        if ticket.request.firm != firm or ticket.request.venue not in venues
    ]
    order_ids += (ticket.order_id for ticket in live.get(LIVING_HOUSE, {}).values())
    return Pull(order_ids, ReasonCode.ADMIN, "this house firm no longer quotes here")


def _name(symbol: str, venue: Venue, side: Side) -> str:
    return f"{symbol}-{venue}-{side}"
