"""Section 6: where a peg stands, and when it may trade."""

from engine.prices import NO_BOUND, tick_forward
from engine.side import BookSide
from engine.terms import Peg


def pegged_price(side: BookSide, peg: Peg) -> int | None:
    """The price before the order's limit and the rank cap; None if the NBBO gives none."""
    bid, offer = side.national_best(), -side.opposite.national_best()
    if bid == -NO_BOUND or offer == NO_BOUND:
        return None
    midpoint = (bid + offer) // 2
    return min(midpoint, tick_forward(bid)) if peg is Peg.ALTERNATE_MIDPOINT else midpoint


def parking_price(side: BookSide) -> int:
    """Where a peg that arrives on a one-sided NBBO waits: at the one price that there is."""
    bid = side.national_best()
    return -side.opposite.national_best() if bid == -NO_BOUND else bid


def suspended(side: BookSide, peg: Peg) -> bool:
    bid, offer = side.national_best(), -side.opposite.national_best()
    if bid == -NO_BOUND or offer == NO_BOUND or bid > offer:
        return True
    return bid == offer and peg is Peg.MIDPOINT_UNLOCKED
