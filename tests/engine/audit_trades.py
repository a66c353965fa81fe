"""What the auditor asks of a fill."""

from engine import Fill, PriceBasis, PriceCause
from tests.engine.arithmetic import BUY, CENT, DIRECTIONS, DOLLAR
from tests.engine.audit_quotations import without
from tests.engine.invariants import Invariant, require


class Taker:
    """An order that is arriving or stepping forward, and the markets that it has found.

    The events do not say where one round of its trades ends, so it looks again wherever one may.
    """

    def __init__(self, home, order, sweeps=False):
        self.home, self.order, self.sweeps = home, order, sweeps
        self.crossed = {home: crossings(home)}  # each venue's, when the order arrived there
        self.newly_shown = False  # it has stepped to a new displayed price, and trades first
        self.found = []
        self.look()

    def look(self):
        home, order = self.home, self.order
        books = [home, *home.links()] if order.routes else [home]
        offers = [offer for book in books for offer in book.offers(order.way.opposite, order)]
        self.found.append({(place.order, place.in_reserve): price for place, price in offers})
        self.may_look_again = order.routes or home.restricted(order)

    def market_moved(self):
        self.found, self.may_look_again = [], True


def crossings(book):
    """The sides on which the venue's protected quote crosses the away quote."""
    return {way for way in DIRECTIONS if book.crosses_away(way)}


def check_party(market, order, event, seen):
    require(0 < event.quantity <= order.leaves, Invariant.SHARES, event, order)
    require(not market.outside_bands(event.price), Invariant.BAND, event, market.bands)
    seen["a trade at the band"] += event.price == market.band(order.way)


def check_on_demand(command, order, event):
    """A fill with one party is the one that was asked for, and says if it passes the limit."""
    require(isinstance(command, Fill) and command.order_id == order.id, Invariant.SHARES, event)
    require(event.quantity == (command.quantity or order.leaves), Invariant.SHARES, event, order)
    require(command.price in (None, event.price), Invariant.LIMIT, event)
    passed = order.terms.limit if order.way.past(event.price, order.terms.limit) else None
    require(event.because == PriceBasis(PriceCause.ON_DEMAND, passed), Invariant.CAUSE, event)
    require(bool(event.resting_id) == bool(order.ranked), Invariant.VIEW, event, order)


def check_trade_through(home, there, incoming, taker, event, seen):
    """Rule 611: only an ISO, or a crossed market, excuses a print outside the away quote."""
    way, price = incoming.way, event.price
    if taker and taker.sweeps:
        seen["ISO sweep"] += way.past(price, home.rank_cap(way))
        return
    require(not way.past(price, home.rank_cap(way)), Invariant.TRADE_THROUGH, event)
    if there is None:
        return
    crossed = taker.crossed.setdefault(there, crossings(there)) if taker else set()
    if incoming in there.orders:  # two resting orders meet in the market of that moment
        crossed = crossed | crossings(there)
    sides = {way: Invariant.TRADE_THROUGH, way.opposite: Invariant.RESTING_TRADE_THROUGH}
    for side, invariant in sides.items():
        if side.past(price, away := there.away(side.opposite)):
            require(side in crossed, invariant, event, away)
            seen["a crossed market trades through the away quote"] += 1


def check_short_sales(home, there, incoming, resting, taker, event, seen):
    """Rule 201(b)(1): at or under the best bid, only shares that were first shown above it."""
    require(not (event.routed and home.restricted(incoming)), Invariant.SHORT_SALE, event)
    require(not home.barred(incoming, event.price), Invariant.SHORT_SALE, event, incoming)
    if not (resting and there.restricted(resting)):
        return
    with without(there, taker and incoming):  # its new price is told first, but is no bid yet
        barred, bid = there.barred(resting, event.price), there.national(BUY)
    if barred:
        shown = event.price == resting.displayed and event.quantity <= resting.front
        require(shown and not resting.shown_through, Invariant.SHORT_SALE, event, resting, bid)
        seen["displayed short sale trades at the bid"] += 1
        wants_more = incoming.leaves > event.quantity
        seen["a short sale's reserve is passed over"] += wants_more and resting.reserve > 0


def check_routed(book, there, incoming, event, seen):
    """`there` is the resting order's book, or None for a fill from the feed's quote."""
    require(event.routed and incoming.routes, Invariant.ROUTED, event, incoming)
    market, facing = book.market, incoming.way.opposite
    if there:
        require(there in book.links(), Invariant.ROUTED, event)
        seen["routed to a linked venue"] += 1
        return
    market.sizes[facing] -= event.quantity
    at_the_quote = event.price == market.quoted(facing) == book.away(facing)
    require(at_the_quote and market.sizes[facing] >= 0, Invariant.ROUTED, event, market.sizes)
    seen["the feed's size is used up"] += not market.sizes[facing]


def check_meeting(book, incoming, resting, taker, event, seen):
    """The fill is the first to be had, either by an order on the move or by one at rest."""
    require(resting.way is not incoming.way and resting in book.orders, Invariant.SHARES, event)
    require(not incoming.washes(resting), Invariant.WASH, event, incoming, resting)
    queue = book.queue(resting.way)
    shares = {(o, in_reserve): size for o, size, in_reserve in queue}
    choices = [
        [
            (key[0], price, shares[key])
            for key, price in offers.items()
            if key in shares and key[0].minimum <= incoming.leaves
        ]
        for offers in (taker.found if taker else ())
    ]
    if incoming in book.orders:
        places = [place for place, _ in book.offers(resting.way)]
        choices.append([(o, book.resting_trade(incoming, o, size), size) for o, size, _ in places])
    firsts = [next((fill for fill in fills if fill[1]), None) for fills in choices]
    allowed = [(o, price, min(size, incoming.leaves)) for o, price, size in filter(None, firsts)]
    require((resting, event.price, event.quantity) in allowed, Invariant.PRIORITY, event, allowed)
    half_tick = event.price not in (resting.ranked, resting.displayed)
    seen["MinQty passed over"] += queue[0].order.minimum > incoming.leaves
    seen["half-tick trade"] += half_tick
    seen["the half tick at $1.00"] += half_tick and event.price == DOLLAR - CENT // 2
    seen["trade between resting orders"] += not taker
    seen["Post Only removes"] += incoming.terms.post_only
    seen["reserve size trades"] += not resting.front
