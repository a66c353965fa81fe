"""Seeded commands, crowded into a few ticks so that the rules meet."""

from itertools import count
from random import Random

from tests.regulations.market import (
    BUY,
    CENT,
    DOLLAR,
    PHASES,
    REGULAR,
    SELL,
    Bands,
    Quote,
    improved,
    tick,
)
from tests.regulations.transcript import (
    SESSIONS,
    Away,
    Breaker,
    Cancel,
    Halt,
    Order,
    Phase,
    Print,
    Replace,
    RoundLot,
)
from tests.regulations.wire import VENUES

SELLS = "sell", "short", "short", "short-exempt"
LOTS = 100, 40, 40, 10, 1
DISPLAYED = (
    *("slide", "multiple-slide") * 3,
    *("slide-on-lock", "price-adjust", "multiple-price-adjust", "cancel-back"),
)
HIDDEN = "hidden", "hidden", "hidden multiple-slide", "hidden multiple-slide", "hidden cancel-back"
PEGS = *("midpoint",) * 4, "midpoint-unlocked", "alternate-midpoint", "primary-peg", "market-peg"
PREVENTION = "cancel-newest", "cancel-oldest", "cancel-both", "cancel-smallest", "decrement"


def moved(price, ticks):
    for _ in range(abs(ticks)):
        price = improved(BUY if ticks > 0 else SELL, price)
    return price


class Flow:
    """`open_orders` gives the terms of the orders that may be replaced or cancelled."""

    def __init__(self, seed):
        self.random = random = Random(seed)
        self.linked = random.random() < 0.5
        self.venues = random.sample(VENUES, random.choice((2, 3) if self.linked else (1, 1, 2)))
        self.centre = random.choice((10 * DOLLAR, 10 * DOLLAR, DOLLAR, DOLLAR, DOLLAR // 2))
        self.quote = Quote(moved(self.centre, -2), moved(self.centre, 3))
        self.lot, self.breaker, self.halted = 100, False, False
        # Some flows have none of these, so that the other rules are met as often as ever.
        self.has_day, self.has_bands, self.has_stops = (self._chance(0.55) for _ in range(3))
        self.has_halts = self._chance(0.4)
        self.phase = REGULAR
        self._names = (f"O{number}" for number in count(1))

    def commands(self, steps, open_orders):
        yield Away(self.quote)
        if self._chance(0.3):
            yield self._round_lot()
        if self._chance(0.3):
            yield self._breaker()
        if self.has_bands:
            yield self._bands()
        phases = self._day(steps) if self.has_day else {}
        for step in range(steps):
            if step in phases:
                if self.has_halts and not self.halted and self._chance(0.4):
                    yield self._halt()
                self.phase = phases[step]
                yield Phase(self.phase)
            yield self._quote() if self._chance(0.2) else self.command(open_orders())

    def _day(self, steps):
        """The step at which each phase begins. Of two with one step, the first is skipped."""
        pre_open = self.random.choice((0, steps // 8, steps // 5))
        regular = self.random.choice((steps // 5, steps // 3))
        post_close = self.random.choice((steps - steps // 8, steps))
        return dict(zip((0, pre_open, regular, post_close), PHASES, strict=True))

    def command(self, orders):
        """Anything but a phase. A quote comes only in a halt."""
        if self.has_halts and self._chance(0.25 if self.halted else 0.04):
            return self._halt()
        if self.halted and self._chance(0.6):  # the market moves, so that resuming has work to do
            moves = self._quote, self._breaker, self._print, *[self._bands] * self.has_bands
            return self.random.choice(moves)()
        if self.has_bands and self._chance(0.08):
            return self._bands()
        if self.has_stops and self._chance(0.07):
            return self._print()
        roll = self.random.random()
        if roll < 0.03:
            return self._breaker()
        if roll < 0.04:
            return self._round_lot()
        if orders and roll < 0.17:
            return self._replace(self.random.choice(orders))
        if orders and roll < 0.19 + len(orders) / 150:
            order = self.random.choice(orders)
            return Cancel(order.venue, order.name)
        return self._order()

    def _chance(self, odds):
        return self.random.random() < odds

    def _breaker(self):
        self.breaker = not self.breaker
        return Breaker(self.breaker)

    def _halt(self):
        self.halted = not self.halted
        return Halt(self.halted)

    def _print(self):
        shares = self.random.choice((self.lot - 1 or 1, self.lot, self.lot, 3 * self.lot))
        return Print(shares, self._near())

    def _round_lot(self):
        self.lot = self.random.choice(LOTS)
        return RoundLot(self.lot)

    def _near(self):
        return moved(self.centre, self.random.randint(-5, 5))

    def _bands(self):
        lower = moved(self.centre, self.random.randint(-6, 1))
        upper = moved(lower, self.random.randint(1, 9))
        return Bands(*(None if self._chance(0.1) else at for at in (lower, upper)))

    def _quote(self):
        bid = moved(self.centre, self.random.randint(-5, 3))
        ask = moved(bid, self.random.choice((-2, -1, 0, 0, *(1, 2, 3, 4, 5, 5) * 4)))
        self.quote = Quote(*(None if self._chance(0.03) else at for at in (bid, ask)))
        return Away(self.quote, tuple(self.random.choices((1, 30, 100, 100, 300), k=2)))

    def _limit(self, side):
        """Near one side of the quote, or between the two. A few are between ticks."""
        near, far = (self.quote[each] or self.centre for each in (side, 1 - side))
        ticks = self.random.choice((-2, -1, -1, 0, 0, 1, 2)) * (1 if side == BUY else -1)
        limit = moved(self.random.choice((near, far)), ticks)
        if min(near, far) >= DOLLAR and self._chance(0.3):
            limit = self.random.randrange(min(near, far), max(near, far) + 1, CENT)
        return limit + tick(limit) // 2 if self._chance(0.01) else limit

    def _quantity(self):
        if self._chance(0.45):
            return self.random.choice((1, self.lot // 2 or 1, self.random.randint(1, self.lot)))
        return self.lot * self.random.randint(1, 3) + self.random.choice((0, 0, self.lot // 3))

    def _order(self):
        choice, chance = self.random.choice, self._chance
        marking = "buy" if chance(0.5) else choice(SELLS)
        limit = self._limit(BUY if marking == "buy" else SELL)
        quantity, floor, words = self._quantity(), 0, []
        kind = choice((*["displayed"] * 7, *["reserve", "hidden", "peg", "now"] * 3, "market"))
        if kind in ("displayed", "reserve"):
            words.append(choice(DISPLAYED))
        if kind == "reserve":
            floor = choice((self.lot, self.lot, 2 * self.lot, self._quantity()))
            quantity += floor * self.random.randint(1, 4)
        elif kind == "hidden":
            words.append(choice(HIDDEN))
        elif kind == "peg":
            words.append(peg := choice(PEGS))
            if peg.endswith("-peg") and chance(0.4):
                words.append(f"offset {'-' if marking == 'buy' else ''}0.01")
            if peg == "primary-peg" and chance(0.5):
                words.append("hidden")
            limit = choice((limit, None))
        elif kind == "now":
            words.append(choice(("ioc", "ioc", "fok")))
        elif kind == "market":
            words.append("market")
            limit = None
        before_open = PHASES.index(self.phase) < PHASES.index(REGULAR)
        if kind not in ("peg", "market") and chance(0.3 if before_open else 0.15):
            words.append("iso")
        elif kind != "peg" and chance(0.15):
            words.append("routable")
        if kind not in ("now", "market") and "routable" not in words and chance(0.15):
            words.append("post-only")
        if kind in ("hidden", "peg", "now") and "routable" not in words and chance(0.25):
            words.append(f"minimum {self.random.randint(1, quantity)}")
        if chance(0.1):
            words.append(choice(PREVENTION))
        if self.has_day and kind not in ("now", "market") and chance(0.75 if before_open else 0.1):
            words.append(choice((*SESSIONS, "rtp", "rtp", "regular-hours")))
        stop = None
        if (
            self.has_stops
            and kind not in ("peg", "now")
            and chance(0.5 if kind == "market" else 0.15)
        ):
            stop = self._near()
            words = [word for word in words if word != "market"]
        venue, name = choice(self.venues), next(self._names)
        return Order(venue, name, marking, quantity, limit, tuple(words), floor, stop)

    def _replace(self, order):
        marking, quantity, limit = order.marking, order.quantity, order.limit
        if order.side == SELL and self._chance(0.35):
            marking = self.random.choice(SELLS)
        if self._chance(0.5):
            quantity = max(1, quantity + self.random.choice((-1, 1)) * self._quantity())
        if limit and self._chance(0.5):
            limit = self._limit(order.side)
        stop = self._near() if order.stop and self._chance(0.4) else None
        return Replace(order.venue, order.name, marking, quantity, limit, stop)
