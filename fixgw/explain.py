"""An order's history in words, each step with its cause and rule."""

from datetime import datetime

from engine import (
    Accepted,
    Because,
    Cancelled,
    Cause,
    Decremented,
    NewOrder,
    Reason,
    Reloaded,
    Replaced,
    Repriced,
    Side,
    TimeInForce,
    Traded,
    format_price,
)
from engine.terms import ADJUSTING, HIDDEN, Display
from fixgw.client.replies import History, HistoryStep
from fixgw.clock import NEW_YORK
from fixgw.tickets import Corrected, Step, Ticket
from fixgw.venues import cite

# The words, and the rule's name in venues.py; "slides" is the sliding rule for that order.
CAUSES = {
    Cause.WOULD_LOCK: ("it would have locked the away {far}", "slides"),
    Cause.WOULD_CROSS: ("it would have crossed the away {far}", "slides"),
    Cause.AWAY_CROSSED: ("it may not stay ranked through the away {far}{of}", "slides"),
    Cause.AWAY_MOVED: ("the away {far} is now {price}", "slides"),
    Cause.OPENS_LEVEL: ("this ISO opens the level to other orders", "iso-level"),
    Cause.OPENS_NO_LEVEL: ("an ISO from outside regular hours opens no level", "iso-off-hours"),
    Cause.ISO_LEVEL: ("an ISO has opened the level{of}", "iso-level"),
    Cause.LOCKED_BOOK: ("it may not trade with the {far} here, nor pass it", "locked-book"),
    Cause.PEGGED: ("its peg stands at {price}", "pegs"),
    Cause.PARKED: ("its peg has no price to follow, so it cannot trade", "pegs"),
    Cause.SHORT_SALE: ("a short sale must stay above the best bid{of}", "short-sale"),
    Cause.SWEPT: ("an ISO may trade through the away quote{of}", "iso"),
    Cause.HALF_TICK: ("an opposite order is displayed at the resting price{of}", "half-tick"),
}
CANCEL_RULES = {
    Reason.WOULD_LOCK: "slides",
    Reason.WOULD_REMOVE: "post-only",
    Reason.WOULD_REMOVE_ON_STEP: "post-only",
    Reason.SHORT_SALE: "short-sale",
}


def history(ticket: Ticket) -> History:
    steps = [explain(ticket, step) for step in ticket.history]
    if ticket.steps_dropped:
        gap = f"({ticket.steps_dropped:,} steps are left out)"
        steps.insert(10, {"time": steps[9]["time"], "text": gap, "rule": None})
    return {
        "firm": ticket.request.firm,
        "venue": ticket.request.venue,
        "cl_ord_id": ticket.origin.cl_ord_id,
        "order_id": str(ticket.order_id),
        "order": describe(ticket.request),
        "leaves": ticket.leaves,
        "steps": steps,
    }


def describe(order: NewOrder) -> str:
    limit = f"at {format_price(order.limit)}" if order.limit else "" if order.peg else "at market"
    terms = [
        order.peg and f"{order.peg} peg",
        order.peg_offset and f"offset {format_price(order.peg_offset)}",
        order.display is not Display.SLIDE and order.display,
        order.iso and "ISO",
        order.time_in_force is not TimeInForce.DAY and order.time_in_force.upper(),
        order.post_only and "Post Only",
        order.min_quantity and f"minimum {order.min_quantity}",
        order.max_floor and f"showing {order.max_floor}",
        order.routable and "routable",
        order.prevent and f"on a self-match {order.prevent}",
    ]
    side, *details = (str(term).replace("_", " ") for term in [order.side, *terms] if term)
    return ", ".join([f"{side} {order.quantity} {order.symbol} {limit}".strip(), *details])


def explain(ticket: Ticket, step: Step) -> HistoryStep:
    event, order = step.event, ticket.request
    text, rule = _what_happened(ticket, step), None
    if isinstance(event, Cancelled):
        rule = CANCEL_RULES.get(event.why.reason)
    elif isinstance(event, Accepted | Replaced | Repriced | Traded) and event.because:
        words, rule = _cause(event.because, order)
        text += f": {words}"
    if rule == "slides":
        hidden = order.display in HIDDEN or order.peg
        rule = (
            "hidden-sliding"
            if hidden
            else "price-adjust"
            if order.display in ADJUSTING
            else "sliding"
        )
    citation = cite(rule, order.venue) if rule else None
    moment = datetime.fromtimestamp(step.time / 1000, NEW_YORK).isoformat(timespec="milliseconds")
    return {"time": moment, "text": f"{text} ({citation})" if citation else text, "rule": citation}


def _cause(because: Because, order: NewOrder) -> tuple[str, str]:
    words, rule = CAUSES[because.cause]
    price = format_price(because.price) if because.price else "gone"
    far = "offer" if order.side is Side.BUY else "bid"
    return words.format(far=far, price=price, of=f" of {price}" if because.price else ""), rule


def _what_happened(ticket: Ticket, step: Step) -> str:
    match event := step.event:
        case Accepted():
            return f"accepted{_place(event)}"
        case Replaced() if step.replace:
            limit = f" at {format_price(step.replace.limit)}" if step.replace.limit else ""
            return (
                f"replaced with {step.replace.quantity}{limit}, {event.leaves} open{_place(event)}"
            )
        case Repriced():
            return f"re-priced{_place(event)}"
        case Traded():
            added = event.resting_id == ticket.order_id
            how = (
                "adding liquidity" if added else "routed" if event.routed else "removing liquidity"
            )
            return f"filled {event.quantity} at {format_price(event.price)}, {how}"
        case Reloaded():
            return f"shows {event.shown} again, from its reserve, at the back of the queue"
        case Decremented():
            return f"cut by {event.quantity}: it would have traded with an order of the same firm"
        case Cancelled():
            return f"{event.quantity} cancelled: {event.why.text}"
        case Corrected():
            change = "busted:" if event.busted else "corrected to"
            return (
                f"fill {event.exec_ref_id} {change} {event.quantity} at {format_price(event.price)}"
            )
    raise AssertionError(f"{event} is no step of an order")


def _place(event: Accepted | Replaced | Repriced) -> str:
    if event.ranked is None:
        return ""
    ranked = format_price(event.ranked)
    if event.displayed is None:
        return f", ranked at {ranked}, hidden"
    if event.displayed == event.ranked:
        return f", ranked and shown at {ranked}"
    return f", ranked at {ranked}, shown at {format_price(event.displayed)}"
