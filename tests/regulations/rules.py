"""The regulations. Each check yields its breaches.

"At the time". A fill or a display is judged against the quotes of its own moment: after the
command's new quote or setting, and after every fill and restatement before it. Two things may also
go by the moment when the taker arrives: whether the market is crossed, and the midpoint. A taker's
fills are simultaneous to anyone outside, as no quote is published between them.
"""

from typing import NamedTuple

from tests.regulations import bands
from tests.regulations.ledger import COMMANDED, ENTERING
from tests.regulations.market import (
    BUY,
    REGULAR,
    SELL,
    SIDES,
    SIGN,
    SUB_DOLLAR_TICK,
    Bands,
    Quote,
    beats,
    consolidated,
    dollars,
    improved,
    least,
    on_tick,
    protected,
    reaches,
    tick,
)
from tests.regulations.transcript import Breach


class Scene(NamedTuple):
    """The other markets, as one venue finds them."""

    away: Quote  # their best protected bid and offer
    unswept: Quote  # the same, less what the command's order was routed to in full
    crossed_on_entry: bool  # the NBBO, when the command came
    breaker: bool
    halted: bool
    phase: str
    bands: Bands  # none outside regular hours


def judge_turn(turn, scene):
    yield from bands.judge_turn(turn, scene.bands)
    yield from _halt(turn, scene)
    yield from _time_order(turn)
    for fill in turn.fills:
        yield from _trade_through(fill, turn, scene)
        yield from _sub_penny_print(fill, turn, scene)
        for order in filter(None, (fill.maker, fill.taker)):
            yield from _midpoint_fill(order, fill, turn, scene)
            yield from _short_sale(order, fill, scene)
            if beats(order.side, fill.price, order.limit):
                yield Breach("limit", f"{order.name} traded at {dollars(fill.price)}")
    for display in turn.displays:
        yield from _locking_quotation(display, scene)
        yield from _short_display(display, scene)


def judge_report(terms, report):
    """Rule 612: nothing is accepted, ranked or displayed between ticks. A midpoint peg may be
    ranked there, as it names no such price itself (Release 34-51808, on Rule 612)."""
    prices = {"accepted": terms.limit, "ranked": report.ranked, "displayed": report.displayed}
    for verb, at in prices.items():
        if at and not on_tick(at) and not (verb == "ranked" and terms.is_midpoint_peg):
            yield Breach("612 order", f"{terms.name} is {verb} at {dollars(at)}")
        if beats(terms.side, at, terms.limit):
            yield Breach("limit", f"{terms.name} is {verb} at {dollars(at)}")


def judge_rest(orders, levels, lot, scene):
    """The book once a command is over. `levels` is what market data shows."""
    top, nbbo = protected(levels, 1), consolidated(protected(levels, lot), scene.away)
    if reaches(BUY, top.bid, top.ask):  # Exchange Rule 11.10(a)(4)(C)
        yield Breach("610 own book", f"the venue displays {top}")
    for terms in (order.terms for order in orders):
        if scene.phase not in terms.sessions:
            yield Breach("queue", f"{terms.name} is on the book in {scene.phase}")
    if scene.halted:
        return  # nothing can trade at these prices, which are judged as trading resumes
    yield from bands.judge_rest(orders, scene.bands)
    for order in orders:
        terms = order.terms
        if terms.is_midpoint_peg:
            yield from _midpoint_rank(order, orders, nbbo, scene.bands)
        restricted = scene.breaker and terms.marking == "short" and order.shown
        if restricted and reaches(SELL, order.displayed, nbbo.bid) and not order.display.above_bid:
            text = f"{terms.name} stays on display, never above the bid of {nbbo}"
            yield Breach("201 display", text)


def _halt(turn, scene):
    """The Limit Up-Limit Down Plan, section VII: nothing trades in a pause, here or by routing."""
    if scene.halted:
        for fill in turn.fills:
            yield Breach("halt", f"{fill.shares} traded at {dollars(fill.price)} in a halt")


def _time_order(turn):
    """Queued orders enter in time order, so none trades ahead of one that was queued before it."""
    for fill in turn.fills:
        for order in fill.passed:
            if reaches(order.side, order.limit, fill.price):
                yield Breach("time order", f"{order.name} was passed at {dollars(fill.price)}")


def _trade_through(fill, turn, scene):
    """Rule 611(a): no trade under another market's protected bid, or over its protected offer."""
    if scene.phase != REGULAR:
        return  # Rule 600(b): a trade-through is one in regular trading hours
    if fill.taker is None:
        return  # 611(b)(5): what a venue routes here is an ISO. Its sender is judged, by 611(c)
    entering = turn.entering and turn.entering.name == fill.taker.name
    if entering and turn.commanded and "iso" in fill.taker.words:
        return  # 611(b)(5). An order is an ISO as it comes in, not when re-priced or released
    crossed = (consolidated(own, scene.away).crossed for own in (*turn.arrival, fill.own))
    if any(crossed) or (entering and turn.commanded and scene.crossed_on_entry):
        return  # 611(b)(4)
    quotes = scene.unswept if entering else scene.away  # 611(b)(6)
    if fill.maker is None:  # 611(c): a routed ISO passes no better quote, its own venue's included
        owed = 1 - fill.taker.side
        through = beats(owed, consolidated(quotes, fill.own)[owed], fill.price)
    else:
        through = any(beats(side, quotes[side], fill.price) for side in SIDES)
    if through:
        trade = f"{fill.taker.name} took {fill.shares} at {dollars(fill.price)}"
        yield Breach(
            "611", f"{trade} through {quotes}; the venue's own quote was {turn.arrival[0]}"
        )


def _locking_quotation(display, scene):
    """Rule 610(e), by Exchange Rule 11.10(f): no new quotation locks or crosses a protected one."""
    order, side = display.order, display.order.side
    if display.cause == "marked" or not reaches(side, display.price, scene.away[1 - side]):
        return
    if scene.phase != REGULAR:
        return  # 11.10(f)(2) binds in regular trading hours
    if display.cause in COMMANDED and "iso" in order.words:
        return  # 11.10(f)(3)(iii): its sender swept the quote
    if display.cause in ENTERING and not reaches(side, display.price, scene.unswept[1 - side]):
        return  # the same, where the venue swept it
    if reaches(side, display.iso_level, display.price):
        return  # 11.8(c)(8)(A): an ISO's level, while the protected quote stands at it or better
    rule = "610 reload" if display.cause == "reload" else "610"
    yield Breach(
        rule, f"{order.name} is displayed at {dollars(display.price)} with {scene.away} away"
    )


def _sub_penny_print(fill, turn, scene):
    """Rule 612 lets a trade print between ticks, if no order had to be priced there: at the
    midpoint with a peg, or half a tick from a locked book (Exchange Rule 11.10(a)(4)(D))."""
    if on_tick(fill.price) or fill.maker is None:  # a routed fill is judged where it printed
        return
    for order in filter(None, (fill.maker, fill.taker)):
        midpoints = _midpoints(fill, turn, scene) if order.is_midpoint_peg else []
        if any(fill.price in _rounded(order.side, each) for each in midpoints):
            return
    side = fill.maker.side
    locking = fill.top[1 - side]
    if reaches(side, fill.maker_ranked, locking):
        # At $1.00 the tick under the price differs from the tick at it. Either may be halved.
        halves = {tick(locking) // 2, abs(improved(1 - side, locking) - locking) // 2}
        if SIGN[side] * (locking - fill.price) in halves:
            return
    yield Breach("612 print", f"{fill.shares} traded at {dollars(fill.price)}")


def _midpoints(fill, turn, scene):
    found = [consolidated(own, scene.away).midpoint for own in (*turn.arrival, fill.own)]
    if turn.entering and not any(found):
        # Its reports are the same if it first rested, and so made the NBBO's missing side.
        found = [consolidated(turn.after, scene.away).midpoint]
    return [midpoint for midpoint in found if midpoint]


def _rounded(side, midpoint):
    """A venue need not price finer than $0.0001, if it rounds in the peg's favour."""
    return {midpoint, midpoint - SIGN[side] * (midpoint % SUB_DOLLAR_TICK)}


def _midpoint_fill(order, fill, turn, scene):
    """Exchange Rule 11.8(d), with Rule 600's NBBO: a peg pays no more than the midpoint."""
    midpoints = _midpoints(fill, turn, scene)
    if order.is_midpoint_peg and all(beats(order.side, fill.price, each) for each in midpoints):
        nbbo = consolidated(turn.arrival[0], scene.away)
        yield Breach("600 midpoint", f"{order.name} traded at {dollars(fill.price)} in {nbbo}")


def _midpoint_rank(order, orders, nbbo, limits):
    terms, side = order.terms, order.terms.side
    if not beats(BUY, nbbo.ask, nbbo.bid):
        return  # no filing says where a peg waits in a locked, crossed or one-sided market
    inside = improved(side, nbbo[side]) if "alternate-midpoint" in terms.words else None
    due = least(side, (nbbo.midpoint, terms.limit, inside, limits.cap(side)))
    allowed = _rounded(side, due)
    for other in (each for each in orders if each.terms.side != side):
        # 11.6(e)(2)(B)(i): kept by MinQty or Post Only from an order, it may stop at its price.
        allowed |= {at for at in (other.ranked, other.displayed) if beats(side, due, at)}
    if order.ranked not in allowed:
        yield Breach("600 midpoint", f"{terms.name} is ranked {dollars(order.ranked)} in {nbbo}")


def _short_sale(order, fill, scene):
    """Rule 201(b)(1)(i): under the breaker, no short sale trades at or under the best bid.
    (iii)(B) excepts an order marked short exempt."""
    bid = consolidated(fill.own, scene.away).bid
    if not (scene.breaker and order.marking == "short" and reaches(SELL, fill.price, bid)):
        return
    # (iii)(A): shares that were above the best bid when first displayed, at that price or more.
    display = fill.displays.get(order.name)
    if not (display and display.above_bid and fill.price >= display.price):
        sale = f"{order.name} sold {fill.shares} short at {dollars(fill.price)}"
        yield Breach("201 execution", f"{sale} with the best bid at {dollars(bid)}")


def _short_display(display, scene):
    """Rule 201(b)(1)(i): nor is one displayed there."""
    bid = consolidated(display.own, scene.away).bid
    display.above_bid = not reaches(SELL, display.price, bid)
    if scene.breaker and display.order.marking == "short" and not display.above_bid:
        shown = f"{display.order.name} is displayed at {dollars(display.price)}"
        yield Breach("201 display", f"{shown} with the best bid at {dollars(bid)}")
