"""Reads orders and replaces from their tags. All FIX versions share this mapping."""

import re
import time
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import TypeVar

from engine import (
    Explanation,
    NewOrder,
    Peg,
    Prevent,
    ReasonCode,
    Replace,
    Side,
    Venue,
    parse_price,
)
from engine.terms import TIMED
from fixgw.fix.symbols import security
from fixgw.fix.tags import label, meaning
from fixgw.fix.wire import Fields, read_timestamp
from fixgw.gateway import codes, lacking
from fixgw.inputs.models import SUFFIX, SYMBOL, SYMBOL_RULE
from fixgw.market.tickets import Ticket

Term = TypeVar("Term")

_SHARES = re.compile(r"(-?[0-9]{1,18})(?:\.0*)?")
_ORDER_TYPES, _STOPS, _WITH_LIMIT = frozenset("1234P"), ("3", "4"), ("2", "4")
_PREVENT_MATCH = re.compile(f"([{''.join(codes.PREVENTS)}])([FM])([0-9A-Za-z])?")
_FIX_50_TERMS = ("1084", "1094", "1100", "1138")
_PEG_PRICE_TYPES = {"2": "M", "4": "P", "5": "R"}  # as ExecInst(18) has them


class RejectError(Exception):
    def __init__(self, tag: str, text: str, reason: ReasonCode = ReasonCode.OTHER) -> None:
        self.why = Explanation(reason, f"{label(int(tag))} {text}")


def new_order(fields: Fields, venue: Venue, firm: str, routes: bool = False) -> NewOrder:
    """`routes` is whether an order that could be routed is, when it does not say."""
    fields = _in_fix_4_terms(fields)
    order_type = fields["40"]
    iso, post_only, peg = _exec_inst(fields.get("18", ""))
    if order_type not in _ORDER_TYPES:
        raise _unsupported("40", order_type)
    if (order_type == "P") != (peg is not None):
        raise RejectError("18", "names a peg if, and only if, OrdType(40) is P")
    usual = "R" if routes and not (iso or post_only or peg) else "B"
    posts, routable = _term("9303", fields.get("9303", usual), codes.ROUTINGS)
    # At Cboe an order that does not say is routable, so its strategy would count.
    if tag := lacking.first_in(fields, routable or "9303" not in fields):
        raise _unsupported(tag, fields[tag])
    time_in_force = _term("59", fields.get("59", "0"), codes.TIMES_IN_FORCE)
    order = NewOrder(
        venue,
        named_security(fields["55"], fields.get("65", "")),
        firm,
        _term("54", fields["54"], codes.SIDES),
        _shares("38", fields.get("38")),
        _limit(fields.get("44"), order_type),
        time_in_force,
        _term("9479", fields.get("9479", "V"), codes.DISPLAYS),
        iso,
        posts or post_only,
        peg,
        _shares("110", fields["110"]) if "110" in fields else 0,
        _expiry(fields) if time_in_force in TIMED else None,
        _price("211", fields["211"]) if "211" in fields else 0,
        _shares("111", fields["111"]) if "111" in fields else 0,
        routable,
    )
    if order_type in _STOPS:
        if "99" not in fields:
            raise RejectError("99", "is missing from a stop order")
        order.stop = _price("99", fields["99"])
    if "7928" in fields:
        order.prevent, level, order.prevent_group = _prevention(fields["7928"])
        if level == "M":
            order.prevent_mpid = mpid_of(fields, firm)
    return order


def replace(fields: Fields, ticket: Ticket) -> Replace:
    """An instruction left out stays as it was. One that may not change is refused, not ignored."""
    fields, order = _in_fix_4_terms(fields), ticket.request
    iso, post_only, peg = _exec_inst(fields.get("18", ""))
    adds = iso > order.iso or post_only > order.post_only or peg not in (None, order.peg)
    if adds:
        raise _fixed("18")
    if tag := lacking.first_in(fields, order.routable):
        raise _unsupported(tag, fields[tag])
    prevention = order.prevent, "F" if order.prevent_mpid is None else "M", order.prevent_group
    unchanged: dict[str, Callable[[str], bool]] = {
        "40": lambda value: (
            value in (("P",) if order.peg else _STOPS if order.stop else ("1", "2"))
        ),
        "59": lambda value: codes.TIMES_IN_FORCE.get(value) is order.time_in_force,
        "110": lambda value: _shares("110", value) == order.min_quantity,
        "126": lambda _: not order.expires or _expiry(fields) == order.expires,
        "211": lambda value: _price("211", value) == order.peg_offset,
        "7928": lambda value: _prevention(value) == prevention,
        "9303": lambda value: (
            value in codes.ROUTINGS
            and value[0] in ("R" if order.routable else "BP" if order.post_only else "B")
        ),
        "9479": lambda value: codes.DISPLAYS.get(value) is order.display,
    }
    for tag, is_unchanged in unchanged.items():
        if tag in fields and not is_unchanged(fields[tag]):
            raise _fixed(tag)
    limit = _limit(fields.get("44"), fields.get("40") or codes.order_type(ticket))
    return Replace(
        ticket.order_id,
        _shares("38", fields.get("38")),
        limit,
        _term("54", fields["54"], codes.SIDES) if "54" in fields else None,
        _shares("111", fields["111"]) if "111" in fields else None,
        _price("99", fields["99"]) if "99" in fields and order.stop else None,
        to_market=limit is None and ticket.limit is not None and not order.peg,
    )


def check_same_order(fields: Fields, ticket: Ticket) -> None:
    name = ticket.request.symbol
    own = ticket.origin.symbol or name
    symbol = fields.get("55", own)
    # A request that repeats the order's Symbol(55) may leave out its suffix.
    suffix = fields.get("65", ticket.origin.suffix if symbol.upper() == own.upper() else "")
    as_it_was_sent = ticket.origin.loosely_spelt and symbol.upper() == own
    if not as_it_was_sent and named_security(symbol, suffix) != name:
        raise RejectError("55", f"{'with SymbolSfx(65) ' if suffix else ''}is {name} on the order")
    if "54" in fields and (fields["54"] == "1") != (ticket.side is Side.BUY):
        raise RejectError("54", f"is {codes.SIDE_CODES[ticket.side]} on the order")


def mpid_of(order: Fields, firm: str) -> str:
    return order.get("115") or order.get("439") or firm


def scope(fields: Fields, tag: str) -> Callable[[Ticket], bool]:
    """Which of its session's orders a mass request means. Any kind of sell stands for all sells."""
    if fields[tag] not in ("1", "7"):
        raise _unsupported(tag, fields[tag])
    if fields[tag] == "1" and "55" not in fields:
        raise RejectError("55", "is missing from a request for one symbol", ReasonCode.SYMBOL)
    only = named_security(fields["55"], fields.get("65", "")) if fields[tag] == "1" else None
    buys = _term("54", fields["54"], codes.SIDES) is Side.BUY if "54" in fields else None
    return lambda ticket: (
        only in (None, ticket.request.symbol) and buys in (None, ticket.side is Side.BUY)
    )


@lru_cache(4096)
def named_security(symbol: str, suffix: str) -> str:
    if not SYMBOL.fullmatch(symbol):
        raise RejectError("55", SYMBOL_RULE, ReasonCode.SYMBOL)
    if not SUFFIX.fullmatch(suffix):
        raise RejectError("65", SYMBOL_RULE, ReasonCode.SYMBOL)
    return security(symbol, suffix)


def _in_fix_4_terms(fields: Fields) -> Fields:
    """FIX 5.0 has tags of its own for a peg and for a reserve order's display."""
    if fields.keys().isdisjoint(_FIX_50_TERMS):
        return fields
    if "1100" in fields:
        raise _unsupported("1100", fields["1100"])
    if fields.get("1084", "1") != "1":
        raise _unsupported("1084", fields["1084"])
    fields = dict(fields)
    if "1094" in fields:
        fields["18"] = f"{fields.get('18', '')} {_term('1094', fields['1094'], _PEG_PRICE_TYPES)}"
    if "1138" in fields:
        if not (shown := _shares("1138", fields["1138"])):
            raise RejectError("1138", f"is 0; a hidden order has {label(9479)}=I")
        if _shares("111", fields.setdefault("111", str(shown))) != shown:
            raise RejectError("1138", f"differs from {label(111)}")
    return fields


def _fixed(tag: str) -> RejectError:
    return RejectError(tag, "cannot change: a replace changes prices, sizes and the sell type")


def _unsupported(tag: str, value: str) -> RejectError:
    words = meaning(int(tag), value)
    return RejectError(tag, f"{value[:20]}{f' ({words})' if words else ''} is not supported")


def _term(tag: str, value: str, terms: Mapping[str, Term]) -> Term:
    if value not in terms:
        raise _unsupported(tag, value)
    return terms[value]


def _prevention(text: str) -> tuple[Prevent, str, str | None]:
    """What to do; the level, F for firm or M for MPID; and the group."""
    if not (match := _PREVENT_MATCH.fullmatch(text)):
        raise _unsupported("7928", text)
    return codes.PREVENTS[match[1]], match[2], match[3]


@lru_cache(64)
def _exec_inst(text: str) -> tuple[bool, bool, Peg | None]:
    """Whether it is an ISO, whether it is Post Only, and its peg."""
    words = set(text.split())
    pegs = [_term("18", word, codes.PEGS) for word in sorted(words - {"f", "6"})]
    if len(pegs) > 1:
        raise RejectError("18", "names more than one peg")
    return "f" in words, "6" in words, pegs[0] if pegs else None


@lru_cache(4096)
def _shares(tag: str, text: str | None) -> int:
    if text is None:
        raise RejectError(tag, "is missing")
    match = _SHARES.fullmatch(text)
    if not match or (shares := int(match[1])) < 0:
        too_many = text.isdigit()
        problem = "is too large" if too_many else "is not a whole number of shares"
        raise RejectError(
            tag, f"{text[:20]} {problem}", ReasonCode.SIZE if too_many else ReasonCode.OTHER
        )
    return shares


@lru_cache(4096)
def _limit(text: str | None, order_type: str) -> int | None:
    if text is None:
        if order_type in _WITH_LIMIT:
            raise RejectError("44", "is missing from a limit order")
        return None
    price = _price("44", text)
    if order_type in ("1", "3") and price:
        raise RejectError(
            "44", f"does not belong on a {'market' if order_type == '1' else 'stop'} order"
        )
    # Many an OMS writes 0 for no price.
    return price if price or order_type in _WITH_LIMIT else None


def _price(tag: str, text: str) -> int:
    try:
        return parse_price(text)
    except ValueError as error:
        raise RejectError(tag, f"{text[:20]} {error}") from None


def _expiry(fields: Fields) -> int:
    if "126" not in fields:
        raise RejectError("126", "is missing from a GTD order")
    whole, _, fraction = fields["126"].partition(".")
    try:
        expires = read_timestamp(whole) * 1000 + int(fraction[:3].ljust(3, "0"))
    except ValueError:
        raise RejectError("126", f"{fields['126'][:30]} is not a time") from None
    if expires <= time.time() * 1000:
        raise RejectError("126", f"{fields['126']} has passed (it is in UTC)", ReasonCode.EXPIRED)
    return expires
