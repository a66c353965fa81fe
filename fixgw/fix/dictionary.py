"""The venue's QuickFIX data dictionaries, generated from the tables of tags and messages."""

import re
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from fixgw.fix import layouts
from fixgw.fix.fixt import APPL_VER_IDS, FIXT, is_fix_50_tag
from fixgw.fix.layouts import ADMIN_TYPES, TAKEN, VERSIONS, Component, Layout, Member
from fixgw.fix.tags import FIELDS, LATER_NAMES, Field

DICTIONARIES = (*VERSIONS, FIXT)

# The one-letter codes in the tag table that a version lacks: not yet added, or since withdrawn.
_ABSENT_CODES = {
    "FIX.4.2": {40: "JKLMQRS", 54: "ABCDEFGH", 150: "FGHIJKLN"},
    "FIX.4.4": {39: "5", 40: "5ABCFHQRS", 54: "H", 150: "12JKLMN"},
    "FIX.5.0SP2": {150: "12"},
}
_FIX_50_TYPES = {63: "STRING"}  # SettlType may be a tenor there, as M3

# The standard's names from FIX.4.4 on, where they are not the words in the tag table.
_LATER_MESSAGE_NAMES = {
    "6": "IOI",
    "J": "AllocationInstruction",
    "P": "AllocationInstructionAck",
    "b": "MassQuoteAcknowledgement",
    "n": "XMLnonFIX",
    "AH": "RFQRequest",
    "BC": "NetworkCounterpartySystemStatusRequest",
    "BD": "NetworkCounterpartySystemStatusResponse",
    "CE": "StreamAssignmentReportACK",
}
# For a type that the venue does not speak. Not every engine loads a message that has no fields.
_ONLY_TEXT = (Member(58, False, ()),)


def dictionary_xml(name: str) -> str:
    """One of `DICTIONARIES`, for a client.

    FIX 5.0 has two: FIXT.1.1 holds the header, the trailer and the session's messages, and the
    version's own holds the others.
    """
    version = next(iter(APPL_VER_IDS)) if name == FIXT else name
    types = layouts.msg_types(version)
    if version in APPL_VER_IDS:
        types = [each for each in types if (each in ADMIN_TYPES) == (name == FIXT)]
    writer = _Writer(name, version, has_components=version != "FIX.4.2")
    writer.add_messages({each: layouts.body(version, each) or _ONLY_TEXT for each in types})
    writer.add_fields(only_used=name == FIXT)
    return writer.text()


def acceptor_xml(version: str) -> str:
    """The acceptor's own copy, which is one dictionary in FIX 5.0 too.

    A type that is not `TAKEN` has no body here, so that it draws a BusinessMessageReject whatever
    it holds. And DATA fields are typed STRING, because QuickFIX trusts a data length without
    checking it against the end of the message.
    """
    writer = _Writer(layouts.begin_string(version), version, has_components=False)
    types = layouts.msg_types(version)
    writer.add_messages({t: layouts.body(version, t) if t in TAKEN else () for t in types})
    writer.add_fields(data_type="STRING")
    return writer.text()


class _Writer:
    def __init__(self, name: str, version: str, has_components: bool) -> None:
        self._version = version
        self._has_components = has_components
        self._used: set[int] = set()
        kind, major, minor, *pack = re.split(r"\.|SP", name)
        self._root = Element(
            "fix", type=kind, major=major, minor=minor, servicepack="".join(pack) or "0"
        )
        parts = "header", "messages", "trailer", "components", "fields"
        self._parts = {part: SubElement(self._root, part) for part in parts}
        if name not in APPL_VER_IDS:
            self._add_members(self._parts["header"], layouts.header(version))
            self._add_members(self._parts["trailer"], layouts.trailer(version))

    def add_messages(self, bodies: dict[str, Layout]) -> None:
        for msg_type, layout in bodies.items():
            name = FIELDS[35].values[msg_type].title().replace(" ", "")
            if self._version != "FIX.4.2":
                name = _LATER_MESSAGE_NAMES.get(msg_type, name)
            category = "admin" if msg_type in ADMIN_TYPES else "app"
            message = SubElement(
                self._parts["messages"], "message", name=name, msgtype=msg_type, msgcat=category
            )
            self._add_members(message, layout)

    def add_fields(self, only_used: bool = False, data_type: str = "DATA") -> None:
        is_fix_50 = self._version in APPL_VER_IDS
        for tag, field in FIELDS.items():
            if (only_used and tag not in self._used) or (is_fix_50_tag(tag) and not is_fix_50):
                continue
            type_ = _FIX_50_TYPES.get(tag, field.type) if is_fix_50 else field.type
            element = SubElement(self._parts["fields"], "field", number=str(tag))
            element.attrib.update(name=self._name(tag), type=type_.replace("DATA", data_type))
            for code in self._admitted_codes(field):
                description = field.values[code].upper().replace(" ", "_")
                SubElement(element, "value", enum=code, description=description)

    def text(self) -> str:
        indent(self._root)
        return tostring(self._root, encoding="unicode") + "\n"

    def _add_members(self, parent: Element, layout: Layout) -> None:
        for each in layout if self._has_components else layouts.flat(layout):
            required = "Y" if each.required else "N"
            if isinstance(each, Component):
                SubElement(parent, "component", name=each.name, required=required)
                self._define(each)
            else:
                self._used.add(each.tag)
                kind = "group" if each.entry else "field"
                element = SubElement(parent, kind, name=self._name(each.tag), required=required)
                self._add_members(element, each.entry)

    def _define(self, component: Component) -> None:
        defined = self._parts["components"]
        if all(each.get("name") != component.name for each in defined):
            element = SubElement(defined, "component", name=component.name)
            self._add_members(element, component.members)

    def _name(self, tag: int) -> str:
        name = FIELDS[tag].name
        return name if self._version == "FIX.4.2" else LATER_NAMES.get(tag, name)

    def _admitted_codes(self, field: Field) -> list[str]:
        if not field.enumerated:
            return []
        if field.tag == 35:
            return layouts.msg_types(self._version)
        absent = _ABSENT_CODES[self._version].get(field.tag, "")
        return [code for code in field.values if code not in absent]
