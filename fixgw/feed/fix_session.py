"""One logon to a market-data peer. No I/O: bytes and the time come in, bytes and ticks go out.

Old quotes are worthless, so nothing is ever resent. Whatever goes wrong ends the session, and the
next one starts from sequence number 1 and a fresh snapshot.
"""

from collections.abc import Callable, Iterable

import structlog

from fixgw.feed.fix_address import Address
from fixgw.feed.fix_books import Books
from fixgw.feed.source import Tick
from fixgw.fix import wire

log = structlog.get_logger()

HEARTBEAT_SECONDS = 30
LOGON_SECONDS = 10
MAX_MESSAGE = 1_000_000
_TEST_AFTER = 1.2 * HEARTBEAT_SECONDS
_GIVE_UP_AFTER = 2 * _TEST_AFTER


class SessionEndedError(Exception):
    pass


class Subscription:
    def __init__(
        self, address: Address, symbols: Iterable[str], write: Callable[[bytes], None], now: float
    ) -> None:
        self.logged_on = False
        self._address = address
        self._write = write
        # A request for each symbol, so that one which the peer lacks does not cost the others.
        self._requests = {f"fixgw-{n}": symbol for n, symbol in enumerate(sorted(symbols), 1)}
        self._books = Books(self._requests.values())
        self._framer = wire.Framer(MAX_MESSAGE)
        self._next_in = self._next_out = 1
        self._now = self._heard = self._spoke = now
        self._tested = False

    def log_on(self) -> None:
        fields: list[tuple[int, object]] = [(98, 0), (108, HEARTBEAT_SECONDS), (141, "Y")]
        if (password := self._address.password) and self._address.version == "FIX.4.2":
            fields += [(95, len(password)), (96, password)]
        elif password:
            fields += [(553, self._address.sender), (554, password)]
        self._send("A", *fields)

    def log_out(self, reason: str) -> None:
        if self.logged_on:
            self.logged_on = False
            self._send("5", (58, reason))

    def receive(self, data: bytes, now: float, ticks: list[Tick]) -> None:
        """Add to `ticks`, and keep the timers; call it each second, even with no data."""
        self._now = now
        try:
            for message in self._framer.feed(data):
                if wire.has_valid_checksum(message):  # else the next one shows the gap
                    self._heard, self._tested = now, False
                    ticks += self._handle(wire.split(message))
        except wire.OversizeError as error:
            raise SessionEndedError(error) from None
        self._run_timers()

    def _run_timers(self) -> None:
        silence = self._now - self._heard
        if not self.logged_on:
            if silence > LOGON_SECONDS:
                raise SessionEndedError(f"no answer to the Logon in {LOGON_SECONDS} seconds")
        elif silence > _GIVE_UP_AFTER:
            raise SessionEndedError("no answer to a TestRequest")
        elif silence > _TEST_AFTER and not self._tested:
            self._tested = True
            self._send("1", (112, wire.timestamp()))
        elif self._now - self._spoke >= HEARTBEAT_SECONDS:
            self._send("0")

    def _handle(self, pairs: list[tuple[str, str]]) -> list[Tick]:
        fields = dict(pairs)
        kind = fields.get("35")
        if kind == "5":
            raise SessionEndedError(f"the peer logged out: {self._text(fields)}")
        if not self.logged_on and kind != "A":
            raise SessionEndedError(f"the answer to the Logon was no Logon: {self._text(fields)}")
        if not self._is_next(fields):
            return []
        symbol = self._requests.get(fields.get("262") or fields.get("379") or "", "")
        match kind:
            case "W" | "X":
                return self._books.read(pairs, symbol)
            case "A" if not self.logged_on:
                self._subscribe()
            case "1":
                self._send("0", (112, fields.get("112") or "TEST"))
            case "2" | "4":
                raise SessionEndedError("the peer has lost or skipped messages")
            case "Y" | "j" | "3":
                code = fields.get({"Y": "281", "j": "380", "3": "373"}[kind], "")
                log.warning(
                    "the market-data peer refused a request",
                    msg_type=kind,
                    symbol=symbol,
                    code=code[:10],
                    text=self._text(fields),
                )
        return []

    def _is_next(self, fields: wire.Fields) -> bool:
        """False for a duplicate."""
        number = int(fields["34"]) if wire.is_number(fields.get("34", "")) else 0
        if number < self._next_in and fields.get("43") == "Y":
            return False
        if number != self._next_in:
            raise SessionEndedError(f"MsgSeqNum(34) is {number}, expected {self._next_in}")
        self._next_in += 1
        return True

    def _subscribe(self) -> None:
        self.logged_on = True
        log.info("logged on for market data", symbols=len(self._requests))
        top_of_book_updates = (263, 1), (264, 1), (265, 1)
        bids_and_offers = (267, 2), (269, 0), (269, 1)
        for request, symbol in self._requests.items():
            self._send(
                "V", (262, request), *top_of_book_updates, *bids_and_offers, (146, 1), (55, symbol)
            )

    def _text(self, fields: wire.Fields) -> str:
        text = fields.get("58", "no reason given")
        if self._address.password:  # a peer may quote the Logon that it refuses
            text = text.replace(self._address.password, "***")
        return text[:300]

    def _send(self, kind: str, *fields: tuple[int, object]) -> None:
        to = self._address
        head = (35, kind), (49, to.sender), (56, to.target), (34, self._next_out)
        self._write(wire.frame(to.version, wire.join([*head, (52, wire.timestamp()), *fields])))
        self._next_out += 1
        self._spoke = self._now
