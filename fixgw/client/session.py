"""The session layer of the test client: sequence numbers, gaps and resends, with no thread."""

import socket
import time
from collections import deque
from collections.abc import Iterable, Mapping
from contextlib import suppress

from fixgw.fix import wire
from fixgw.fix.message import Message, tag_number

ADMIN = frozenset("01245A")
Body = Mapping[int, object] | Mapping[str, object] | Iterable[tuple[int | str, object]]


class UnexpectedError(AssertionError):
    """What came, or did not come, is not what the test asked for."""


class ClientSession:
    """It reads only while it is asked for something, so it asks for no heartbeats."""

    def __init__(self, address: tuple[str, int], firm: str, comp_id: str, version: str) -> None:
        self.address = address
        self.firm, self.comp_id, self.version = firm, comp_id, version
        self.timeout = 5.0
        self.transcript: list[tuple[float, str, Message]] = []  # time, sent or received, message
        self.next_in = self.next_out = 1
        self.logged_on = False
        self._socket: socket.socket | None = None
        self._sent: dict[int, tuple[str, str, str]] = {}  # type, time and body, for resends
        self._inbox: deque[Message] = deque()
        self._early: dict[int, Message] = {}  # what came after a gap
        self._probe: str | None = None  # the TestReqID that `sync` waits for

    def log_on(self, reset: bool = True, password: str | None = None) -> None:
        """With `reset` off, the sequence numbers carry on from the last connection."""
        self.close()
        self._socket = socket.create_connection(self.address, self.timeout)
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._framer = wire.Framer(2**30)
        self._early.clear()
        logon: dict[int, object] = {98: 0, 108: 0}
        if reset:
            self.next_in = self.next_out = 1
            self._sent.clear()
            logon[141] = "Y"
        if password is not None:
            logon[554] = password
        self.send("A", logon)
        deadline = time.monotonic() + self.timeout
        while not self.logged_on:
            self._read(deadline, "a Logon (the exchange's log says why it refuses one)")

    def log_out(self) -> None:
        self.send("5")
        self.logged_on = False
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
        body, now = wire.join((tag_number(tag), value) for tag, value in pairs), wire.timestamp()
        if msg_type not in ADMIN:
            self._sent[self.next_out] = msg_type, now, body
        self.next_out += 1
        self._write(msg_type, self.next_out - 1, now, body)

    def receive(self, timeout: float | None = None) -> Message:
        """The next report or reject, in sequence."""
        deadline = time.monotonic() + (self.timeout if timeout is None else timeout)
        while not self._inbox:
            self._read(deadline, "a message")
        return self._inbox.popleft()

    def sync(self) -> None:
        """Wait until the exchange has handled all that was sent, and its answers are here."""
        self._probe = f"SYNC{self.next_out}"
        self.send("1", {112: self._probe})
        deadline = time.monotonic() + self.timeout
        while self._probe or self._early:
            self._read(deadline, "the answer to a TestRequest")

    def drain(self) -> list[Message]:
        """Every report or reject due so far. An empty list shows that nothing happened."""
        self.sync()
        messages = list(self._inbox)
        self._inbox.clear()
        return messages

    def _write(self, msg_type: str, number: int, now: str, rest: str) -> None:
        header = wire.join({35: msg_type, 34: number, 49: self.firm, 56: self.comp_id}.items())
        data = wire.frame(self.version, f"{header}52={now}\x01{rest}")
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
        for text in self._framer.feed(data):
            self.transcript.append((time.time(), "received", message := Message(text)))
            if wire.has_valid_checksum(text):
                self._answer(message)
                self._sequence(message)

    def _answer(self, message: Message) -> None:
        match message[35]:
            case "A":
                self.logged_on = True
            case "0" if message.get(112) == self._probe:
                self._probe = None
            case "1":
                self.send("0", {112: message[112]})
            case "2":
                self._resend(int(message[7]))
            case "5" if self.logged_on:
                self.logged_on = False
                self.send("5")

    def _sequence(self, message: Message) -> None:
        number = int(message[34])
        if number > self.next_in and not self._early:
            self.send("2", {7: self.next_in, 16: 0})
        if number >= self.next_in:
            self._early[number] = message
        while due := self._early.pop(self.next_in, None):
            self.next_in = int(due[36]) if due[35] == "4" else self.next_in + 1
            if due[35] not in ADMIN:
                self._inbox.append(due)
        self._early = {n: early for n, early in self._early.items() if n > self.next_in}

    def _resend(self, first: int) -> None:
        now = wire.timestamp()
        for number in range(first, self.next_out):
            gap_fill = "4", now, f"36={number + 1}\x01123=Y\x01"
            msg_type, sent, body = self._sent.get(number, gap_fill)
            self._write(msg_type, number, now, f"43=Y\x01122={sent}\x01{body}")
        if self._probe:  # it may have been filled over
            self.send("1", {112: self._probe})
