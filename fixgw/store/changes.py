"""How each flush left the books, and the books again from that. Neither runs a rule.

Events say what the owners were told. They leave out an order's reserve, its place in the queue
and how far it may still move. So a batch also holds the new state of each resting order that had
an event, and of each listing that changed. This relies on the engine changing no order silently.
"""

from dataclasses import MISSING, fields
from operator import attrgetter

from engine import Accepted, NewOrder, Phase, Quote, Reset, SetPhase, Side, snapshot
from engine.snapshot import SavedListing, SavedOrder, Snapshot
from fixgw.market.blotter import Blotter, Memo
from fixgw.market.exchange import AnyCommand, Exchange, Reopen, SetRules
from fixgw.market.tickets import Ticket
from fixgw.store.records import Batch, Entry, Numbers, OrderRow, build

_values = attrgetter(*(each.name for each in fields(SavedOrder)))
_DEFAULTS = tuple(each.default for each in fields(SavedOrder) if each.default is not MISSING)
_BUY = Side.BUY


class Tracker:
    """Notes what is touched between two batches."""

    def __init__(self, exchange: Exchange) -> None:
        self.engine = exchange.engine
        self._tickets: dict[int, Ticket] = {}
        self._symbols: set[str] = set()
        self._stored: dict[str, SavedListing] = {}
        self._since = snapshot.last_timestamp(self.engine)
        exchange.blotter.listeners.append(self._on_event)

    def note(self, command: AnyCommand) -> None:
        if symbol := getattr(command, "symbol", None):
            self._symbols.add(symbol)
        elif type(command) is Reset:
            self._stored.clear()
            self._since = 0

    def batch(self, entries: list[Entry], numbers: list[Numbers]) -> Batch:
        requeued, in_place = snapshot.orders(self.engine, self._tickets, self._since)
        listings = []
        for symbol in sorted(self._symbols):
            saved = snapshot.listing(self.engine, symbol)
            if saved and saved != self._stored.get(symbol):
                self._stored[symbol] = saved
                listings.append((symbol, saved))
        row = self._row
        batch = Batch(entries, numbers, [*map(row, requeued)], [*map(row, in_place)], listings)
        self._tickets.clear()
        self._symbols.clear()
        self._since = snapshot.last_timestamp(self.engine)
        return batch

    def _on_event(self, ticket: Ticket, _: object, __: object) -> None:
        self._tickets[ticket.order_id] = ticket
        self._symbols.add(ticket.request.symbol)

    def _row(self, order: SavedOrder) -> OrderRow:
        values, first_sent = _values(order), self._tickets[order.id].request
        if values == _plain(order.id, first_sent):
            return order.id
        same = order.request is first_sent or order.request == first_sent
        return (order.id, None, *values[2:]) if same else values


class Rebuilder:
    """Brings a blotter, and a snapshot of the books, forward by batches."""

    def __init__(self, blotter: Blotter, rules: SetRules, start: Snapshot) -> None:
        self.blotter, self.rules = blotter, rules
        self._last_order_id, self._phase = start.last_order_id, start.phase
        self._quotes = {quote.symbol: quote for quote in start.quotes}
        self._listings = start.listings
        # Oldest timestamp first. Those that have ended are left in; the blotter knows them.
        self._orders: dict[int, SavedOrder | OrderRow] = {each.id: each for each in start.orders}

    def follow(self, batch: Batch, now: int) -> None:
        for entry in batch.entries:
            retell(self.blotter, entry, now)
            match entry[0]:
                case NewOrder() if isinstance(answer := entry[2][0], Accepted):
                    self._last_order_id = answer.order_id
                case Quote() as quote:
                    self._quotes[quote.symbol] = quote
                case SetPhase(phase):
                    self._phase = phase
                case SetRules() as rules:
                    self.rules = rules
                case Reset():
                    self._phase, self._quotes, self._listings = Phase.REGULAR, {}, {}
        for row in batch.in_place:
            self._orders[_id(row)] = row
        for row in batch.requeued:
            self._orders.pop(order_id := _id(row), None)
            self._orders[order_id] = row
        self._listings.update(batch.listings)

    def snapshot(self) -> Snapshot:
        live = self.blotter.by_id
        orders = [_saved(row, live[i].request) for i, row in self._orders.items() if i in live]
        quotes = list(self._quotes.values())
        return Snapshot(self._last_order_id, self._phase, quotes, self._listings, orders)


def retell(blotter: Blotter, entry: Entry, now: int) -> None:
    command, origin, events = entry
    blotter.now = now
    if isinstance(command, Memo):
        blotter.note(command)
    else:
        blotter.record(None if isinstance(command, SetRules | Reopen) else command, origin, events)


def _plain(order_id: int, request: NewOrder) -> tuple[object, ...]:
    """The fields of an order that is stored as its id alone."""
    shares, limit = request.quantity, request.limit or 0
    price = limit if request.side is _BUY else -limit
    return order_id, request, shares, shares, 0, price, price, price, False, *_DEFAULTS


def _id(row: OrderRow) -> int:
    return row if isinstance(row, int) else int(row[0])


def _saved(row: SavedOrder | OrderRow, first_sent: NewOrder) -> SavedOrder:
    if isinstance(row, SavedOrder):
        return row
    values = _plain(row, first_sent) if isinstance(row, int) else row
    saved: SavedOrder = build(SavedOrder, [values[0], values[1] or first_sent, *values[2:]])
    return saved
