"""The prices that resting orders follow: a cap or a peg's price, within the circuit breaker.

This is no rule of its own. Sliding and pegs name a guide, and re-pricing asks where it stands.
"""

from functools import lru_cache

from engine.book.order import Guide
from engine.book.side import BookSide
from engine.prices import NO_BOUND
from engine.rules import pegs, short_sales

# The orders that follow one price share one guide. The caps' are by whether it is a short sale.
RANK_CAP = {short: Guide(short) for short in (False, True)}
DISPLAY_CAP = {short: Guide(short, display_cap=True) for short in (False, True)}
ABOVE_THE_BID = Guide(short=True, capped=False)
of_peg = lru_cache(1024)(Guide)


def price(side: BookSide, guide: Guide) -> int | None:
    """None for a peg with nothing to follow."""
    short, peg, offset, display_cap, capped = guide
    cap = side.display_cap if display_cap else side.rank_cap if capped else NO_BOUND
    if peg:
        if (pegged := pegs.pegged_price(side, peg, offset)) is None:
            return None
        cap = pegged if pegged < cap else cap
    return short_sales.permitted(side, cap) if short else cap
