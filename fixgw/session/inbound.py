"""The client's sequence: whose turn it is, what came early, and when to ask for a gap."""

from collections.abc import Iterator
from heapq import heappop, heappush

from fixgw.session.validation import Received

ASK_AGAIN_SECONDS = 5.0  # with no progress: the ResendRequest, or its answer, may have been lost
ASK_AT_MOST_EVERY = 1.0  # seconds, for a client that mixes new messages into a long resend


class Inbound:
    def __init__(self) -> None:
        self.restart(1)

    def restart(self, next_number: int) -> None:
        """For a new connection or a reset. What was held is asked for again, if it is due."""
        self.next = next_number
        self.held_bytes = 0
        self.first_asked: int | None = None  # the start of the earliest gap since then
        self._held: dict[int, Received | None] = {}
        self._numbers: list[int] = []  # where each gap ends, as a heap
        self._highest = 0
        self._asked = range(0)  # the gap, and what was held, at the last ResendRequest
        self._ask_again_at = self._quiet_until = 0.0

    @property
    def has_gap(self) -> bool:
        return bool(self._numbers)

    @property
    def last_missing(self) -> int:
        return self._highest - 1

    def hold(self, number: int, message: Received | None) -> None:
        """Keep a message that came early. None has been acted on, and has only to be counted."""
        if number not in self._held:
            self._held[number] = message
            self.open_gap(number)
            self.held_bytes += len(message.text) if message else 100

    def open_gap(self, number: int) -> None:
        """The messages before this number are missing."""
        heappush(self._numbers, number)
        self._highest = max(self._highest, number)

    def due(self, now: float) -> Iterator[Received | None]:
        """The held messages whose turn has come. Those that a gap fill has skipped are dropped."""
        self._ask_again_at = now + ASK_AGAIN_SECONDS
        while self._numbers and self._numbers[0] <= self.next:
            number = heappop(self._numbers)
            if number not in self._held:
                continue
            message = self._held.pop(number)
            self.held_bytes -= len(message.text) if message else 100
            if number == self.next:
                yield message

    def should_ask(self, now: float) -> bool:
        """There is a gap that no ResendRequest covers, or the answer to one has stalled."""
        return self.has_gap and (self.next not in self._asked or now >= self._ask_again_at)

    def answer_fell_short(self, now: float, resent: bool) -> bool:
        """After holding a message: it shows that the answer has gone past the one that is due."""
        if (resent or self.next != self._asked.start) and now >= self._quiet_until:
            self._quiet_until = now + ASK_AT_MOST_EVERY
            return True
        return False

    def note_request(self, now: float) -> None:
        self._asked = range(self.next, self._highest + 1)
        self.first_asked = self.first_asked or self.next
        self._ask_again_at = now + ASK_AGAIN_SECONDS
