"""One of the OMS's sessions, as the exchange's message tap shows it."""

from collections import Counter
from datetime import UTC, datetime

from fixgw.fix import wire
from fixgw.fix.layouts import ADMIN_TYPES
from fixgw.fix.message import Message
from fixgw.replies import Passage
from fixgw.scenarios.transcript import message_of


class SessionRecord:
    def __init__(self) -> None:
        self.logon: Message | None = None  # the OMS's latest
        self.interval = 0  # of heartbeats, as the exchange's answer to that gave it
        self.last_in = 0  # the highest MsgSeqNum in each direction
        self._last_out = 0
        self._counted: set[tuple[str, int]] = set()
        self._unanswered: Counter[str] = Counter()  # the exchange's TestReqIDs
        self.silenced = False  # by a fault
        self.clear()

    def clear(self) -> None:
        self.requests: list[Message] = []  # from the OMS, not yet judged, as are the next two
        self.admin: list[Message] = []
        self.rejects: list[Message] = []
        self.heartbeats = 0  # from the OMS, other than its answers to TestRequests
        self.reports: list[Message] = []  # to the OMS, not yet judged
        self.missed: int | None = None  # the first MsgSeqNum that never reached the OMS
        self.lost: int | None = None  # the first that never reached the exchange
        self.resent: Message | None = None  # what then came under that number
        self._resent_id: str | None = None  # its ClOrdID
        self.resend_asked = False  # by the exchange
        self.status_asked = False  # by the case
        self.arrivals: dict[str, float] = {}  # when each of this case's ClOrdIDs came, in seconds
        self.logout_sent = False  # by the exchange, since the last logon

    def note(self, passage: Passage) -> None:
        message = message_of(passage)
        if 35 in message and wire.is_number(message.get(34, "")):
            note = self._note_in if passage["direction"] == "in" else self._note_out
            note(message, int(message[34]), passage)

    def _note_in(self, message: Message, number: int, passage: Passage) -> None:
        if message[35] == "A":
            self.logon = message
            if number == 1:
                self.last_in = 0
                self._counted = {each for each in self._counted if each[0] != "in"}
        self.last_in = max(self.last_in, number)
        if passage["fault"]:
            self.lost = self.lost or number
        elif number == self.lost:
            self.resent = self.resent or message
            self._resent_id = message.get(11)
        if message[35] in ("3", "j"):
            self.rejects.append(message)
        elif message[35] in ADMIN_TYPES:
            self.admin.append(message)
            if message[35] == "0":
                self._note_heartbeat(message.get(112, ""))
        elif self._is_first("in", number) and not self._only_looks(message):
            self.requests.append(message)
            came = datetime.strptime(passage["time"], "%Y%m%d-%H:%M:%S.%f").replace(tzinfo=UTC)
            self.arrivals[message.get(11, "")] = came.timestamp()

    def _note_heartbeat(self, test_id: str) -> None:
        """Some engines put a TestReqID of their own on every Heartbeat."""
        if self._unanswered[test_id]:
            self._unanswered -= Counter([test_id])
        else:
            self.heartbeats += 1

    def _note_out(self, message: Message, number: int, passage: Passage) -> None:
        if message[35] == "A" and wire.is_number(message.get(108, "")):
            self.interval = int(message[108])
        if message[35] == "A" and number == 1:  # what it missed now comes afresh
            self._last_out, self.missed = 0, None
            self._counted = {each for each in self._counted if each[0] != "out"}
        if passage["fault"] or number > self._last_out + 1:
            self.missed = self.missed or min(number, self._last_out + 1)
        if message[35] == "A" and self._logon_asks_for_missed():
            self.missed = None
        if message[35] == "1" and 112 in message:
            self._unanswered[message[112]] += 1
        self._last_out = max(self._last_out, number)
        if message[35] in ("5", "A"):
            self.logout_sent = message[35] == "5"
        self.resend_asked |= message[35] == "2"
        if self._is_report(message) and self._is_first("out", number):
            self.reports.append(message)

    def _logon_asks_for_missed(self) -> bool:
        """NextExpectedMsgSeqNum(789) does the work of a ResendRequest."""
        expected = self.logon.get(789, "") if self.logon else ""
        return wire.is_number(expected) and 0 < int(expected) <= (self.missed or 0)

    def _only_looks(self, request: Message) -> bool:
        """An OMS may ask for market data, or a security's or an order's status, at any time."""
        return request[35] in ("V", "e") or (request[35] == "H" and not self.status_asked)

    def _is_report(self, message: Message) -> bool:
        """Of this case: after a failure, reports on its orders may come in the next one."""
        if message.get(20) == "3" or message.get(150) == "I":
            return self.status_asked
        if message.get(11, "") == self._resent_id and "(43)" in message.get(58, ""):
            return False  # it was right to resend the order, though a Cboe port rejects that
        if message[35] in ("8", "9", "r"):
            return message.get(11, "") in self.arrivals
        return message[35] in ("3", "j")

    def _is_first(self, direction: str, number: int) -> bool:
        first = (direction, number) not in self._counted
        self._counted.add((direction, number))
        return first
