"""Keeping a quiet session alive, and noticing a dead one. Times are of a monotonic clock."""

from enum import Enum, auto
from math import inf

from fixgw.inputs.profiles import SESSION_RULES, SessionRules


class Due(Enum):
    HEARTBEAT = auto()
    TEST_REQUEST = auto()
    GIVING_UP = auto()


class Heartbeats:
    """An interval of 0 turns them off."""

    def __init__(self, asked: int, now: float, rules: SessionRules = SESSION_RULES[None]) -> None:
        least, most = rules.heartbeat_bounds or (asked, asked)
        self.interval = min(max(asked, least), most)
        intervals, seconds = rules.patience
        self._patience = intervals * self.interval + seconds  # and again for the answer
        self._first_at = now + rules.first_heartbeat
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
