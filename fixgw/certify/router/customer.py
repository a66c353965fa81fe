"""The OMS's customer: the FIX initiator on a socket that is read only when a round looks."""

import socket
import time
from contextlib import suppress
from itertools import count

from fixgw.certify.router.markets import Parent, in_dollars
from fixgw.feed.fix_address import Address
from fixgw.fix import wire
from fixgw.fix.message import Message
from fixgw.replies import Passage
from fixgw.scenarios.results import MismatchError
from fixgw.session.initiator import ADMIN, Initiator, SessionEndedError, credentials

HEARTBEAT_SECONDS = 30
MAX_MESSAGE = 1_000_000
RETRY_SECONDS = 0.1


class Customer(Initiator):
    def __init__(self, address: Address) -> None:
        names = address.version, address.sender, address.target
        super().__init__(
            *names, self._send_bytes, heartbeat=HEARTBEAT_SECONDS, max_message=MAX_MESSAGE
        )
        self.address = address
        self.told: list[Message] = []  # about the latest parent
        self.passages: list[Passage] = []
        self._socket: socket.socket | None = None
        self._has_logged_on = False
        self._trouble = ""
        self._own: set[str] = set()
        self._ids = (f"P{int(time.time()) % 10**7}-{number}" for number in count(1))

    @property
    def name(self) -> str:
        return f"{self.begin_string}:{self.firm}->{self.comp_id}"

    def connect(self, timeout: float) -> None:
        """The OMS may not be listening yet, or may not have seen the last connection end."""
        self.read()
        deadline = time.monotonic() + timeout
        while not self.logged_on:
            if time.monotonic() > deadline:
                place = f"{self.address.host}:{self.address.port}"
                detail = (
                    f"{self.firm} could not log on to {self.comp_id} at {place}: "
                    f"{self._trouble or 'no answer'}"
                )
                raise MismatchError(
                    "a Logon from the OMS's client port", f"none within {timeout:g} s", [detail]
                )
            if self._socket is None:
                self._dial()
            time.sleep(0.005 if self._socket else RETRY_SECONDS)
            self.read()
        self._has_logged_on = True

    def drop(self, reason: str = "") -> None:
        self.logged_on, self._trouble = False, reason or self._trouble
        if self._socket:
            self._socket.close()
            self._socket = None

    def close(self) -> None:
        if self.logged_on:
            self.send_logout()
        self.drop()

    def place(self, parent: Parent) -> None:
        self.told, self.passages, self._parent_id = [], [], next(self._ids)
        self._own = {self._parent_id}
        terms = [(21, 1), (40, 2), (44, in_dollars(parent.limit)), (59, 0 if parent.is_day else 3)]
        located = [(114, "N")] if parent.side == "short" else []
        self.send_pairs("D", [(11, self._parent_id), *_about(parent), *terms, *located])

    def cancel(self, parent: Parent) -> None:
        self._own.add(cl_ord_id := next(self._ids))
        self.send_pairs("F", [(11, cl_ord_id), (41, self._parent_id), *_about(parent)])

    def read(self) -> None:
        """Take what has come, without waiting."""
        try:
            while self._socket:
                if not (data := self._socket.recv(65_536, socket.MSG_DONTWAIT)):
                    raise SessionEndedError(self._trouble or "it closed the connection")
                for fields, text in self.take(data, time.monotonic()):
                    is_ours = not self._own.isdisjoint((fields.get("11"), fields.get("41")))
                    if fields.get("35") in ("3", "j") or (
                        is_ours and fields.get("35") not in ADMIN
                    ):
                        self.told.append(Message(text))
        except BlockingIOError:
            try:
                self.run_timers(time.monotonic())
            except SessionEndedError as error:
                self.drop(str(error))
        except (OSError, SessionEndedError) as error:
            self.drop(str(error))

    def _dial(self) -> None:
        to = self.address
        try:
            self._socket = socket.create_connection((to.host, to.port), 5)
        except (OSError, UnicodeError) as error:
            self._trouble = getattr(error, "strerror", None) or str(error)
            return
        self._socket.settimeout(None)
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._sent.clear()  # an OMS that has lost its numbers must not get old parents again
        self._trouble = ""
        secret = credentials(to.version, to.sender, to.password)
        self.send_logon(not self._has_logged_on, secret, time.monotonic())

    def _on_arrival(self, text: str) -> None:
        fields = wire.parse(text)
        if fields.get("35") == "5":
            self._trouble = self.address.without_password(fields.get("58", "it logged out"))
        elif fields.get("35") == "A" and fields.get("34") == "1":
            self.next_in = 1  # it starts again, and what it had for us is lost
        self._record("in", text)

    def _send_bytes(self, data: bytes) -> None:
        self._record("out", data.decode("latin-1"))
        if self._socket:
            with suppress(OSError):  # the next read tells of it
                self._socket.sendall(data)

    def _record(self, direction: str, text: str) -> None:
        self.passages.append(
            {
                "id": 0,
                "time": wire.timestamp(),
                "session": self.name,
                "direction": direction,
                "fault": None,
                "fields": wire.masked(
                    self.address.without_password(text) if "\x0158=" in text else text
                ),
            }
        )


def _about(parent: Parent) -> list[tuple[int, object]]:
    return [
        (55, parent.symbol),
        (54, parent.side_code),
        (38, parent.quantity),
        (60, wire.timestamp()),
    ]
