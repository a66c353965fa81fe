"""What the engine answers, in the order in which it happened. Prices are unsigned."""

from dataclasses import dataclass, field

from engine.terms import Phrasing, PriceCause, ReasonCode


@dataclass(frozen=True, slots=True)
class Explanation:
    """Why an order was rejected or cancelled: Cboe's letter, and the cause in words."""

    reason: ReasonCode
    text: str = ""
    field: str | None = None  # the field of the command that is behind it
    out_of_hours: bool = False
    phrasing: Phrasing = Phrasing.CLAUSE
    locked_book: bool = False  # what it would lock is an order here, and not the away quote


@dataclass(frozen=True, slots=True)
class PriceBasis:
    """What set a price. It is no part of what happened: events compare equal without it."""

    cause: PriceCause
    price: int | None = None  # the quote or the level that is behind it


@dataclass(slots=True)
class Rejected:
    """The command was refused and changed nothing."""

    why: Explanation


@dataclass(slots=True)
class Accepted:
    """The first event of a new order, though its prices are where it rests once entry is over.

    `ranked` is None if it does not rest; `displayed` is None also if it is hidden.
    """

    order_id: int
    ranked: int | None
    displayed: int | None
    because: PriceBasis | None = field(default=None, compare=False)


@dataclass(slots=True)
class Replaced:
    """Prices as in Accepted. With no `leaves`, the order is done."""

    order_id: int
    ranked: int | None
    displayed: int | None
    leaves: int
    because: PriceBasis | None = field(default=None, compare=False)


@dataclass(slots=True)
class Released:
    """A queued order's session has begun, or a stop is elected. Prices are as in Accepted."""

    order_id: int
    ranked: int | None
    displayed: int | None
    elected_at: int | None = None  # the price of the trade that elected it
    because: PriceBasis | None = field(default=None, compare=False)


@dataclass(slots=True)
class Requeued:
    """An order goes behind those that a band has just brought to its price."""

    order_id: int


@dataclass(slots=True)
class Anchored:
    """A band has fallen under the price that an order waits to make its one move to."""

    order_id: int


@dataclass(slots=True)
class Repriced:
    """A resting order has moved. It comes before any trades that the move causes."""

    order_id: int
    ranked: int
    displayed: int | None
    because: PriceBasis | None = field(default=None, compare=False)


@dataclass(slots=True)
class Traded:
    """The incoming order removed liquidity; the resting one added it.

    A routed order trades on a linked venue, or with the feed's quote, where there is no order.
    A Fill has one party: the resting one if the order is on the book, and else the incoming one.
    """

    incoming_id: int | None
    resting_id: int | None
    price: int
    quantity: int
    routed: bool = False
    because: PriceBasis | None = field(default=None, compare=False)


@dataclass(slots=True)
class Reloaded:
    """A reserve order shows `shown` shares again, at the back of its queue."""

    order_id: int
    shown: int


@dataclass(slots=True)
class Decremented:
    """Match trade prevention took `quantity` from the order, which lives on."""

    order_id: int
    quantity: int
    leaves_only: bool = False  # its total quantity stays


@dataclass(slots=True)
class Cancelled:
    """What was left of the order, `quantity`, is gone."""

    order_id: int
    quantity: int
    why: Explanation


Event = (
    Rejected
    | Accepted
    | Replaced
    | Released
    | Requeued
    | Anchored
    | Repriced
    | Traded
    | Reloaded
    | Decremented
    | Cancelled
)
