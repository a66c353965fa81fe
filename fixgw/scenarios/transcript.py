"""The exchange's message tap, read as it grows."""

from collections.abc import Callable
from functools import lru_cache

from fixgw.client import Control
from fixgw.fix import wire
from fixgw.fix.message import Message
from fixgw.replies import Passage

TAP_SIZE = 10_000


class Transcript:
    def __init__(self, control: Control) -> None:
        self.control = control
        self.listeners: list[Callable[[Passage], None]] = []
        self._last = 0
        self._untaken: list[Passage] = []

    def read(self) -> None:
        for passage in self.control.messages(self._last, TAP_SIZE):
            self._last = passage["id"]
            passage["fields"] = [_field(tag, value) for tag, value in passage["fields"]]
            self._untaken.append(passage)
            for listener in self.listeners:
                listener(passage)

    def take(self) -> list[Passage]:
        """What has passed since the last take, but for the test client's own round trips."""
        self.read()
        taken, self._untaken = self._untaken, []
        return [
            each for each in taken if not dict(each["fields"]).get("112", "").startswith("SYNC")
        ]


@lru_cache(4096)
def _field(tag: str, value: str) -> tuple[str, str]:
    """Every message is kept for the reports, and most of their fields are alike."""
    return tag, value


def message_of(passage: Passage) -> Message:
    return Message(wire.join(passage["fields"]))
