"""Naive pricing and matching in one book: sections 2, 5 and 6 of the rules, by full scans."""

from functools import partial
from itertools import count

from engine import (
    Cancelled,
    Decremented,
    Display,
    Explanation,
    Prevent,
    ReasonCode,
    Reloaded,
    Repriced,
    TimeInForce,
    Traded,
)
from tests.engine.plain_book import MIDPOINT_PEG, PlainBook

ADJUSTING = (Display.PRICE_ADJUST, Display.MULTIPLE_PRICE_ADJUST)
CANCELLING = (Display.CANCEL_BACK, Display.HIDDEN_CANCEL_BACK)
DECREMENTS = (Prevent.DECREMENT, Prevent.DECREMENT_LEAVES)


def losses(choice, incoming, other):
    """The shares that prevention takes from an incoming order of that size, and from the other."""
    resting = other.leaves
    smaller = min(incoming, resting)
    if choice in DECREMENTS:
        return smaller, smaller if other.terms.prevent in DECREMENTS else resting
    return {
        Prevent.CANCEL_NEWEST: (incoming, 0),
        Prevent.CANCEL_OLDEST: (0, resting),
        Prevent.CANCEL_BOTH: (incoming, resting),
        Prevent.CANCEL_SMALLEST: (incoming * (incoming == smaller), resting * (resting == smaller)),
    }[choice]


class ReferenceBook(PlainBook):
    def __init__(self, market, fees, events):
        super().__init__(market, fees)
        self.events = events
        self.clock = count(1)
        self.settled_on = None  # the market as the passes last saw it

    def cancels_back(self, order, limit):
        """Whether its instruction cancels the order sooner than book it short of its limit."""
        cap = {
            Display.CANCEL_BACK: self.display_cap,
            Display.HIDDEN_CANCEL_BACK: self.rank_cap,
            Display.SLIDE_ON_LOCK: self.rank_cap,
        }.get(order.terms.display)
        return cap and order.way.past(limit, cap(order.way))

    def prices(self, order, limit):
        """Ranked and displayed, by the table of section 2."""
        way = order.way
        ranked = way.lowest(limit, self.rank_cap(way))
        displayed = None if order.hidden else way.lowest(limit, self.display_cap(way))
        adjusts = order.terms.display in ADJUSTING
        return (displayed if adjusts else ranked), displayed

    def match(self, order, reach):
        """The orders that it would meet, and the first that Post Only or MinQty keeps it from."""
        if self.suspended(order):
            return [], None
        meetings, blocker, left, traded, gone = [], None, order.leaves, 0, []
        for (other, shares, _), price in self.offers(order.way.opposite, against=order):
            if not left or other.minimum > left or other in gone or order.way.past(price, reach):
                continue
            if not self.may_remove(order, price):
                blocker = other
                break
            quantity = min(left, shares)
            meetings.append((other, price, quantity))
            if order.washes(other):
                left -= losses(order.terms.prevent, left, other)[0]
                gone.append(other)
            else:
                left -= quantity
                traded += quantity
        needed = order.leaves if order.terms.time_in_force is TimeInForce.FOK else order.minimum
        if 0 < traded < needed:
            return [], meetings[0][0]
        return meetings, blocker

    def post_only_stops(self, order, blocker):
        return blocker is None or not self.may_remove(order, self.tradable_price(blocker, order))

    def clear_of(self, blocker, order, ranked, displayed):
        """The prices at which it may rest beside the other side, or None (section 5)."""
        way = order.way
        if order.hidden:
            if blocker is None:
                return ranked, None
            if order.terms.display in CANCELLING:
                return None
            ranked = way.lowest(ranked, blocker.ranked)
            return ranked if order.kind == MIDPOINT_PEG else way.round_back(ranked), None
        offer = self.displayed(way.opposite)
        if way.reaches(ranked, offer):
            if order.terms.display not in ADJUSTING:
                return None
            ranked = displayed = way.tick_back(offer)
        if blocker and way.past(ranked, blocker.ranked):
            return None
        return ranked, displayed

    def trade(self, order, meetings, routed=False, spend=None):
        """Returns whether a reload has moved or cancelled an order."""
        for other, price, quantity in meetings:
            if order.washes(other):
                mine, theirs = losses(order.terms.prevent, order.leaves, other)
                leaves_only = order.terms.prevent is Prevent.DECREMENT_LEAVES
                self._prevent(other, theirs, leaves_only)
                self._prevent(order, mine, leaves_only)
            else:
                self.events.append(Traded(order.id, other.id, price, quantity, routed))
                self.shrink(order, spend or order.fill, quantity)
                self.shrink(other, other.fill, quantity)
        filled = [o for other, *_ in meetings if not order.washes(other) for o in (other, order)]
        moved = [self.reload(each) for each in filled]
        return any(moved)

    def reload(self, order):
        """If it runs low. Returns whether that moved or cancelled it."""
        if not self.runs_low(order):
            return False
        moved = self.quote_anew(order)
        if order.leaves:
            self.events.append(Reloaded(order.id, order.front))
        return moved

    def _prevent(self, order, quantity, leaves_only):
        if quantity == order.leaves:
            self.cancel(order, ReasonCode.WASH)
        elif quantity:
            self.events.append(Decremented(order.id, quantity, leaves_only))
            self.shrink(order, partial(order.decrement, leaves_only=leaves_only), quantity)

    def quote_anew(self, order):
        """By the table of section 2, its ranked price for its limit. Returns whether it moved."""
        way, was = order.way, (order.ranked, order.displayed)
        self.settled_on = None
        self.orders.remove(order)
        over_band = way.past(order.ranked, self.market.band(way))
        limit = way.lowest(self.permitted(order, order.ranked), self.market.band(way))
        ranked, displayed = self.prices(order, limit)
        prices = ranked, way.lowest(displayed, order.displayed)
        if limit != order.ranked and order.terms.display in CANCELLING:
            self.cancel(order, ReasonCode.BAND if over_band else ReasonCode.SHORT_SALE)
        elif self.cancels_back(order, limit) or 0 in prices:
            self.cancel(order, ReasonCode.WOULD_LOCK)
        else:
            if prices != was:
                order.opened_level, order.one_move = False, way.lowest(limit, self.rank_cap(way))
                self.events.append(Repriced(order.id, *prices))
            self.show(order, *prices)
        return (order.ranked, order.displayed) != was

    def shrink(self, order, how, quantity):
        minimum = order.minimum
        how(quantity)
        if not order.leaves:
            self.remove(order)
        elif order.minimum < minimum and order.hidden:
            self.settled_on = None  # it may now trade with an order that was too small

    def show(self, order, ranked, displayed):
        """Rests the order as a new quotation."""
        self.rest(order, ranked, displayed)
        order.load()
        order.shown_through = self.locks_away(order)

    def rest(self, order, ranked, displayed):
        order.ranked, order.displayed, order.time = ranked, displayed, next(self.clock)
        if order not in self.orders:
            self.orders.append(order)

    def remove(self, order):
        if order in self.orders:
            self.orders.remove(order)
        order.ranked = order.displayed = None
        order.reserve = 0
        order.opened_level = order.shown_through = False

    def cancel(self, order, reason):
        self.events.append(Cancelled(order.id, order.leaves, Explanation(reason)))
        order.leaves = 0
        self.remove(order)
