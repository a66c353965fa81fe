"""How long an order lasts: Cboe's specifications, and SR-CboeEDGA-2026-022, Example 4, for Day."""

from engine.commands import NewOrder
from engine.events import Explanation
from engine.settings import Settings
from engine.terms import Phase, ReasonCode, TimeInForce

EXPIRED = Explanation(ReasonCode.EXPIRED, "the order's time is over", "time_in_force")
UNFILLED = {
    TimeInForce.IOC: Explanation(
        ReasonCode.NO_LIQUIDITY, "no more liquidity for an IOC", "time_in_force"
    ),
    TimeInForce.FOK: Explanation(
        ReasonCode.NO_LIQUIDITY, "too little liquidity for a FOK", "time_in_force"
    ),
}

_TURN = {phase: turn for turn, phase in enumerate(Phase)}
_STARTS = {
    **dict.fromkeys((TimeInForce.PRE, TimeInForce.PTX, TimeInForce.PTD), Phase.PRE_OPEN),
    **dict.fromkeys((TimeInForce.REGULAR_HOURS, TimeInForce.RTP), Phase.REGULAR),
}


def is_early(phase: Phase, order: NewOrder) -> bool:
    """Such an order is queued until its first phase."""
    return _TURN[phase] < _TURN[_STARTS.get(order.time_in_force, Phase.EARLY)]


def is_over(phase: Phase, order: NewOrder, settings: Settings) -> bool:
    last = Phase.POST_CLOSE
    if order.time_in_force is TimeInForce.DAY:
        last = order.day_ends or settings.day_ends
    elif order.time_in_force in (TimeInForce.REGULAR_HOURS, TimeInForce.PRE):
        last = Phase.REGULAR
    return _TURN[phase] > _TURN[last]


def may_rest(phase: Phase, order: NewOrder, settings: Settings) -> bool:
    """A market order rests only at a band, and so only in regular hours."""
    if order.limit is None and not order.peg:
        return phase is Phase.REGULAR
    return not (is_early(phase, order) or is_over(phase, order, settings))
