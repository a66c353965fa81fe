"""The journal's and the checkpoint's rows in SQLite."""

import sqlite3
import time
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from fixgw.store.checksums import damaged, verified, with_checksum
from fixgw.store.records import Batch, Checkpoint, decode, encode

ROWS_A_READ = 100  # a read that stayed open would make a running exchange's WAL file grow
COMPRESS_FROM = 1_000  # bytes; under that it saves little, and would delay a lone order's report


def append(database: sqlite3.Connection, batch: Batch) -> None:
    data = encode(batch).encode()
    if len(data) >= COMPRESS_FROM:
        data = zlib.compress(data, 1)
    row = time.time_ns() // 1_000_000, *with_checksum(data)
    database.execute("INSERT INTO journal (time, entries, crc) VALUES (?, ?, ?)", row)


def read(database: sqlite3.Connection, after: int = 0) -> Iterator[tuple[int, int, Any]]:
    """Each row's id, time and `Batch`, up to the row that is the last as this begins.

    A row that format 1 wrote is a list and not a `Batch`.
    """
    last = database.execute("SELECT max(id) FROM journal").fetchone()[0] or 0
    if last < after:
        raise damaged("the journal")
    query = "SELECT id, time, entries, crc FROM journal WHERE id BETWEEN ? AND ? ORDER BY id"
    for first in range(after + 1, last + 1, ROWS_A_READ):
        count = min(ROWS_A_READ, last + 1 - first)
        rows = database.execute(query, (first, first + count - 1)).fetchall()
        if len(rows) != count:
            raise damaged("the journal")
        for row_id, now, stored, crc in rows:
            data = verified(stored, crc, "the journal")
            if not data.startswith((b"{", b"[")):
                data = zlib.decompress(data)
            yield row_id, now, decode(data.decode())


def write_checkpoint(database: sqlite3.Connection, saved: Checkpoint) -> None:
    state = packed(saved)
    database.execute("DELETE FROM checkpoint")
    database.execute("INSERT INTO checkpoint SELECT coalesce(max(id), 0), ? FROM journal", (state,))


def read_checkpoint(
    database: sqlite3.Connection, decoder: Callable[[str], Any] = decode
) -> tuple[int, Checkpoint | None]:
    """With the id of the last row that it covers."""
    row = database.execute("SELECT after, state FROM checkpoint").fetchone()
    return (row[0], unpacked(row[1], decoder)) if row else (0, None)


def packed(saved: Checkpoint) -> bytes:
    return zlib.compress(encode(saved).encode(), 1)


def unpacked(data: bytes, decoder: Callable[[str], Any] = decode) -> Any:
    return decoder(zlib.decompress(data).decode())


def last_written(database: sqlite3.Connection) -> float | None:
    """In epoch seconds."""
    row = database.execute("SELECT time FROM journal ORDER BY id DESC LIMIT 1").fetchone()
    return row[0] / 1000 if row else None


@contextmanager
def as_damage() -> Iterator[None]:
    """For records that cannot be read, or that do not fit together."""
    try:
        yield
    except (ValueError, LookupError, TypeError, AttributeError, zlib.error) as error:
        raise sqlite3.DatabaseError(f"the journal is damaged ({error!r:.100})") from None
