"""What can be asked of the engine. Prices are in $0.0001 and unsigned."""

from dataclasses import dataclass, fields
from operator import attrgetter

from engine.terms import Display, Peg, Phase, Prevent, ReasonCode, Side, TimeInForce, Venue

ROUND_LOT = 100
MAX_QUANTITY = 999_999


@dataclass(slots=True)
class NewOrder:
    """With neither a limit nor a peg, a market order. A peg is hidden whatever its `display`."""

    venue: Venue
    symbol: str
    firm: str
    side: Side
    quantity: int
    limit: int | None
    time_in_force: TimeInForce = TimeInForce.DAY
    display: Display = Display.SLIDE
    iso: bool = False
    post_only: bool = False
    peg: Peg | None = None
    min_quantity: int = 0
    expires: int | None = None  # for GTD and PTD, in epoch milliseconds
    peg_offset: int = 0  # added to the pegged price, on a sell as on a buy
    max_floor: int = 0  # the shares that a reserve order shows
    routable: bool = False
    prevent: Prevent | None = None
    off_book: bool = False  # it meets no other order, and only a Fill fills it
    stop: int | None = None  # it waits off the book for a trade at this price or past it
    prevent_mpid: str | None = None  # prevention is within this MPID, and not within the firm
    prevent_group: str | None = None
    day_ends: Phase | None = None  # in place of the settings'

    def copy(self) -> "NewOrder":
        """Much quicker than `dataclasses.replace`."""
        return NewOrder(*_terms(self))


_terms = attrgetter(*(each.name for each in fields(NewOrder)))


@dataclass(slots=True)
class Cancel:
    order_id: int


@dataclass(slots=True)
class Pull:
    """Cancels those of the orders that rest, all at once, so that none of them trades.

    `text` gives the cause, "the feed has a new quote", or says it all: "cancelled by the exchange".
    """

    order_ids: list[int]
    reason: ReasonCode
    text: str


@dataclass(slots=True)
class Replace:
    """`quantity` is the order's new total, fills included. The other Nones change nothing.

    A limit order loses its limit only with `to_market`.
    """

    order_id: int
    quantity: int
    limit: int | None
    side: Side | None = None
    max_floor: int | None = None
    stop: int | None = None
    to_market: bool = False


@dataclass(slots=True)
class Fill:
    """Fills an open order with no order on the other side, because a tester asks for it.

    None is all that is left, at the order's own price.
    """

    order_id: int
    quantity: int | None = None
    price: int | None = None


@dataclass(slots=True)
class Quote:
    """The best bid and offer of the other markets, on ticks. None is no quote on that side."""

    symbol: str
    bid: int | None
    ask: int | None
    bid_size: int = ROUND_LOT
    ask_size: int = ROUND_LOT


@dataclass(slots=True)
class SetPhase:
    phase: Phase


@dataclass(slots=True)
class SetHalt:
    symbol: str
    on: bool


@dataclass(slots=True)
class SetShortSaleBreaker:
    symbol: str
    on: bool


@dataclass(slots=True)
class SetRoundLot:
    """It holds until a Reset."""

    symbol: str
    shares: int


@dataclass(slots=True)
class SetBands:
    """A symbol's Limit Up-Limit Down bands, on ticks. None is no band on that side."""

    symbol: str
    lower: int | None
    upper: int | None


@dataclass(slots=True)
class Print:
    """A trade on another market."""

    symbol: str
    price: int
    size: int


@dataclass(slots=True)
class Expire:
    """Ends the GTD orders whose time has come."""

    now: int  # epoch milliseconds


@dataclass(slots=True)
class Reset:
    """Empties books and quotes and returns to regular hours, silently. Order ids run on."""


Command = (
    NewOrder
    | Cancel
    | Pull
    | Replace
    | Fill
    | Quote
    | SetPhase
    | SetHalt
    | SetShortSaleBreaker
    | SetRoundLot
    | SetBands
    | Print
    | Expire
    | Reset
)
