"""Which orders a venue takes. The phases are from Cboe's specifications; the halt is ours."""

from engine.book.book import Book
from engine.commands import MAX_QUANTITY, NewOrder
from engine.events import Explanation
from engine.prices import MAX_PRICE, NO_BOUND, bad_price, format_price
from engine.rules.time_in_force import lasts_in
from engine.settings import Settings
from engine.terms import HIDDEN, OFFSET_PEGS, Display, Phase, ReasonCode, Rulebook, TimeInForce

# Python 3.11 is slow to look a member up in its enumeration.
_REGULAR, _GTD, _PRIOR = Phase.REGULAR, TimeInForce.GTD, Rulebook.PRIOR

CLOSED = Explanation(ReasonCode.OTHER, "the exchange is closed", out_of_hours=True)
HALTED = Explanation(ReasonCode.HALTED, "trading in the symbol is halted", "symbol")
NO_NBBO = Explanation(ReasonCode.OTHER, "a peg needs an NBBO, and this symbol has no quote", "peg")


def refusal(order: NewOrder, phase: Phase, settings: Settings) -> Explanation | None:
    if settings.symbols is not None and order.symbol not in settings.symbols:
        return Explanation(ReasonCode.SYMBOL, f"{order.symbol} is not traded here", "symbol")
    return (
        bad_terms(order.quantity, order.limit)
        or (None if phase is _REGULAR else _out_of_hours(order, phase, settings))
        or _bad_instruction(order, settings.rulebook)
    )


def peg_refusal(book: Book, order: NewOrder) -> Explanation | None:
    is_unquoted = all(side.national_best() == -NO_BOUND for side in book.sides)
    return NO_NBBO if is_unquoted and not order.off_book else None


def bad_terms(quantity: int, limit: int | None) -> Explanation | None:
    if not 0 < quantity <= MAX_QUANTITY:
        reason = ReasonCode.SIZE if quantity > 0 else ReasonCode.OTHER
        return Explanation(
            reason, f"{quantity} is not from 1 to {MAX_QUANTITY:,} shares", "quantity"
        )
    if limit is not None and (problem := bad_price(limit)):
        return Explanation(ReasonCode.OTHER, f"{format_price(limit)} {problem}", "limit")
    return None


def _out_of_hours(order: NewOrder, phase: Phase, settings: Settings) -> Explanation | None:
    if phase is Phase.CLOSED:
        return CLOSED
    if not lasts_in(phase, order.time_in_force, settings):
        text = f"this time in force is not taken in {phase}"
        return Explanation(ReasonCode.OTHER, text, "time_in_force", out_of_hours=True)
    if order.limit is None and not order.peg:
        text = f"a market order is not taken in {phase}"
        return Explanation(ReasonCode.OTHER, text, "order_type", out_of_hours=True)
    return None


def _bad_instruction(order: NewOrder, rulebook: Rulebook) -> Explanation | None:
    if order.iso and (order.limit is None or order.peg):
        return Explanation(ReasonCode.OTHER, "an ISO must be a limit order", "iso")
    if order.post_only and order.limit is None and not order.peg:
        return Explanation(ReasonCode.OTHER, "a market order cannot be Post Only", "post_only")
    if (order.expires is None) == (order.time_in_force is _GTD):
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
    if rulebook is _PRIOR:
        if order.display is Display.HIDDEN_MULTIPLE_SLIDE:
            return Explanation(
                ReasonCode.OTHER, "the prior rulebook has no hidden multiple slide", "display"
            )
        if order.iso and order.display in HIDDEN:
            return Explanation(ReasonCode.OTHER, "the prior rulebook has no hidden ISO", "display")
    return None
