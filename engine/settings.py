"""What is fixed for the life of an engine."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from engine.terms import Phase, Rulebook, Venue


@dataclass(frozen=True, slots=True)
class Fees:
    """Per share, in $0.0001. They decide only when Post Only may remove liquidity."""

    remove: int
    rebate: int


DEFAULT_FEES = {
    Venue.BZX: Fees(30, 20),
    Venue.BYX: Fees(-2, -20),
    Venue.EDGA: Fees(30, 20),
    Venue.EDGX: Fees(30, 20),
}


@dataclass(frozen=True, slots=True)
class Settings:
    rulebook: Rulebook = Rulebook.AMENDED
    day_ends: Phase = Phase.POST_CLOSE  # the last phase of a Day order: this or REGULAR
    linked: bool = False  # each venue's protected quotes are away quotes to the others
    symbols: frozenset[str] | None = None  # None: any symbol trades
    fees: Mapping[Venue, Fees] = field(default_factory=DEFAULT_FEES.copy)
    round_lots: Mapping[str, int] = field(default_factory=dict)  # by symbol, where it is not 100
