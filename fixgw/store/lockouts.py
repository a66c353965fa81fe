"""The lockouts that purges have left. Each write joins the open transaction."""

import json
import sqlite3
from typing import NamedTuple

from fixgw.store import rows
from fixgw.store.checksums import verified, with_checksum

_SCHEMA = "CREATE TABLE IF NOT EXISTS lockouts (json BLOB PRIMARY KEY, crc INTEGER NOT NULL)"


class Lockout(NamedTuple):
    """An empty symbol or risk group stands for all."""

    venue: str
    firm: str
    mpid: str
    symbol: str
    group: str


def stored(database: sqlite3.Connection) -> set[Lockout]:
    with rows.as_damage():
        database.execute(_SCHEMA)
        found = database.execute("SELECT json, crc FROM lockouts").fetchall()
        return {Lockout(*json.loads(verified(data, crc, "a lockout"))) for data, crc in found}


def add(database: sqlite3.Connection, lockouts: set[Lockout]) -> None:
    database.executemany("REPLACE INTO lockouts VALUES (?, ?)", map(_row, lockouts))


def remove(database: sqlite3.Connection, lockouts: set[Lockout]) -> None:
    database.executemany("DELETE FROM lockouts WHERE json = ? AND crc = ?", map(_row, lockouts))


def _row(lockout: Lockout) -> tuple[bytes, int]:
    return with_checksum(json.dumps(lockout).encode())
