"""The initiator's side of a FIX session, with no I/O: bytes and the time in, bytes out.

The test client and the market-data source each put their own socket around it.
"""

from collections.abc import Callable, Iterable, Iterator

from fixgw.fix import fixt, wire
from fixgw.fix.layouts import begin_string
from fixgw.fix.wire import Fields, number_in
from fixgw.session.heartbeats import Due, Heartbeats

ADMIN = frozenset("01245A")  # never resent; a Reject is
LOGON_SECONDS = 10
MAX_MESSAGE = 2**30

Pairs = Iterable[tuple[int, object]]


class SessionEndedError(Exception):
    """The peer broke the protocol, or fell silent. The owner closes the connection."""


def credentials(version: str, username: str, password: str) -> Pairs:
    """FIX.4.2 has no Password(554), and RawData(96) is the custom there."""
    if not password:
        return []
    if version == "FIX.4.2":
        return [(95, len(password)), (96, password)]
    return [(553, username), (554, password)]


class Initiator:
    """It outlives its connections. One that `recovers` fills gaps both ways; any other keeps
    nothing to resend, and a gap ends its session."""

    def __init__(
        self,
        version: str,
        sender: str,
        target: str,
        write: Callable[[bytes], None],
        *,
        heartbeat: int = 0,
        recovers: bool = True,
        max_message: int = MAX_MESSAGE,
    ) -> None:
        self.version, self.firm, self.comp_id = version, sender, target
        self.begin_string = begin_string(version)
        self.next_in = self.next_out = 1
        self.logged_on = False
        self.sub_ids: dict[int, str] = {}  # for the header of every message
        self._write = write
        self._heartbeats = Heartbeats(heartbeat, 0)
        self._recovers = recovers
        self._framer = wire.Framer(max_message)
        self._sent: dict[int, tuple[str, str, str]] = {}  # type, time and body, for resends
        self._early: dict[int, tuple[Fields, str]] = {}  # what came after a gap
        self._probe: str | None = None  # the TestReqID that awaits its Heartbeat
        self._now = 0.0

    @property
    def caught_up(self) -> bool:
        """The last `probe` has been answered, and no gap is open."""
        return not (self._probe or self._early)

    def send_logon(self, reset: bool, extra: Pairs = (), now: float = 0) -> None:
        """The first message of a new connection."""
        self._framer = wire.Framer(self._framer.limit)
        self._early.clear()
        self._now = now
        self._heartbeats.hear(now)
        if reset:
            self.next_in = self.next_out = 1
            self._sent.clear()
        terms = [(98, 0), (108, self._heartbeats.interval), *[(141, "Y")] * reset]
        self.send_pairs("A", [*terms, *extra, *fixt.logon_fields(self.version)])

    def send_logout(self, text: str = "") -> None:
        self.logged_on = False
        self.send_pairs("5", [(58, text)] if text else [])

    def send_pairs(self, msg_type: str, pairs: Pairs = ()) -> None:
        body, now = wire.join(pairs), wire.timestamp()
        if self._recovers and msg_type not in ADMIN:
            self._sent[self.next_out] = msg_type, now, body
        self.next_out += 1
        self._frame(msg_type, self.next_out - 1, now, body)

    def probe(self) -> None:
        """The peer answers a TestRequest only once it has handled all that came before it."""
        self._probe = f"SYNC{self.next_out}"
        self.send_pairs("1", [(112, self._probe)])

    def take(self, data: bytes, now: float = 0) -> Iterator[tuple[Fields, str]]:
        """Answers what the protocol asks for, and yields each message once, in sequence."""
        self._now = now
        try:
            for text in self._framer.feed(data):
                self._on_arrival(text)
                if wire.has_valid_checksum(text):  # else the next one shows the gap
                    self._heartbeats.hear(now)
                    fields = wire.parse(text)
                    if self._recovers or self._is_next(fields):
                        self._answer(fields)
                        yield from self._in_sequence(fields, text)
        except wire.OversizeError as error:
            raise SessionEndedError(error) from None

    def run_timers(self, now: float) -> None:
        """For a session with heartbeats: call it every second or so."""
        self._now = now
        if not self.logged_on:
            if now - self._heartbeats.heard > LOGON_SECONDS:
                raise SessionEndedError(f"no answer to the Logon in {LOGON_SECONDS} seconds")
            return
        match self._heartbeats.due(now):
            case Due.GIVING_UP:
                raise SessionEndedError("no answer to a TestRequest")
            case Due.TEST_REQUEST:
                self.send_pairs("1", [(112, wire.timestamp())])
            case Due.HEARTBEAT:
                self.send_pairs("0")

    def _on_arrival(self, text: str) -> None:
        """For a subclass that keeps a transcript: every frame, garbled and repeated ones too."""

    def _is_next(self, fields: Fields) -> bool:
        """For a session that does not recover. False for a duplicate."""
        msg_type, number = fields.get("35"), number_in(fields, "34")
        if msg_type == "5":
            self.next_in = number  # its text says more than its number would
        elif not self.logged_on and msg_type != "A":
            reason = fields.get("58", "no reason given")
            raise SessionEndedError(f"the answer to the Logon was no Logon: {reason}")
        if number < self.next_in and fields.get("43") == "Y":
            return False
        if number != self.next_in:
            raise SessionEndedError(f"MsgSeqNum(34) is {number}, expected {self.next_in}")
        if msg_type in ("2", "4"):
            raise SessionEndedError("the peer has lost or skipped messages")
        return True

    def _answer(self, fields: Fields) -> None:
        match fields.get("35"):
            case "A":
                self.logged_on = True
            case "0" if fields.get("112") == self._probe:
                self._probe = None
            case "1":
                self.send_pairs("0", [(112, fields.get("112") or "TEST")])
            case "2":
                self._resend(number_in(fields, "7"))
            case "5" if self.logged_on:
                self.send_logout()

    def _in_sequence(self, fields: Fields, text: str) -> Iterator[tuple[Fields, str]]:
        number = number_in(fields, "34")
        if number > self.next_in and not self._early:
            self.send_pairs("2", [(7, self.next_in), (16, 0)])
        if number >= self.next_in:
            self._early[number] = fields, text
        while due := self._early.pop(self.next_in, None):
            self.next_in = number_in(due[0], "36") if due[0].get("35") == "4" else self.next_in + 1
            yield due
        self._early = {n: early for n, early in self._early.items() if n > self.next_in}

    def _resend(self, first: int) -> None:
        now = wire.timestamp()
        for number in range(first, self.next_out):
            gap_fill = "4", now, f"36={number + 1}\x01123=Y\x01"
            msg_type, sent, body = self._sent.get(number, gap_fill)
            self._frame(msg_type, number, now, f"43=Y\x01122={sent}\x01{body}")
        if self._probe:  # it may have been filled over
            self.send_pairs("1", [(112, self._probe)])

    def _frame(self, msg_type: str, number: int, now: str, rest: str) -> None:
        header = {35: msg_type, 34: number, 49: self.firm, 56: self.comp_id, 52: now} | self.sub_ids
        self._write(wire.frame(self.begin_string, wire.join(header.items()) + rest))
        self._heartbeats.spoke = self._now
