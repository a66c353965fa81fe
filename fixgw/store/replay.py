"""What a state folder's journal says happened, a line to an event."""

import sqlite3
from collections.abc import Callable, Iterator
from copy import deepcopy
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
from fixgw.market.answers import Announcement
from fixgw.market.blotter import Blotter
from fixgw.market.clock import NEW_YORK
from fixgw.market.exchange import AnyCommand, SetRules
from fixgw.market.tickets import Correction, News, Ticket
from fixgw.store import checkpoint, days, folder, rows
from fixgw.store.changes import retell
from fixgw.store.records import Batch, Entry


def tell(path: Path, order: str | None, say: Callable[[str], None]) -> None:
    """With `order`, only the orders that ever had that ClOrdID, or else that OrderID."""
    with folder.for_reading(path) as database, rows.as_damage():
        cut = days.cut(database)
        try:
            _tell(path, database, cut, order, say)
        except sqlite3.DatabaseError:
            if (now := days.cut(database)) and (not cut or now.after != cut.after):
                raise InputError(f"{path} was trimmed while it was read; try again") from None
            raise


def _tell(
    path: Path,
    database: sqlite3.Connection,
    cut: days.Cut | None,
    order: str | None,
    say: Callable[[str], None],
) -> None:
    wanted: set[int] | None = None
    if order is not None:
        finder = _Finder(order, _blotter_at(cut))
        for entry, now in _history(database, cut):
            if not _of_trimmed(finder.blotter, entry[0], cut):
                retell(finder.blotter, entry, now)
        wanted = finder.by_cl_ord_id or finder.by_order_id
        if not wanted:
            trimmed = f"; all before {_time(cut.time)} was trimmed" if cut else ""
            raise InputError(
                f"{path} holds no accepted order with ClOrdID or OrderID {order}{trimmed}"
            )

    def say_step(ticket: Ticket, event: News, _: str | None) -> None:
        if wanted is None or ticket.order_id in wanted:
            say(_step_line(ticket, event))

    blotter = _blotter_at(cut)
    if cut:
        say(f"{_time(cut.time)} all before this was trimmed, by keep_days")
        for ticket in blotter.by_id.values():
            if wanted is None or ticket.order_id in wanted:
                terms = explain.describe(ticket.request)
                say(f"{_time(cut.time)} {_name(ticket)} {terms}: {ticket.leaves:,} still open")
    blotter.listeners.append(say_step)
    for entry, now in _history(database, cut):
        of_trimmed = _of_trimmed(blotter, entry[0], cut)
        if not wanted and (words := of_trimmed or _market(entry[0])):
            say(f"{_time(now)} {words}")
        if not of_trimmed:
            retell(blotter, entry, now)


def _blotter_at(cut: days.Cut | None) -> Blotter:
    blotter = Blotter()
    if cut:
        checkpoint.restore_blotter(blotter, deepcopy(cut.open_orders))  # a pass changes its tickets
    return blotter


def _of_trimmed(blotter: Blotter, command: AnyCommand, cut: days.Cut | None) -> str | None:
    """Words for a command about orders that had ended before the cut."""
    match command:
        case Correction(exec_id, price, quantity) if cut and exec_id not in blotter.trades:
            what = f"corrected to {quantity:,} at {format_price(price)}" if quantity else "busted"
            return f"the trade with ExecID {exec_id}, of a trimmed day: {what}"
        case Announcement(order_id, stage) if cut and not blotter.find_by_order_id(order_id):
            return f"order {order_id}, of a trimmed day: {stage.replace('_', ' ')}"
    return None


def _history(database: sqlite3.Connection, cut: days.Cut | None) -> Iterator[tuple[Entry, int]]:
    first_format = None
    for _, now, batch in rows.read(database, cut.after if cut else 0):
        if not isinstance(batch, Batch):
            if first_format is None:
                from fixgw.store.format1.migration import Reader

                first_format = Reader(database)
            batch = first_format.batch(batch)
        for entry in batch.entries:
            yield entry, now


class _Finder:
    def __init__(self, name: str, blotter: Blotter) -> None:
        self.name, self.blotter = name, blotter
        self.by_cl_ord_id: set[int] = set()
        self.by_order_id: set[int] = set()
        self.blotter.listeners.append(self._look)
        for ticket in blotter.by_id.values():
            self._look(ticket)

    def _look(self, ticket: Ticket, *_: object) -> None:
        if ticket.origin.cl_ord_id == self.name:
            self.by_cl_ord_id.add(ticket.order_id)
        if self.name in (str(ticket.order_id), ticket.public_id):
            self.by_order_id.add(ticket.order_id)


def _step_line(ticket: Ticket, event: News) -> str:
    order, step = ticket.request, ticket.history[-1]
    terms = f"{explain.describe(order)}: " if isinstance(event, Accepted) else ""
    return f"{_time(step.time)} {_name(ticket)} {terms}{explain.explain(ticket, step)['text']}"


def _name(ticket: Ticket) -> str:
    order = ticket.request
    return f"{order.venue} {order.firm} {ticket.origin.cl_ord_id} (order {ticket.public_id})"


def _market(command: AnyCommand) -> str | None:
    match command:
        case Quote():
            bid, ask = _price(command.bid), _price(command.ask)
            return f"{command.symbol} quote {bid} x {ask}"
        case SetPhase():
            return f"phase {command.phase}"
        case SetHalt():
            return f"{command.symbol} {'halted' if command.on else 'resumed'}"
        case SetShortSaleBreaker():
            return f"{command.symbol} short sale circuit breaker {'on' if command.on else 'off'}"
        case SetBands():
            lower, upper = _price(command.lower), _price(command.upper)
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


def _price(price: int | None) -> str:
    return format_price(price) if price else "none"


def _time(milliseconds: int) -> str:
    return f"{datetime.fromtimestamp(milliseconds / 1000, NEW_YORK):%Y-%m-%d %H:%M:%S.%f}"[:-3]
