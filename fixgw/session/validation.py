"""Whether a client's message is well formed. QuickFIX decides, by the venue's dictionary."""

import tempfile
from collections.abc import Mapping
from functools import cache, cached_property
from pathlib import Path
from typing import Any, NamedTuple

import quickfix

from fixgw.fix import fixt, layouts, wire
from fixgw.fix.dictionary import acceptor_xml
from fixgw.fix.layouts import ADMIN_TYPES, TAKEN
from fixgw.fix.tags import FIELDS
from fixgw.fix.wire import Fields

_KNOWN = frozenset(map(str, FIELDS))
_MESSAGE = quickfix.Message()  # to make one costs as much as to fill it


class GarbledError(Exception):
    """FIX has such a message ignored. The next one then shows the gap."""


class Flaw(NamedTuple):
    """What a session Reject says."""

    reason: int  # SessionRejectReason(373)
    text: str
    tag: int | None = None


MISSING = Flaw(1, "Required tag missing")
OUT_OF_RANGE = Flaw(5, "Value is incorrect (out of range) for this tag")
INVALID_TYPE = Flaw(11, "Invalid MsgType")
_FLAWS = {
    quickfix.InvalidTagNumber: Flaw(0, "Invalid tag number"),
    quickfix.RequiredTagMissing: MISSING,
    quickfix.FieldNotFound: MISSING,
    quickfix.TagNotDefinedForMessage: Flaw(2, "Tag not defined for this message type"),
    quickfix.NoTagValue: Flaw(4, "Tag specified without a value"),
    quickfix.IncorrectTagValue: OUT_OF_RANGE,
    quickfix.IncorrectDataFormat: Flaw(6, "Incorrect data format for value"),
    quickfix.InvalidMessageType: INVALID_TYPE,
    quickfix.RepeatedTag: Flaw(13, "Tag appears more than once"),
    quickfix.TagOutOfOrder: Flaw(14, "Tag specified out of required order"),
    quickfix.RepeatingGroupCountMismatch: Flaw(
        16, "Incorrect NumInGroup count for repeating group"
    ),
    quickfix.UnsupportedVersion: OUT_OF_RANGE,
}


class Received(NamedTuple):
    fields: Fields
    text: str
    flaw: Flaw | None


class Validator:
    def __init__(
        self, version: str, strict_tags: bool, ignored: Mapping[str, Mapping[int, str]]
    ) -> None:
        """`ignored` is as in `SessionRules`."""
        self._ignored = ignored
        self._version = version
        self._strict_tags = strict_tags
        self._is_fixt = version in fixt.APPL_VER_IDS

    @cached_property
    def _dictionary(self) -> Any:
        """Loaded for the first message, because most sessions never have one."""
        return _dictionary(self._version, self._strict_tags)

    def read(self, text: str, may_excuse: bool = True) -> Received:
        fields, safe = self._for_quickfix(text)
        dictionary = self._dictionary
        try:
            _MESSAGE.setString(safe, True, dictionary)
            dictionary.validate(_MESSAGE)
        except (quickfix.FIXException, RuntimeError) as error:
            if (flaw := _FLAWS.get(type(error))) is None:
                # It quotes what it could not read as a tag, and that may be part of a password.
                reason = "".join(str(error).partition("Field tag is invalid")[:2])
                raise GarbledError(reason[:200]) from None
            flaw = flaw._replace(tag=getattr(error, "field", None))
            if may_excuse and flaw.tag in (excused := self._excused(fields)):
                # The rest of it is still checked.
                body = [pair for pair in wire.split(text)[2:-1] if pair[0] not in map(str, excused)]
                mended = wire.frame(fields["8"], wire.join([*body, *excused.items()]))
                flaw = self.read(mended.decode("latin-1"), may_excuse=False).flaw
            return Received(fields, text, flaw)
        return Received(fields, text, None)

    def _excused(self, fields: Fields) -> Mapping[int, str]:
        """The tags whose flaws do not count, each with a value that has none."""
        ignored = self._ignored.get(msg_type := fields.get("35", ""), {})
        if msg_type == "F" and "7700" in fields:
            return {11: "NONE"}  # a purge needs no ClOrdID, and does read its symbol
        return ignored

    def _for_quickfix(self, message: str) -> tuple[Fields, str]:
        """The binding takes only UTF-8, and the dictionary holds no bodies for the message types
        that the venue does not take, nor most of FIX 5.0's tags. Such messages are framed anew."""
        fields = wire.parse_plain(message)
        if fields and fields.get("35") in TAKEN and (not self._is_fixt or fields.keys() <= _KNOWN):
            return fields, message
        pairs = wire.split(message)
        fields = dict(pairs)
        if not wire.has_valid_checksum(message):
            raise GarbledError("CheckSum(10) is wrong")
        body = [(tag, value.replace(wire.SOH, " ")) for tag, value in pairs[2:-1]]
        if (msg_type := fields.get("35")) not in TAKEN:
            if msg_type in layouts.msg_types(self._version):
                header = layouts.flat(layouts.header(self._version))
                tags = {str(member.tag) for member in header if not member.entry}
                body = [pair for pair in body if pair[0] in tags]
        elif self._is_fixt and msg_type not in ADMIN_TYPES:
            body = [pair for pair in body if not fixt.is_ignored(pair[0])]
        return fields, wire.frame(pairs[0][1], wire.join(body), "utf-8").decode()


@cache
def _dictionary(version: str, strict_tags: bool) -> Any:
    with tempfile.TemporaryDirectory(prefix="fixgw-") as folder:
        path = Path(folder, "dictionary.xml")
        path.write_text(acceptor_xml(version))
        dictionary = quickfix.DataDictionary(str(path))
    dictionary.checkUserDefinedFields(strict_tags)
    return dictionary
