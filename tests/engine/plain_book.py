"""A book as one list, and what the rules derive from it, worked out afresh at every call.

The auditor fills one from the engine's events; the reference fills its own by the rules.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

from engine import (
    BookView,
    Display,
    NewOrder,
    Peg,
    Phase,
    PriceBasis,
    RestingOrder,
    Side,
    TimeInForce,
    Venue,
)
from tests.engine.arithmetic import BUY, CENT, DOLLAR, ROUND_LOT, SELL, direction_of, on_tick

HIDDEN = (Display.HIDDEN, Display.HIDDEN_MULTIPLE_SLIDE, Display.HIDDEN_CANCEL_BACK)
SHOWN, SLID, HIDDEN_LIMIT, OFFSET_PEG, MIDPOINT_PEG, RESERVE = range(6)


@dataclass(eq=False)
class Order:
    id: int
    terms: NewOrder
    leaves: int
    ranked: int | None = None
    displayed: int | None = None
    reserve: int = 0
    time: int = 0
    opened_level: bool = False
    shown_through: bool = False  # what it shows locked or crossed the away quote when first shown
    because: PriceBasis | None = None  # the last reason given for its price
    one_move: int | None = None  # where an order that moves only once has yet to go
    brought_by: object = None  # the command by which a band last brought it back
    band_limit: int | None = None  # what serves as the limit of a market order that rests

    def __post_init__(self):
        self.way = direction_of(self.terms.side)
        self.hidden = self.terms.peg is not None or self.terms.display in HIDDEN

    @property
    def max_floor(self):
        return 0 if self.hidden else self.terms.max_floor

    @property
    def is_market(self):
        return self.terms.limit is None and self.terms.peg is None

    @property
    def limit(self):
        return self.terms.limit or self.band_limit

    @property
    def minimum(self):
        terms = self.terms
        if terms.time_in_force is TimeInForce.IOC:
            holds = terms.iso or terms.peg or not terms.routable
        else:
            holds = self.hidden
        return min(terms.min_quantity, self.leaves) if holds else 0

    @property
    def kind(self):
        if self.terms.peg:
            return OFFSET_PEG if self.terms.peg in (Peg.PRIMARY, Peg.MARKET) else MIDPOINT_PEG
        return HIDDEN_LIMIT if self.hidden else SHOWN if self.displayed == self.ranked else SLID

    @property
    def front(self):
        """The shares that are not in reserve."""
        return self.leaves - self.reserve

    @property
    def routes(self):
        terms = self.terms
        stays = terms.iso or terms.peg or terms.time_in_force is TimeInForce.FOK or self.minimum
        return terms.routable and not stays

    def priority(self, kind=None):
        return -self.way.sign * self.ranked, kind or self.kind, self.time

    def load(self):
        self.reserve = max(0, self.leaves - self.max_floor) if self.max_floor else 0

    def fill(self, quantity):
        self.leaves -= quantity
        self.reserve = min(self.reserve, self.leaves)

    def cut(self, quantity):
        self.leaves -= quantity
        self.reserve = self.reserve and max(0, self.reserve - quantity)

    def decrement(self, quantity, leaves_only):
        if not leaves_only:
            self.terms = replace(self.terms, quantity=self.terms.quantity - quantity)
        self.cut(quantity)

    def washes(self, other):
        mine, theirs = self.terms, other.terms
        if not (mine.prevent and theirs.prevent) or mine.prevent_mpid != theirs.prevent_mpid:
            return False
        groups = {mine.prevent_group, theirs.prevent_group} - {None}
        return len(groups) < 2 and (mine.prevent_mpid is not None or mine.firm == theirs.firm)

    def amended(self, command):
        """Its terms after a Replace."""
        old = self.terms
        return replace(
            old,
            quantity=command.quantity,
            limit=command.limit,
            side=command.side or old.side,
            max_floor=command.max_floor or old.max_floor,
            stop=old.stop if command.stop is None else command.stop,
        )


class Place(NamedTuple):
    """Shares in the queue. A reserve order has two places."""

    order: Order
    shares: int
    in_reserve: bool


class PlainMarket:
    """One symbol, on all the venues."""

    def __init__(self, markets, symbol, make_book):
        self.markets, settings = markets, markets.settings
        self.bands = {BUY: None, SELL: None}  # the upper one binds a buy
        self.linked = settings.linked
        self.round_lot = settings.round_lots.get(symbol, ROUND_LOT)
        self.feed = {BUY: None, SELL: None}
        self.sizes = {BUY: 0, SELL: 0}
        self.halted = self.breaker = False
        self.books = {venue: make_book(self, settings.fees[venue]) for venue in Venue}

    def quote(self, quote):
        self.feed = {BUY: quote.bid, SELL: quote.ask}
        self.sizes = {BUY: quote.bid_size, SELL: quote.ask_size}

    def set_bands(self, command):
        """Returns whether they are taken."""
        lower, upper = command.lower, command.upper
        good = all(band is None or on_tick(band) for band in (lower, upper))
        if good := good and not (lower and upper and lower >= upper):
            self.bands = {BUY: upper, SELL: lower}
        return good

    def band(self, way):
        band = self.bands[way]
        return band if band and self.markets.phase is Phase.REGULAR else None

    def outside_bands(self, price):
        return BUY.past(price, self.band(BUY)) or SELL.past(price, self.band(SELL))

    def quoted(self, way):
        """The feed's price, unless it is a bid over the upper band."""
        price = self.feed[way]
        return None if price and self.bands[way] and way.past(price, self.band(way)) else price


class Markets(dict):
    """By symbol, each made when it is first asked for."""

    def __init__(self, settings, make_book):
        self.settings, self.make_book = settings, make_book
        self.phase = Phase.REGULAR

    def __missing__(self, symbol):
        return self.setdefault(symbol, PlainMarket(self, symbol, self.make_book))


class PlainBook:
    def __init__(self, market, fees):
        self.market = market
        self.fees = fees
        self.orders = []

    def side(self, way):
        return sorted((o for o in self.orders if o.way is way), key=Order.priority)

    def queue(self, way):
        """The places, in priority."""
        orders = [order for order in self.orders if order.way is way]
        places = [Place(o, o.front, False) for o in orders if o.front]
        places += [Place(o, o.reserve, True) for o in orders if o.reserve]
        return sorted(places, key=lambda p: p.order.priority(RESERVE if p.in_reserve else None))

    def offers(self, way, against=None):
        """The places that can trade, each with its price, in the order that they are met."""
        priced = [(place, self.tradable_price(place.order, against)) for place in self.queue(way)]
        offers = [
            (place, price)
            for place, price in priced
            if price and not (place.in_reserve and self.barred(place.order, price))
        ]
        if way is BUY and self.displayed(SELL, without=against) == DOLLAR:
            offers.sort(key=lambda offer: -offer[1])  # 0.995 comes after any better bid
        return offers

    def runs_low(self, order):
        return order.reserve > 0 and order.front < min(self.market.round_lot, order.max_floor)

    def displayed(self, way, without=None):
        shown = [o.displayed for o in self.orders if o.way is way and o is not without]
        return way.highest(*shown) if shown else None

    def protected_quote(self, way):
        """The best price with a round lot shown there or better, and those shares in whole lots."""
        shown = [(o.displayed, o.front) for o in self.orders if o.way is way and o.displayed]
        if not shown:
            return None, 0
        lot = self.market.round_lot
        for price, _ in sorted(shown, reverse=way is BUY):
            shares = sum(front for at, front in shown if way.sign * (at - price) >= 0)
            if shares >= lot:
                return price, shares // lot * lot
        return None, 0

    def protected(self, way):
        return self.protected_quote(way)[0]

    def crosses_away(self, way):
        protected = self.protected(way)
        return protected is not None and way.past(protected, self.away(way.opposite))

    def links(self):
        books = self.market.books.values() if self.market.linked else ()
        return [book for book in books if book is not self and book.orders]

    def away(self, way):
        feed, links = self.market.quoted(way), self.links()
        return way.highest(feed, *(book.protected(way) for book in links)) if links else feed

    def collar(self, way):
        best = self.national(way.opposite) or self.market.band(way)
        return best and best + way.sign * max(50 * CENT, best * 5 // 100)

    def market_limit(self, way):
        """Should a market order that arrives now come to rest."""
        band, collar = self.market.band(way), self.collar(way)
        return band and (way.highest(band, way.round_back(collar)) if collar > 0 else band)

    def national(self, way):
        return way.highest(self.away(way), self.protected(way))

    def iso_level(self, way):
        levels = [o.terms.limit for o in self.orders if o.way is way and o.opened_level]
        if not levels or (protected := self.protected(way)) is None:
            return None
        return way.highest(*(level for level in levels if way.reaches(protected, level)))

    def away_cap(self, way):
        """The rank cap, were there no band."""
        away = self.away(way.opposite)
        return None if away is None else way.highest(away, self.iso_level(way))

    def rank_cap(self, way):
        cap, band = self.away_cap(way), self.market.band(way)
        return way.lowest(cap, band) if band else cap

    def display_cap(self, way):
        away, band = self.away(way.opposite), self.market.band(way)
        cap = None if away is None else way.highest(way.tick_back(away), self.iso_level(way))
        return way.lowest(cap, band) if band else cap

    def restricted(self, order):
        return self.market.breaker and order.terms.side is Side.SHORT

    def barred(self, order, price):
        """Whether the circuit breaker keeps the order from that price."""
        return self.restricted(order) and SELL.reaches(price, self.national(BUY))

    def locks_away(self, order):
        away = self.away(order.way.opposite)
        return order.displayed is not None and order.way.reaches(order.displayed, away)

    def shown_without_right(self, order):
        """A short sale at or under the best bid, which was not first shown above it."""
        return order.shown_through and self.barred(order, order.displayed)

    def permitted(self, order, price):
        return SELL.tick_back(self.national(BUY)) if self.barred(order, price) else price

    def followed(self, order):
        """The price that a peg follows, or None."""
        way, peg = order.way, order.terms.peg
        near, far = self.national(way), self.national(way.opposite)
        if order.kind == OFFSET_PEG:
            base = near if peg is Peg.PRIMARY else far
            if base is None or base + order.terms.peg_offset <= 0:
                return None
            return way.round_back(base + order.terms.peg_offset)
        if near is None or far is None:
            return None
        midpoint = way.lowest((near + far) // 2, (near + far + 1) // 2)
        if peg is Peg.ALTERNATE_MIDPOINT:
            return way.lowest(midpoint, way.tick_forward(near))
        return midpoint

    def suspended(self, order):
        if order.terms.peg is None:
            return False
        if order.kind == OFFSET_PEG:
            return self.followed(order) is None
        bid, ask = self.national(BUY), self.national(SELL)
        if bid is None or ask is None or bid > ask:
            return True
        return bid == ask and order.terms.peg is Peg.MIDPOINT_UNLOCKED

    def pegged_price(self, order):
        way = order.way
        price = self.followed(order)
        if price is None:
            price = order.ranked or self.national(way) or self.national(way.opposite)
        return self.permitted(order, way.lowest(price, order.terms.limit, self.rank_cap(way)))

    def tradable_price(self, order, against=None):
        """Where a resting order trades, if it does: never at an opposite display (section 5)."""
        if self.suspended(order):
            return None
        locking = self.displayed(order.way.opposite, without=against)
        if not order.way.reaches(order.ranked, locking):
            return order.ranked
        half_tick_away = locking - order.way.sign * CENT // 2 if locking >= DOLLAR else None
        return order.way.highest(half_tick_away, order.displayed)

    def may_remove(self, order, price):
        if not order.terms.post_only or price < DOLLAR:
            return True
        measured_from = self.pegged_price(order) if order.terms.peg else order.terms.limit
        return order.way.sign * (measured_from - price) >= self.fees.remove + self.fees.rebate

    def resting_trade(self, remover, other, shares):
        """The price at which one resting order could take `shares` of another, or None."""
        way = remover.way
        if not way.reaches(remover.ranked, other.ranked):
            return None
        if other.terms.post_only and other.time > remover.time:
            return None
        if remover.minimum > shares or other.minimum > remover.leaves:
            return None
        own, price = self.tradable_price(remover), self.tradable_price(other)
        if own is None or price is None or way.past(price, way.lowest(own, self.rank_cap(way))):
            return None
        return price if self.may_remove(remover, price) else None

    def view(self):
        bids, asks = (
            [
                RestingOrder(o.id, o.terms.limit, o.ranked, o.displayed, o.leaves, o.reserve)
                for o in self.side(way)
            ]
            for way in (BUY, SELL)
        )
        levels = self.iso_level(BUY), self.iso_level(SELL)
        prices, sizes = zip(self.protected_quote(BUY), self.protected_quote(SELL), strict=True)
        return BookView(self.away(BUY), self.away(SELL), *levels, bids, asks, *prices, *sizes)
