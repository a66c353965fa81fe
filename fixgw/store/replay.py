"""What a state folder's journal says happened, a line to an event."""

import sqlite3
from collections.abc import Callable, Iterator
from datetime import datetime
from pathlib import Path

from engine import (
    Accepted,
    Print,
    Quote,
    Reset,
    SetBands,
    SetHalt,
    SetPhase,
    SetShortSaleBreaker,
    format_price,
)
from fixgw.errors import InputError
from fixgw.market import explain
from fixgw.market.blotter import Blotter
from fixgw.market.clock import NEW_YORK
from fixgw.market.exchange import AnyCommand, SetRules
from fixgw.market.tickets import News, Ticket
from fixgw.store import folder, rows
from fixgw.store.changes import retell
from fixgw.store.records import Batch, Entry


def tell(path: Path, order: str | None, say: Callable[[str], None]) -> None:
    """With `order`, only the orders that ever had that ClOrdID, or else that OrderID."""
    with folder.for_reading(path) as database, rows.as_damage():
        wanted: set[int] | None = None
        if order is not None:
            finder = _Finder(order)
            for entry, now in _history(database):
                retell(finder.blotter, entry, now)
            wanted = finder.by_cl_ord_id or finder.by_order_id
            if not wanted:
                raise InputError(f"{path} holds no accepted order with ClOrdID or OrderID {order}")

        def say_step(ticket: Ticket, event: News, _: str | None) -> None:
            if wanted is None or ticket.order_id in wanted:
                say(_step_line(ticket, event))

        blotter = Blotter()
        blotter.listeners.append(say_step)
        for entry, now in _history(database):
            if not wanted and (words := _market(entry[0])):
                say(f"{_time(now)} {words}")
            retell(blotter, entry, now)


def _history(database: sqlite3.Connection) -> Iterator[tuple[Entry, int]]:
    first_format = None
    for _, now, batch in rows.read(database):
        if not isinstance(batch, Batch):
            if first_format is None:
                from fixgw.store.format1.migration import Reader

                first_format = Reader(database)
            batch = first_format.batch(batch)
        for entry in batch.entries:
            yield entry, now


class _Finder:
    def __init__(self, name: str) -> None:
        self.name, self.blotter = name, Blotter()
        self.by_cl_ord_id: set[int] = set()
        self.by_order_id: set[int] = set()
        self.blotter.listeners.append(self._look)

    def _look(self, ticket: Ticket, *_: object) -> None:
        if ticket.origin.cl_ord_id == self.name:
            self.by_cl_ord_id.add(ticket.order_id)
        if self.name in (str(ticket.order_id), ticket.public_id):
            self.by_order_id.add(ticket.order_id)


def _step_line(ticket: Ticket, event: News) -> str:
    order, step = ticket.request, ticket.history[-1]
    terms = f"{explain.describe(order)}: " if isinstance(event, Accepted) else ""
    name = f"{order.venue} {order.firm} {ticket.origin.cl_ord_id} (order {ticket.public_id})"
    return f"{_time(step.time)} {name} {terms}{explain.explain(ticket, step)['text']}"


def _market(command: AnyCommand) -> str | None:
    match command:
        case Quote():
            bid, ask = (format_price(p) if p else "none" for p in (command.bid, command.ask))
            return f"{command.symbol} quote {bid} x {ask}"
        case SetPhase():
            return f"phase {command.phase}"
        case SetHalt():
            return f"{command.symbol} {'halted' if command.on else 'resumed'}"
        case SetShortSaleBreaker():
            return f"{command.symbol} short sale circuit breaker {'on' if command.on else 'off'}"
        case SetBands():
            lower, upper = (
                format_price(p) if p else "none" for p in (command.lower, command.upper)
            )
            return f"{command.symbol} bands {lower} to {upper}"
        case Print():
            return (
                f"{command.symbol} {command.size} traded elsewhere at {format_price(command.price)}"
            )
        case Reset():
            return "reset"
        case SetRules():
            linked = "linked" if command.linked else "not linked"
            return f"{command.rulebook} rulebook, Day ends with {command.day_ends}, {linked}"
    return None


def _time(milliseconds: int) -> str:
    return f"{datetime.fromtimestamp(milliseconds / 1000, NEW_YORK):%Y-%m-%d %H:%M:%S.%f}"[:-3]
