"""Joins the session layer to the market: messages go to their handlers, and reports go back."""

import sqlite3
from collections.abc import Callable, Sequence

from engine import Event, Pull, ReasonCode, Reset
from fixgw.fix.wire import Fields
from fixgw.gateway.market_data import MarketData
from fixgw.gateway.order_entry import OrderEntry
from fixgw.gateway.port import Port
from fixgw.gateway.reports import Reporter
from fixgw.gateway.security_status import SecurityStatus
from fixgw.inputs.config import Config
from fixgw.market.exchange import AnyCommand, Exchange
from fixgw.market.tickets import Origin
from fixgw.session.acceptor import Acceptor
from fixgw.session.session import Session
from fixgw.session.tap import Tap
from fixgw.store.journal import Journal
from fixgw.store.messages import temporary_database
from fixgw.store.records import Numbers
from fixgw.store.sessions import left_out, remember

DISCONNECTED = "the session disconnected"


class Gateway:
    """The session layer's `Application`."""

    def __init__(
        self,
        config: Config,
        exchange: Exchange,
        tap: Tap,
        journal: Journal | None,
        pulls: Sequence[Pull] = (),
    ) -> None:
        """`pulls` are restored orders that must go before any other moves."""
        self.exchange = exchange
        self.journal = journal
        self.after_order: Callable[[Port], None] | None = None
        database = journal.database if journal else temporary_database()
        absent = left_out(journal, config.session) if journal else []
        self.acceptor = Acceptor(config, absent, self, database, tap, self._on_added)
        self.sessions: dict[str, Session] = {}
        self._ports: dict[str, Port] = {}
        self.reporter = Reporter(exchange)
        for session in (self.acceptor.sessions | self.acceptor.directory.left_out).values():
            self._join(session)
        self.order_entry = OrderEntry(
            exchange, self.reporter, config, self.acceptor.dispatcher.flush, journal
        )
        self.market_data = MarketData(exchange, config.limits.symbols)
        self.security_status = SecurityStatus(exchange, self.reporter, config.limits.symbols)
        exchange.blotter.listeners.append(self.reporter.execution)
        exchange.listeners.append(self._on_reset)
        if journal:
            self._resume(journal, pulls)

    def on_message(self, session: str, fields: Fields, message: str) -> None:
        self.exchange.keep_time()
        msg_type, port = fields["35"], self._ports[session]
        if msg_type == "V":
            self.market_data.request(port, message)
        elif msg_type == "e":
            self.security_status.request(port, fields)
        elif msg_type == "F" and "7700" in fields:
            self.order_entry.purges.request(port, fields, message)
        elif msg_type != "j":  # the connection has told `Problems` of that
            if (
                "43" in fields
                and (msg_type, fields["43"]) == ("D", "Y")
                and port.rules.takes_resent_orders
            ):
                self.acceptor.problems.resent_order(session, fields)
            self.order_entry.handle(port, fields)
            if self.after_order and msg_type == "D":
                self.after_order(port)

    def on_reject(self, session: str, fields: Fields) -> None:
        if fields.get("371") == "779":
            self.market_data.fit_book_time(self._ports[session], wanted=fields.get("373") == "1")

    def on_logout(self, session: str) -> None:
        port = self._ports[session]
        self.market_data.unsubscribe(port)
        self.security_status.unsubscribe(port)
        self.exchange.keep_time()
        if port.config.cancel_on_disconnect and (tickets := self.exchange.blotter.live[session]):
            order_ids = [ticket.order_id for ticket in tickets.values()]
            self.exchange.apply(Pull(order_ids, ReasonCode.ADMIN, DISCONNECTED))

    def on_store(self, session: str) -> None:
        if self.journal:
            each = self.sessions[session]
            notices, waiting = self.reporter.notices, each.outbound.waiting[:]
            self.journal.note(Numbers(session, each.next_in, each.next_out, None, notices, waiting))

    def before_commit(self) -> None:
        if self.journal and self.journal.pending:
            self.journal.write()

    def _join(self, session: Session) -> None:
        port = Port(session.name, session.config, session.faults, session.send)
        self.sessions[session.name], self._ports[session.name] = session, port
        self.reporter.add(port)

    def _on_added(self, session: Session) -> None:
        self._join(session)
        if self.journal:
            try:
                remember(self.journal.database, [session.config])
            except sqlite3.Error as error:
                self.acceptor.dispatcher.fail(error)

    def _resume(self, journal: Journal, pulls: Sequence[Pull]) -> None:
        sessions = self.sessions
        for saved in journal.numbers.values():
            self.reporter.notices = max(self.reporter.notices, saved.notices)
            if session := sessions.get(saved.session):
                session.inbound.restart(saved.next_in)
                session.outbound.set_next(saved.next_out)
                session.outbound.waiting = saved.never_sent()
        # A crash is a disconnection too. All these go before any order moves, so none trades.
        live = self.exchange.blotter.live
        leaving = (name for name, each in sessions.items() if each.config.cancel_on_disconnect)
        order_ids = [ticket.order_id for name in leaving for ticket in live[name].values()]
        journal.reopen([Pull(order_ids, ReasonCode.ADMIN, DISCONNECTED), *pulls])
        self.order_entry.responder.resume()

    def _on_reset(self, command: AnyCommand, _: Origin | None, __: list[Event]) -> None:
        if isinstance(command, Reset):
            self.order_entry.reset()
            self.reporter.last_fills.clear()
            self.acceptor.problems.clear()
            for session in self.sessions.values():
                session.drop_faults_and_waiting()  # those reports are of orders that are gone
