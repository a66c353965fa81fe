"""What the engine answers, in the order in which it happened. Prices are unsigned."""

from dataclasses import dataclass

from engine.terms import Reason


@dataclass(frozen=True, slots=True)
class Why:
    reason: Reason
    text: str = ""
    field: str | None = None  # the field of the command that is behind it


@dataclass(slots=True)
class Rejected:
    """The command was refused and changed nothing."""

    why: Why


@dataclass(slots=True)
class Accepted:
    """The first event of a new order, though its prices are where it rests once entry is over.

    `ranked` is None if it does not rest; `displayed` is None also if it is hidden.
    """

    order_id: int
    ranked: int | None
    displayed: int | None


@dataclass(slots=True)
class Replaced:
    """Prices as in Accepted. With no `leaves`, the order is done."""

    order_id: int
    ranked: int | None
    displayed: int | None
    leaves: int


@dataclass(slots=True)
class Repriced:
    """A resting order has moved. It comes before any trades that the move causes."""

    order_id: int
    ranked: int
    displayed: int | None


@dataclass(slots=True)
class Traded:
    """The incoming order removed liquidity; the resting one added it."""

    incoming_id: int
    resting_id: int
    price: int
    quantity: int


@dataclass(slots=True)
class Cancelled:
    """What was left of the order, `quantity`, is gone."""

    order_id: int
    quantity: int
    why: Why


Event = Rejected | Accepted | Replaced | Repriced | Traded | Cancelled
