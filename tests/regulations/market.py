"""Rule 600's terms. Prices are whole millionths of a dollar."""

from collections import Counter
from decimal import Decimal
from typing import NamedTuple

BUY, SELL = 0, 1
SIDES = BUY, SELL
SIGN = 1, -1
DOLLAR, CENT, SUB_DOLLAR_TICK = 1_000_000, 10_000, 100
PHASES = EARLY, PRE_OPEN, REGULAR, POST_CLOSE = "early", "pre_open", "regular", "post_close"


def price(text):
    exact = Decimal(text) * DOLLAR
    assert exact == int(exact), f"{text} is finer than any tick or midpoint"
    return int(exact)


def dollars(amount):
    if amount is None:
        return "none"
    return f"{amount // DOLLAR}.{f'{amount % DOLLAR:06}'.rstrip('0'):0<2}"


def tick(amount):
    """Rule 612: a cent from $1.00 up, and a hundredth of a cent under it."""
    return CENT if amount >= DOLLAR else SUB_DOLLAR_TICK


def on_tick(amount):
    return amount % tick(amount) == 0


def improved(side, amount):
    """One tick more aggressive."""
    return amount + tick(amount) if side == BUY else amount - tick(amount - 1)


def beats(side, one, other):
    """Whether `one` is more aggressive than `other`. False if either is missing."""
    return None not in (one, other) and SIGN[side] * (one - other) > 0


def reaches(side, one, other):
    return None not in (one, other) and SIGN[side] * (one - other) >= 0


def best(side, prices):
    return (max, min)[side]((each for each in prices if each is not None), default=None)


def least(side, prices):
    return best(1 - side, prices)


class Quote(NamedTuple):
    """Indexed by side."""

    bid: int | None = None
    ask: int | None = None

    def __str__(self):
        return f"{dollars(self.bid)} x {dollars(self.ask)}"

    @property
    def crossed(self):
        return beats(BUY, self.bid, self.ask)

    @property
    def midpoint(self):
        return None if None in self else (self.bid + self.ask) // 2


class Bands(NamedTuple):
    """Limit Up-Limit Down. As a command, it sets them."""

    lower: int | None = None
    upper: int | None = None

    def __str__(self):
        return f"bands {dollars(self.lower)} to {dollars(self.upper)}"

    def cap(self, side):
        return self.upper if side == BUY else self.lower

    def hold(self, amount):
        return not any(beats(side, amount, self.cap(side)) for side in SIDES)

    def eligible(self, quote):
        """Plan VI(A)(3): a bid over the upper band, or an offer under the lower, is in no NBBO."""
        return Quote(*(None if beats(s, quote[s], self.cap(s)) else quote[s] for s in SIDES))


def consolidated(*quotes):
    return Quote(*(best(side, (quote[side] for quote in quotes)) for side in SIDES))


def protected(levels, lot):
    """Rule 600(b), "bid or offer": the best price at which the displayed shares, at that price or
    better, make a round lot. `levels` holds shares by side and price."""
    found, shares = [None, None], Counter()
    for side, at in sorted(levels, key=lambda level: -SIGN[level[0]] * level[1]):
        shares[side] += levels[side, at]
        if found[side] is None and shares[side] >= lot:
            found[side] = at
    return Quote(*found)
