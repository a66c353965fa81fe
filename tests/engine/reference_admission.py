"""What the naive exchange refuses. Each function gives Cboe's letter, or None."""

from engine import Display, Peg, Phase, ReasonCode, Rulebook, TimeInForce
from tests.engine.arithmetic import DIRECTIONS, on_tick
from tests.engine.plain_book import Order

MAX_QUANTITY = 999_999


def bad_number(terms):
    if terms.quantity > MAX_QUANTITY:
        return ReasonCode.SIZE
    prices = [price for price in (terms.limit, terms.stop) if price is not None]
    good = terms.quantity > 0 and terms.max_floor >= 0 and all(map(on_tick, prices))
    return None if good else ReasonCode.OTHER


def bad_market_order(terms, in_hours):
    bad = terms.limit is None and not terms.peg and (terms.iso or terms.post_only or not in_hours)
    return ReasonCode.OTHER if bad else None


def nothing_to_peg_to(terms, book):
    no_nbbo = all(book.national(way) is None for way in DIRECTIONS)
    return ReasonCode.OTHER if terms.peg and no_nbbo else None


def of_order(terms, markets, waiting):
    settings = markets.settings
    if settings.symbols is not None and terms.symbol not in settings.symbols:
        return ReasonCode.SYMBOL
    if reason := bad_number(terms):
        return reason
    book = markets[terms.symbol].books[terms.venue]
    amended_only = terms.display is Display.HIDDEN_MULTIPLE_SLIDE or (
        terms.iso and Order(0, terms, 0).hidden
    )
    faults = (
        waiting.too_late(terms),
        bad_market_order(terms, terms.stop or markets.phase is Phase.REGULAR),
        (terms.time_in_force in (TimeInForce.GTD, TimeInForce.PTD)) != (terms.expires is not None),
        terms.iso and terms.peg,
        terms.stop and (terms.iso or terms.peg),
        terms.post_only and terms.routable,
        amended_only and settings.rulebook is Rulebook.PRIOR,
        terms.peg_offset and terms.peg not in (Peg.PRIMARY, Peg.MARKET),
        terms.min_quantity < 0,
    )
    if any(faults):
        return ReasonCode.OTHER
    if book.market.halted:
        return ReasonCode.HALTED
    return None if waiting.must_wait(terms) else nothing_to_peg_to(terms, book)


def of_replace(command, order, new, book, waits):
    if book.market.halted:
        return ReasonCode.HALTED
    loses_limit = new.limit is None and order.terms.limit is not None and not new.peg
    if (
        Order(0, new, 0).way is not order.way
        or (loses_limit and not command.to_market)
        or (command.stop is not None and order.terms.stop is None)
    ):
        return ReasonCode.OTHER
    in_hours = (waits and new.stop) or book.market.markets.phase is Phase.REGULAR
    reason = bad_number(new) or bad_market_order(new, in_hours or not command.to_market)
    return reason or (None if waits else nothing_to_peg_to(new, book))


def of_fill(order, quantity, price, market):
    if market.halted:
        return ReasonCode.HALTED
    if not 0 < quantity <= order.leaves:
        return ReasonCode.SIZE
    if price is None:
        return ReasonCode.NO_LIQUIDITY
    return ReasonCode.BAND if market.outside_bands(price) else None
