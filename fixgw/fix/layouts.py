"""Which tags each message may carry, and which it must.

A layout is written as tag numbers and the names of components (`components.py`): `11*` is
required, `+1138` is only in FIX 5.0, and `78[79 80]` is a repeating group, whose first member opens
each entry. What a component requires is required only where the component is.

What a client sends in FIX.4.2 and FIX.4.4 has one layout, holding all that either allows. An OMS
sends many tags that a venue ignores, and often borrows them from another version.
"""

import re
from collections.abc import Iterator
from functools import cache
from typing import Literal, NamedTuple, get_args

from fixgw.fix.components import COMPONENTS
from fixgw.fix.fixt import APPL_VER_IDS, FIXT

Version = Literal["FIX.4.2", "FIX.4.4", "FIX.5.0SP2"]
VERSIONS: tuple[str, ...] = get_args(Version)

_TYPES_42 = frozenset("0123456789ABCDEFGHJKLMNPQRSTVWXYZabcdefghijklm")
_TYPES_44 = _TYPES_42.union(
    "nopqrstuvwxyz",
    (f"A{letter}" for letter in "ABCDEFGHIJKLMNOPQRSTUVWXYZ"),
    (f"B{letter}" for letter in "ABCDEFGH"),
)
_TYPES_50 = _TYPES_44.union(
    (f"B{letter}" for letter in "IJKLMNOPQRSTUVWXYZ"), (f"C{letter}" for letter in "ABCDE")
)

# The standard's own types. The venue also speaks q, r and AF in FIX.4.2: see `msg_types`.
MSG_TYPES = {"FIX.4.2": _TYPES_42, "FIX.4.4": _TYPES_44, "FIX.5.0SP2": _TYPES_50}
ADMIN_TYPES = frozenset("012345An")
# A ResendRequest gets a gap fill for these: the session's own messages, and market data or a
# security's status gone stale.
NEVER_RESENT = frozenset("01245AWXf")
TAKEN = frozenset([*"012345AjDFGHqVe", "AF"])  # the types that a client may send


class Member(NamedTuple):
    tag: int
    required: bool
    entry: "Layout"  # the members of each entry if the tag counts a repeating group, else empty


class Component(NamedTuple):
    name: str
    required: bool
    members: "Layout"


Layout = tuple[Member | Component, ...]

_HEADER = """
    8* 9* 35* +1128 +1156 +1129 49* 56* 115 128 90 91 34* 50 142 57 143 116 144 129 145 43 97 52*
    122 212 213 347 369 370 627[628 629 630]
"""
_TRAILER = "93 89 10*"

_TEXT = "58 354 355"
_PARTIES = "109 76 Parties"  # FIX.4.2 has the first two in place of the component
_SECURITY = "Instrument 205"  # and it has MaturityDay(205)
_NAMED_SECURITY = "Instrument* 205"
_REFERRED_VERSION = "+1130 +1406 +1131"
_VENUE_INSTRUCTIONS = "9479 9303 7928 8020 9350 9355 9400 9416 9622 25020 25025"

# What every message about one order may carry, beside its security.
_ORDER = f"""
    526 583 {_PARTIES} 1 660 581 FinancingDetails UndInstrmtGrp OrderQtyData 44 59 18 60 376
    {_TEXT} 377 {_VENUE_INSTRUCTIONS}
"""
# The further terms that an order is entered or replaced with, and that a report may repeat.
_TERMS = """
    229 75 589 590 591 63 64 544 635 21 110 111 +DisplayInstruction Stipulations 854 423 99
    +TriggeringInstruction SpreadOrBenchmarkCurveData YieldData 15 168 432 126 427 CommissionData
    47 528 529 582 120 775 193 192 77 210 PegInstructions DiscretionInstructions 847 848 849 480
    481 513 494 439 440 +522 +TrdRegTimestamps
"""
_ENTRY_ONLY = "70 PreAllocGrp 100 TrdgSesGrp 114 121 640 203 204 5700 7692 7699 9732"

_BODIES = {
    "0": "112",
    "1": "112*",
    "2": "7* 16*",
    "3": f"45* 371 372 {_REFERRED_VERSION} 373 {_TEXT}",
    "4": "123 36*",
    "5": f"+1409 {_TEXT}",
    "A": f"""
        98* 108* 95 96 141 789 383 384[372 385 {_REFERRED_VERSION} +1410] 464 553 554 +925 +1400
        +1401 +1402 +1403 +1404 +1409 +1137* +1407 +1408 +58 +354 +355
    """,
    # The standard has no 1137 here, but C++ QuickFIX puts it on each one that it makes.
    "j": f"45 372* {_REFERRED_VERSION} +1137 379 380* {_TEXT}",
    # Orders
    "D": f"11* {_NAMED_SECURITY} 54* 40* {_ORDER} {_TERMS} {_ENTRY_ONLY} 81 140 23 117 +797",
    "G": f"11* 41 37 66 586 {_SECURITY} 54 40 {_ORDER} {_TERMS} {_ENTRY_ONLY} 9619",
    "F": f"11* 41 37 66 586 {_SECURITY} 54 40 {_ORDER} +100 7695 7698[7699] 7700 25017",
    "H": f"11 37 790 {_SECURITY} 54 40 {_ORDER}",
    "q": f"11* 526 530* 336 625 +Parties {_SECURITY} UnderlyingInstrument 54 60 {_TEXT}",
    "AF": f"584* 585* {_PARTIES} 1 660 336 625 {_SECURITY} UnderlyingInstrument 54",
    # Reports
    "8": f"""
        37* 198 11 41 790 66 17* 527 20 19 150* 39* 636 103 378 {_NAMED_SECURITY} 54* 40 {_ORDER}
        {_TERMS} ContraGrp 32 31 30 336 625 29 851 151* 14* 6* 381 839 797 9690 9691 9730
        584 911 912 7695 7696 9621 9882
    """,
    "9": f"37* 198 526 11* 583 41 39* 636 586 109 76 66 1 660 581 229 75 60 434* 102 {_TEXT} 7695",
    "r": f"""
        11 526 37* +1369* 198 530* 531* 532 533 AffectedOrdGrp 336 625 {_SECURITY} 54 60 {_TEXT}
    """,
    # Market data
    "V": "262* 263* +Parties 264 265 266 286 546 547 MDReqGrp InstrmtMDReqGrp TrdgSesGrp 815 812",
    "W": f"262 {_NAMED_SECURITY} +779* 387 MDFullGrp*",
    "X": "262 MDIncGrp*",
    "Y": f"262* 281 {_TEXT}",
    # A security's status
    "e": f"""
        324* {_SECURITY} InstrumentExtension +FinancingDetails UndInstrmtGrp InstrmtLegGrp 15 263*
        336 625
    """,
    "f": f"324 {_NAMED_SECURITY} 325 326 {_TEXT}",
}
# Cboe's trade cancel or correction, which only a FIX.4.2 session with the profile is sent.
_OWN_BODIES = {
    "FIX.4.2": {"UCC": "37* 17* 20* 19* 11* 55* 65 54* 31* 32* 42 60 109 439 440 9620 9730 9882"}
}


def begin_string(version: str) -> str:
    """From FIX 5.0 on, BeginString(8) names the session protocol and not the version."""
    return FIXT if version in APPL_VER_IDS else version


def msg_types(version: str) -> list[str]:
    """Every valid MsgType(35), whether the venue speaks it or not."""
    return sorted(MSG_TYPES[version].union(_BODIES, _OWN_BODIES.get(version, ())))


def header(version: str) -> Layout:
    return _parse(_HEADER, version)


def trailer(version: str) -> Layout:
    return _parse(_TRAILER, version)


def body(version: str, msg_type: str) -> Layout:
    """Empty for a type that the venue does not speak."""
    text = _BODIES.get(msg_type) or _OWN_BODIES.get(version, {}).get(msg_type, "")
    if (version, msg_type) == ("FIX.4.2", "8"):
        text = text.replace(" 20 ", " 20* ")  # ExecTransType, which FIX.4.4 dropped
    return _parse(text, version)


def flat(layout: Layout, required: bool = True) -> Iterator[Member]:
    """With each component's members in its place."""
    for each in layout:
        if isinstance(each, Component):
            yield from flat(each.members, required and each.required)
        else:
            yield Member(each.tag, required and each.required, tuple(flat(each.entry)))


@cache
def _parse(text: str, version: str) -> Layout:
    def members(tokens: Iterator[re.Match[str]]) -> Iterator[Member | Component]:
        for token in tokens:
            if token[0] == "]":
                return
            plus, name, star, bracket = token.groups()
            entry = tuple(members(tokens)) if bracket else ()
            if plus and version not in APPL_VER_IDS:
                continue
            if name.isdigit():
                yield Member(int(name), bool(star), entry)
            else:
                yield Component(name, bool(star), _parse(COMPONENTS[name], version))

    return tuple(members(re.finditer(r"(\+?)(\w+)(\*?)(\[?)|\]", text)))
