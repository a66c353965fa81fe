"""Seeded random flows of commands.

A flow crowds a few price levels of one symbol, because the rare states need several orders to
meet there. Each seed also draws its own mix of instructions: with an even mix, plain displayed
orders would sweep away every locked hidden book before anything could happen to it.
"""

from dataclasses import replace
from random import Random

from engine import (
    Cancel,
    Display,
    Expire,
    Fees,
    Fill,
    NewOrder,
    Peg,
    Phase,
    Prevent,
    Print,
    Pull,
    Quote,
    ReasonCode,
    Replace,
    Reset,
    Rulebook,
    SetBands,
    SetHalt,
    SetPhase,
    SetRoundLot,
    SetShortSaleBreaker,
    Settings,
    Side,
    TimeInForce,
    Venue,
)
from tests.engine.plots import PLOTS

STEPS = 200
SYMBOLS = ("ABC", "XYZ")
TEN_DOLLARS = 100_000
NEAR_TEN_DOLLARS = range(TEN_DOLLARS - 400, TEN_DOLLARS + 500, 100)
GRIDS = {  # the prices of a flow, and the share of seeds that use them
    NEAR_TEN_DOLLARS: 10,
    (9_996, 9_997, 9_998, 9_999, 10_000, 10_100, 10_200, 10_300): 4,  # the tick changes
    (9_800, 9_900, 10_000, 10_100, 10_200): 3,  # half a tick under $1.00 is within reach
    range(4_996, 5_005): 2,
    range(1, 8): 1,  # there is no lower price to slide to
    (90_000, 94_900, 95_000, 100_000, 105_000, 105_100, 110_200, 110_300): 1,  # the collar binds
}
# From always removing to needing three cents, so that Post Only can cross and still not remove.
ODD_FEES = (Fees(0, 0), Fees(30, 21), Fees(60, 40), Fees(100, 50), Fees(200, 100))
SELLS = (Side.SELL, Side.SHORT, Side.SHORT_EXEMPT)
QUANTITIES = (1, 50, 100, 100, 100, 200, 300, 500)
ODD_LOTS = (1, 10, 30, 40, 50, 60, 99)
MAX_FLOORS = (1, 10, 30, 50, 50, 100, 100, 150, 200)
ROUND_LOTS = (1, 10, 40, 100, 100, 200)  # Rule 600(b)'s four sizes, and one that is larger
OFFSETS = (0, 0, 0, 100, -100, 200, -200, 1, -1, 50, -50)
TIMES_IN_FORCE = {
    TimeInForce.DAY: 10,
    TimeInForce.IOC: 2,
    TimeInForce.FOK: 1,
    TimeInForce.GTX: 4,
    TimeInForce.GTD: 2,
}
LATE_STARTS = [each for each in TimeInForce if each not in TIMES_IN_FORCE]
AWAY_SIZES = (0, 50, 100, 100, 300, 1_000)


class Flow:
    symbol = SYMBOLS[0]

    def __init__(self, seed, grid=None, breaker=True, plain_share=0):
        self.plain_share = plain_share
        self.name = f"seed {seed}"
        self.random = random = Random(seed)
        self.grid = grid or self._pick(GRIDS)
        self.settings = self._settings()
        self.venue = random.choice(list(Venue))
        self.strays = random.choice((0.3, 0.9)) if self.settings.linked else 0.1
        self.pegs = self._mix(Peg)
        self.displays = self._mix(Display)
        self.rates = {
            "iso": random.choice((0.03, 0.15, 0.4)),
            "post_only": random.choice((0.1, 0.4, 0.6)),
            "peg": random.choice((0.03, 0.15, 0.4)),
            "min_quantity": random.choice((0.03, 0.2, 0.6)),
            "max_floor": random.choice((0.03, 0.2, 0.6)),
            "routable": random.choice((0.03, 0.2, 0.6)),
            "odd_lot": random.choice((0, 0.2, 0.6)),
            "prevent": random.choice((0.03, 0.3, 0.8)),
            "breaker": random.choice((0, 1, 4)) * breaker,
            "bands": random.choice((0, 2, 7)),
            "stop": random.choice((0, 0.05, 0.2)),
            "late_start": random.choice((0.05, 0.2, 0.5)),
            "phase": random.choice((1.5, 1.5, 4)),
        }
        self.phase = Phase.REGULAR
        self.now = 0
        self.waiting = []  # the id, limit and size of the last orders that may be off the book
        self.orders = {}  # the terms of all that were accepted, by id
        self.plot = iter(())  # the rest of the one that is being played
        self.halted = self.breaker = False

    def commands(self, engine):
        """The engine is only looked at, so that commands can aim at resting orders."""
        for _ in range(STEPS):
            self.books = {venue: engine.book(venue, SYMBOLS[0]) for venue in Venue}
            self.resting = [o for book in self.books.values() for o in book.bids + book.asks]
            command = next(self.plot, None) or self._next(self.resting)
            last_id = engine.last_order_id
            yield command
            self._note(command, last_id + 1 if engine.last_order_id > last_id else None)

    def max_floor(self):
        return self.random.choice(MAX_FLOORS)

    def _note(self, command, order_id):
        match command:
            case NewOrder() if order_id:
                self.orders[order_id] = command
                if self._may_wait(command):
                    self.waiting = [*self.waiting[-4:], (order_id, command.limit, command.quantity)]
            case SetPhase(phase):
                self.phase = phase
            case SetHalt(_, on):
                self.halted = on
            case SetShortSaleBreaker(_, on):
                self.breaker = on
            case Reset():
                self.phase = Phase.REGULAR
                self.halted = self.breaker = False

    def _may_wait(self, order):
        early = self.phase in (Phase.EARLY, Phase.PRE_OPEN) and order.time_in_force in LATE_STARTS
        return early or order.stop or order.off_book

    def _next(self, resting):
        weights = {
            self._order: 49,
            self._order_at_unseen_price: 6,
            self._start_plot: 7,
            self._quote: 22,
            lambda: Cancel(self._target(resting)[0]): 3 + len(resting) / 2,
            lambda: self._pull(resting): 1,
            lambda: self._replace(resting): 9,
            self._invalid_order: 2,
            self._expire: 2,
            self._set_phase: {Phase.REGULAR: self.rates["phase"], Phase.CLOSED: 60}.get(
                self.phase, 5
            ),
            self._set_halt: 25 if self.halted else 0.7,
            self._set_breaker: self.rates["breaker"] / (3 if self.breaker else 1),
            self._set_round_lot: 0.7,
            self._set_bands: self.rates["bands"],
            self._print: 15 * self.rates["stop"],
            lambda: self._fill(resting): 1.5,
            Reset: 0.1,
        }
        return self._pick(weights)()

    def _start_plot(self):
        self.plot = self._pick(PLOTS)(self)
        return next(self.plot, None) or self._order()

    def _settings(self):
        settings = Settings(
            rulebook=Rulebook.PRIOR if self._chance(0.25) else Rulebook.AMENDED,
            day_ends=self.random.choice((Phase.REGULAR, Phase.POST_CLOSE)),
            linked=self._chance(0.4),
            symbols=self.random.choice((None, frozenset(SYMBOLS))),
            round_lots={SYMBOLS[0]: self.random.choice(ROUND_LOTS)} if self._chance(0.3) else {},
        )
        if self._chance(0.5):
            return settings
        return replace(settings, fees={venue: self.random.choice(ODD_FEES) for venue in Venue})

    def _order(self):
        random = self.random
        side = Side.BUY if self._chance(0.5) else self._sell()
        venue = random.choice(list(Venue)) if self._chance(self.strays) else self.venue
        quantity = random.choice(ODD_LOTS if self._chance(self.rates["odd_lot"]) else QUANTITIES)
        order = NewOrder(
            venue=venue,
            symbol=self._symbol(),
            firm=random.choice("AB"),
            side=side,
            quantity=quantity,
            limit=None if self._chance(0.04) else self._limit(side, self.books[venue]),
            time_in_force=self._time_in_force(),
            display=self._pick(self.displays),
            post_only=self._chance(self.rates["post_only"]),
        )
        if self.plain_share and self._chance(self.plain_share):
            return NewOrder(venue, order.symbol, order.firm, side, quantity, order.limit)
        if self._chance(self.rates["stop"]):
            order.stop = random.choice(self.grid)
            if self._chance(0.4):
                order.limit, order.post_only = None, False
        elif self._chance(self.rates["peg"]):
            order.peg = self._pick(self.pegs)
            if order.peg in (Peg.PRIMARY, Peg.MARKET):
                order.peg_offset = random.choice(OFFSETS)
            order.limit = None if self._chance(0.4) else order.limit
        else:
            order.iso = self._chance(self.rates["iso"])
            if order.iso and side is not Side.BUY and self.rates["breaker"] and self._chance(0.5):
                order.side = Side.SHORT  # it may be shown at the bid before the breaker is on
        if self._chance(self.rates["min_quantity"]):
            order.min_quantity = random.choice((quantity, quantity // 2, 100, 200))
        if self._chance(self.rates["max_floor"]):
            order.max_floor = self.max_floor()
        if self._chance(self.rates["prevent"]):
            order.prevent = random.choice(list(Prevent))
            order.prevent_mpid = random.choice((None, None, None, "A", "A", "MPID"))
            order.prevent_group = random.choice((None, None, "1", "2"))
        order.off_book = self._chance(0.02)
        order.day_ends = random.choice((None, None, None, Phase.REGULAR, Phase.POST_CLOSE))
        order.routable = not order.post_only and self._chance(self.rates["routable"])
        if order.time_in_force in (TimeInForce.GTD, TimeInForce.PTD):
            order.expires = self.now + random.randint(1, 3)
        return order

    def _time_in_force(self):
        if self._chance(self.rates["late_start"]):
            return self.random.choice(LATE_STARTS)
        return self._pick(TIMES_IN_FORCE)

    def _order_at_unseen_price(self):
        """Locks a best order that is hidden or slid; or, if one is locked, trades through it."""
        book = self.books[self.venue]
        unseen = [o for o in book.bids[:1] + book.asks[:1] if o.displayed != o.ranked]
        if not unseen:
            return self._order()
        target = self.random.choice(unseen)
        if target in book.bids:
            side, own, limits = (
                self._sell(),
                book.asks,
                [p for p in self.grid if p <= target.ranked],
            )
        else:
            side, own = Side.BUY, book.bids
            limits = [p for p in reversed(self.grid) if p >= target.ranked]
        order = NewOrder(self.venue, SYMBOLS[0], "A", side, 100, (limits or self.grid)[-1])
        if limits and any(o.displayed == target.ranked for o in own):
            return replace(order, limit=limits[0], iso=self._chance(0.5))
        if self._chance(0.6):
            return replace(order, post_only=True)
        too_many = target.leaves + 1
        return replace(order, quantity=too_many, min_quantity=too_many, display=Display.HIDDEN)

    def _sell(self):
        return Side.SHORT if self.breaker and self._chance(0.5) else self.random.choice(SELLS)

    def _invalid_order(self):
        faults = (
            {"quantity": 0},
            {"quantity": -100},
            {"quantity": 1_000_000},
            {"limit": 0},
            {"limit": -100},
            {"limit": TEN_DOLLARS + 50},
            {"symbol": "UNLISTED"},
            {"time_in_force": TimeInForce.GTD, "expires": None},
            {"time_in_force": TimeInForce.DAY, "expires": self.now + 1},
            {"iso": True, "peg": Peg.MIDPOINT},
            {"iso": True, "limit": None},
            {"post_only": True, "limit": None, "peg": None},
            {"post_only": True, "routable": True},
            {"peg": None, "peg_offset": 100},
            {"stop": 0},
            {"stop": TEN_DOLLARS + 50},
            {"stop": TEN_DOLLARS, "iso": True},
            {"stop": TEN_DOLLARS, "peg": Peg.MIDPOINT},
            {"time_in_force": TimeInForce.PTD, "expires": None},
            {"max_floor": -100},
            {"min_quantity": -100},
        )
        return replace(self._order(), **self.random.choice(faults))

    def _limit(self, side, book):
        """Often locks the other side; otherwise leans away, or the book would stay empty."""
        facing = book.asks if side is Side.BUY else book.bids
        locking = [o.ranked for o in facing[:1] if o.ranked in self.grid]
        if locking and self._chance(0.3):
            return locking[0]
        pick = min if side is Side.BUY else max
        return pick(self.random.choices(self.grid, k=self.random.choice((1, 1, 2))))

    def _quote(self):
        low = self.random.randrange(1, len(self.grid) - 1)
        spread = self.random.choices((-2, -1, 0, 1, 2, 3, 5), (1, 1, 2, 5, 5, 4, 3))[0]
        low -= spread // 2
        bid, ask = (
            None if self._chance(0.06) else self.grid[max(0, min(at, len(self.grid) - 1))]
            for at in (low, low + spread)
        )
        if self._chance(0.02):
            bid = ask = None
        return Quote(self._symbol(), bid, ask, *self.random.choices(AWAY_SIZES, k=2))

    def _target(self, resting):
        """An order's id, limit and leaves; now and then of one that is elsewhere or gone."""
        if self.waiting and self._chance(0.2):
            return self.random.choice(self.waiting)
        if not resting or self._chance(0.1):
            return self.random.randrange(100), self.random.choice(self.grid), 100
        order = self.random.choice(resting)
        return order.order_id, order.limit, order.leaves

    def _replace(self, resting):
        order_id, limit, leaves = self._target(resting)
        quantity = self.random.choice((leaves, leaves + 100, *QUANTITIES))
        if self._chance(0.45):
            limit = self.random.choice(self.grid)
        if self._chance(0.04):
            limit = self.random.choice((None, 0, TEN_DOLLARS + 50))
        side = self.random.choice(list(Side)) if self._chance(0.1) else None
        if self.breaker and self._chance(0.3):
            side = self._sell()
        command = Replace(order_id, quantity, limit, side)
        if self._chance(0.15):
            command.max_floor = self.random.choice((0, -100, *MAX_FLOORS))
        if self._chance(0.4 if any(order_id == each[0] for each in self.waiting) else 0.02):
            command.stop = self.random.choice((TEN_DOLLARS + 50, *self.grid))
        if self._chance(0.07):
            command.limit, command.to_market = None, True
        return command

    def _fill(self, resting):
        quantity = self.random.choice((None, None, 0, 1, 50, 100, 100))
        price = self.random.choice(self.grid) if self._chance(0.4) else None
        return Fill(self._target(resting)[0], quantity, price)

    def _set_bands(self):
        """Mostly inside the flow's prices, where they bind."""
        lower, upper = sorted(self.random.sample(self.grid, 2))
        if self._chance(0.04):
            lower, upper = self.random.choice(((upper, lower), (lower, lower), (0, upper)))
        lower, upper = (None if self._chance(0.15) else band for band in (lower, upper))
        return SetBands(self._symbol(), lower, upper)

    def _print(self):
        return Print(self._symbol(), self.random.choice(self.grid), self.random.choice(QUANTITIES))

    def _pull(self, resting):
        order_ids = [self._target(resting)[0] for _ in range(self.random.randrange(5))]
        return Pull(order_ids, ReasonCode.ADMIN, "pulled")

    def _set_halt(self):
        return SetHalt(SYMBOLS[0], not self.halted)

    def _set_breaker(self):
        return SetShortSaleBreaker(SYMBOLS[0], not self.breaker)

    def _set_round_lot(self):
        return SetRoundLot(self._symbol(), self.random.choice((0, *ROUND_LOTS)))

    def _expire(self):
        self.now += 1
        return Expire(self.now)

    def _set_phase(self):
        phases = list(Phase)
        following = phases[(phases.index(self.phase) + 1) % len(phases)]
        phase = self.random.choice((following, Phase.REGULAR, self.random.choice(phases)))
        if following is Phase.POST_CLOSE and self._chance(0.4):
            phase = Phase.EARLY  # or few orders would ever be queued
        return SetPhase(phase)

    def _symbol(self):
        return SYMBOLS[0] if self._chance(0.96) else SYMBOLS[1]

    def _mix(self, choices):
        return {choice: self.random.choice((0.2, 1, 5)) for choice in choices}

    def _pick(self, weights):
        return self.random.choices(list(weights), list(weights.values()))[0]

    def _chance(self, probability):
        return self.random.random() < probability
