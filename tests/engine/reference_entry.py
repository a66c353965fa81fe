"""Naive entry into one reference book: sections 2 and 3 of the rules, and routing."""

from engine import ReasonCode, TimeInForce, Traded
from tests.engine.arithmetic import BUY
from tests.engine.reference_book import ADJUSTING, CANCELLING
from tests.engine.reference_passes import give_way, step_back


def enter(book, order, sweeps, may_open_level):
    terms = order.terms
    way, market = order.way, order.is_market
    band = book.market.band(way)
    collar = book.collar(way) if market else None
    order.band_limit = book.market_limit(way) if market else None
    own_limit = way.lowest(collar, terms.limit, band)
    while True:
        limit = book.pegged_price(order) if terms.peg else own_limit
        again, blocker, refused = take(book, order, limit, sweeps)
        again = order.leaves and (again or route(book, order, limit))
        if not order.leaves:
            return
        if not again:
            break
        step_back(book)
    away = book.away(way.opposite)
    held_by_band = band and (away is None or way.reaches(away, band))
    collared = collar and band and way.past(band, collar)
    if collared and any(way.reaches(band, other.ranked) for other in book.side(way.opposite)):
        held_by_band = False
    if terms.time_in_force in (TimeInForce.IOC, TimeInForce.FOK):
        pegged = terms.peg and book.followed(order)
        wish = pegged and way.lowest(terms.limit, pegged) if terms.peg else terms.limit
        capped = band and (sweeps or book.rank_cap(way) == band) and not book.barred(order, band)
        over = capped and not collared and (market or (wish and way.past(wish, band)))
        book.cancel(order, ReasonCode.BAND if over else ReasonCode.NO_LIQUIDITY)
    elif market and not held_by_band:
        book.cancel(order, ReasonCode.NO_LIQUIDITY)
    elif reason := place(
        book, order, book.permitted(order, band if market else limit), sweeps, blocker, refused
    ):
        book.cancel(order, reason)
    else:
        order.opened_level = sweeps and may_open_level and order.displayed == terms.limit


def take(book, order, limit, sweeps):
    """One round. Returns whether another may bring more, a blocker, and if Post Only made it so."""
    reach = limit if sweeps else order.way.lowest(limit, book.rank_cap(order.way))
    restricted = book.restricted(order) and not order.terms.peg
    if restricted and (bid := book.national(BUY)):
        reach = order.way.lowest(reach, bid + 1)
    if not sweeps and give_way(book, order.way.opposite, reach):
        return True, None, False
    meetings, blocker = book.match(order, reach)
    refused = book.post_only_stops(order, blocker)
    a_reload_moved = book.trade(order, meetings)
    return a_reload_moved or (restricted and bool(meetings)), blocker, refused


def route(book, order, limit):
    """Goes to the away offer at one place. Returns whether anything came of it."""
    if not order.routes or book.restricted(order):
        return False
    facing, told = order.way.opposite, len(book.events)
    price = book.away(facing)
    if price is None or order.way.past(price, limit) or book.market.outside_bands(price):
        return False
    there = next((link for link in book.links() if link.protected(facing) == price), None)
    if there:
        step_back(there)
        give_way(there, facing, price)
        there.trade(order, there.match(order, price)[0], routed=True)
    elif quantity := min(order.leaves, book.market.sizes[facing]):
        book.market.sizes[facing] -= quantity
        order.fill(quantity)
        book.events.append(Traded(order.id, None, price, quantity, routed=True))
    return len(book.events) > told


def place(book, order, limit, sweeps, blocker, refused):
    """Rests the order, or gives the reason why it cannot rest."""
    terms, way = order.terms, order.way
    if terms.peg:
        wanted = limit, None  # as its last round found it: the passes see to what its fills moved
    elif limit != terms.limit and terms.display in CANCELLING:
        over_band = order.is_market or way.past(terms.limit, book.market.band(way))
        return ReasonCode.BAND if over_band else ReasonCode.SHORT_SALE
    elif sweeps and not order.hidden:
        wanted = limit, limit
    elif book.cancels_back(order, limit):
        return ReasonCode.WOULD_LOCK
    else:
        wanted = book.prices(order, limit)
    prices = book.clear_of(blocker, order, *wanted)
    if prices is None or 0 in prices:
        return ReasonCode.WOULD_REMOVE if prices is None and refused else ReasonCode.WOULD_LOCK
    if terms.display in ADJUSTING:
        locked_here = book.displayed(way.opposite) if prices != wanted else None
        order.one_move = way.lowest(limit, None if sweeps else book.rank_cap(way), locked_here)
    else:
        order.one_move = prices[0]
    book.show(order, *prices)
    return None
