"""A FIX message as a test or a person reads it, and how it differs from what was expected."""

from collections.abc import Iterator, Mapping
from decimal import Decimal, InvalidOperation

from fixgw.errors import InputError
from fixgw.fix import wire
from fixgw.fix.tags import FIELDS, LATER_NAMES, TAGS, label

# A value, any of several, or None for a tag that must be absent.
Expected = dict[int, str | tuple[str | None, ...] | None]
ANY = "*"  # for a tag that must be there
AND = "\x01"  # between two things that one Text(58) must hold; no value has this character

_TAGS = {name.lower(): tag for name, tag in TAGS.items()}
_TAGS |= {name.lower(): tag for tag, name in LATER_NAMES.items()}
_NUMERIC = ("PRICE", "QTY", "PRICEOFFSET", "INT", "SEQNUM")


def is_tag(key: str) -> bool:
    return wire.is_number(key) or key.lower() in _TAGS


def tag_number(key: int | str) -> int:
    """A tag from its number or its name."""
    if isinstance(key, int) or wire.is_number(key):
        return int(key)
    if key.lower() not in _TAGS:
        raise InputError(f"{key[:40]!r} is not the name of a FIX tag; give its number")
    return _TAGS[key.lower()]


class Message(Mapping[int | str, str]):
    """`message[150]` or `message["ExecType"]`. `pairs` has every field, repeated ones too."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.pairs = [(int(tag), value) for tag, value in wire.split(text) if wire.is_number(tag)]
        self._fields = dict(self.pairs)

    def __getitem__(self, key: int | str) -> str:
        return self._fields[tag_number(key)]

    def __iter__(self) -> Iterator[int]:
        return iter(self._fields)

    def __len__(self) -> int:
        return len(self._fields)

    def __repr__(self) -> str:
        return wire.readable(self.text)

    def differences(self, expected: Expected) -> list[str]:
        """Each as `DisplayIndicator(9479) was I, expected h`."""
        found = []
        for tag, wanted in expected.items():
            got = self._fields.get(tag)
            choices = wanted if isinstance(wanted, tuple) else (wanted,)
            if not any(_same(tag, choice, got) for choice in choices):
                names = " or ".join(choice or "none" for choice in choices).replace(AND, " and ")
                found.append(f"{label(tag)} was {got or 'missing'}, expected {names}")
        return found


def _same(tag: int, wanted: str | None, got: str | None) -> bool:
    if not wanted or not got:
        return not wanted and not got
    if wanted == ANY:
        return True
    kind = FIELDS[tag].type if tag in FIELDS else "STRING"
    if tag == 58 and AND in wanted:
        return all(_same(tag, part, got) for part in wanted.split(AND))
    if tag == 58:
        return got.startswith(wanted) if wanted[1:] == ":" else wanted in got
    if kind == "MULTIPLEVALUESTRING":
        return set(wanted.split()) == set(got.split())
    try:
        return wanted == got or (kind in _NUMERIC and Decimal(wanted) == Decimal(got))
    except InvalidOperation:
        return False
