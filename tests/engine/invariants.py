"""What always holds: section 8 of the rules."""

from enum import StrEnum


class Invariant(StrEnum):
    SHARES = "shares are conserved"
    LIMIT = "no fill is worse than either limit"
    TRADE_THROUGH = "no incoming order trades through the away quote, but by Rule 611(b)"
    RESTING_TRADE_THROUGH = "no resting order trades through the away quote, but by Rule 611(b)"
    TICK = "no order but a midpoint peg rests between ticks"
    PROTECTED = "a protected quote is the best price at which a round lot is shown"
    RELOAD = "a reload is a new quotation, within the caps"
    HIDDEN_CAP = "no hidden order rests past the rank cap"
    DISPLAY_CAP = "nothing is newly displayed past the display cap but an ISO"
    UNLOCKED = "the displayed book is never locked or crossed"
    LINKED = "only an ISO, or its level, locks or crosses a linked venue"
    PRIORITY = "priority is kept"
    AT_REST = "no two resting orders could trade with each other"
    UNPUBLISHED = "hidden size is never published"
    RESERVE = "a reserve order shows no more than MaxFloor, and reloads when it runs low"
    SHORT_SALE = "under the breaker, a short sale is not routed, and stays above the best bid"
    WASH = "two orders of one party that ask not to trade do not, and no other is touched"
    BAND = "no trade prints outside the bands, and no order rests past its band"
    WAITING = "a queued order or a stop waits until it is due, and no longer"
    HOURS = "an order ends with its last phase"
    HALT = "nothing enters, trades or moves in a halt"
    ROUTED = "only a routable order is routed, at the away quote and within its size"
    DETERMINISM = "the same inputs give the same outputs"
    MIRROR = "a flow mirrored buy-for-sell gives the mirrored result"
    RESTORED = "an engine restored from a snapshot goes on as the first would"
    CAUSE = "the cause given for a price is true"
    VIEW = "the book is what the events say it is"


class Violation(AssertionError):
    def __init__(self, invariant, evidence):
        super().__init__(f"broken: {invariant}: {evidence}")
        self.invariant = invariant


def require(holds, invariant, *evidence):
    if not holds:
        raise Violation(invariant, evidence)
