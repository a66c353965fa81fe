"""One of the OMS's sessions, as the exchange's message tap shows it."""

from fixgw.client.replies import Passage
from fixgw.fix import wire
from fixgw.fix.message import Message
from fixgw.fix.messages import ADMIN_TYPES
from fixgw.scenarios.transcript import message_of


class Line:
    def __init__(self) -> None:
        self.logon: Message | None = None  # the OMS's latest
        self.last_in = 0  # the highest MsgSeqNum in each direction
        self._last_out = 0
        self._counted: set[tuple[str, int]] = set()
        self.clear()

    def clear(self) -> None:
        self.requests: list[Message] = []  # from the OMS, not yet judged, as are the next two
        self.admin: list[Message] = []
        self.rejects: list[Message] = []
        self.reports: list[Message] = []  # to the OMS, not yet judged
        self.missed: int | None = None  # the first MsgSeqNum that never reached the OMS
        self.lost: int | None = None  # the first that never reached the exchange
        self.resent: Message | None = None  # what then came under that number
        self.logout_sent = False  # by the exchange, since the last logon

    def note(self, passage: Passage) -> None:
        message = message_of(passage)
        if 35 in message and wire.is_number(message.get(34, "")):
            note = self._note_in if passage["direction"] == "in" else self._note_out
            note(message, int(message[34]), passage["fault"])

    def _note_in(self, message: Message, number: int, fault: str | None) -> None:
        if message[35] == "A":
            self.logon = message
            if number == 1:
                self.last_in = 0
                self._counted = {each for each in self._counted if each[0] != "in"}
        self.last_in = max(self.last_in, number)
        if fault:
            self.lost = self.lost or number
        elif number == self.lost:
            self.resent = self.resent or message
        if message[35] in ("3", "j"):
            self.rejects.append(message)
        elif message[35] in ADMIN_TYPES:
            self.admin.append(message)
        elif self._is_first("in", number):
            self.requests.append(message)

    def _note_out(self, message: Message, number: int, fault: str | None) -> None:
        if message[35] == "A" and number == 1:  # what it missed now comes afresh
            self._last_out, self.missed = 0, None
            self._counted = {each for each in self._counted if each[0] != "out"}
        if fault or number > self._last_out + 1:
            self.missed = self.missed or min(number, self._last_out + 1)
        self._last_out = max(self._last_out, number)
        if message[35] in ("5", "A"):
            self.logout_sent = message[35] == "5"
        if (message[35] == "3" or message[35] not in ADMIN_TYPES) and self._is_first("out", number):
            self.reports.append(message)

    def _is_first(self, direction: str, number: int) -> bool:
        first = (direction, number) not in self._counted
        self._counted.add((direction, number))
        return first
