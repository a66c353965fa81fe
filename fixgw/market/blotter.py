"""Follows the engine's events, and keeps each order's ticket up to date."""

import dataclasses
from collections import OrderedDict, defaultdict
from collections.abc import Callable

from engine import (
    Accepted,
    Anchored,
    Cancel,
    Cancelled,
    Command,
    Decremented,
    Event,
    NewOrder,
    Rejected,
    Released,
    Reloaded,
    Replace,
    Replaced,
    Repriced,
    Requeued,
    Reset,
    Traded,
)
from fixgw.market.answers import Announcement, Answers, Owed, SetReplies, Stage
from fixgw.market.tickets import (
    LIVING_HOUSE,
    Corrected,
    Correction,
    News,
    Origin,
    Step,
    Ticket,
    Trade,
)

PAST_IDS = 50_000  # ClOrdIDs remembered after their order is done or replaced
PAST_FILLS = 50_000  # ExecIDs by which a trade can be busted or corrected

# The commands that only the owners' side of an order knows of.
Memo = Correction | Announcement | Owed | SetReplies

# Called with the ticket as the event left it, and the ClOrdID that a request has just retired.
Listener = Callable[[Ticket, News, str | None], None]


class Blotter:
    def __init__(self) -> None:
        self.listeners: list[Listener] = []
        self.now = 0  # the time of the command at hand, in epoch milliseconds
        self.by_id: dict[int, Ticket] = {}
        self.live: defaultdict[str, dict[str, Ticket]] = defaultdict(dict)  # by owner and ClOrdID
        self.past: OrderedDict[tuple[str, str], Ticket] = OrderedDict()
        self.finished: OrderedDict[int, Ticket] = OrderedDict()  # by order id
        self.trades: OrderedDict[str, Trade] = OrderedDict()
        self.answers = Answers()

    def find(self, owner: str, cl_ord_id: str) -> Ticket | None:
        return self.live[owner].get(cl_ord_id) or self.past.get((owner, cl_ord_id))

    def find_by_order_id(self, order_id: int) -> Ticket | None:
        return self.by_id.get(order_id) or self.finished.get(order_id)

    def record(self, command: Command | None, origin: Origin | None, events: list[Event]) -> None:
        for event in events:
            if isinstance(event, Accepted):
                assert isinstance(command, NewOrder) and origin
                self._open(command, origin, event)
            elif isinstance(event, Traded):
                self._trade(event)
            elif isinstance(event, Cancelled):
                ticket = self.by_id[event.order_id]
                ticket.leaves, ticket.cancelled, ticket.stage = 0, True, None
                asked = isinstance(command, Cancel) and event is events[0]
                self._publish(ticket, event, origin if asked else None)
            elif isinstance(event, Replaced):
                assert isinstance(command, Replace)
                self._replace(command, origin, event)
            elif not isinstance(event, Rejected):
                self._restate(event)
        if isinstance(command, Reset):
            for table in self.by_id, self.live, self.past, self.finished, self.trades:
                table.clear()
            self.answers = Answers()

    def note(self, memo: Memo) -> None:
        if isinstance(memo, Correction):
            self.correct(memo)
        elif isinstance(memo, Announcement):
            self._announce(memo)
        else:
            self.answers.note(memo)

    def correct(self, correction: Correction) -> None:
        """The book is not touched: shares that are taken back do not become open again."""
        trade, price, quantity = (
            self.trades[correction.exec_id],
            correction.price,
            correction.quantity,
        )
        for party, ticket in enumerate(trade.tickets):
            if ticket.origin.kept is None:  # a Cboe port leaves the order's state alone
                ticket.filled += quantity - trade.quantity
                ticket.notional += quantity * price - trade.quantity * trade.price
                ticket.cancelled |= quantity < trade.quantity
            reference = trade.exec_ids[party]
            self._tell(
                ticket, Corrected(reference, price, quantity or trade.quantity, not quantity)
            )
            trade.exec_ids[party] = ticket.exec_id
        trade.price, trade.quantity = price, quantity
        self._file(trade)

    def _announce(self, news: Announcement) -> None:
        ticket = self.find_by_order_id(news.order_id)
        assert ticket
        if news.stage is Stage.NEW:  # a cancel or a replace that is pending stays so
            ticket.stage = None if ticket.stage is Stage.PENDING_NEW else ticket.stage
        elif news.stage is Stage.REQUEST_REJECTED:
            ticket.stage = None if ticket.is_acknowledged else Stage.PENDING_NEW
        elif news.stage is not Stage.RESTATED:
            ticket.stage = news.stage
        elif news.quantity:
            ticket.leaves += news.quantity - ticket.quantity
            ticket.quantity = news.quantity
        if news.stage is Stage.REJECTED:
            ticket.leaves = 0
            self._publish(ticket, news)
        else:
            self._tell(ticket, news)

    def _open(self, order: NewOrder, origin: Origin, event: Accepted) -> None:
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
        self.by_id[event.order_id] = self.live[origin.owner][origin.cl_ord_id] = ticket
        if event.because or event.ranked is None:
            ticket.steps = (Step(self.now, event),)
            ticket.stage = Stage.PENDING_NEW if order.off_book else None
        else:
            ticket.rested_at = self.now
        ticket.reports = 1
        for listener in self.listeners:
            listener(ticket, event, None)

    def _trade(self, event: Traded) -> None:
        trade = Trade(event.price, event.quantity, [], [])
        for order_id in filter(None, (event.resting_id, event.incoming_id)):
            ticket = self.by_id[order_id]
            ticket.leaves -= event.quantity
            ticket.filled += event.quantity
            ticket.notional += event.quantity * event.price
            if ticket.stage and ticket.stage is Stage.PENDING_NEW:
                ticket.stage = None
            self._publish(ticket, event)
            trade.tickets.append(ticket)
            trade.exec_ids.append(ticket.exec_id)
        # The living house's trades with itself would crowd the users' out of what is remembered.
        if any(ticket.origin.owner != LIVING_HOUSE for ticket in trade.tickets):
            self._file(trade)

    def _file(self, trade: Trade) -> None:
        for exec_id in trade.exec_ids:
            self.trades[exec_id] = trade
            if len(self.trades) > PAST_FILLS:
                self.trades.popitem(last=False)

    def _replace(self, command: Replace, origin: Origin | None, event: Replaced) -> None:
        ticket = self.by_id[event.order_id]
        ticket.side, ticket.limit = command.side or ticket.side, command.limit
        ticket.quantity = command.quantity if event.leaves else ticket.filled
        ticket.leaves, ticket.ranked, ticket.displayed = event.leaves, event.ranked, event.displayed
        ticket.stage = None
        if command.max_floor or command.stop:
            was = ticket.amended or ticket.request
            floor, stop = command.max_floor or was.max_floor, command.stop or was.stop
            ticket.amended = dataclasses.replace(was, max_floor=floor, stop=stop)
        self._publish(ticket, event, origin, command)

    def _restate(
        self, event: Repriced | Released | Decremented | Reloaded | Requeued | Anchored
    ) -> None:
        ticket = self.by_id[event.order_id]
        if isinstance(event, Repriced | Released):
            ticket.ranked, ticket.displayed = event.ranked, event.displayed
        elif isinstance(event, Decremented):
            ticket.quantity -= 0 if event.leaves_only else event.quantity
            ticket.leaves -= event.quantity
        self._tell(ticket, event)

    def _publish(
        self,
        ticket: Ticket,
        event: News,
        request: Origin | None = None,
        replace: Replace | None = None,
    ) -> None:
        """Tell of an event that may end the order, or that a request with a new ClOrdID caused."""
        retired = None
        if request:
            retired = self._retire(ticket)
            ticket.origin = request
            self.live[request.owner][request.cl_ord_id] = ticket
        if not ticket.leaves and ticket.origin.owner == LIVING_HOUSE:
            # Its thousands of orders would crowd the users' out of what is remembered.
            del self.by_id[ticket.order_id], self.live[LIVING_HOUSE][ticket.origin.cl_ord_id]
        elif not ticket.leaves:
            self._retire(ticket)
            self.finished[ticket.order_id] = self.by_id.pop(ticket.order_id)
            if len(self.finished) > PAST_IDS:
                self.finished.popitem(last=False)
        self._tell(ticket, event, retired, replace)

    def _tell(
        self,
        ticket: Ticket,
        event: News,
        retired: str | None = None,
        replace: Replace | None = None,
    ) -> None:
        ticket.reports += 1
        ticket.remember(Step(self.now, event, replace))
        for listener in self.listeners:
            listener(ticket, event, retired)

    def _retire(self, ticket: Ticket) -> str:
        key = owner, cl_ord_id = ticket.origin.owner, ticket.origin.cl_ord_id
        self.past[key] = self.live[owner].pop(cl_ord_id)
        self.past.move_to_end(key)
        if len(self.past) > PAST_IDS:
            self.past.popitem(last=False)
        return cl_ord_id
