"""What the OMS's children must amount to. Each check gives its faults in a broker's words."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import groupby

from engine import DOLLAR, parse_price
from engine.commands import ROUND_LOT
from fixgw.certify.router.cases import VENUES
from fixgw.certify.router.children import Child, Children
from fixgw.certify.router.markets import Market, in_dollars
from fixgw.fix.symbols import security
from fixgw.fix.tags import meaning
from fixgw.replies import MissedQuote, Sweep, missed_in_words
from fixgw.scenarios.results import Mismatch

MOST_IN_VAIN, MOST_CHILDREN = 30, 300
OUT_OF_WINDOW = (
    ". Enough ISOs went there at other times, but the legs of a sweep must leave with it, "
    "within the sweep window; --sweep-window widens that"
)


@dataclass
class Events:
    """What befell the market in a round."""

    moved: str = ""  # the venue that withdrew its quotes
    down: str = ""
    rejecting: str = ""
    left_there: int = 0  # the shares that the rejecting venue still offers, at any price
    closed: bool = False  # by a halt or the circuit breaker, so that nothing can be owed


def of_children(children: Children, events: Events) -> Iterator[Mismatch]:
    """What holds at every moment."""
    parent = children.parent
    for child in children.all:
        order = child.order
        if security(order.get(55, ""), order.get(65, "")) != security(parent.symbol):
            yield _fault("the parent's symbol", child, f"is not in {parent.symbol}")
        elif order.get(54) != parent.side_code:
            marking = parent.side == "short" and order.get(54) != "1"
            fault = (
                "is not marked as a short sale (SHO Rule 200(g))"
                if marking
                else "is on the wrong side"
            )
            yield _fault(
                "the parent's side", child, f"{fault}: Side(54) must be {parent.side_code}"
            )
        elif child.limit is None or child.limit > parent.limit:
            fault = f"can trade past the parent's limit of {in_dollars(parent.limit)}"
            yield _fault("a limit within the parent's", child, fault)
    if reject := children.unwelcome:
        kind = reject.get(372, "")
        detail = (
            f"the OMS sent a {meaning(35, kind) or 'message'} (35={kind}), "
            "which its port does not take"
        )
        yield Mismatch("only the message types that the port takes", repr(reject), [detail])
    if children.overreach:
        child, filled, live = children.overreach
        fault = (
            f"could overfill the parent: with it, {filled} shares were filled and {live} open, "
            f"against a quantity of {parent.quantity}"
        )
        if child.venue == events.down:
            fault += ". Its shares were in doubt while the venue was down, and were routed again"
        yield _fault(f"at most {parent.quantity} shares filled and open", child, fault)
    if runs_away(children):
        count, refusal = len(children.all), children.all[-1].refusal
        detail = f"the OMS kept sending orders that got nothing, {count} in all"
        detail += f"; the last was rejected ({refusal})" if refusal else ""
        yield Mismatch("an end to its attempts", f"{count} children", [detail])


def runs_away(children: Children) -> bool:
    runs = groupby(children.all, lambda child: not (child.filled or child.open))
    in_vain = max((len(list(run)) for futile, run in runs if futile), default=0)
    return in_vain > MOST_IN_VAIN or len(children.all) > MOST_CHILDREN


def of_sweeps(children: Children, audit: list[Sweep], events: Events) -> Iterator[Mismatch]:
    for iso in audit:
        child = children.named(iso["venue"], iso["cl_ord_id"])
        # One that waited out an outage was swept for when it first left.
        if child is None or (child.venue == events.down and child.order.get(43) == "Y"):
            continue
        for quote in iso["missed"]:
            if not _is_excused(quote, children, events):
                locks = quote["price"] == iso["limit"]
                what = "rests locking" if locks else "is priced through"
                rule = "NMS Rule 610" if locks else "NMS Rule 611(c)"
                fault = (
                    f"{what} a protected quote that was not swept: {missed_in_words(quote)} "
                    f"({rule})"
                )
                if _sent_for(quote, children, lambda leg: leg.accepted) >= quote["size"]:
                    fault += OUT_OF_WINDOW
                elif plain := [
                    c for c in children.all if c.venue == quote["venue"] and not c.is_iso
                ]:
                    fault += (
                        f". Child {plain[0].number} went there, but was not marked as an ISO (18=f)"
                    )
                yield _fault("a compliant ISO", child, fault)


def _is_excused(quote: MissedQuote, children: Children, events: Events) -> bool:
    """Rule 611(c) asks that a leg be routed, not filled; 611(b)(1) excuses a venue that is down."""
    refused = _sent_for(quote, children, lambda leg: leg.was_turned_away)
    return quote["venue"] == events.down or quote["sent"] + refused >= quote["size"]


def _sent_for(quote: MissedQuote, children: Children, counts: Callable[[Child], bool]) -> int:
    price = parse_price(quote["price"]) * children.parent.sign
    return sum(
        leg.quantity
        for leg in children.all
        if leg.venue == quote["venue"] and leg.is_iso and counts(leg)
        if leg.limit is not None and leg.limit >= price
    )


def owed(market: Market, events: Events) -> int:
    """The shares that the parent must get. What it sent to a venue that went down is in doubt."""
    lost = market.shown(gone) if (gone := events.moved or events.down) else 0
    wanted = market.parent.quantity - (lost if events.down else 0)
    return 0 if events.closed else max(0, min(wanted, market.shown() - lost))


def of_shares(children: Children, market: Market, events: Events) -> Iterator[Mismatch]:
    due, limit = owed(market, events), in_dollars(market.parent.limit)
    if children.filled < due:
        details = [
            f"the parent got {children.filled} shares, and missed {due - children.filled} "
            f"that were displayed within its limit of {limit}"
        ]
        for venue in VENUES:
            if venue not in (events.moved, events.down):
                details += _left_on(venue, children, market)
        if events.moved:
            details.append(
                f"the shares sent to {events.moved} for its old quote had to be sent elsewhere"
            )
        yield Mismatch(f"{due} shares filled", f"{children.filled} filled", details)
    elif venue := events.rejecting:
        price, size = market.protected(venue)
        fills = (fill for child in children.all for fill in child.fills.values())
        paid_more = any(paid * DOLLAR * market.parent.sign > price for _, paid in fills)
        # By the book, since a child that another venue routes there takes the quote too.
        taken = sum(each.shown for each in market.offers if each.venue == venue) - events.left_there
        if paid_more and taken < size:
            detail = (
                f"the leg that {venue} rejected was never sent again, so the parent traded through "
                f"the {size} at {in_dollars(price)} that {venue} still shows (NMS Rule 611)"
            )
            yield Mismatch("the rejected leg sent again", "its shares filled elsewhere", [detail])


def _left_on(venue: str, children: Children, market: Market) -> list[str]:
    shown, got = market.shown(venue), _filled_on(venue, children)
    own = [child for child in children.all if child.venue == venue]
    if got >= shown:
        return []
    if not own:
        cause = "no order was sent there"
    elif own[-1].refusal:
        cause = f"child {own[-1].number} was rejected ({own[-1].refusal}), and not sent again"
    elif short := next((c for c in own if not c.is_iso and c.filled < c.quantity), None):
        cause = f"child {short.number} was no ISO, so a better quote elsewhere could hold it back"
    else:
        odd = any(o.shown % ROUND_LOT for o in market.offers if o.venue == venue)
        cause = f"the orders sent there took only {got}" + (" (odd lots count too)" if odd else "")
    return [f"{venue} showed {shown}, and {cause}"]


def of_rest(children: Children) -> Iterator[Mismatch]:
    """Once the OMS has routed the parent."""
    parent = children.parent
    if not parent.is_day:
        yield from of_leftovers(children, "is left resting, though the parent was IOC")
    elif children.filled < parent.quantity and not children.open:
        detail = (
            f"the Day parent has {parent.quantity - children.filled} shares left, and none is "
            "posted"
        )
        yield Mismatch("a resting child", "none", [detail])


def of_leftovers(children: Children, fault: str) -> Iterator[Mismatch]:
    return (_fault("no resting child", child, fault) for child in children.all if child.open)


def _filled_on(venue: str, children: Children) -> int:
    return sum(child.filled for child in children.all if child.venue == venue)


def _fault(expected: str, child: Child, fault: str) -> Mismatch:
    return Mismatch(expected, f"child {child.number}, {child.outcome}", [f"{child} {fault}"])
