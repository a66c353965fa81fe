"""What a scenario's steps say, read from their phrases."""

import re
from dataclasses import dataclass, field

from fixgw.errors import InputError
from fixgw.fix import phrases
from fixgw.fix.message import Expected

_QUOTE = re.compile(
    r"(?:(?P<symbol>\S+) +)??(?P<bid>\S+) +x +(?P<ask>\S+)(?: +size +(\d{1,9}) +x +(\d{1,9}))?",
    re.IGNORECASE | re.ASCII,
)
_LABEL = re.compile(r"[!-~]{1,56}")


@dataclass(frozen=True)
class SetQuote:
    symbol: str
    bid: str | None
    ask: str | None
    bid_size: int
    ask_size: int


@dataclass(frozen=True)
class SetPhase:
    phase: str


@dataclass(frozen=True)
class Request:
    """A FIX message about the order called `label`. Only a new order names its firm."""

    msg_type: str
    label: str
    tags: dict[int, str]
    firm: str = ""


@dataclass(frozen=True)
class Expectation:
    """One report on an order, or its line in the book."""

    text: str
    label: str
    tags: Expected


@dataclass(frozen=True)
class CheckBook:
    bids: list[Expectation]
    asks: list[Expectation]


Action = SetQuote | SetPhase | Request | CheckBook


@dataclass(frozen=True)
class Step:
    line: int
    text: str
    action: Action
    venue: str | None = None  # if not the scenario's
    expect: list[Expectation] | None = None  # None: the reports are not checked
    rule: str = ""
    note: str = ""


@dataclass(frozen=True)
class Scenario:
    """One file on one venue."""

    name: str
    path: str
    title: str
    source: str
    venue: str
    symbol: str
    steps: list[Step]
    exchange: dict[str, object] = field(default_factory=dict)

    @property
    def firms(self) -> set[str]:
        requests = (step.action for step in self.steps if isinstance(step.action, Request))
        return {request.firm for request in requests if request.firm}


def read_quote(text: str, symbol: str) -> SetQuote:
    match = _QUOTE.fullmatch(text.strip())
    if not match:
        raise InputError("a quote reads like `10.00 x 10.05` or `ABC none x 10.05 size 0 x 300`")
    bid, ask = (
        None if word.lower() == "none" else phrases.number(word)
        for word in (match["bid"], match["ask"])
    )
    return SetQuote(match["symbol"] or symbol, bid, ask, int(match[4] or 100), int(match[5] or 100))


def read_order(text: str, symbol: str) -> Request:
    words = text.split(None, 2)
    if len(words) < 3 or words[1].lower() in phrases.SIDES or words[0].lower() in phrases.SIDES:
        raise InputError("an order reads like `BROKER1 B1 buy 100 at 10.05`: firm, name, order")
    return Request("D", _label(words[1]), phrases.order_tags(words[2], symbol), words[0])


def read_amendment(msg_type: str, text: str) -> Request:
    label, rest = _labelled(text)
    return Request(msg_type, label, phrases.change_tags(rest))


def read_report(text: str) -> Expectation:
    label, rest = _labelled(text)
    return Expectation(text, label, phrases.report_tags(rest))


def read_book_line(text: str) -> Expectation:
    label, rest = _labelled(text)
    leaves = "leaves " if rest[:1].isdigit() else ""
    return Expectation(text, label, phrases.report_tags(leaves + rest))


def _labelled(text: str) -> tuple[str, str]:
    label, _, rest = " ".join(text.split()).partition(" ")
    return _label(label), rest


def _label(word: str) -> str:
    if not _LABEL.fullmatch(word):
        raise InputError("an order's name is 1 to 56 printable ASCII characters")
    return word
