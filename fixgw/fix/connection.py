"""One client's socket: whole frames in, and a bounded queue of frames out."""

from __future__ import annotations

import asyncio
from collections import deque
from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING

import structlog

from fixgw.fix import logon, wire

if TYPE_CHECKING:
    from fixgw.fix.gateway import Gateway
    from fixgw.fix.session import Session

log = structlog.get_logger()

READ_SIZE = 16_384  # small, so that a busy client leaves the others their turn
RESENDS_A_TURN = 200
LINGER = 2.0  # seconds that a closing connection has to take its last messages
MAX_MESSAGE = 65_536
LOGON_SECONDS = 10
MAX_BACKLOG = 64_000_000


class Connection(asyncio.BufferedProtocol):
    transport: asyncio.Transport

    def __init__(self, gateway: Gateway) -> None:
        self.gateway = gateway
        self.session: Session | None = None
        self.name = ""  # the client's address until it has logged on
        self.finished = False
        self._framer = wire.Framer(MAX_MESSAGE)
        self._buffer = memoryview(bytearray(READ_SIZE))
        self._queued: list[bytes] = []  # since the last flush
        self._backlog: deque[list[bytes] | Iterator[bytes]] = deque()  # flushed, behind a resend
        self._backlog_bytes = 0
        self._paused = False
        self._loop = asyncio.get_running_loop()

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        assert isinstance(transport, asyncio.Transport)
        self.transport = transport
        self.name = ":".join(map(str, (transport.get_extra_info("peername") or "?")[:2]))
        self.gateway.connections.add(self)
        too_slow = logon.RefusedError(
            f"no whole Logon came within {LOGON_SECONDS} seconds",
            "send a Logon at once, with SOH (byte 1) between fields and the right BodyLength(9)",
        )
        self._deadline = self._loop.call_later(LOGON_SECONDS, self._refuse, too_slow)

    def connection_lost(self, _: Exception | None) -> None:
        self.gateway.connections.discard(self)
        self._end("the connection closed without a Logout")
        self._deadline.cancel()
        self.gateway.flush()

    def get_buffer(self, _: int) -> memoryview:
        return self._buffer

    def buffer_updated(self, size: int) -> None:
        framer, tap = self._framer, self.gateway.tap
        try:
            for message in framer.feed(self._buffer[:size]):
                if self.finished:
                    break
                if self.session is None:
                    self._log_on(message)
                    continue
                if framer.skipped:
                    reason = f"{framer.skipped} bytes do not fit a BodyLength(9)"
                    log.warning("garbled message ignored", session=self.name, reason=reason)
                tap.record(self.name, "in", message)
                self.session.receive(message)
        except wire.OversizeError as error:
            self._throw_out(str(error))
        if framer.skipped and not self.session:
            mend = "start with 8=FIX, separate fields with SOH (byte 1), check BodyLength(9)"
            self._refuse(logon.RefusedError("what came is not a FIX message", mend))
        self.gateway.flush()

    def pause_writing(self) -> None:
        self._paused = True

    def resume_writing(self) -> None:
        self._paused = False
        self._loop.call_soon(self._drain)

    def queue(self, message: bytes) -> None:
        self._queued.append(message)
        self.gateway.unflushed.add(self)

    def queue_slowly(self, messages: Iterator[bytes]) -> None:
        """Queue messages that are made only as fast as the client takes them."""
        self._hold_queued()
        self._backlog.append(messages)
        self._backlog_bytes += READ_SIZE  # a stand-in, so that these cannot pile up either
        self.gateway.unflushed.add(self)

    def flush(self) -> None:
        if self._backlog:
            self._hold_queued()
            self._drain()
        else:
            self._write(self._queued)
            self._queued = []
        if self.finished:
            self.transport.close()
        elif self._backlog_bytes + self.transport.get_write_buffer_size() > MAX_BACKLOG:
            self._end(f"the client is more than {MAX_BACKLOG} bytes behind in reading")
            self.transport.abort()

    def finish(self, reason: str | None = None) -> None:
        """Take nothing more, and close at the next flush."""
        if not self.finished:
            self.finished = True
            self._deadline.cancel()
            self._deadline = self._loop.call_later(LINGER, self.transport.abort)
            self.gateway.unflushed.add(self)
            if self.session:
                log.info("logged out", session=self.name, reason=reason)

    def _end(self, reason: str) -> None:
        if self.session and not self.finished:
            self.session.disconnect(reason)

    def _throw_out(self, reason: str) -> None:
        if self.session is None:
            self._refuse(logon.RefusedError(reason, "send a Logon of ordinary size"))
        elif not self.finished:
            self.session.log_out(reason)
            self._end(reason)

    def _log_on(self, message: str) -> None:
        fields = wire.parse(message)
        try:
            session = logon.admit(message, fields, self.gateway.sessions)
        except logon.RefusedError as refusal:
            self.gateway.tap.record(self.name, "in", message)
            self._refuse(refusal, fields)
            return
        address, self.name = self.name, session.name
        self.gateway.tap.record(self.name, "in", message)
        if (reason := session.log_on(self, message)) is None:
            self.session = session
            self._deadline.cancel()
            log.info("logged on", session=self.name, address=address)
        else:
            session.disconnect(reason)
            self._log_refusal(logon.refused_by_quickfix(reason), fields)

    def _refuse(self, refusal: logon.RefusedError, fields: wire.Fields | None = None) -> None:
        if not self.finished:
            self._log_refusal(refusal, fields or {})
            self.finish()
            self.gateway.flush()

    def _log_refusal(self, refusal: logon.RefusedError, fields: wire.Fields) -> None:
        who = f"{fields['49'][:64]} at {self.name}" if "49" in fields else self.name
        log.warning("logon refused", client=who, reason=refusal.reason, mend=refusal.mend)

    def _hold_queued(self) -> None:
        if self._queued:
            self._backlog.append(self._queued)
            self._backlog_bytes += sum(map(len, self._queued))
            self._queued = []

    def _drain(self) -> None:
        while self._backlog and not self._paused and not self.transport.is_closing():
            head = self._backlog[0]
            messages = head if isinstance(head, list) else list(islice(head, RESENDS_A_TURN))
            self._write(messages)
            if head is not messages and len(messages) == RESENDS_A_TURN:
                self._loop.call_soon(self._drain)
                return
            self._backlog.popleft()
            self._backlog_bytes -= sum(map(len, messages)) if head is messages else READ_SIZE

    def _write(self, messages: list[bytes]) -> None:
        if messages and not self.transport.is_closing():
            self.transport.write(b"".join(messages))
            self.gateway.tap.record_sent(self.name, messages)
