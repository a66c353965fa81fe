"""One FIX session, from frames in to frames out. It lives on between connections."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

import structlog

from fixgw.config import SessionConfig
from fixgw.fix import resend, wire
from fixgw.fix.acceptor import Protocol
from fixgw.fix.inbound import for_quickfix, reply_route
from fixgw.fix.tags import label
from fixgw.fix.wire import Fields

if TYPE_CHECKING:
    from fixgw.fix.connection import Connection
    from fixgw.fix.gateway import Gateway

log = structlog.get_logger()


class Session:
    def __init__(self, config: SessionConfig, protocol: Protocol, gateway: Gateway) -> None:
        self.config = config
        self.name = config.name
        self.protocol = protocol
        self.gateway = gateway
        self.connection: Connection | None = None  # set while logged on
        self.route = ""  # the Logon's SubIDs, swapped
        self.waiting_from: int | None = None  # the first message made while logged out
        self._comp_ids = f"49={config.comp_id}\x0156={config.firm}\x01"
        self._unstored: list[tuple[int, bytes]] = []
        self._last_answer: Fields = {}
        self._sent_reports = False

    def log_on(self, connection: Connection, logon: str) -> str | None:
        """Returns the reason if QuickFIX refuses the Logon."""
        numbers = self.protocol.next_in, self.protocol.next_out
        self.connection, self._last_answer = connection, {}
        fields, text = for_quickfix(logon, self.config.version)
        self.route = reply_route({tag: fields[tag] for tag in ("50", "57") if tag in fields})
        self._run(logon)
        if self.protocol.logged_on:
            return None
        if fields.get("141") == "Y" or self.config.reset_on_logon:
            self.protocol.next_in, self.protocol.next_out = numbers  # a refusal resets nothing
        return self._last_answer.get("58") or self.protocol.fault_in(text) or ""

    def receive(self, message: str) -> None:
        self._run(message)
        self._check_logged_on()

    def send(self, msg_type: str, body: str, route: str = "") -> None:
        """Queue an application message. It takes a sequence number even while logged out."""
        number = self.protocol.next_out
        self.protocol.next_out = number + 1
        message = wire.frame(
            self.config.version,
            f"35={msg_type}\x0134={number}\x01{self._comp_ids}52={wire.timestamp()}\x01"
            f"{route or self.route}{body}",
        )
        self._unstored.append((number, message))
        self.gateway.changed.add(self)
        if self.connection:
            self._sent_reports = True
            self.connection.queue(message)
        elif self.waiting_from is None:
            self.waiting_from = number

    def store(self) -> None:
        if unstored := self._unstored:
            frames = b"".join([message for _, message in unstored])
            self.gateway.store.add(self.name, unstored[0][0], unstored[-1][0], frames)
            unstored.clear()

    def run_timers(self) -> None:
        if self._sent_reports:
            self._sent_reports = False
            self.protocol.note_traffic()
        self.protocol.run_timers()
        self._relay_answers()
        self._check_logged_on()

    def log_out(self, text: str) -> None:
        self.protocol.log_out(text)
        self._relay_answers()

    def disconnect(self, reason: str) -> None:
        """End the connection once what is queued on it has left."""
        if connection := self.connection:
            self.connection = None
            self.protocol.disconnect()
            connection.finish(reason)

    def _check_logged_on(self) -> None:
        if not self.protocol.logged_on:
            last = self._last_answer
            silent = last.get("35") == "1"
            self.disconnect(
                last.get("58", "logout")
                if last.get("35") == "5"
                else ("no answer to a TestRequest" if silent else "a message out of place")
            )

    def _run(self, message: str) -> None:
        self.gateway.changed.add(self)
        try:
            fields, text = for_quickfix(message, self.config.version)
            accepted = self.protocol.receive(text)
        except ValueError as error:
            log.warning("garbled message ignored", session=self.name, reason=str(error)[:200])
            accepted = []
        self._relay_answers()
        for queued in accepted:
            if queued is None:
                self.gateway.deliver(self, fields, message)
            else:
                self.gateway.deliver(self, wire.parse(queued), queued)

    def _relay_answers(self) -> None:
        waiting: list[resend.Stored] = []
        for answer in self.protocol.answers():
            assert self.connection
            self.gateway.changed.add(self)
            fields = self._last_answer = wire.parse(answer)
            if fields["35"] == "4":
                # With no store of its own, QuickFIX answers a ResendRequest with one gap fill.
                self.connection.queue_slowly(self._resend(int(fields["34"]), int(fields["36"])))
                continue
            if fields["35"] == "3":
                tag = fields.get("371", "")
                about = f": {label(int(tag))}" if wire.is_number(tag) else ""
                reason = fields.get("58", "") + about
                log.warning("message rejected", session=self.name, reason=reason)
            msg_type, rest = wire.body_of(answer).split(wire.SOH, 1)
            route = "" if "50" in fields or "57" in fields else self.route
            self.connection.queue(wire.frame(fields["8"], f"{msg_type}\x01{route}{rest}"))
            if fields["35"] == "A":
                waiting = self._start_afresh() if fields["34"] == "1" else []
                self.waiting_from = None
        for message in waiting:
            self.send(message.msg_type, message.body, message.route)

    def _start_afresh(self) -> list[resend.Stored]:
        """Forget the old sequence, but for the reports made while the client was away."""
        self.store()
        store, first = self.gateway.store, self.waiting_from
        waiting = list(resend.stored(store, self.name, first)) if first else []
        store.forget(self.name)
        return waiting

    def _resend(self, first: int, end: int) -> Iterator[bytes]:
        first = min(max(first, 1), end)
        return resend.replay(self.gateway.store, self.config, self.route, first, end)
