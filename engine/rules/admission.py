"""Which orders a venue takes. The phases are from Cboe's specifications; the halt is ours."""

from engine.book.book import Book
from engine.commands import MAX_QUANTITY, NewOrder
from engine.events import Explanation
from engine.prices import MAX_PRICE, NO_BOUND, bad_price, format_price
from engine.rules.time_in_force import is_over
from engine.settings import Settings
from engine.terms import (
    HIDDEN,
    OFFSET_PEGS,
    TIMED,
    Display,
    Phase,
    ReasonCode,
    Rulebook,
)

# Python 3.11 is slow to look a member up in its enumeration.
_REGULAR, _PRIOR = Phase.REGULAR, Rulebook.PRIOR

CLOSED = Explanation(ReasonCode.OTHER, "the exchange is closed", out_of_hours=True)
HALTED = Explanation(ReasonCode.HALTED, "trading in the symbol is halted", "symbol")
NO_NBBO = Explanation(ReasonCode.OTHER, "a peg needs an NBBO, and this symbol has no quote", "peg")


def refusal(order: NewOrder, phase: Phase, settings: Settings) -> Explanation | None:
    if settings.symbols is not None and order.symbol not in settings.symbols:
        return Explanation(ReasonCode.SYMBOL, f"{order.symbol} is not traded here", "symbol")
    return (
        bad_terms(order.quantity, order.limit)
        or (None if phase is _REGULAR else _out_of_hours(order, phase, settings))
        or bad_instruction(order)
        or (_not_in_the_prior_rulebook(order) if settings.rulebook is _PRIOR else None)
    )


def peg_refusal(book: Book) -> Explanation | None:
    return NO_NBBO if all(side.national_best() == -NO_BOUND for side in book.sides) else None


def market_refusal(phase: Phase) -> Explanation:
    text = f"a market order is not taken in {phase}"
    return Explanation(ReasonCode.OTHER, text, "order_type", out_of_hours=True)


def bad_terms(quantity: int, limit: int | None) -> Explanation | None:
    if not 0 < quantity <= MAX_QUANTITY:
        reason = ReasonCode.SIZE if quantity > 0 else ReasonCode.OTHER
        return Explanation(
            reason, f"{quantity} is not from 1 to {MAX_QUANTITY:,} shares", "quantity"
        )
    if limit is not None and (problem := bad_price(limit)):
        return Explanation(ReasonCode.OTHER, f"{format_price(limit)} {problem}", "limit")
    return None


def _bad_stop(order: NewOrder, stop: int) -> Explanation | None:
    if order.peg:
        return Explanation(ReasonCode.OTHER, "a peg cannot have a stop price", "stop")
    if problem := bad_price(stop):
        return Explanation(ReasonCode.OTHER, f"{format_price(stop)} {problem}", "stop")
    return None


def _out_of_hours(order: NewOrder, phase: Phase, settings: Settings) -> Explanation | None:
    if phase is Phase.CLOSED:
        return CLOSED
    if is_over(phase, order, settings):
        text = f"this time in force is not taken in {phase}"
        return Explanation(ReasonCode.OTHER, text, "time_in_force", out_of_hours=True)
    if order.limit is None and not (order.peg or order.stop):
        return market_refusal(phase)
    return None


def bad_instruction(order: NewOrder) -> Explanation | None:
    if order.iso and (order.limit is None or order.peg or order.stop):
        return Explanation(ReasonCode.OTHER, "an ISO must be a limit order", "iso")
    if order.stop is not None and (why := _bad_stop(order, order.stop)):
        return why
    if order.post_only and order.limit is None and not order.peg:
        return Explanation(ReasonCode.OTHER, "a market order cannot be Post Only", "post_only")
    if (order.expires is None) == (order.time_in_force in TIMED):
        return Explanation(
            ReasonCode.OTHER, "a GTD order, and no other, has an expiry time", "expires"
        )
    if order.peg_offset and order.peg not in OFFSET_PEGS:
        return Explanation(
            ReasonCode.OTHER, "only a primary or a market peg has an offset", "peg_offset"
        )
    if order.peg_offset and abs(order.peg_offset) > MAX_PRICE:
        return Explanation(ReasonCode.OTHER, "the offset is larger than any price", "peg_offset")
    if order.max_floor < 0:
        return Explanation(
            ReasonCode.OTHER, "a reserve order cannot show under zero shares", "max_floor"
        )
    if order.min_quantity < 0:
        return Explanation(
            ReasonCode.OTHER, "a minimum quantity cannot be under zero", "min_quantity"
        )
    if order.post_only and order.routable:
        return Explanation(ReasonCode.OTHER, "a Post Only order cannot be routable", "post_only")
    return None


def _not_in_the_prior_rulebook(order: NewOrder) -> Explanation | None:
    if order.display is Display.HIDDEN_MULTIPLE_SLIDE:
        return Explanation(
            ReasonCode.OTHER, "the prior rulebook has no hidden multiple slide", "display"
        )
    if order.iso and order.display in HIDDEN:
        return Explanation(ReasonCode.OTHER, "the prior rulebook has no hidden ISO", "display")
    return None
