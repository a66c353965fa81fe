"""The faults that wait for a session's next messages."""

from collections.abc import Callable
from random import Random

from fixgw.fix import wire
from fixgw.fix.layouts import ADMIN_TYPES
from fixgw.session.roles import Link


class Faults:
    """A firm's sessions on one venue share these, whichever FIX version it logs on with."""

    def __init__(self) -> None:
        self.counts: dict[str, int] = {}  # the times that each kind is still to strike
        self.delay = 0.0  # seconds, for delay_outbound
        self._latency = 0.0, 0.0  # the least seconds, and the most
        self._random: Random | None = None

    def set_latency(self, seconds: float, jitter: float) -> None:
        """It holds until it is set to nothing. Its jitter is the same in every run."""
        self.arm("latency", 1 if seconds or jitter else 0)
        self._latency, self._random = (seconds, seconds + jitter), Random(1)

    def arm(self, kind: str, count: int) -> None:
        if count:
            self.counts[kind] = count
        else:
            self.counts.pop(kind, None)

    def strikes(self, kind: str) -> bool:
        if kind not in self.counts:
            return False
        self.arm(kind, self.counts[kind] - 1)
        return True

    def loses(self, message: str) -> bool:
        """Of a client's message. A resent one is never lost, or the gap could not close."""
        fields = wire.parse(message)
        fresh = fields.get("35") not in ADMIN_TYPES and fields.get("43") != "Y"
        return fresh and self.strikes("drop_inbound")

    def deliver(self, link: Link, message: bytes, duplicate: Callable[[bytes], bytes]) -> bool:
        """Queue one of our messages, as the faults will have it. False if it is dropped."""
        if self.strikes("drop_outbound"):
            return False
        if self._random and "latency" in self.counts:
            link.lag(self._random.uniform(*self._latency))
        if self.strikes("corrupt_outbound"):
            link.queue(b"%b%03d\x01" % (message[:-4], (int(message[-4:-1]) + 1) % 256))
            return True
        if self.strikes("delay_outbound"):
            link.hold(self.delay)
        link.queue(message)
        if self.strikes("duplicate_outbound"):
            link.queue(duplicate(message))
        return True
