"""FIX on the wire. Text here is Latin-1, so that one character is one byte."""

import re
import time
from collections.abc import Iterable, Iterator
from datetime import UTC, datetime
from functools import lru_cache
from zlib import adler32

from fixgw.fix.tags import DATA_LENGTHS

SOH = "\x01"
Fields = dict[str, str]  # by tag

_START = re.compile(r"8=FIX[^\x01]{0,10}\x019=([0-9]{1,20})\x01")
_SECONDS = "%Y%m%d-%H:%M:%S"
_LONGEST_START = 40
_TRAILER = len("10=000\x01")
_DATA_TAGS = {str(length): str(data) for length, data in DATA_LENGTHS.items()}
_LENGTH_TAGS = frozenset(_DATA_TAGS)
_ALL_BUT_MARKS = bytes(set(range(256)) - set(b"=\x01"))
_SECRETS = frozenset({"96", "554", "925", "1402", "1404"})


class OversizeError(Exception):
    pass


class Framer:
    """Cuts a byte stream into messages. What is garbled is skipped, as FIX asks, and counted."""

    def __init__(self, limit: int) -> None:
        self.limit = limit
        self.unread = ""
        self.skipped = 0  # bytes since the last whole message

    def feed(self, data: bytes | memoryview) -> Iterator[str]:
        text, position = self.unread + str(data, "latin-1"), 0
        while start := _START.search(text, position):
            self.skipped += start.start() - position
            position, length = start.start(), int(start[1])
            if length > self.limit:
                raise OversizeError(f"BodyLength(9) is {length}; the limit is {self.limit} bytes")
            end = start.end() + length + _TRAILER
            if end > len(text):
                break
            if text.startswith("\x0110=", end - _TRAILER - 1) and text[end - 1] == SOH:
                yield text[position:end]
                position, self.skipped = end, 0
            else:
                position, self.skipped = position + 1, self.skipped + 1
        else:
            keep = max(position, len(text) - _LONGEST_START)
            position, self.skipped = keep, self.skipped + keep - position
        self.unread = text[position:]
        if self.skipped > self.limit:
            raise OversizeError(f"more than {self.limit} bytes came with no FIX message in them")


def checksum(data: bytes) -> int:
    # Adler-32's low half is one plus the sum of the bytes, for as long as that stays under 65521.
    if len(data) < 515 and data.isascii():
        return (adler32(data) - 1) & 255
    return sum(data) & 255


def frame(begin_string: str, body: str, encoding: str = "latin-1") -> bytes:
    """Put the length before `body`, which starts at MsgType(35), and the checksum after it."""
    data = body.encode(encoding, "replace")
    data = b"8=%b\x019=%d\x01%b" % (begin_string.encode(encoding), len(data), data)
    return b"%b10=%03d\x01" % (data, checksum(data))


def body_of(message: str) -> str:
    return message.split(SOH, 2)[2][:-_TRAILER]


def has_valid_checksum(message: str) -> bool:
    return message[-4:-1] == f"{checksum(message[:-_TRAILER].encode('latin-1')):03}"


def join(pairs: Iterable[tuple[object, object]]) -> str:
    return "".join(f"{tag}={value}{SOH}" for tag, value in pairs)


def split(message: str) -> list[tuple[str, str]]:
    """Every field in order. A data field may hold the separator, and is read by its length."""
    pairs: list[tuple[str, str]] = []
    position = 0
    while (end := message.find(SOH, position)) >= 0:
        tag, _, value = message[position:end].partition("=")
        if pairs and _DATA_TAGS.get(pairs[-1][0]) == tag and is_number(pairs[-1][1]):
            start = position + len(tag) + 1
            if message.startswith(SOH, stated := start + int(pairs[-1][1])):
                value, end = message[start:stated], stated
        pairs.append((tag.lstrip("0") or tag, value))
        position = end + 1
    return pairs


def parse_plain(message: str) -> Fields | None:
    """The quick way to read a message, or None if it needs `split`."""
    if not message.isascii() or "\x010" in message:
        return None
    marks = message.encode().translate(None, _ALL_BUT_MARKS)
    if marks != b"=\x01" * (len(marks) // 2):
        return None
    parts = iter(message.replace(SOH, "=").split("="))
    fields = dict(zip(parts, parts, strict=False))
    return fields if _LENGTH_TAGS.isdisjoint(fields) else None


def parse(message: str) -> Fields:
    """Where a tag repeats, as in a group, its last value stands."""
    return parse_plain(message) or dict(split(message))


def is_number(text: str) -> bool:
    return text.isascii() and text.isdigit() and len(text) < 19


def number_in(fields: Fields, tag: str) -> int:
    """0 for one that is missing, or past all reason."""
    return int(fields[tag]) if is_number(fields.get(tag, "")) else 0


def masked(message: str) -> list[tuple[str, str]]:
    pairs: list[tuple[str, str]] = []
    for tag, value in split(message):
        # A secret whose stated length is wrong falls into pieces, which have no tag.
        if is_number(tag) or not pairs or pairs[-1][0] not in _SECRETS:
            pairs.append((tag, "***" if tag in _SECRETS else value))
    return pairs


def readable(message: str) -> str:
    """One line for a log: `|` between fields, control characters escaped, passwords left out."""
    return escaped("".join(f"{tag}={value}|" for tag, value in masked(message)))


def escaped(text: str) -> str:
    return text if text.isprintable() else text.encode("unicode_escape").decode()


def read_timestamp(stamp: str) -> int:
    """Reads a UTC timestamp that has no fraction. Raises ValueError."""
    return int(datetime.strptime(stamp, _SECONDS).replace(tzinfo=UTC).timestamp())


def timestamp(epoch_seconds: float | None = None) -> str:
    return _timestamp(int((time.time() if epoch_seconds is None else epoch_seconds) * 1000))


@lru_cache(1)
def _timestamp(milliseconds: int) -> str:
    seconds, rest = divmod(milliseconds, 1000)
    return f"{_whole_seconds(seconds)}.{rest:03}"


@lru_cache(1)
def _whole_seconds(seconds: int) -> str:
    return time.strftime(_SECONDS, time.gmtime(seconds))
