"""The application messages sent on each session, kept for resends.

QuickFIX's own stores grow in memory with every message, so they are not used.
"""

import sqlite3
from collections.abc import Iterator

_SCHEMA = """
CREATE TABLE IF NOT EXISTS sent (
    session TEXT NOT NULL, first INTEGER NOT NULL, last INTEGER NOT NULL, frames BLOB NOT NULL
);
CREATE UNIQUE INDEX IF NOT EXISTS sent_order ON sent (session, last);
"""


class MessageStore:
    """A row is the run of frames that one flush sent. Writes join the open transaction."""

    def __init__(self, database: sqlite3.Connection) -> None:
        self.database = database
        database.executescript(_SCHEMA)

    def add(self, session: str, first: int, last: int, frames: bytes) -> None:
        self.database.execute(
            "INSERT INTO sent VALUES (?, ?, ?, ?)", (session, first, last, frames)
        )

    def runs(self, session: str, first: int, last: int) -> Iterator[bytes]:
        """The runs that reach into first..last. No cursor stays open between them."""
        query = "SELECT first, last, frames FROM sent WHERE session = ? AND last >= ? ORDER BY last"
        while row := self.database.execute(query + " LIMIT 1", (session, first)).fetchone():
            if row[0] > last:
                return
            yield row[2]
            first = row[1] + 1

    def forget(self, session: str, since: int) -> None:
        self.database.execute("DELETE FROM sent WHERE session = ? AND last >= ?", (session, since))
