"""Our sequence: each message's number and frame, and the stored ones again on request."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import structlog

from fixgw.fix import wire
from fixgw.fix.addressing import ROUTE_TAGS
from fixgw.fix.layouts import NEVER_RESENT
from fixgw.inputs.config import SessionConfig
from fixgw.store.messages import MessageStore

log = structlog.get_logger()

MOST_RUNS = 1000  # for a client that comes and goes, and never asks for what it missed

_OF_A_RESEND = re.compile(r"(?<![^\x01])(?:43|122)=[^\x01]*\x01")
_SENT = re.compile(
    r"35=([^\x01]+)\x0134=(\d+)\x0149=[^\x01]+\x0156=[^\x01]+\x0152=([^\x01]+)\x01"
    rf"((?:(?:{'|'.join(sorted(ROUTE_TAGS))})=[^\x01]+\x01)*)(.*)",
    re.DOTALL,
)


class Sent(NamedTuple):
    msg_type: str
    number: int
    sending_time: str
    route: str
    body: str


class Outbound:
    def __init__(self, config: SessionConfig, store: MessageStore) -> None:
        self.next = 1
        self.route = ""  # the Logon's SubIDs, swapped
        # The runs of messages, as first and end, that were made while logged out and never sent.
        self.waiting: list[tuple[int, int]] = []
        self._name, self._begin_string = config.name, config.begin_string
        self._comp_ids = f"49={config.comp_id}\x0156={config.firm}\x01"
        self._store = store
        self._unstored: list[tuple[int, bytes]] = []
        self._rewinds = 0

    def frame(self, msg_type: str, body: str, route: str, waits: bool) -> bytes:
        """Give a message the next number. One that `waits` cannot be sent now."""
        number = self.next
        self.next = number + 1
        if not route:
            route = self.route
        elif self.route and not route.startswith(("50=", "57=")):
            route = self.route + route
        message = wire.frame(
            self._begin_string,
            f"35={msg_type}\x0134={number}\x01{self._comp_ids}52={wire.timestamp()}\x01{route}{body}",
        )
        if msg_type not in NEVER_RESENT:
            self._unstored.append((number, message))
            if waits:
                self._note_waiting(number)
        return message

    def store(self) -> None:
        if unstored := self._unstored:
            frames = b"".join([message for _, message in unstored])
            self._store.add(self._name, unstored[0][0], unstored[-1][0], frames)
            unstored.clear()

    def set_next(self, number: int) -> None:
        """Whatever bore that number or a later one is forgotten."""
        self._rewinds += number < self.next
        self.next = number
        self._unstored = [item for item in self._unstored if item[0] < number]
        self._store.forget(self._name, number)
        self.waiting = [(first, min(end, number)) for first, end in self.waiting if first < number]

    def restart(self, most: int) -> list[Sent]:
        """Go back to 1. Returns the latest so many of the messages that were waiting."""
        left_out = max(0, sum(end - first for first, end in self.waiting) - most)
        if left_out:
            log.warning(
                "too many reports waited to follow a reset; the oldest are left out",
                session=self._name,
                left_out=left_out,
            )
        self.store()
        waiting: list[Sent] = []
        for first, end in self.waiting:
            waiting += self._stored(first + left_out, end)
            left_out = max(0, left_out - (end - first))
        self.set_next(1)
        return [each for each in waiting if each.msg_type != "3"]  # its RefSeqNum is now void

    def replay(self, first: int, end: int) -> Iterator[bytes]:
        """The answer to a ResendRequest: the stored messages again, and gap fills for the rest.

        It is read from the store as the client takes it, and stops if the numbers go back.
        """
        rewinds = self._rewinds
        around = (run for a, b in self.waiting for run in ((a, min(b, first)), (max(a, end), b)))
        self.waiting = [(a, b) for a, b in around if a < b]  # or a reset would send them again

        def frames(position: int) -> Iterator[bytes]:
            for message in self._stored(position, end):
                if rewinds != self._rewinds:
                    return
                if message.number > position:
                    yield self._gap_fill(position, message.number)
                yield self._again(message)
                position = message.number + 1
            if position < end and rewinds == self._rewinds:
                yield self._gap_fill(position, end)

        return frames(first)

    def duplicate(self, frame: bytes) -> bytes:
        return self._again(_read(frame.decode("latin-1")))

    def _note_waiting(self, number: int) -> None:
        runs = self.waiting
        runs.append((runs.pop()[0] if runs and runs[-1][1] == number else number, number + 1))
        del runs[:-MOST_RUNS]

    def _stored(self, first: int, end: int) -> Iterator[Sent]:
        for run, last in self._store.runs(self._name, first, end - 1):
            for message in map(_read, wire.Framer(len(run)).feed(run)):
                # An older release stored market data too.
                if first <= message.number <= last and message.msg_type not in NEVER_RESENT:
                    yield message

    def _gap_fill(self, number: int, until: int) -> bytes:
        body = f"36={until}\x01123=Y\x01"
        return self._again(Sent("4", number, wire.timestamp(), self.route, body))

    def _again(self, message: Sent) -> bytes:
        # If the clock has stepped back, a true OrigSendingTime would end the client's session.
        now = wire.timestamp()
        header = (
            f"35={message.msg_type}\x0134={message.number}\x0143=Y\x01{self._comp_ids}"
            f"52={now}\x01122={min(message.sending_time, now)}\x01"
        )
        body = _OF_A_RESEND.sub("", message.body)  # a raw message may have its own
        return wire.frame(self._begin_string, header + message.route + body)


def _read(message: str) -> Sent:
    parts = _SENT.fullmatch(wire.body_of(message))
    assert parts
    return Sent(parts[1], int(parts[2]), parts[3], parts[4], parts[5])
