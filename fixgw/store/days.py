"""The days of a state folder: which one it is in, where each ended, and trimming the old ones.

A restart needs only the checkpoint and the rows after it, and a day ends with a checkpoint. A
replay needs the orders that were open at its first row, so those are noted at each day's end.
Every write here joins the open transaction: a kill leaves a day either whole or gone.
"""

import sqlite3
import time
from datetime import date
from typing import NamedTuple

import structlog

from fixgw.market.blotter import Blotter
from fixgw.market.tickets import Ticket
from fixgw.store import checkpoint, messages, rows
from fixgw.store.journal import Journal
from fixgw.store.records import Checkpoint

log = structlog.get_logger()

_TODAY = "CREATE TABLE IF NOT EXISTS today (date TEXT NOT NULL)"
_DAY_ENDS = """
CREATE TABLE IF NOT EXISTS day_ends (
    after INTEGER PRIMARY KEY, time INTEGER NOT NULL, open_orders BLOB NOT NULL,
    trimmed INTEGER NOT NULL
)
"""
_LATEST_TO_GO = "SELECT after, time FROM day_ends ORDER BY after DESC LIMIT 1 OFFSET ?"
MOSTLY_FREE = 0.75  # of the file; less is left for the next days to fill


class Cut(NamedTuple):
    """Where a trimmed journal begins."""

    after: int  # the last row that has gone
    time: int  # epoch milliseconds
    open_orders: Checkpoint


def today(database: sqlite3.Connection) -> date | None:
    """The day that the folder is in, if its last run kept count."""
    if not _has(database, "today"):
        return None
    row = database.execute("SELECT date FROM today").fetchone()
    with rows.as_damage():
        return date.fromisoformat(row[0]) if row else None


def set_today(database: sqlite3.Connection, day: date) -> None:
    database.execute(_TODAY)
    database.execute("DELETE FROM today")
    database.execute("INSERT INTO today VALUES (?)", (day.isoformat(),))


def forget_today(database: sqlite3.Connection) -> None:
    database.execute("DROP TABLE IF EXISTS today")


def end_day(journal: Journal, keep: int) -> None:
    """Note where this day ends, and trim all but the latest `keep` that have ended."""
    database = journal.database
    database.execute(_DAY_ENDS)
    open_orders = rows.packed(checkpoint.of_open_orders(journal.exchange))
    database.execute(
        "REPLACE INTO day_ends SELECT max(id), ?, ?, 0 FROM journal",
        (time.time_ns() // 1_000_000, open_orders),
    )
    if found := database.execute(_LATEST_TO_GO, (keep,)).fetchone():
        after, moment = found
        database.execute("DELETE FROM journal WHERE id <= ?", (after,))
        database.execute("DELETE FROM day_ends WHERE after < ?", (after,))
        database.execute("UPDATE day_ends SET trimmed = 1 WHERE after = ?", (after,))
        messages.trim(database, moment / 1000)
        _forget(journal.exchange.blotter, moment)
    journal.checkpoint(always=True)


def cut(database: sqlite3.Connection) -> Cut | None:
    if not _has(database, "day_ends"):
        return None
    row = database.execute("SELECT after, time, open_orders FROM day_ends WHERE trimmed").fetchone()
    return Cut(row[0], row[1], rows.unpacked(row[2])) if row else None


def give_back_space(database: sqlite3.Connection) -> None:
    """Between transactions. Nothing is lost if it fails, as it may on a nearly full disk."""
    free, pages, patience = (
        database.execute(f"PRAGMA {name}").fetchone()[0]
        for name in ("freelist_count", "page_count", "busy_timeout")
    )
    database.execute("PRAGMA busy_timeout = 0")  # trading does not wait for a reader
    try:
        if free > MOSTLY_FREE * pages:
            database.execute("VACUUM")
        database.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchall()
    except sqlite3.Error as error:
        log.warning("the state folder keeps its free space for now", reason=str(error))
    database.execute(f"PRAGMA busy_timeout = {patience}")


def _forget(blotter: Blotter, moment: int) -> None:
    """Orders that ended before `moment`, and their trades. They would fill each checkpoint."""
    owed = {order_id for order_id, _ in blotter.answers.owed}

    def is_old(ticket: Ticket) -> bool:
        last = ticket.steps[-1].time if ticket.steps else ticket.rested_at
        return not ticket.leaves and last < moment and ticket.order_id not in owed

    for name in [name for name, ticket in blotter.past.items() if is_old(ticket)]:
        del blotter.past[name]
    for number in [number for number, ticket in blotter.finished.items() if is_old(ticket)]:
        del blotter.finished[number]
    for exec_id in [key for key, each in blotter.trades.items() if any(map(is_old, each.tickets))]:
        del blotter.trades[exec_id]


def _has(database: sqlite3.Connection, table: str) -> bool:
    return bool(database.execute("SELECT 1 FROM sqlite_master WHERE name = ?", (table,)).fetchone())
