"""Reads each kind of step from its words. docs/scenarios.md gives the grammar."""

import re
import shlex
from collections.abc import Callable, Collection
from dataclasses import replace
from typing import get_args

from fixgw.errors import InputError, quoted
from fixgw.fix import phrases
from fixgw.fix.message import tag_number
from fixgw.fix.symbols import in_capitals
from fixgw.replies import FaultKind
from fixgw.scenarios import steps
from fixgw.scenarios.steps import Action, Call, Expectation, Request

_QUOTE = re.compile(
    r"(?:(?P<symbol>\S+(?: [A-Z]+)?) +)??"
    r"(?P<bid>\S+) +x +(?P<ask>\S+)(?: +size +(\d{1,9}) +x +(\d{1,9}))?",
    re.IGNORECASE | re.ASCII,
)
_LABEL = re.compile(r"[!-~]{1,56}")
_FIRM = re.compile(r"[!-.0-~]{1,56}")
_ON_VENUE = re.compile(r" on ++(BZX|BYX|EDGA|EDGX)$", re.IGNORECASE)

PHASES = "early", "pre_open", "regular", "post_close", "closed"
AWAITED = "heartbeat", "resend-request", "resend", "logout"
VERDICTS = "compliant", "violation", "unverifiable"


def _quote(text: str, symbol: str) -> Call:
    match = _QUOTE.fullmatch(text.strip())
    if not match:
        raise InputError("a quote reads like `10.00 x 10.05` or `ABC none x 10.05 size 0 x 300`")
    bid, ask = _price(match["bid"]), _price(match["ask"])
    sizes = {"bid_size": int(match[4] or 100), "ask_size": int(match[5] or 100)}
    return Call("PUT", ["quotes", match["symbol"] or symbol], {"bid": bid, "ask": ask, **sizes})


def _price(word: str) -> str | None:
    return None if word.lower() == "none" else phrases.number(word)


def _bands(text: str, symbol: str) -> Call:
    words = ["none", "x", "none"] if text.strip().lower() == "none" else text.lower().split()
    if len(words) != 3 or words[1] != "x":
        raise InputError("bands read like `9.50 x 10.50`, `none x 10.50` or `none`")
    bands = {"lower_band": _price(words[0]), "upper_band": _price(words[2])}
    return Call("PUT", ["symbols", symbol], {**bands})


def _print(text: str, symbol: str) -> Call:
    if (tags := phrases.change_tags(text)).keys() | {38} != {38, 44}:
        raise InputError("a print reads like `100 at 10.05`, or `at 10.05` for a round lot")
    return Call("POST", ["prints", symbol], {"price": tags[44], "size": tags.get(38)})


def _phase(text: str, _: str) -> Call:
    return Call("PUT", ["clock"], {"phase": _one_of(text, PHASES)})


def _switch(key: str) -> Callable[[str, str], Call]:
    return lambda text, symbol: Call(
        "PUT", ["symbols", symbol], {key: _one_of(text, ("on", "off")) == "on"}
    )


def _round_lot(text: str, symbol: str) -> Call:
    if not re.fullmatch(r"default|100|[1-9][0-9]?", word := text.strip().lower()):
        raise InputError("a round lot is 1 to 100 shares, or `default` for the configured one")
    return Call("PUT", ["symbols", symbol], {"round_lot": None if word == "default" else int(word)})


def _order(text: str, symbol: str) -> Request:
    words = text.split(None, 2)
    if len(words) < 3 or words[1].lower() in phrases.SIDES or words[0].lower() in phrases.SIDES:
        raise InputError("an order reads like `BROKER1 B1 buy 100 at 10.05`: firm, name, order")
    tags = phrases.order_tags(phrases.DERIVED.sub("0", words[2]), symbol)
    return Request("D", _label(words[1]), tags, _firm(words[0]), _derived(words[2]))


def _amendment(msg_type: str) -> Callable[[str, str], Request]:
    def read(text: str, _: str) -> Request:
        label, rest = _split(text)
        tags = phrases.change_tags(phrases.DERIVED.sub("0", rest))
        return Request(msg_type, _label(label), tags, derived=_derived(rest))

    return read


def _mass_cancel(text: str, _: str) -> Request:
    firm, *words = text.split() or [""]
    tags = {530: "7"}
    if sides := [word.lower() for word in words if word.lower() in phrases.SIDES]:
        tags |= phrases.change_tags(" ".join(sides))
    if symbol := " ".join(word for word in words if word.lower() not in phrases.SIDES):
        tags |= {530: "1", 55: in_capitals(symbol)}
    return Request("q", "", tags, _firm(firm))


def _which_fill(text: str) -> tuple[str, int, dict[int, str]]:
    label, rest = _split(text)
    match = re.fullmatch(r"(?:fill ([1-9][0-9]{0,8})\b)?(.*)", rest, re.IGNORECASE)
    assert match
    return _label(label), int(match[1] or 0), phrases.change_tags(match[2])


def _bust(text: str, _: str) -> steps.ChangeTrade:
    label, fill, tags = _which_fill(text)
    if tags:
        raise InputError("a bust reads like `B1`, or `B1 fill 2` for its second fill")
    return steps.ChangeTrade(label, tags, fill)


def _correct(text: str, _: str) -> steps.ChangeTrade:
    label, fill, tags = _which_fill(text)
    if not tags or tags.keys() - {38, 44}:
        raise InputError("a correction reads like `B1 50 at 10.04`, `B1 50` or `B1 at 10.04`")
    return steps.ChangeTrade(label, tags, fill)


def _on_demand(call: str, keys: dict[int, str], example: str) -> Callable[[str, str], Action]:
    def read(text: str, _: str) -> steps.OnDemand:
        label, rest = _split(text)
        if (tags := phrases.change_tags(rest)).keys() - keys.keys():
            raise InputError(f"`{call}` reads like `B1`, `B1 40` or `{example}`")
        return steps.OnDemand(_label(label), call, {keys[tag]: tags[tag] for tag in tags})

    return read


def _pull(text: str, _: str) -> steps.Pull:
    label, rest = _split(text)
    return steps.Pull(_label(label), rest)


def _verdict(text: str, _: str) -> steps.Verdict:
    label, rest = _split(text)
    return steps.Verdict(_label(label), _one_of(rest, VERDICTS))


def _fault(text: str, _: str) -> steps.Fault:
    try:
        firm, kind, *details = shlex.split(text)
    except ValueError:
        raise InputError("a fault reads like `BROKER1 drop_outbound count=2`") from None
    body: dict[str, str] = {}
    for key, _, value in (word.partition("=") for word in details):
        if body.setdefault(key.lower(), value) != value:
            raise InputError(f"{quoted(key)} is given twice; keep one")
    return steps.Fault(_firm(firm), body | {"kind": _one_of(kind, get_args(FaultKind))})


def _await(text: str, _: str) -> steps.Await:
    firm, rest = _split(text)
    what, rest = _split(rest)
    return steps.Await(_firm(firm), _one_of(what, AWAITED), phrases.change_tags(rest))


# Each is given the step's words and the scenario's symbol.
VERBS: dict[str, Callable[[str, str], Action]] = {
    "quote": _quote,
    "phase": _phase,
    "halt": _switch("halted"),
    "short_sale_breaker": _switch("short_sale_breaker"),
    "round_lot": _round_lot,
    "bands": _bands,
    "print": _print,
    "order": _order,
    "cancel": _amendment("F"),
    "replace": _amendment("G"),
    "status": _amendment("H"),
    "mass_cancel": _mass_cancel,
    "fill": _on_demand("fill", {38: "quantity", 44: "price"}, "B1 40 at 10.04"),
    "restate": _on_demand("restate", {38: "quantity", 378: "reason", 58: "text"}, "B1 40 378=5"),
    "pull": _pull,
    "bust": _bust,
    "correct": _correct,
    "verdict": _verdict,
    "fault": _fault,
    "connect": lambda text, _: steps.Connect(_firm(text)),
    "subscribe": lambda text, _: steps.Subscribe(_firm(text)),
    "await": _await,
}


def leg(text: str, symbol: str) -> tuple[str | None, Request]:
    """An order of a sweep, which may end in `on BZX`."""
    if match := _ON_VENUE.search(text := text.strip()):
        return match[1].upper(), _order(text[: match.start()].rstrip(), symbol)
    return None, _order(text, symbol)


def report(text: str) -> Expectation:
    label, rest = _split(text)
    if rest.lower().startswith("published "):
        return Expectation(text, _label(label), {}, rest.lower())
    return Expectation(text, _label(label), phrases.report_tags(rest))


def book_line(text: str) -> Expectation:
    label, rest = _split(text)
    return replace(report(f"{label} {'leaves ' if rest[:1].isdigit() else ''}{rest}"), text=text)


def _derived(text: str) -> dict[int, tuple[str, str]]:
    """Each stands for the tag that the word before it names, or else for the quantity."""
    found = {}
    for match in phrases.DERIVED.finditer(text):
        before = (text[: match.start()].split() or [""])[-1]
        tag = tag_number(before[:-1]) if before.endswith("=") else 38
        found[phrases.AMOUNTS.get(before.lower(), tag)] = match[1], match[2]
    return found


def _one_of(word: str, choices: Collection[str]) -> str:
    names = [choice.replace("-", "_") for choice in choices]
    if (name := word.lower().replace("-", "_")) not in names:
        raise InputError(f"{quoted(word)} should be one of {', '.join(choices)}")
    return name


def _split(text: str) -> tuple[str, str]:
    first, _, rest = " ".join(text.split()).partition(" ")
    return first, rest


def _label(word: str) -> str:
    if not _LABEL.fullmatch(word):
        raise InputError("an order's name is 1 to 56 printable ASCII characters")
    return word


def _firm(word: str) -> str:
    if not _FIRM.fullmatch(word):
        raise InputError("a firm is 1 to 56 printable ASCII characters, with no space or slash")
    return word
