"""Match trade prevention, from Cboe's specifications."""

from dataclasses import dataclass, replace

from engine.book.order import Order
from engine.commands import NewOrder
from engine.events import Explanation
from engine.terms import DECREMENTS, Phrasing, Prevent, ReasonCode

SAME_FIRM = Explanation(
    ReasonCode.WASH,
    "would trade with an order of the same firm",
    "prevent",
    phrasing=Phrasing.PREDICATE,
)
SAME_MPID = replace(SAME_FIRM, text="would trade with an order of the same MPID")


@dataclass(slots=True)
class Wash:
    """The shares that two orders of one firm lose in place of a trade. One of them ends."""

    resting: Order
    from_incoming: int
    from_resting: int
    leaves_only: bool = False


def wash(incoming: Order, left: int, resting: Order) -> Wash | None:
    """Both must ask for it, and the choice of the incoming order, with `left` shares, wins."""
    choice, theirs = incoming.request.prevent, resting.leaves
    if not (choice and resting.request.prevent and _are_akin(incoming.request, resting.request)):
        return None
    if choice in DECREMENTS:
        # The larger order is not cut against its will: it is cancelled too.
        cuts = theirs <= left or resting.request.prevent in DECREMENTS
        least = min(left, theirs)
        return Wash(resting, least, least if cuts else theirs, choice is Prevent.DECREMENT_LEAVES)
    losses = {
        Prevent.CANCEL_NEWEST: (left, 0),
        Prevent.CANCEL_OLDEST: (0, theirs),
        Prevent.CANCEL_BOTH: (left, theirs),
        Prevent.CANCEL_SMALLEST: (left if left <= theirs else 0, theirs if theirs <= left else 0),
    }
    return Wash(resting, *losses[choice])


def why(order: NewOrder) -> Explanation:
    return SAME_FIRM if order.prevent_mpid is None else SAME_MPID


def scope(order: NewOrder) -> tuple[str, str]:
    """The level at which an order asks for prevention, and who it is at that level."""
    return ("firm", order.firm) if order.prevent_mpid is None else ("MPID", order.prevent_mpid)


def _are_akin(one: NewOrder, other: NewOrder) -> bool:
    """Groups keep two orders apart only if both name one."""
    groups = one.prevent_group, other.prevent_group
    return scope(one) == scope(other) and (None in groups or groups[0] == groups[1])
