"""Finds the FIX messages in a log, whatever its writer put around them.

A message starts at `8=FIX`, and whatever stands between its version and its next tag is its
separator. BodyLength(9) is believed if it leads to CheckSum(10). If not, as after an edit by hand,
the message runs to its checksum, or with none to the end of its line.
Text is Latin-1, as in `wire`.
"""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain

from fixgw.fix import wire
from fixgw.fix.tags import DATA_LENGTHS
from fixgw.fix.wire import SOH, Fields

LONGEST = 1 << 18  # bytes of one message

_START = re.compile(
    r"8=FIXT?\.\d\.\d(?:\.?SP\d)?([^=]{0,12}?)(?:9=(\d{0,12})\1|(?=35=|34=|49=))(?:35=(\w\w?)\1)?",
    re.ASCII,
)
_DATA_TAGS = {str(length): str(data) for length, data in DATA_LENGTHS.items()}
_DATA_TAGS |= {"1401": "1402", "1403": "1404"}  # FIXT.1.1's encrypted passwords
_MAY_QUOTE = {"58", *_DATA_TAGS.values()}
_TAG = re.compile(r"0*(\d{1,9})=", re.ASCII)


class Frames:
    """Yields the fields of each message, but for the types in `skipped`."""

    def __init__(self, chunks: Iterable[bytes], skipped: frozenset[str]) -> None:
        self._chunks = chunks
        self._skipped = skipped
        self._text, self._position, self._lines = "", 0, 1
        self.count = self.cut_short = 0
        self.run_together = 0  # messages whose separators have vanished
        self.first_run_together = 0  # its line

    def __iter__(self) -> Iterator[Fields]:
        waiting: list[bytes] = []
        size = 0
        for chunk in chain(self._chunks, [None]):
            if chunk is not None:
                waiting.append(chunk)
                if (size := size + len(chunk)) < LONGEST:
                    continue
            self._lines += self._text.count("\n", 0, self._position)
            self._text = self._text[self._position :] + b"".join(waiting).decode("latin-1")
            waiting, size = [], 0
            yield from self._cut(len(self._text) - (0 if chunk is None else LONGEST))

    def _cut(self, limit: int) -> Iterator[Fields]:
        """The messages that start before `limit`, and so are whole."""
        text, position = self._text, 0
        while (start := _START.search(text, position)) and start.start() < limit:
            separator, length, msg_type = start.groups()
            if not separator:
                if not self.run_together:
                    self.first_run_together = self._lines + text.count("\n", 0, start.start())
                self.run_together += 1
                position = start.end()
                continue
            self.count += 1
            body = start.end(2) + len(separator) if length is not None else start.end(1)
            size = int(length or 0)
            position = body + size
            if not (size and text.startswith(f"{separator}10=", position - len(separator))):
                fields, position = _mismeasured(text, body, separator, size)
            elif text.find("8=FIX", body, position) >= 0:
                fields = _walk(text, body, separator, position)[0]
            elif msg_type in self._skipped:
                continue
            else:
                fields = _whole(text[body:position], separator)
            if fields is None:
                self.cut_short += msg_type not in self._skipped
            elif fields.get("35") not in self._skipped:
                yield fields
        self._position = max(position, limit, 0)


def _whole(body: str, separator: str) -> Fields:
    """Most messages are ASCII, with no data field and no tag twice, and are read the quick way."""
    plain = body.replace(separator, SOH)
    fields = wire.parse_plain(plain)
    if fields and len(fields) == plain.count(SOH) and "".join(fields).isdecimal():
        return fields
    return _walk(f"{body}10=", 0, separator, len(body))[0]


def _mismeasured(text: str, body: int, separator: str, size: int) -> tuple[Fields | None, int]:
    """The fields and the end of a message whose length is no guide. None if it is cut short."""
    following = text.find("8=FIX", body, body + LONGEST)
    end = text.find(f"{separator}10=", body, following if following >= 0 else body + LONGEST)
    if end >= 0:
        whole = text[body : (end := end + len(separator))]
        if "\n" in whole and len(unwrapped := re.sub(r"\r?\n", "", whole)) == size:  # by a mailer
            whole = unwrapped
        return _whole(whole, separator), end
    fields, end = _walk(text, body, separator, 0)
    length = len(text[body:end].replace(separator, SOH))
    return fields if text.startswith("10=", end) or length >= size - 1 else None, end


@lru_cache(64)
def _ends(separator: str, sure: bool) -> re.Pattern[str]:
    """What ends a value. A separator that no tag follows is part of it, as in a text."""
    mark = re.escape(separator)
    ends = rf"(?P<field>{mark})(?=\d{{1,9}}=)|(?P<start>(?=8=FIXT?\.\d\.\d\w{{0,3}}{mark}))"
    return re.compile(ends if sure else rf"{ends}|(?:{mark})?(?:[\r\n]|\Z)", re.ASCII)


def _walk(text: str, position: int, separator: str, end: int) -> tuple[Fields, int]:
    """Field by field, up to `end` if that is known. Of a tag that repeats, the first stands."""
    fields: Fields = {}
    limit = end + len("10=") if end else min(len(text), position + LONGEST)
    ends, data_tag, size = _ends(separator, bool(end)), None, 0
    while (named := _TAG.match(text, position, limit)) and named[1] not in ("8", "10"):
        tag, start = named[1], named.end()
        skip = _past_data(text, start, size, separator, limit) if tag == data_tag else start
        stop = ends.search(text, skip, limit)
        while stop and stop.lastgroup == "start" and tag in _MAY_QUOTE:
            stop = ends.search(text, _past_quote(text, stop.end(), separator, limit), limit)
        if stop is None:
            return fields, limit
        value = text[start : stop.start()]
        fields.setdefault(tag, value if value.isascii() else _decoded(value))
        position = stop.end()
        if stop.lastgroup != "field":
            break
        data_tag, size = _DATA_TAGS.get(tag), int(value) if wire.is_number(value) else 0
    return fields, position


def _past_data(text: str, start: int, size: int, separator: str, limit: int) -> int:
    """Where a data field ends, if its length is right. A separator in it stands for one byte."""
    window = text[start : min(limit, start + (size + 1) * len(separator))]
    data = window.replace(separator, SOH)
    if not data.startswith(SOH, size):
        return start
    return start + size + data.count(SOH, 0, size) * (len(separator) - 1)


def _past_quote(text: str, start: int, separator: str, limit: int) -> int:
    """Past the checksum of a message that a text quotes, if the outer message has one too."""
    line = text[start:limit].partition("\n")[0]
    checksum = f"{separator}10="
    inner = line.find(checksum) + len(checksum)
    outer = line.find(checksum, inner)
    return start + (inner if outer > 0 and "8=FIX" not in line[inner:outer] else 1)


def _decoded(value: str) -> str:
    data = value.encode("latin-1")
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")
