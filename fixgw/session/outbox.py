"""What waits to be written to one socket, in order and with a count of its bytes."""

import asyncio
from collections import deque
from collections.abc import Callable, Iterator
from itertools import islice, takewhile
from typing import NamedTuple

RESENDS_A_TURN = 200  # so that a long resend leaves the other sessions their turn
RESEND_BYTES = 16_384  # what a resend counts as, so that these cannot pile up either


class NotBefore(NamedTuple):
    time: float  # by the loop's clock


# Messages, a resend that is made as fast as it is read, seconds to wait, or a time to wait for.
Item = list[bytes] | Iterator[bytes] | float | NotBefore


class Outbox:
    """Nothing leaves before `flush`, which comes after the messages are stored."""

    def __init__(
        self, write: Callable[[list[bytes]], None], ask_for_flush: Callable[[], None]
    ) -> None:
        self.queued: list[bytes] = []
        self.backlog_bytes = 0
        self._write = write
        self._ask_for_flush = ask_for_flush
        self._backlog: deque[Item] = deque()
        self._paused = False
        self._held = False  # the timer is a fault's
        self._timer: asyncio.TimerHandle | None = None
        self._loop = asyncio.get_running_loop()

    @property
    def is_empty(self) -> bool:
        return not (self.queued or self._backlog or self._paused)

    def append(self, item: Item) -> None:
        self._shelve()
        self._backlog.append(item)
        self.backlog_bytes += _size(item)

    def flush(self) -> None:
        # A full socket's bytes wait here: the transport would count its own by walking them.
        if self._backlog or self._timer or self._paused:
            self._shelve()
            self._drain()
        elif self.queued:
            queued, self.queued = self.queued, []
            self._write(queued)

    def set_paused(self, paused: bool) -> None:
        """The socket's buffer is full, or has room again."""
        self._paused = paused
        if not paused:
            self._ask_for_flush()

    def release(self) -> None:
        """End any wait."""
        if self._timer:
            self._timer.cancel()
            self._timer, self._held = None, False
        kept = [item for item in self._backlog if not isinstance(item, float | NotBefore)]
        self.backlog_bytes = sum(map(_size, kept))
        self._backlog = deque(kept)

    def drop_held(self) -> None:
        """Give up all that comes after a wait."""
        kept = (
            [] if self._held else list(takewhile(lambda i: not isinstance(i, float), self._backlog))
        )
        if self._held or len(kept) < len(self._backlog):
            self.discard()
            self._backlog.extend(kept)
            self.backlog_bytes = sum(map(_size, kept))

    def discard(self) -> None:
        self.release()
        self._backlog.clear()
        self.queued, self.backlog_bytes = [], 0

    def _shelve(self) -> None:
        if self.queued:
            self._backlog.append(self.queued)
            self.backlog_bytes += sum(map(len, self.queued))
            self.queued = []

    def _wake(self) -> None:
        self._timer, self._held = None, False
        self._ask_for_flush()

    def _drain(self) -> None:
        while self._backlog and not self._paused and not self._timer:
            head = self._backlog.popleft()
            self.backlog_bytes -= _size(head)
            if isinstance(head, list):
                self._write(head)
            elif isinstance(head, float):
                self._timer, self._held = self._loop.call_later(head, self._wake), True
            elif isinstance(head, NotBefore):
                if head.time > self._loop.time():
                    self._timer = self._loop.call_at(head.time, self._wake)
            elif messages := list(islice(head, RESENDS_A_TURN)):
                self._write(messages)
                if len(messages) == RESENDS_A_TURN:
                    self._backlog.appendleft(head)
                    self.backlog_bytes += RESEND_BYTES
                    self._timer = self._loop.call_later(0, self._wake)


def _size(item: Item) -> int:
    if isinstance(item, NotBefore):
        return 0
    return sum(map(len, item)) if isinstance(item, list) else RESEND_BYTES
