"""What must be so for each PriceCause to be the true reason for a price."""

from engine import PriceCause
from tests.engine.arithmetic import BUY, CENT, tick_up
from tests.engine.invariants import Invariant, require


def check_entry(book, order, because, before_its_fills):
    """A peg is priced before its fills move the NBBO, so the causes that held then will do too."""
    if because is None:
        at_limit = order.ranked == order.terms.limit and order.displayed in (None, order.ranked)
        require(at_limit and not order.opened_level, Invariant.CAUSE, order)
    elif not is_true(because, before_its_fills):
        judge(because, entry_truths(book, order), order)


def entry_truths(book, order):
    way, limit = order.way, order.terms.limit
    away = book.away(way.opposite)
    shows_through = limit and order.displayed == limit and way.reaches(limit, away)
    protected = book.protected(way)
    counts = order.opened_level and protected and way.reaches(protected, limit)
    return holds(book, order) | {
        PriceCause.OPENS_LEVEL: (counts, limit),
        PriceCause.ODD_LOT_LEVEL: (order.opened_level and not counts, limit),
        PriceCause.OPENS_NO_LEVEL: (
            order.terms.iso and shows_through and not order.opened_level,
            away,
        ),
        PriceCause.WOULD_LOCK: (limit and limit == away and way.past(limit, order.displayed), away),
        PriceCause.PARKED: (order.terms.peg and book.followed(order) is None, None),
    }


def check_step(book, order, was, earlier, because):
    """`was` is the ranked price that the order has left, and `earlier` the reason for that."""
    way, away = order.way, book.away(order.way.opposite)
    back = way.past(was, order.ranked)
    before = earlier and earlier.cause
    truths = holds(book, order) | {
        PriceCause.AWAY_CROSSED: (back and way.past(was, away), away),
        PriceCause.AWAY_MOVED: (
            not back and before not in (PriceCause.SHORT_SALE, PriceCause.LOCKED_BOOK),
            away,
        ),
        PriceCause.SHORT_SALE_EASED: (not back and before is PriceCause.SHORT_SALE, None),
        PriceCause.BAND_MOVED: (not back and before is PriceCause.BAND, None),
        PriceCause.BOOK_UNLOCKED: (not back and before is PriceCause.LOCKED_BOOK, None),
    }
    if back and way.past(was, band := book.market.band(way)):
        truths[PriceCause.BAND] = True, band
    if back and book.barred(order, was):
        truths[PriceCause.SHORT_SALE] = True, book.national(BUY)
    judge(because, truths, order)


def check_new_quotation(book, order, reloads, because):
    """Why a displayed order must leave the prices that it still has."""
    way, away = order.way, book.away(order.way.opposite)
    odd_lot = way.past(order.displayed, away) and not book.crosses_away(way)
    barred = book.barred(order, order.ranked) if reloads else book.shown_without_right(order)
    band = book.market.band(way)
    truths = {
        PriceCause.BAND: (way.past(order.ranked, band), band),
        PriceCause.ODD_LOT_CROSSED: (odd_lot and not reloads, away),
        PriceCause.WOULD_LOCK: (reloads and order.ranked == away, away),
        PriceCause.WOULD_CROSS: (reloads and way.past(order.ranked, away), away),
        PriceCause.SHORT_SALE: (barred, book.national(BUY)),
    }
    judge(because, truths, order)


def holds(book, order):
    """Each cause that can hold an order where it is: whether it does, and its own price."""
    way, limit, ranked, displayed = order.way, order.terms.limit, order.ranked, order.displayed
    away, level, bid = book.away(way.opposite), book.iso_level(way), book.national(BUY)
    followed = order.terms.peg and book.followed(order)
    wish = way.lowest(limit, followed)
    at_level = way.past(ranked, away) or (displayed and way.reaches(displayed, away))
    held_by_away = away and not at_level and (ranked == away or displayed == way.tick_back(away))
    facing = [other for other in book.orders if other.way is not way]
    band = book.market.band(way)

    def wants_past(bound):
        return order.is_market or (wish and way.past(wish, bound))

    return {
        PriceCause.BAND: (ranked == band and wants_past(band), band),
        PriceCause.WOULD_CROSS: (held_by_away and wants_past(away), away),
        PriceCause.ISO_LEVEL: (at_level and level and way.reaches(level, ranked), level),
        PriceCause.PEGGED: (followed and ranked == wish, followed),
        PriceCause.SHORT_SALE: (book.restricted(order) and bid and ranked == tick_up(bid), bid),
        PriceCause.LOCKED_BOOK: (
            any(way.reaches(way.tick_forward(ranked), o.ranked) for o in facing),
            None,
        ),
    }


def check_trade(book, incoming, resting, event):
    way, price = incoming.way, event.price
    away = book.away(way.opposite)
    elsewhere = resting is not None and price != resting.ranked
    if event.because is None:
        require(not elsewhere and not way.past(price, away), Invariant.CAUSE, event)
        return
    level = book.iso_level(way)
    at_its_display = elsewhere and price == resting.displayed
    truths = {
        PriceCause.HALF_TICK: (elsewhere and not at_its_display, price - way.sign * CENT // 2),
        PriceCause.LOCKED_BOOK: (at_its_display, None),
        PriceCause.SWEPT: (incoming.terms.iso and way.past(price, away), away),
        PriceCause.ISO_LEVEL: (
            way.past(price, away) and level and way.reaches(level, price),
            level,
        ),
    }
    judge(event.because, truths, event)


def is_true(because, truths):
    true, price = truths.get(because and because.cause, (False, None))
    return true and because.price == price


def judge(because, truths, *evidence):
    require(is_true(because, truths), Invariant.CAUSE, because, *evidence, truths)
