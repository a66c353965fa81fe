"""Read-only copies of a book. Prices are unsigned."""

from dataclasses import dataclass, field


@dataclass(frozen=True, slots=True)
class RestingOrder:
    order_id: int
    limit: int | None  # None on a peg without one
    ranked: int
    displayed: int | None
    leaves: int
    reserve: int = 0  # the part of `leaves` that a reserve order does not show


@dataclass(frozen=True, slots=True)
class BookView:
    """Every resting order, hidden ones too, in priority order."""

    away_bid: int | None
    away_ask: int | None
    iso_bid: int | None  # the ISO level of each side
    iso_ask: int | None
    bids: list[RestingOrder]
    asks: list[RestingOrder]
    # This venue's own protected quote. A view built of the six fields above still compares equal.
    protected_bid: int | None = field(default=None, compare=False)
    protected_ask: int | None = field(default=None, compare=False)
    protected_bid_size: int = field(default=0, compare=False)
    protected_ask_size: int = field(default=0, compare=False)
