"""What happens to resting orders when a cap or the NBBO moves.

`sliding`, `hidden` and `pegs` say where one order goes. This file says when, and in what order:
that all step back first is from Cboe's notices, and the rest is our reading.

Which orders move
-----------------
No book is searched. An order that can move follows a *guide*: the rank cap, the display cap or
a peg's price. When it is booked it gets up to two *triggers*, and its side files it by them:

    back      the guide falls under its ranked price        BookSide.may_step_back
    forward   the guide reaches the price it waits for      BookSide.may_step_forward

So each guide's price is worked out once and compared with the top of one ladder. An order that
is displayed at its limit has no trigger, and a book of such orders is never looked at.

An order whose forward trigger is met may still be unable to move, because its Post Only or MinQty
keeps it from an opposite order. It is then filed in a *hold* instead (`holding`), and gets its
trigger back when the hold no longer stands.

The passes
----------
`settle` runs after every command. On one book it goes round this table, always doing the first
line that applies:

    the market has changed     every order above its guide steps back (`stepping_back`);
                               then those whose forward trigger is met become due
    a hold no longer stands    its orders become due, if their turn has not passed
    an order is due            the oldest steps forward, and trades as an incoming one would
    something has happened     start again, since a trade or a cancel may have freed an order
    two resting orders
      are free to trade        they trade (`unlocking`); start again
    none of these              the book is settled

"The market" is the prices in `_market`. A step forward can change it, by trading or by
showing a new price, and then the steps back come again before the next order's turn. Otherwise
a peg could trade with a hidden order that is still ranked through the away quote.

With an away offer of 10.05, a multiple-slide bid for 10.07 is ranked at 10.05 and shown at 10.04.

    the offer goes to    trigger met                  ranked    shown
    10.04                back: rank cap < 10.05       10.04     10.04
    10.06                forward: rank cap > 10.04    10.06     10.05
    10.09                forward: display cap 10.08   10.07     10.07, and no trigger is left

When nothing is done
--------------------
A book remembers the market that it was `settled_for`, and is left alone while that stands. Four
things free an order with no change of price, and each overrides that: `Book.unsettle`,
`Book.may_release`, `Book.may_unlock`, and `Book.may_be_due`.

Linked venues are each other's away quote, so they take turns until none has an event.
"""

from heapq import heappop, heappush

from engine.book.book import Book
from engine.book.listing import Listing
from engine.book.order import Order, Prices
from engine.book.side import BookSide
from engine.events import Event, Explanation
from engine.prices import NO_BOUND
from engine.rules import (
    execution,
    guides,
    hidden,
    holding,
    locked_book,
    matching,
    odd_lots,
    post_only,
    sliding,
    stepping_back,
    unlocking,
)
from engine.terms import MIDPOINT_PEGS


def settle(listing: Listing, changed: Book | None, events: list[Event]) -> None:
    """Re-price what a change to one book, or else to all of them, has moved."""
    if changed:
        if changed.may_move and not listing.halted:
            _settle_book(changed, events)
        if not listing.linked:
            return
    while True:
        count = len(events)
        for book in listing.books.values():
            listing.set_away(book)
            if book.may_move and not listing.halted:
                _settle_book(book, events)
        if len(events) == count or not listing.linked:
            return


def _settle_book(book: Book, events: list[Event]) -> None:
    bids, asks = book.sides
    waiting = bids.may_step_forward or asks.may_step_forward
    if not (waiting or bids.may_step_back or asks.may_step_back or bids.holds or asks.holds):
        book.settled_for, book.may_move, book.may_release = (), False, False
        bids.contested = asks.contested = NO_BOUND
        book.may_unlock.clear()
        return
    changed = book.may_release or book.may_unlock or _market(book) != book.settled_for
    if not (changed or (book.may_be_due and _due(book))):
        book.may_be_due = False
        return
    book.settled_for = ()
    due: list[tuple[int, int]] = []  # a heap of timestamps and ids: oldest first
    turn = last_turn = 0  # the timestamps between which orders have yet to take their turn
    while True:
        if (now := _market(book)) != book.settled_for:
            book.settled_for, events_before = now, len(events)
            stepping_back.step_back(book, events)
            if bids.holds or asks.holds or book.may_release:
                holding.release(book)
            last_turn = book.register.time
            _line_up(book, _due(book), due)
        elif book.may_release:
            _line_up(book, [o for o in holding.release(book) if turn < o.time <= last_turn], due)
        if due:
            turn, order_id = heappop(due)
            oldest = book.register.orders.get(order_id)
            if oldest and oldest.time == turn:  # else it has left, or stepped back meanwhile
                _step_forward(book, oldest, events)
        elif len(events) > events_before or unlocking.trade_one_pair(book, events):
            book.unsettle()
        else:
            book.may_unlock.clear()
            return


def _line_up(book: Book, orders: list[Order], due: list[tuple[int, int]]) -> None:
    for order in orders:
        book.side_of(order).clear_forward_trigger(order)
        heappush(due, (order.time, order.id))


def _market(book: Book) -> tuple[int, ...]:
    """All that the caps and the NBBO are made from."""
    bids, asks = book.sides
    return (
        bids.away,
        asks.away,
        bids.iso_level,
        asks.iso_level,
        bids.best_displayed,
        asks.best_displayed,
        bids.protected,
        asks.protected,
    )


def _due(book: Book) -> list[Order]:
    """The orders whose forward trigger is met."""
    found: list[Order] = []
    for side in book.sides:
        for guide, ladder in side.may_step_forward.items():
            if (price := guides.price(side, guide)) is not None and ladder.top >= -price:
                found += ladder.down_to(-price)
    return found


def _step_forward(book: Book, order: Order, events: list[Event]) -> None:
    """The order trades as an incoming one. If it can neither trade nor move, it keeps its place."""
    side = book.side_of(order)
    if prices := _forward_prices(side, order):
        if odd_lots.give_way(book, side.opposite, prices[0], events):
            _try_again(book, order)
            return
        plan, blocker = matching.match(side, order, prices[0], stepping=True)
        if plan and _stale_peg_goes_first(book, plan, events):
            _try_again(book, order)
            return
        if traded := bool(plan):
            newly_shown = prices[1] != order.displayed
            execution.move(book, order, prices, events)
            while execution.trade(book, side, order, plan, events, newly_shown) and order.leaves:
                stepping_back.step_back(book, events)  # a reload has changed the NBBO
                if not order.leaves:
                    return
                prices = order.ranked, order.displayed
                plan, blocker = matching.match(side, order, order.ranked, stepping=True)
            if not order.leaves:
                return
        outcome = locked_book.fit(side, order, prices, blocker, bool(plan))
        if isinstance(outcome, Explanation):
            why = post_only.WOULD_REMOVE_ON_STEP if outcome is post_only.WOULD_REMOVE else outcome
            execution.cancel(book, order, why, events)
            return
        if not traded and locked_book.keeps_its_place(order, outcome):
            holding.hold(book, order)
            return
        if outcome != (order.ranked, order.displayed):
            execution.move(book, order, outcome, events, blocked=outcome != prices)
            return
    execution.reset_triggers(book, order)


def _stale_peg_goes_first(book: Book, plan: matching.Plan, events: list[Event]) -> bool:
    """A midpoint peg may not be taken at a midpoint that has gone, though its turn is later."""
    count = len(events)
    for step in plan:
        if isinstance(step, tuple) and step[0].request.peg in MIDPOINT_PEGS:
            _step_forward(book, step[0], events)
            if len(events) > count:
                return True
    return False


def _try_again(book: Book, order: Order) -> None:
    """Others have moved in this order's turn, so it starts again from the market that they left."""
    if order.leaves:
        execution.reset_triggers(book, order)
    book.unsettle()


def _forward_prices(side: BookSide, order: Order) -> Prices | None:
    """None if an earlier order's step has taken the guide out of reach again."""
    trigger = execution.triggers(order)[1]
    if trigger is None:
        return None
    guide, awaited = trigger
    price = guides.price(side, guide)
    if price is None or price < awaited:
        return None
    if order.displayed is None:
        return hidden.step_forward(order, price)
    return sliding.step_forward(side, order, order.displayed)
