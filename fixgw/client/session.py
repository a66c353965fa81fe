"""The test client's session: the FIX initiator on a blocking socket, with no thread."""

import socket
import time
from collections import deque
from collections.abc import Iterable, Mapping
from contextlib import suppress

from fixgw.fix.message import Message, tag_number
from fixgw.session.initiator import ADMIN, Initiator

Body = Mapping[int, object] | Mapping[str, object] | Iterable[tuple[int | str, object]]


class UnexpectedError(AssertionError):
    """What came, or did not come, is not what the test asked for."""


class ClientSession(Initiator):
    """It reads only while it is asked for something, so it asks for few heartbeats, or none."""

    def __init__(
        self, address: tuple[str, int], firm: str, comp_id: str, version: str, heartbeat: int = 0
    ) -> None:
        super().__init__(version, firm, comp_id, self._send_bytes, heartbeat=heartbeat)
        self.address = address
        self.timeout = 5.0
        self.transcript: list[tuple[float, str, Message]] = []  # time, sent or received, message
        self._socket: socket.socket | None = None
        self._inbox: deque[Message] = deque()

    def log_on(self, reset: bool = True, password: str | None = None) -> None:
        """With `reset` off, the sequence numbers carry on from the last connection."""
        self.close()
        self._socket = socket.create_connection(self.address, self.timeout)
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.send_logon(reset, [] if password is None else [(554, password)])
        deadline = time.monotonic() + self.timeout
        while not self.logged_on:
            self._read(deadline, "a Logon (the exchange's log says why it refuses one)")

    def log_out(self) -> None:
        self.send_logout()
        with suppress(UnexpectedError):
            deadline = time.monotonic() + self.timeout
            while True:
                self._read(deadline, "the end of the connection")
        self.close()

    def close(self) -> None:
        """Drop the connection, and wait until the exchange has seen that."""
        self.logged_on = False
        if connection := self._socket:
            self._socket = None
            with connection, suppress(OSError):
                connection.settimeout(self.timeout)
                connection.shutdown(socket.SHUT_WR)
                while connection.recv(65_536):
                    pass

    def send(self, msg_type: str, fields: Body = ()) -> None:
        """Any message. Tags go by number or name; give a list of pairs for a repeating group."""
        pairs = fields.items() if isinstance(fields, Mapping) else fields
        self.send_pairs(msg_type, [(tag_number(tag), value) for tag, value in pairs])

    def receive(self, timeout: float | None = None) -> Message:
        """The next report or reject, in sequence."""
        deadline = time.monotonic() + (self.timeout if timeout is None else timeout)
        while not self._inbox:
            self._read(deadline, "a message")
        return self._inbox.popleft()

    def sync(self) -> None:
        """Wait until the exchange has handled all that was sent, and its answers are here."""
        self.probe()
        deadline = time.monotonic() + self.timeout
        while not self.caught_up:
            self._read(deadline, "the answer to a TestRequest")

    def drain(self) -> list[Message]:
        """Every report or reject due so far. An empty list shows that nothing happened."""
        self.sync()
        messages = list(self._inbox)
        self._inbox.clear()
        return messages

    def _send_bytes(self, data: bytes) -> None:
        if self._socket is None:
            raise UnexpectedError(f"{self.firm} is not connected")
        self.transcript.append((time.time(), "sent", Message(data.decode("latin-1"))))
        with suppress(ConnectionError):  # the next read tells of it
            self._socket.sendall(data)

    def _read(self, deadline: float, awaited: str) -> None:
        data = b""
        if self._socket:
            self._socket.settimeout(max(0.001, deadline - time.monotonic()))
            try:
                data = self._socket.recv(65_536)
            except TimeoutError:
                raise UnexpectedError(f"{self.firm} timed out waiting for {awaited}") from None
            except ConnectionError:
                pass
        if not data:
            self.close()
            raise UnexpectedError(f"{self.firm} was disconnected while waiting for {awaited}")
        self._inbox += (Message(text) for each, text in self.take(data) if each["35"] not in ADMIN)

    def _on_arrival(self, text: str) -> None:
        self.transcript.append((time.time(), "received", Message(text)))
