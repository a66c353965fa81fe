"""What a session needs of the connection under it, and of the application over it."""

from collections.abc import Iterator
from typing import Protocol

from fixgw.fix.wire import Fields


class Link(Protocol):
    """What a session needs of a connection."""

    def queue(self, message: bytes) -> None: ...

    def queue_slowly(self, messages: Iterator[bytes]) -> None: ...

    def hold(self, seconds: float) -> None: ...

    def lag(self, seconds: float) -> None: ...

    def release(self) -> None: ...

    def finish(self, reason: str | None = None) -> None: ...


class Application(Protocol):
    """What the session layer serves. A session goes by its name."""

    def on_message(self, session: str, fields: Fields, message: str) -> None:
        """An application message that is valid, and whose turn it is."""

    def on_reject(self, session: str, fields: Fields) -> None:
        """The client's session Reject of one of our messages."""

    def on_logout(self, session: str) -> None:
        """Its connection has ended, with or without a Logout."""

    def on_store(self, session: str) -> None:
        """Its sequence numbers have changed, and the next commit should hold them."""

    def before_commit(self) -> None:
        """The last chance to add to the transaction that holds the messages about to leave."""
