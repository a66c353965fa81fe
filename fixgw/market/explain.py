"""An order's history in words, each step with its cause and rule."""

from datetime import datetime
from itertools import zip_longest

from engine import (
    Accepted,
    Anchored,
    Cancelled,
    Decremented,
    Explanation,
    NewOrder,
    Phrasing,
    PriceBasis,
    PriceCause,
    ReasonCode,
    Released,
    Reloaded,
    Replaced,
    Repriced,
    Requeued,
    Rulebook,
    Side,
    TimeInForce,
    Traded,
    format_price,
)
from engine.terms import ADJUSTING, HIDDEN, OFFSET_PEGS, Display, Peg
from fixgw.market.answers import Announcement, Stage
from fixgw.market.citations import cite
from fixgw.market.clock import NEW_YORK
from fixgw.market.tickets import KEPT_FIRST, Corrected, Step, Ticket
from fixgw.replies import History, HistoryStep

OTHER_TYPES = "fixgw rules, section 6"

# The words, and the rule's name in citations.py; "slides" is the sliding rule for that order.
CAUSES = {
    PriceCause.WOULD_LOCK: ("it would have locked the away {far}", "slides"),
    PriceCause.WOULD_CROSS: ("it would have crossed the away {far}", "slides"),
    PriceCause.AWAY_CROSSED: ("it may not stay ranked through the away {far}{of}", "slides"),
    PriceCause.AWAY_MOVED: ("the away {far} is now {price}", "slides"),
    PriceCause.OPENS_LEVEL: ("this ISO opens the level to other orders", "iso-level"),
    PriceCause.OPENS_NO_LEVEL: (
        "an ISO from outside regular hours opens no level",
        "iso-off-hours",
    ),
    PriceCause.ISO_LEVEL: ("an ISO has opened the level{of}", "iso-level"),
    PriceCause.LOCKED_BOOK: ("it may neither take nor cross the {far} resting here", "locked-book"),
    PriceCause.BOOK_UNLOCKED: ("the {far} that held it back is out of its way", "locked-book"),
    PriceCause.ODD_LOT_CROSSED: (
        "an odd lot may not trade through the away {far}{of}",
        "trade-through",
    ),
    PriceCause.ODD_LOT_LEVEL: (
        "this ISO's level counts only once a round lot is shown there or better",
        "iso-level",
    ),
    PriceCause.OFF_TICK: ("only a midpoint peg may rest between ticks", "Regulation NMS Rule 612"),
    PriceCause.PARKED: ("its peg has no price to follow, so it cannot trade", "pegs"),
    PriceCause.SHORT_SALE: (
        "the circuit breaker keeps a short sale above the best bid{of}",
        "short-sale",
    ),
    PriceCause.SHORT_SALE_EASED: ("the circuit breaker no longer holds it back", "short-sale"),
    PriceCause.BAND: ("it may not pass the Limit Up-Limit Down band{of}", "bands"),
    PriceCause.BAND_MOVED: ("the Limit Up-Limit Down band no longer holds it back", "bands"),
    PriceCause.QUEUED: ("it is queued until its time in force begins", "queuing"),
    PriceCause.AWAITS_STOP: ("it waits for a round lot to trade at {price} or past it", "stops"),
}
# Both parties hear these, so `near` and `far` are the incoming order's.
TRADE_CAUSES = {
    PriceCause.SWEPT: ("an ISO may trade through the away {far}{of}", "iso"),
    PriceCause.ISO_LEVEL: ("an ISO has opened the level{of}, past the away {far}", "iso-level"),
    PriceCause.HALF_TICK: ("half a tick from the {near} displayed here at {price}", "half-tick"),
    PriceCause.LOCKED_BOOK: (
        "the {far}'s ranked price is locked, and no half tick is better than its displayed price",
        "fixgw rules, section 5",
    ),
}
CANCEL_RULES = {
    ReasonCode.WOULD_LOCK: "slides",
    ReasonCode.WOULD_REMOVE: "post-only",
    ReasonCode.WOULD_REMOVE_ON_STEP: "post-only",
    ReasonCode.SHORT_SALE: "short-sale",
    ReasonCode.BAND: "bands",
    ReasonCode.WASH: OTHER_TYPES,
}
STAGES = {
    Stage.PENDING_NEW: "reported as pending",
    Stage.NEW: "accepted",
    Stage.REJECTED: "rejected",
    Stage.PENDING_CANCEL: "cancel {} reported as pending",
    Stage.PENDING_REPLACE: "replace {} reported as pending",
    Stage.RESTATED: "restated",
    Stage.REQUEST_REJECTED: "request {} rejected",
}
SIDES = {
    Side.BUY: "buy",
    Side.SELL: "sell",
    Side.SHORT: "sell short",
    Side.SHORT_EXEMPT: "sell short exempt",
}
PEGS = {
    Peg.MIDPOINT: "midpoint peg",
    Peg.MIDPOINT_UNLOCKED: "midpoint peg (not when locked)",
    Peg.ALTERNATE_MIDPOINT: "alternate midpoint peg",
    Peg.PRIMARY: "primary peg",
    Peg.MARKET: "market peg",
}


def history(ticket: Ticket, rulebook: Rulebook = Rulebook.AMENDED) -> History:
    kept, dropped = ticket.steps_by_exec_id(), ticket.steps_dropped
    steps = []
    for (exec_id, step), following in zip_longest(kept.items(), [*kept.values()][1:]):
        steps.append(explain(ticket, step, rulebook, _trades_at_once(ticket, step, following)))
        if isinstance(step.event, Traded):
            steps[-1]["exec_id"] = exec_id
    if dropped:
        gap = f"({dropped:,} {'step is' if dropped == 1 else 'steps are'} left out)"
        time = steps[KEPT_FIRST - 1]["time"]
        steps.insert(KEPT_FIRST, {"time": time, "text": gap, "rule": None, "exec_id": None})
    return {
        "firm": ticket.request.firm,
        "venue": ticket.request.venue,
        "cl_ord_id": ticket.origin.cl_ord_id,
        "order_id": ticket.public_id,
        "order": describe(ticket.request),
        "leaves": ticket.leaves,
        "steps": steps,
    }


def describe(order: NewOrder) -> str:
    limit = f"at {format_price(order.limit)}" if order.limit else "" if order.peg else "at market"
    lasts = order.time_in_force
    terms = [
        order.stop and f"stop {format_price(order.stop)}",
        order.peg and PEGS[order.peg],
        order.peg_offset and f"offset {format_price(order.peg_offset)}",
        order.display is not Display.SLIDE and order.display,
        order.iso and "ISO",
        lasts is not TimeInForce.DAY
        and ("regular hours only" if lasts is TimeInForce.REGULAR_HOURS else lasts.upper()),
        order.post_only and "Post Only",
        order.min_quantity and f"minimum {order.min_quantity}",
        order.max_floor and f"showing {order.max_floor}",
        order.routable and "routable",
        order.prevent and f"on a self-match {order.prevent}",
        order.prevent_mpid and f"within MPID {order.prevent_mpid}",
        order.prevent_group and f"group {order.prevent_group}",
    ]
    details = (str(term).replace("_", " ") for term in terms if term)
    return ", ".join(
        [f"{SIDES[order.side]} {order.quantity} {order.symbol} {limit}".strip(), *details]
    )


def explain(
    ticket: Ticket, step: Step, rulebook: Rulebook = Rulebook.AMENDED, trades_first: bool = False
) -> HistoryStep:
    text, order = _what_happened(ticket, step, trades_first), ticket.request
    words, rule = _why(ticket, step)
    if words:
        text += f": {words}"
    if rule == "slides":
        rule = _sliding_rule(order)
    elif rule == "iso-level" and rulebook is Rulebook.PRIOR:
        rule = "sliding"  # where the level stood before the filings gave it a paragraph
    citation = cite(rule, order.venue) if rule else None
    moment = datetime.fromtimestamp(step.time / 1000, NEW_YORK).isoformat(timespec="milliseconds")
    return {
        "time": moment,
        "text": f"{text} ({citation})" if citation else text,
        "rule": citation,
        "exec_id": None,
    }


def _trades_at_once(ticket: Ticket, step: Step, following: Step | None) -> bool:
    """An acknowledgement comes before the fills of entry, but gives the prices of what is left."""
    if following is None or following.time != step.time:
        return False
    return isinstance(following.event, Traded) and following.event.incoming_id == ticket.order_id


def _sliding_rule(order: NewOrder) -> str:
    if order.display in HIDDEN or order.peg:
        return "hidden-sliding"
    return "price-adjust" if order.display in ADJUSTING else "sliding"


def _why(ticket: Ticket, step: Step) -> tuple[str, str | None]:
    order = ticket.request
    buys = order.side is Side.BUY
    match event := step.event:
        case Accepted() | Replaced() | Released() | Repriced() if because := event.because:
            words, rule = _price_cause(order, because, event.ranked)
            return _filled_in(words, because, buys), rule
        case Traded(because=PriceBasis(PriceCause.ON_DEMAND, limit)):
            return f"that is worse than its limit of {format_price(limit)}" if limit else "", None
        case Announcement():
            return event.text, None
        case Traded() if because := event.because:
            words, rule = TRADE_CAUSES[because.cause]
            return _filled_in(words, because, buys == (event.incoming_id == ticket.order_id)), rule
        case Traded(routed=True) if event.incoming_id == ticket.order_id:
            return "", OTHER_TYPES
        case Cancelled():
            return _cancel_cause(event.why)
        case Released():
            return "", "stops" if event.elected_at else "queuing"
        case Requeued():
            return "the band has brought more aggressive orders to its price", "bands"
        case Anchored():
            return "the price that it was waiting for is now past the band", "bands"
        case Reloaded():
            return "", OTHER_TYPES
        case Decremented():
            party = "firm" if order.prevent_mpid is None else "MPID"
            return f"it would have traded with an order of the same {party}", OTHER_TYPES
    return "", None


def _price_cause(order: NewOrder, because: PriceBasis, ranked: int | None) -> tuple[str, str]:
    if because.cause is PriceCause.PEGGED and order.peg:
        bound = "" if ranked == because.price else ", past its limit"
        rule = "pegs" if order.peg in OFFSET_PEGS else "midpoint"
        return f"its {PEGS[order.peg]} stands at {{price}}{bound}", rule
    if because.cause is PriceCause.BAND and ranked != because.price:
        words, rule = CAUSES[because.cause]
        return f"{words}, and as a new quotation the NBBO holds it short of that", rule
    if because.cause is PriceCause.LOCKED_BOOK and order.post_only:
        rule = "locked-book" if order.display in HIDDEN or order.peg else "post-only"
        return "as Post Only it may neither take nor cross the {far} resting here", rule
    if because.cause is PriceCause.LOCKED_BOOK and order.min_quantity:
        return "the {far} resting here is too small for its minimum quantity", "locked-book"
    return CAUSES[because.cause]


def _cancel_cause(why: Explanation) -> tuple[str, str | None]:
    rule = "locked-book" if why.locked_book else CANCEL_RULES.get(why.reason)
    if why.phrasing is Phrasing.WHOLE:
        return "", rule
    return f"it {why.text}" if why.phrasing is Phrasing.PREDICATE else why.text, rule


def _filled_in(words: str, because: PriceBasis, buys: bool) -> str:
    near, far = ("bid", "offer") if buys else ("offer", "bid")
    price = format_price(because.price) if because.price else "gone"
    return words.format(near=near, far=far, price=price, of=f" of {price}" if because.price else "")


def _what_happened(ticket: Ticket, step: Step, trades_first: bool) -> str:
    match event := step.event:
        case Accepted() if ticket.request.off_book:
            return "received, and kept off the book for a reply rule to answer"
        case Announcement():
            return STAGES[event.stage].format(event.cl_ord_id)
        case Traded(because=PriceBasis(PriceCause.ON_DEMAND)):
            return f"filled {event.quantity} at {format_price(event.price)}, on demand"
        case Accepted():
            return f"accepted{_place(event, trades_first)}"
        case Replaced() if change := step.replace:
            same = ticket.request.side
            side = f"{SIDES[change.side]} " if change.side and change.side is not same else ""
            limit = f" at {format_price(change.limit)}" if change.limit else ""
            limit += " at market" * change.to_market
            limit += f", stop {format_price(change.stop)}" if change.stop else ""
            limit += f", showing {change.max_floor}" if change.max_floor else ""
            rest = (
                f"{event.leaves} open{_place(event, trades_first)}"
                if event.leaves
                else "which ends it"
            )
            return f"replaced with {side}{change.quantity}{limit}, {rest}"
        case Released() if event.elected_at:
            trade = f"a trade at {format_price(event.elected_at)}"
            return f"elected by {trade}{_place(event, trades_first)}"
        case Released():
            return f"released from the queue{_place(event, trades_first)}"
        case Requeued():
            return "moved back in its queue"
        case Anchored():
            return "keeps its price for good"
        case Repriced():
            return f"re-priced{_place(event)}"
        case Traded():
            added = event.resting_id == ticket.order_id
            away = "routed to a linked venue" if event.resting_id else "routed to the away quote"
            how = "adding liquidity" if added else away if event.routed else "removing liquidity"
            return f"filled {event.quantity} at {format_price(event.price)}, {how}"
        case Reloaded():
            return f"shows {event.shown} again, from its reserve, at the back of the queue"
        case Decremented():
            return f"{'leaves ' * event.leaves_only}cut by {event.quantity}"
        case Cancelled():
            whole = event.why.phrasing is Phrasing.WHOLE
            return f"{event.quantity} {event.why.text if whole else 'cancelled'}"
        case Corrected():
            terms = f"{event.quantity} at {format_price(event.price)}"
            outcome = f"busted: {terms} taken back" if event.busted else f"corrected to {terms}"
            return f"fill {event.exec_ref_id} {outcome}"
    raise AssertionError(f"{event} is no step of an order")


def _place(event: Accepted | Replaced | Released | Repriced, trades_first: bool = False) -> str:
    if event.ranked is None:
        return ""
    ranked = format_price(event.ranked)
    lead = "; what does not trade at once is" if trades_first else ","
    if event.displayed is None:
        return f"{lead} ranked at {ranked}, hidden"
    if event.displayed == event.ranked:
        return f"{lead} ranked and shown at {ranked}"
    return f"{lead} ranked at {ranked}, shown at {format_price(event.displayed)}"
