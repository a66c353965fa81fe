"""Keeping a quiet session alive, and noticing a dead one. Times are of a monotonic clock."""

from enum import Enum, auto
from math import inf

TEST_AFTER = 1.2  # intervals of silence before a TestRequest, and again for its answer


class Due(Enum):
    HEARTBEAT = auto()
    TEST_REQUEST = auto()
    GIVING_UP = auto()


class Heartbeats:
    """An interval of 0 turns them off."""

    def __init__(
        self, interval: int, now: float, patience: float = 0, first_after: float = inf
    ) -> None:
        """The first Heartbeat is due after `first_after` seconds, whatever else has been sent."""
        self.interval = interval
        self._patience = patience or TEST_AFTER * interval
        self._first_at = now + first_after
        self.heard = self.spoke = now
        self._tested: float | None = None

    def hear(self, now: float) -> None:
        self.heard, self._tested = now, None

    def due(self, now: float) -> Due | None:
        if not self.interval:
            return None
        if now >= self._first_at:
            self._first_at = inf
            return Due.HEARTBEAT
        patience = self._patience
        if self._tested is not None:
            return Due.GIVING_UP if now - self._tested >= patience else None
        if now - self.heard >= patience:
            self._tested = now
            return Due.TEST_REQUEST
        return Due.HEARTBEAT if now - self.spoke >= self.interval else None
