"""Every FIX message as it passes, for the raw log."""

from typing import TextIO

from fixgw.fix import wire


class Tap:
    def __init__(self, file: TextIO | None) -> None:
        self.file = file

    def record(self, session: str, direction: str, message: str) -> None:
        if self.file:
            self.file.write(f"{wire.timestamp()} {session} {direction} {wire.readable(message)}\n")

    def record_sent(self, session: str, messages: list[bytes]) -> None:
        if self.file:
            for message in messages:
                self.record(session, "out", message.decode("latin-1"))
