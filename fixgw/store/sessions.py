"""The sessions that a state folder has had. One that is left out of a run is still owed reports."""

import sqlite3

from fixgw.fix.addressing import COMP_IDS
from fixgw.inputs.config import OfferedSession, SessionConfig
from fixgw.replies import DEFAULT_VENUE
from fixgw.store import rows
from fixgw.store.checksums import verified, with_checksum
from fixgw.store.journal import Journal

_SCHEMA = """
CREATE TABLE IF NOT EXISTS sessions (
    name TEXT PRIMARY KEY, json BLOB NOT NULL, crc INTEGER NOT NULL
)
"""


def left_out(journal: Journal, configured: list[SessionConfig]) -> list[SessionConfig]:
    """Notes today's sessions, and returns the earlier ones that reports may be due to."""
    with rows.as_damage():
        known = _stored(journal.database)
        known |= {name: _from_name(journal, name) for name in journal.numbers if name not in known}
    remember(journal.database, configured)
    for each in configured:
        known.pop(each.name, None)
    return [each for name, each in known.items() if each.copies or name in journal.numbers]


def _stored(database: sqlite3.Connection) -> dict[str, SessionConfig]:
    database.execute(_SCHEMA)
    return {
        name: OfferedSession.model_validate_json(verified(data, crc, f"the record of {name}"))
        for name, data, crc in database.execute("SELECT name, json, crc FROM sessions").fetchall()
    }


def remember(database: sqlite3.Connection, sessions: list[SessionConfig]) -> None:
    """A password is written as asterisks, which only say that the session had one."""
    for each in sessions:
        # Under a profile, a key that is left out would come back with the profile's value.
        data = each.model_dump_json(exclude_defaults=not each.profile).encode()
        database.execute(
            "REPLACE INTO sessions VALUES (?, ?, ?)", (each.name, *with_checksum(data))
        )


def _from_name(journal: Journal, name: str) -> SessionConfig:
    """An older release stored only a session's name. Any client can read the standard tags."""
    version, _, comp_ids = name.partition(":")
    if ticket := next(iter(journal.exchange.blotter.live.get(name, {}).values()), None):
        firm, venue = ticket.request.firm, str(ticket.request.venue)
        comp_id = comp_ids.removeprefix(f"{firm}->")
    else:
        firm, _, comp_id = comp_ids.partition("->")
        venue = next((each for each, own in COMP_IDS.items() if own == comp_id), DEFAULT_VENUE)
    who = {"firm": firm, "venue": venue, "version": version, "comp_id": comp_id}
    return OfferedSession.model_validate(who | {"standard_tags_only": True})
