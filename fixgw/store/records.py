"""What the journal and the checkpoint hold, and their JSON.

A record is written as {"": [its class's name, its fields in order]}. So that old folders keep
opening, a class keeps its stored name, and gains fields only at its end, with defaults.
A new command or event needs nothing here.
"""

import json
import sqlite3
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, fields
from functools import cache
from operator import attrgetter
from typing import Any, get_args, get_type_hints

from pydantic import ConfigDict, TypeAdapter

from engine import Event, Explanation, Phrasing, PriceBasis, Pull, snapshot
from fixgw.market.answers import Owed, SetReplies
from fixgw.market.exchange import AnyCommand, SetRules
from fixgw.market.tickets import Corrected, Origin, Step, Ticket


@dataclass(slots=True)
class Numbers:
    """A session's sequence numbers."""

    session: str
    next_in: int
    next_out: int
    waiting_from: int | None  # in place of `waiting`, in older records
    notices: int  # the whole gateway's count of reports that belong to no order
    waiting: list[tuple[int, int]] = field(default_factory=list)  # runs of messages: first, end

    def never_sent(self) -> list[tuple[int, int]]:
        return [(self.waiting_from, self.next_out)] if self.waiting_from else self.waiting[:]


@dataclass(slots=True)
class SavedTrade:
    price: int
    quantity: int
    order_ids: list[int]
    exec_ids: list[str]


@dataclass(slots=True)
class Checkpoint:
    rules: SetRules
    engine: snapshot.Snapshot
    tickets: list[Ticket]
    past: list[tuple[str, str, int]]  # owner, ClOrdID, order id
    trades: list[SavedTrade]
    fills: list[tuple[str, int]]  # ExecID and place in `trades`, in the order of forgetting
    numbers: list[Numbers]
    pulls: list[Pull] = field(default_factory=list)  # to be made as the exchange reopens
    finished: list[int] = field(default_factory=list)  # order ids, in the order of forgetting
    answers: list[Owed | SetReplies] = field(default_factory=list)


Entry = tuple[AnyCommand, Origin | None, list[Event]]
# The fields of a SavedOrder, with no request if that is as first sent. Or only the order's id,
# if it is also whole and displayed at its limit, and has the default of each later field.
OrderRow = int | Sequence[Any]


@dataclass(slots=True)
class Batch:
    """A row of the journal: what happened in one flush, and how it left what it touched."""

    entries: Sequence[Entry]
    numbers: Sequence[Numbers]
    requeued: Sequence[OrderRow]  # these went to the back of their queues, in this order
    in_place: Sequence[OrderRow]
    listings: Sequence[tuple[str, snapshot.SavedListing]]


_SNAPSHOT = snapshot.Snapshot, snapshot.SavedListing, snapshot.SavedOrder
_OURS = Batch, Numbers, SavedTrade, Checkpoint, Origin, Ticket, Step, Corrected
_STORED_NAMES = {Explanation: "Why", PriceBasis: "Because"}
_CLASSES = {
    _STORED_NAMES.get(kind, kind.__name__): kind
    for kind in (*get_args(AnyCommand), *get_args(Event), *_STORED_NAMES, *_SNAPSHOT, *_OURS)
}
_FIELD_COUNTS = {kind: len(fields(kind)) for kind in _CLASSES.values()}
_AS_IN_JSON = (int, str, bool, int | None, str | None)
# The first release stored an explanation's first four fields, and knew these two by their words.
_FIRST_LOCKED_BOOK_TEXTS = (
    "would lock or cross an order displayed here",
    "would lock an order too small for its minimum quantity",
)


def _getter(kind: type) -> Callable[[Any], tuple[Any, ...]]:
    names = [each.name for each in fields(kind)]
    if len(names) < 2:  # attrgetter gives a tuple only for several
        return lambda record: tuple(getattr(record, each) for each in names)
    return attrgetter(*names)


_WRITERS = {kind: ((name,), _getter(kind)) for name, kind in _CLASSES.items()}


def _encode(record: object) -> dict[str, tuple[Any, ...]]:
    name, values = _WRITERS[type(record)]
    return {"": name + values(record)}


@cache
def _converters(kind: type) -> list[tuple[int, Callable[[Any], Any]]]:
    """For the fields that JSON does not give back as they were: enumerations, tuples, keys."""
    if kind is Batch:  # nothing minds a list for a tuple there
        return []
    hints, config = get_type_hints(kind), ConfigDict(arbitrary_types_allowed=True)
    return [
        (index, TypeAdapter(hint, config=config).validator.validate_python)
        for index, hint in enumerate(hints[each.name] for each in fields(kind))
        if hint not in _AS_IN_JSON and hint not in _CLASSES.values()
    ]


def build(kind: type, values: list[Any]) -> Any:
    """A record from its fields as JSON gave them."""
    for index, convert in _converters(kind):
        if index < len(values):
            values[index] = convert(values[index])
    return kind(*values)


def from_json(table: dict[str, Any]) -> Any:
    if "" not in table:
        return table
    name, *values = table[""]
    kind = _CLASSES.get(name)
    if kind is None or len(values) > _FIELD_COUNTS[kind]:
        raise sqlite3.DatabaseError(f"it holds a later release's {name}; upgrade fixgw")
    if kind is Explanation and len(values) == 4:
        text = values[1]
        values += Phrasing.of_free_text(text), text in _FIRST_LOCKED_BOOK_TEXTS
    return build(kind, values)


encode = json.JSONEncoder(default=_encode, separators=(",", ":"), check_circular=False).encode
decode = json.JSONDecoder(object_hook=from_json).decode
