"""One client's socket: whole frames in, and a bounded queue of frames out."""

from __future__ import annotations

import asyncio
from collections.abc import Iterator
from contextlib import suppress

import structlog

from fixgw.fix import wire
from fixgw.inputs.config import Limits
from fixgw.session import logon
from fixgw.session.directory import Directory
from fixgw.session.dispatcher import Dispatcher
from fixgw.session.outbox import NotBefore, Outbox
from fixgw.session.problems import Problems, is_complaint
from fixgw.session.session import Session
from fixgw.session.tap import Tap

log = structlog.get_logger()

READ_SIZE = 16_384  # small, so that a busy client leaves the others their turn
# A socket that is closed while the client still writes is reset, and what it had yet to read is
# lost. So a session's last messages are followed by an end of file, and we read on until its own.
LINGER = 30.0  # seconds
LINGER_BYTES = 8_000_000
TLS_LINGER = 1.0  # TLS has no end of file one way, so we only wait a moment before we close


def peer_address(transport: asyncio.BaseTransport) -> str:
    return ":".join(map(str, (transport.get_extra_info("peername") or "?")[:2]))


class Connection(asyncio.BufferedProtocol):
    transport: asyncio.Transport

    def __init__(
        self,
        directory: Directory,
        problems: Problems,
        connections: dict[Connection, None],
        dispatcher: Dispatcher,
        tap: Tap,
        limits: Limits,
    ) -> None:
        self._directory = directory
        self._problems = problems
        self._connections = connections  # all that are open, oldest first
        self._dispatcher = dispatcher
        self._tap = tap
        self._limits = limits
        self.session: Session | None = None
        self.address = ""
        self.name = ""  # the address, until a Logon has named a session
        self.finished = False
        self.drained = False  # it has finished, and all is written
        self._client_done = False
        self._last_words = ""  # the text of the client's Logout
        self._ignored = 0  # bytes that came after it had finished
        self._framer = wire.Framer(limits.message_bytes)
        self._buffer = memoryview(bytearray(READ_SIZE))
        self._outbox = Outbox(self._write, self._ask_for_flush)
        self._loop = asyncio.get_running_loop()

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        assert isinstance(transport, asyncio.Transport)
        self.transport = transport
        self.name = self.address = peer_address(transport)
        limits, connections = self._limits, self._connections
        too_slow = logon.RefusedError(
            f"no whole Logon came within {limits.logon_seconds:g} seconds",
            "send a Logon at once, with SOH (byte 1) between fields and the right BodyLength(9)",
        )
        self._deadline = self._loop.call_later(limits.logon_seconds, self._refuse, too_slow)
        connections[self] = None
        if len(connections) > limits.connections:
            # The one that has waited longest makes room, so that idle ones lock nobody out.
            idlest = next(each for each in connections if each.finished or not each.session)
            del connections[idlest]
            reason = f"the exchange is at its limit of {limits.connections:,} connections"
            idlest._refuse(logon.RefusedError(reason, "close some, or raise limits.connections"))
            idlest.abort()

    def eof_received(self) -> bool:
        """Returns whether to keep the socket open, for what has yet to be written."""
        self._client_done, self.drained = True, False
        self._end("the connection closed without a Logout")
        self.finish()
        self._ask_for_flush()
        return self.transport.can_write_eof()

    def connection_lost(self, _: Exception | None) -> None:
        self._connections.pop(self, None)
        self._end("the connection closed without a Logout")
        self._deadline.cancel()
        self._outbox.discard()
        self._dispatcher.flush()

    def get_buffer(self, _: int) -> memoryview:
        return self._buffer

    def buffer_updated(self, size: int) -> None:
        if self.finished:
            self._ignored += size
            if self._ignored > LINGER_BYTES:
                self.abort()
            return
        framer = self._framer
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
                if is_complaint(message):
                    self._last_words = self._problems.complaint(self.session.config, message)
                self.session.receive(message)
        except wire.OversizeError as error:
            self._throw_out(str(error))
        if framer.skipped and not self.session:
            mend = "start with 8=FIX, separate fields with SOH (byte 1), check BodyLength(9)"
            self._refuse(logon.RefusedError("what came is not a FIX message", mend))
        self._dispatcher.flush_soon()

    def pause_writing(self) -> None:
        self._outbox.set_paused(True)

    def resume_writing(self) -> None:
        self._outbox.set_paused(False)

    def queue(self, message: bytes) -> None:
        self._outbox.queued.append(message)
        self._dispatcher.unsent[self] = None

    def queue_slowly(self, messages: Iterator[bytes]) -> None:
        """Queue messages that are made only as fast as the client takes them."""
        self._outbox.append(messages)
        self._dispatcher.unsent[self] = None

    def hold(self, seconds: float) -> None:
        """Send nothing for a while. What is queued meanwhile follows, in order."""
        self._outbox.append(float(seconds))
        self._dispatcher.unsent[self] = None

    def lag(self, seconds: float) -> None:
        """What is queued next leaves no sooner than this from now. Lags do not add up."""
        self._outbox.append(NotBefore(self._loop.time() + seconds))

    def release(self) -> None:
        self._outbox.release()
        self._dispatcher.unsent[self] = None

    def abort(self) -> None:
        self._outbox.discard()
        self.transport.abort()

    def flush(self) -> None:
        self._outbox.flush()
        if self.transport.is_closing():
            return  # a TLS transport that is closed twice can no longer be aborted
        if self._outbox.backlog_bytes > (limit := self._limits.backlog_bytes):
            self._end(f"the client is more than {limit:,} bytes behind in reading")
            self.abort()
        elif self.finished and self._outbox.is_empty and not self.drained:
            self.drained = True
            if self._client_done or not self.session:
                self.transport.close()
            elif self.transport.can_write_eof():
                with suppress(OSError):  # the client has reset it
                    self.transport.write_eof()
            else:
                self._loop.call_later(TLS_LINGER, self._close)

    def finish(self, reason: str | None = None) -> None:
        """Take nothing more, and close once what is queued, and not held by a fault, has left."""
        if not self.finished:
            self.finished = True
            self._outbox.drop_held()
            self._deadline.cancel()
            self._deadline = self._loop.call_later(LINGER, self.transport.abort)
            self._dispatcher.unsent[self] = None
            if self.session:
                said = {"client_said": self._last_words} if self._last_words else {}
                log.info("logged out", session=self.name, reason=reason, **said)

    def _close(self) -> None:
        if not self.transport.is_closing():
            self.transport.close()

    def _ask_for_flush(self) -> None:
        self._dispatcher.unsent[self] = None
        self._dispatcher.flush_soon()

    def _end(self, reason: str) -> None:
        if self.session and not self.finished:
            self.session.disconnect(reason)

    def _throw_out(self, reason: str) -> None:
        if self.session is None:
            self._refuse(logon.RefusedError(reason, "send a Logon of ordinary size"))
        elif not self.finished:
            self.session.throw_out(reason)

    def _log_on(self, message: str) -> None:
        fields = wire.parse(message)
        try:
            session = logon.admit(message, fields, self._directory.find)
        except logon.RefusedError as refusal:
            self._tap.record(self.name, "in", message, f"refused: {refusal.reason}")
            self._refuse(refusal, fields)
            return
        self.name = session.name
        self._tap.record(self.name, "in", message)
        if (reason := session.log_on(self, message)) is None:
            self.session = session
            self._deadline.cancel()
            log.info("logged on", session=self.name, address=self.address)
            self._directory.keep(session)
            self._problems.logged_on(session.config, fields, session.next_in)
        else:
            if session.name not in self._directory.sessions:  # it was made for this Logon
                self._dispatcher.unstored.discard(session)
            self._refuse(logon.refused_by_session(reason), fields)

    def _refuse(self, refusal: logon.RefusedError, fields: wire.Fields | None = None) -> None:
        if not self.finished:
            who = f"{fields['49'][:64]} at " if fields and "49" in fields else ""
            who += self.address
            is_news = not fields or self._problems.refused(fields, refusal.reason, refusal.mend)
            if is_news or not isinstance(refusal, logon.RecurringError):
                log.warning("logon refused", client=who, reason=refusal.reason, mend=refusal.mend)
            self.finish()
            self._dispatcher.flush()

    def _write(self, messages: list[bytes]) -> None:
        if not self.transport.is_closing():
            record = self._tap.record
            for message in messages:
                record(self.name, "out", message)
            self.transport.write(b"".join(messages))
