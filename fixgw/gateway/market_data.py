"""Market data requests, and who hears of which book. A subscription ends with its connection."""

from collections import deque
from dataclasses import dataclass, field, replace

from engine import Event, Reset, Side, Traded, Venue
from fixgw.fix import wire
from fixgw.fix.addressing import reply_route
from fixgw.gateway.dialects import dialect_of
from fixgw.gateway.port import Port
from fixgw.gateway.subscriptions import Request, RequestError, Subscription, read_request
from fixgw.market.depth import Depth
from fixgw.market.exchange import AnyCommand, Exchange
from fixgw.market.tickets import News, Origin, Ticket

MOST_KEPT = 100  # a connection's latest requests for a snapshot alone


@dataclass(eq=False)
class Channel:
    depth: Depth
    subscriptions: dict[Subscription, None] = field(default_factory=dict)
    trades: list[Traded] = field(default_factory=list)  # of the command at hand


class MarketData:
    def __init__(self, exchange: Exchange, most_subscriptions: int) -> None:
        self.exchange = exchange
        self.most_subscriptions = most_subscriptions
        self.channels: dict[tuple[Venue, str], Channel] = {}
        self._requests: dict[str, dict[str, list[Subscription]]] = {}  # by session and MDReqID
        self._touched: dict[Channel, None] = {}
        self._answered: dict[str, deque[Request]] = {}  # by session, should it reject the answers
        self._fitted: set[str] = set()  # the sessions whose 779 has changed on this connection

    def request(self, port: Port, message: str) -> None:
        fields = wire.parse(message)
        try:
            if fields["263"] == "2":
                self._end(port, fields["262"])
            else:
                self._begin(port, read_request(message))
        except RequestError as error:
            code = "" if error.code is None else f"281={error.code}\x01"
            port.send("Y", f"262={fields['262']}\x01{code}58={error}\x01", reply_route(fields))

    def unsubscribe(self, port: Port) -> None:
        for request_id in list(self._requests.get(port.name, ())):
            self._end(port, request_id)
        self._answered.pop(port.name, None)
        self._fitted.discard(port.name)

    def fit_book_time(self, port: Port, wanted: bool) -> None:
        """Send the snapshots again, and all later ones, with or without LastUpdateTime(779).

        Some stock dictionaries of FIX 5.0SP2 require it on a 35=W, and the others forbid it. Only
        a Reject shows which kind a client has. It is heeded once a connection, so nothing loops.
        """
        book_time = dialect_of(port.config).book_time if wanted else ""
        if book_time == port.dialect.book_time or port.name in self._fitted:
            return
        self._fitted.add(port.name)
        port.dialect = replace(port.dialect, book_time=book_time)
        for request in self._answered.pop(port.name, ()):
            for symbol in request.symbols:
                Subscription(port, request, symbol, self._channel(port, symbol).depth).snapshot([])
        for subscriptions in self._requests.get(port.name, {}).values():
            for subscription in subscriptions:
                subscription.snapshot([])

    def _begin(self, port: Port, request: Request) -> None:
        engine, own = self.exchange.engine, self._requests.setdefault(port.name, {})
        if request.id in own:
            raise RequestError(262, "belongs to a live subscription", 1)
        for symbol in request.symbols:
            if engine.settings.symbols is not None and symbol not in engine.settings.symbols:
                raise RequestError(55, f"{symbol} is not traded here", 0)
        if sum(map(len, own.values())) + len(request.symbols) > self.most_subscriptions:
            raise RequestError(146, f"passes the limit of {self.most_subscriptions:,} symbols", 2)
        if not request.subscribes:
            self._answered.setdefault(port.name, deque(maxlen=MOST_KEPT)).append(request)
        for symbol in request.symbols:
            channel = self._channel(port, symbol)
            subscription = Subscription(port, request, symbol, channel.depth)
            subscription.snapshot([])
            if request.subscribes:
                if not self.channels:  # until now no order had to pay for market data
                    self.exchange.blotter.listeners.append(self._on_order)
                    self.exchange.listeners.insert(0, self._publish)
                self.channels[port.config.venue, symbol] = channel
                channel.subscriptions[subscription] = None
                own.setdefault(request.id, []).append(subscription)

    def _channel(self, port: Port, symbol: str) -> Channel:
        key = port.config.venue, symbol
        return self.channels.get(key) or Channel(Depth(self.exchange.engine.book(*key)))

    def _end(self, port: Port, request_id: str) -> None:
        subscriptions = self._requests.get(port.name, {}).pop(request_id, None)
        if subscriptions is None:
            raise RequestError(262, "is not a live subscription", None)
        for subscription in subscriptions:
            key = port.config.venue, subscription.symbol
            del self.channels[key].subscriptions[subscription]
            if not self.channels[key].subscriptions:
                del self.channels[key]
        if not self.channels:
            self.exchange.blotter.listeners.remove(self._on_order)
            self.exchange.listeners.remove(self._publish)

    def _on_order(self, ticket: Ticket, event: News, _: str | None) -> None:
        if channel := self.channels.get((ticket.request.venue, ticket.request.symbol)):
            sign = 1 if ticket.side is Side.BUY else -1
            channel.depth.update(ticket.order_id, sign, self.exchange.engine.order(ticket.order_id))
            if isinstance(event, Traded) and event.resting_id == ticket.order_id:
                channel.trades.append(event)
            self._touched[channel] = None

    def _publish(self, command: AnyCommand, _: Origin | None, __: list[Event]) -> None:
        if isinstance(command, Reset):
            for channel in self.channels.values():
                channel.depth.clear()
                self._touched[channel] = None
        for channel in self._touched:
            for subscription in channel.subscriptions:
                subscription.update(channel.trades)
            channel.depth.changed.clear()
            channel.trades.clear()
        self._touched.clear()
