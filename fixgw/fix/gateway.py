"""All the FIX sessions, and the moment at which their messages leave."""

import sqlite3

import structlog

from engine import Command, Event, Reset
from fixgw.blotter import Origin
from fixgw.config import Config
from fixgw.exchange import Exchange
from fixgw.fix.acceptor import Acceptor
from fixgw.fix.connection import Connection
from fixgw.fix.order_entry import OrderEntry
from fixgw.fix.reports import Reporter
from fixgw.fix.session import Session
from fixgw.fix.tap import Tap
from fixgw.fix.wire import Fields
from fixgw.store.messages import MessageStore

log = structlog.get_logger()


class Gateway:
    def __init__(self, config: Config, exchange: Exchange, tap: Tap) -> None:
        self.tap = tap
        self.database = sqlite3.connect("")  # a temporary file
        self.store = MessageStore(self.database)
        self._acceptor = Acceptor(config.session)
        self.sessions = {
            session.name: Session(session, protocol, self)
            for session, protocol in zip(config.session, self._acceptor.protocols, strict=True)
        }
        self.connections: set[Connection] = set()
        self.changed: set[Session] = set()  # since the last flush, as is the next
        self.unflushed: set[Connection] = set()
        self.reporter = Reporter(dict(self.sessions))
        self.order_entry = OrderEntry(exchange, self.reporter)
        exchange.blotter.listeners.append(self.reporter.execution)
        exchange.listeners.append(self._on_reset)

    def deliver(self, session: Session, fields: Fields, message: str) -> None:
        """Act on an application message that QuickFIX has found valid and in turn."""
        if fields["35"] == "j":
            log.warning(
                "the client rejected a message", session=session.name, text=fields.get("58")
            )
        else:
            self.order_entry.handle(session, fields)

    def flush(self) -> None:
        """Store what has been queued, then send it."""
        if self.changed:
            for session in self.changed:
                session.store()
            self.changed.clear()
            self.database.commit()
        while self.unflushed:
            self.unflushed.pop().flush()

    def logged_on(self) -> list[Session]:
        return [session for session in self.sessions.values() if session.connection]

    def run_timers(self) -> None:
        for session in self.logged_on():
            session.run_timers()

    def _on_reset(self, command: Command, _: Origin | None, __: list[Event]) -> None:
        if isinstance(command, Reset):
            for session in self.sessions.values():
                session.waiting_from = None  # those reports are of orders that are gone
