"""What the control API returns, for the server and its clients alike. Prices are strings."""

from typing import Literal, TypedDict

DEFAULT_VENUE = "EDGA"
DESK = "CONTRA"  # the firm behind orders sent through the control API

FaultKind = Literal[
    "drop_outbound",
    "delay_outbound",
    "duplicate_outbound",
    "corrupt_outbound",
    "drop_inbound",
    "silence",
    "disconnect",
    "logout",
    "refuse_logon",
    "set_sequence",
    "test_request",
    "reject_order",
    "cancel_order",
    "resend_fill",
    "latency",
    "raw",
]


class Prices(TypedDict):
    bid: str | None
    ask: str | None


class ProtectedQuote(Prices):
    """A venue's best prices at which it displays a round lot. With no price, the size is 0."""

    bid_size: int
    ask_size: int


class BookOrder(TypedDict):
    firm: str
    cl_ord_id: str
    order_id: str
    limit: str | None
    ranked: str
    displayed: str | None
    leaves: int
    reserve: int  # the part of `leaves` that a reserve order does not show
    iso: bool
    peg: str | None


class SymbolStatus(TypedDict):
    halted: bool
    short_sale_breaker: bool
    round_lot: int
    lower_band: str | None
    upper_band: str | None


class Book(TypedDict):
    away: Prices
    iso_level: Prices
    protected: ProtectedQuote
    status: SymbolStatus
    bids: list[BookOrder]
    asks: list[BookOrder]


class Problem(TypedDict):
    """Something that is wrong with a client."""

    client: str  # a session's name, or what a refused Logon asked for, in the same form
    kind: str  # refused, reject or store_ahead
    text: str
    mend: str  # empty if the problem before it has the same
    times: int
    time: str  # of the latest


class SessionState(TypedDict):
    name: str
    firm: str
    venue: str
    comp_id: str
    version: str
    role: str
    standard_tags_only: bool
    faults: dict[str, int]  # how often each is still to strike
    logged_on: bool
    next_in: int
    next_out: int
    problems: list[Problem]


class OrderOutcome(TypedDict):
    cl_ord_id: str
    order_id: str
    filled: int
    leaves: int
    reports: list[str]  # in words


class TradeState(TypedDict):
    price: str
    quantity: int
    exec_ids: list[str]  # of the reports that told its parties


class HistoryStep(TypedDict):
    time: str
    text: str
    rule: str | None
    exec_id: str | None  # of a fill


class History(TypedDict):
    firm: str
    venue: str
    cl_ord_id: str  # its latest
    order_id: str
    order: str  # as first sent, in words
    leaves: int
    steps: list[HistoryStep]


class Passage(TypedDict):
    """A FIX message as it passed."""

    id: int
    time: str
    session: str
    direction: str  # in or out, as the exchange sees it
    fault: str | None  # dropped, garbled, or `refused:` and why
    fields: list[tuple[str, str]]


class MissedQuote(TypedDict):
    venue: str
    price: str
    size: int
    sent: int  # the shares of the firm's ISOs that were priced to take it


class Sweep(TypedDict):
    firm: str
    venue: str
    cl_ord_id: str
    symbol: str
    side: str
    limit: str
    verdict: str  # compliant, violation, unverifiable or pending
    missed: list[MissedQuote]
    feed_quote: str | None  # the feed's price, if the ISO passed it


def missed_in_words(quote: MissedQuote) -> str:
    shown = f"{quote['venue']} showed {quote['size']} at {quote['price']}"
    if quote["sent"]:
        return f"{shown}, and the ISOs sent there were for only {quote['sent']}"
    return f"{shown}, and no ISO priced to take it was sent there"


def problem_in_words(problem: Problem) -> list[str]:
    refused = "logon refused: " if problem["kind"] == "refused" else ""
    times = f" ({problem['times']:,} times)" if problem["times"] > 1 else ""
    mend = [f"To mend it: {problem['mend']}"] if problem["mend"] else []
    return [f"{problem['client']}: {refused}{problem['text']}{times}", *mend]
