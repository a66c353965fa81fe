"""Each order as its owner knows it: by ClOrdID, with what has been filled so far."""

from collections import OrderedDict
from collections.abc import Callable
from dataclasses import dataclass

from engine import (
    Accepted,
    Cancel,
    Cancelled,
    Command,
    Event,
    NewOrder,
    Replace,
    Replaced,
    Repriced,
    Reset,
    Side,
    Traded,
)

PAST_IDS = 50_000  # ClOrdIDs remembered after their order is done or replaced


@dataclass(slots=True)
class Origin:
    """Who sent a command."""

    owner: str  # a session's name
    cl_ord_id: str
    account: str | None = None
    route: str = ""  # header fields that come back on the order's reports


@dataclass(slots=True, eq=False)
class Ticket:
    order_id: int
    request: NewOrder  # as first sent; a replace changes the next four
    origin: Origin
    side: Side
    quantity: int
    limit: int | None
    leaves: int
    ranked: int | None
    displayed: int | None
    filled: int = 0
    notional: int = 0
    cancelled: bool = False
    reports: int = 0

    @property
    def exec_id(self) -> str:
        """Names the order's latest report."""
        return f"{self.order_id}-{self.reports}"


# Called with the ticket as the event left it, and the ClOrdID that a request has just retired.
Listener = Callable[[Ticket, Event, str | None], None]


class Blotter:
    def __init__(self) -> None:
        self.listeners: list[Listener] = []
        self.by_id: dict[int, Ticket] = {}
        self.live: dict[tuple[str, str], Ticket] = {}  # by owner and ClOrdID, as is `past`
        self.past: OrderedDict[tuple[str, str], Ticket] = OrderedDict()

    def find(self, owner: str, cl_ord_id: str) -> Ticket | None:
        return self.live.get((owner, cl_ord_id)) or self.past.get((owner, cl_ord_id))

    def record(self, command: Command, origin: Origin | None, events: list[Event]) -> None:
        if isinstance(command, Reset):
            self.by_id.clear()
            self.live.clear()
            self.past.clear()
        for event in events:
            match event:
                case Accepted():
                    assert isinstance(command, NewOrder) and origin
                    self._publish(self._open(command, origin, event), event)
                case Traded():
                    for order_id in filter(None, (event.resting_id, event.incoming_id)):
                        ticket = self.by_id[order_id]
                        ticket.leaves -= event.quantity
                        ticket.filled += event.quantity
                        ticket.notional += event.quantity * event.price
                        self._publish(ticket, event)
                case Cancelled():
                    ticket = self.by_id[event.order_id]
                    ticket.leaves, ticket.cancelled = 0, True
                    asked = isinstance(command, Cancel) and event is events[0]
                    self._publish(ticket, event, origin if asked else None)
                case Repriced():
                    ticket = self.by_id[event.order_id]
                    ticket.ranked, ticket.displayed = event.ranked, event.displayed
                    self._publish(ticket, event)
                case Replaced():
                    assert isinstance(command, Replace)
                    ticket = self.by_id[event.order_id]
                    ticket.side, ticket.limit = command.side or ticket.side, command.limit
                    ticket.leaves, ticket.quantity = event.leaves, ticket.filled + event.leaves
                    ticket.ranked, ticket.displayed = event.ranked, event.displayed
                    self._publish(ticket, event, origin)

    def _open(self, order: NewOrder, origin: Origin, event: Accepted) -> Ticket:
        ticket = Ticket(
            event.order_id,
            order,
            origin,
            order.side,
            order.quantity,
            order.limit,
            order.quantity,
            event.ranked,
            event.displayed,
        )
        self.by_id[event.order_id] = self.live[origin.owner, origin.cl_ord_id] = ticket
        return ticket

    def _publish(self, ticket: Ticket, event: Event, request: Origin | None = None) -> None:
        retired = None
        if request:
            retired = self._retire(ticket)
            ticket.origin = request
            self.live[request.owner, request.cl_ord_id] = ticket
        if not ticket.leaves:
            self._retire(ticket)
            del self.by_id[ticket.order_id]
        ticket.reports += 1
        for listener in self.listeners:
            listener(ticket, event, retired)

    def _retire(self, ticket: Ticket) -> str:
        key = ticket.origin.owner, ticket.origin.cl_ord_id
        self.past[key] = self.live.pop(key)
        self.past.move_to_end(key)
        if len(self.past) > PAST_IDS:
            self.past.popitem(last=False)
        return key[1]
