"""From the logs' names to a scenario that the loader takes."""

import re
from typing import NamedTuple

from fixgw.errors import InputError
from fixgw.logs import writing
from fixgw.logs.notes import Notes
from fixgw.logs.pairing import paired
from fixgw.logs.picking import Picker, Wanted
from fixgw.logs.played import Step
from fixgw.logs.reading import read_logs
from fixgw.logs.replay import Replay
from fixgw.logs.secrets import Secrets
from fixgw.logs.senders import tell_apart
from fixgw.replies import DEFAULT_VENUE
from fixgw.scenarios.reader import MOST_STEPS
from fixgw.scenarios.yamlfile import MAX_BYTES

MOST_NOTES = 50
_NARROW = "pick a part with --order, --from and --to, or --firm"


class Imported(NamedTuple):
    scenario: str
    notes: list[str]


def import_logs(names: list[str], wanted: Wanted) -> Imported:
    secrets, notes = Secrets(), Notes()
    picker = Picker(wanted, notes, len(names) > 1)
    picker.pick(read_logs(names, secrets, notes))
    kept, overflow = picker.kept, picker.overflow
    room_for = len(kept) * picker.is_full
    del picker  # its indexes take as much memory as the messages
    tell_apart(kept)
    replay = Replay(paired(kept, notes), secrets, notes)
    lines = [secrets.hidden(line, words=False) for line in notes.lines()]
    if not replay.symbols:
        raise InputError(f"no order of the log can be played: {'; '.join(lines[:MOST_NOTES])}")
    if len(lines) > MOST_NOTES:
        lines[MOST_NOTES:] = [f"and {len(lines) - MOST_NOTES:,} more kinds"]
    firms = list(replay.symbols)
    oms = "OMS" if "OMS" in firms else firms[0]
    venue = _venue(replay.steps)
    title = f"The orders of {', '.join(firms[:3])}{' and others' * (len(firms) > 3)}"
    title += f", from {day}" if (day := _time(replay.steps)) else ""

    def head(lines: list[str]) -> str:
        return writing.head(title, replay.symbols[firms[0]], venue, oms, lines)

    texts = [writing.step_text(step, venue) for step in replay.steps]
    if len(head(lines).encode()) + sum(map(len, texts)) > MAX_BYTES:
        limit = f"a scenario holds {MAX_BYTES:,} bytes"
    elif len(texts) > MOST_STEPS:
        limit = f"a scenario holds {MOST_STEPS:,} steps"
    else:
        limit = f"an import has room for {room_for:,} of these messages" * bool(room_for)
    if limit:
        room = MAX_BYTES - len(head(lines).encode()) - 500  # for the note below
        fit = sum((room := room - len(text)) >= 0 for text in texts[:MOST_STEPS])
        rest, texts = replay.steps[fit:], texts[:fit]
        later = overflow + sum(step.verb == "order" for step in rest)
        since = f", from {time} on" if (time := _time(rest)) else ""
        left_out = f"the rest of the log is left out ({later:,} orders{since})"
        lines.insert(0, f"{limit}, so {left_out}; {_NARROW}")
    return Imported(head(lines) + "".join(texts), lines)


def _venue(steps: list[Step]) -> str | None:
    """The scenario's own. None leaves the choice to whoever plays it."""
    entries = [step for step in steps if step.verb in ("order", "mass_cancel")]
    if not any(step.venue for step in entries):
        return None
    for step in entries:
        step.venue = step.venue or DEFAULT_VENUE
    return entries[0].venue


def _time(steps: list[Step]) -> str:
    found = (re.match(r"\d{8}-\d\d:\d\d:\d\d\.\d{3}", step.time, re.ASCII) for step in steps)
    return next((time[0] for time in found if time), "")
