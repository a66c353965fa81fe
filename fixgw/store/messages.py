"""The application messages sent on each session, kept for resends."""

import sqlite3
from collections.abc import Callable, Iterator

from fixgw.fix import wire
from fixgw.store.checksums import verified, with_checksum

_SCHEMA = """
CREATE TABLE IF NOT EXISTS sent (
    session TEXT NOT NULL, first INTEGER NOT NULL, last INTEGER NOT NULL, frames BLOB NOT NULL,
    crc INTEGER NOT NULL
);
CREATE UNIQUE INDEX IF NOT EXISTS sent_order ON sent (session, last);
"""
_NEXT = """
SELECT first, last, frames, crc FROM sent WHERE session = ? AND last >= ? ORDER BY last LIMIT 1
"""
_DELETE = "DELETE FROM sent WHERE session = :session AND last >= :since AND first >= :since"
_CUT = "UPDATE sent SET last = :since - 1 WHERE session = :session AND last >= :since"
# A session's runs up to its first whose SendingTime(52) is not older than :moment.
_TRIM = """
DELETE FROM sent WHERE session = :session AND last < coalesce((
    SELECT last FROM sent WHERE session = :session
    AND substr(frames, instr(frames, :tag) + length(:tag), length(:moment)) >= :moment
    ORDER BY last LIMIT 1
), last + 1)
"""


class MessageStore:
    """A row is the run of frames that one flush sent. Writes join the open transaction."""

    def __init__(
        self, database: sqlite3.Connection, on_failure: Callable[[sqlite3.Error], None]
    ) -> None:
        self.database = database
        self.on_failure = on_failure
        database.executescript(_SCHEMA)

    def add(self, session: str, first: int, last: int, frames: bytes) -> None:
        self._write(
            "INSERT INTO sent VALUES (?, ?, ?, ?, ?)",
            (session, first, last, *with_checksum(frames)),
        )

    def runs(self, session: str, first: int, last: int) -> Iterator[tuple[bytes, int]]:
        """The runs that reach into first..last, each with the last number that counts in it.

        No cursor stays open between them.
        """
        try:
            while row := self.database.execute(_NEXT, (session, first)).fetchone():
                if row[0] > last or first > last:
                    return
                yield verified(row[2], row[3], f"message {row[0]} to {session}"), min(row[1], last)
                first = row[1] + 1
        except sqlite3.Error as error:
            self.on_failure(error)

    def forget(self, session: str, since: int) -> None:
        """A run that began earlier is cut short, and keeps its earlier messages."""
        for statement in _DELETE, _CUT:
            self._write(statement, {"session": session, "since": since})

    def _write(self, statement: str, values: tuple[object, ...] | dict[str, object]) -> None:
        try:
            self.database.execute(statement, values)
        except sqlite3.Error as error:
            self.on_failure(error)


def trim(database: sqlite3.Connection, before: float) -> None:
    """A resend then fills their place with a gap."""
    values = {"tag": b"\x0152=", "moment": wire.timestamp(before).encode()}
    for (session,) in database.execute("SELECT DISTINCT session FROM sent").fetchall():
        database.execute(_TRIM, values | {"session": session})


def temporary_database() -> sqlite3.Connection:
    """In a file that goes with the process, so nothing need ever be rolled back."""
    database = sqlite3.connect("")
    database.execute("PRAGMA journal_mode = OFF")
    return database
