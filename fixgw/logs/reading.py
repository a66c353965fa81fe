"""The messages about orders in a set of logs, in the order of their times."""

import heapq
import sys
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from fixgw.errors import InputError
from fixgw.fix.tags import meaning
from fixgw.fix.wire import is_number
from fixgw.inputs.textfile import read_bytes
from fixgw.logs.framing import Frames
from fixgw.logs.notes import Notes
from fixgw.logs.packed import Tags
from fixgw.logs.secrets import TAGS, Secrets

REQUESTS = frozenset("DFGHq")  # whoever sends one is the client
ANSWERS = frozenset("89r3j")
LONGEST_VALUE = 500
_SKIPPED = frozenset("0124WXV")  # session messages and market data
_OF_SESSION = frozenset(["A", "5", "BE", "BF"])  # read only for their secrets
_RUN_TOGETHER = (
    "the separators between the fields have vanished, so the message cannot be split safely; "
    "take the log from its file, or have | put between the fields before it is pasted"
)

Key = tuple[str, str, str]  # a session's two CompIDs, and an id


class Logged(NamedTuple):
    time: str  # SendingTime(52), with nine decimals
    is_answer: bool
    file: int
    session: tuple[str, str]  # the CompIDs of the client and of the venue
    fields: Tags

    @property
    def number(self) -> int:
        """MsgSeqNum(34), or 0."""
        text = self.fields.get("34", "")
        return int(text) if is_number(text) else 0

    @property
    def order_id(self) -> str:
        """OrderID(37), unless it only says that there is none."""
        name = self.fields.get("37", "")
        return "" if name.upper() in ("NONE", "0", "UNKNOWN", "N/A", "NA", "NULL") else name

    def key(self, tag: str) -> Key:
        """An id is unique only within its session."""
        return *self.session, self.fields.get(tag, "")


def read_logs(names: list[str], secrets: Secrets, notes: Notes) -> Iterator[Logged]:
    """`-` is standard input. A file keeps its own order; at one time, a request comes first."""
    files = [_read(name, n, secrets, notes) for n, name in enumerate(dict.fromkeys(names))]
    return heapq.merge(*files)


def full_time(stamp: str) -> str:
    return f"{stamp[:17]}.{stamp[18:27]:0<9}"


@lru_cache(4096)
def _session(sender: str, target: str, is_answer: bool) -> tuple[str, str]:
    """Held once for all of its messages."""
    sender, target = sender[:LONGEST_VALUE], target[:LONGEST_VALUE]
    return (target, sender) if is_answer else (sender, target)


def _read(name: str, number: int, secrets: Secrets, notes: Notes) -> Iterator[Logged]:
    source = sys.stdin.buffer if name == "-" else Path(name)
    name = "standard input" if name == "-" else name
    frames, time = Frames(read_bytes(source, name), _SKIPPED), ""
    for fields in frames:
        if not TAGS.isdisjoint(fields):
            secrets.take_from(fields)
        msg_type = fields.get("35", "")
        if msg_type in REQUESTS or msg_type in ANSWERS:
            time = full_time(fields["52"]) if "52" in fields else time
            is_answer, ends = msg_type in ANSWERS, (fields.pop("49", ""), fields.pop("56", ""))
            yield Logged(time, is_answer, number, _session(*ends, is_answer), fields)
        elif msg_type not in _OF_SESSION:
            kind = meaning(35, msg_type)
            what = f"35={msg_type} ({kind})" if kind else "a message of no known type"
            notes.add(f"{what} is left out")
    where = f"{name}, line {frames.first_run_together}"
    if frames.run_together and not frames.count:
        raise InputError(f"{where}: {_RUN_TOGETHER}")
    if frames.run_together:
        notes.add(f"{frames.run_together:,} left out, from {where}: {_RUN_TOGETHER}")
    if frames.cut_short:
        notes.add(f"messages that are cut short are left out: {frames.cut_short:,}", name)
    if not frames.count:
        notes.add("a file holds no FIX message, which would start with 8=FIX", name)
