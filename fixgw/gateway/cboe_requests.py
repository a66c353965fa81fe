"""What a Cboe port demands of a request, and what it ignores. What is left is read as usual."""

import re

from engine import ReasonCode, format_price
from fixgw.fix.addressing import ROUTE_TAGS
from fixgw.fix.tags import label
from fixgw.fix.wire import Fields, is_number
from fixgw.gateway import codes
from fixgw.gateway.orders import RejectError
from fixgw.market.tickets import Ticket

COPIED = "18", "59", "99", "111", "126", "439", "440", "8020", "9416", "9622"  # onto each report
_KEPT = (*COPIED, "115", "116")
_REPLACES, MOST_REPLACES = "9617", 1295  # the count is kept under its tag
MOST_RISK_GROUP = 65_535

_REQUIRED = {"D": ("60", "38"), "F": (), "G": ("41", "60")}  # beyond what the dictionary requires
_READ = {  # every other tag is ignored
    "F": {"35", "11", "41", "37", *ROUTE_TAGS},
    "G": {"35", "11", "41", "37", "38", "44", "54", "40", "99", "111", "5700", *ROUTE_TAGS},
}
_FORMS = {
    "11": (r'(?:(?![,;|@"])[!-~])+', "may have no space, comma, semicolon, pipe, @ or quote"),
    "1": (r"[!-~]{1,16}", "must be up to 16 ASCII characters, with no space"),
    "55": (r"[^a-z]+", "must be in capitals"),
    "58": (r"(?s).{1,64}", "must be up to 64 characters"),
    "439": (r"[A-Z]{4}", "must be 4 capitals"),
    "440": (r"[!-~]{1,4}", "must be up to 4 characters"),
    "5700": (r"[A-Za-z]{4}", "must be 4 letters"),
    "7692": (r"[SFC]+", "takes only the letters S, F and C"),
    "9732": (r"[NYR]", "must be N, Y or R"),
}
_SHARED = {"115": "439", "116": "440"}  # one value, under two tags
_EXEC_INSTS = frozenset("fPRMmLQUderoca")
_UNPRICED = "1", "3"  # OrdType(40)


def new_order(fields: Fields) -> tuple[Fields, Fields]:
    """The tags to read; and those that its reports repeat, or that a purge chooses it by."""
    _require(fields)
    _check_forms(fields)
    for one, other in _SHARED.items():
        if one in fields and fields.get(other, fields[one]) != fields[one]:
            raise RejectError(other, f"differs from {label(int(one))}")
    if fields.get("114") == "Y" and fields["54"] in ("5", "6"):
        raise RejectError("114", "is Y, and the exchange locates no shares")
    defined = _EXEC_INSTS.intersection(fields.get("18", "").split())
    if len(defined) > 1:
        raise RejectError("18", "takes one value")
    read = fields | {"18": "".join(defined)}
    if fields["40"] in _UNPRICED:
        read.pop("44", None)
    kept = {tag: fields[tag] for tag in _KEPT if tag in fields}
    if "7699" in fields:
        kept["7699"] = risk_group(fields["7699"])
    return read, kept


def amendment(fields: Fields, ticket: Ticket) -> Fields:
    _require(fields)
    own = ticket.origin.kept or {}
    read = {tag: own[tag] for tag in _SHARED if tag in own}
    read |= {tag: value for tag, value in fields.items() if tag in _READ[fields["35"]]}
    _check_forms(read)
    if fields["35"] == "G":
        if int(own.get(_REPLACES, 0)) >= MOST_REPLACES:
            raise RejectError("41", f"names an order that has had {MOST_REPLACES:,} replaces")
        read.setdefault("38", str(ticket.quantity))
        if read.get("40", codes.order_type(ticket)) in _UNPRICED:
            read.pop("44", None)
        elif ticket.limit:
            read.setdefault("44", format_price(ticket.limit))
        if not read.get("111", "").strip("0."):
            read.pop("111", None)
    return read


def risk_group(text: str) -> str:
    """Without leading zeros, which FIX allows on a number."""
    if not (is_number(text) and 1 <= int(text) <= MOST_RISK_GROUP):
        raise RejectError("7699", f"must be from 1 to {MOST_RISK_GROUP:,}")
    return text.lstrip("0")


def after_replace(own: Fields) -> Fields:
    return own | {_REPLACES: str(int(own.get(_REPLACES, 0)) + 1)}


def _require(fields: Fields) -> None:
    for tag in _REQUIRED[fields["35"]]:
        if tag not in fields:
            raise RejectError(tag, "is missing")


def _check_forms(fields: Fields) -> None:
    for tag, (form, rule) in _FORMS.items():
        if tag in fields and not re.fullmatch(form, fields[tag]):
            raise RejectError(tag, rule, ReasonCode.SYMBOL if tag == "55" else ReasonCode.OTHER)
