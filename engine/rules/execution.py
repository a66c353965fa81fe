"""Carrying out what the rules decide: an order is booked, moves, trades, is cut or ends."""

from engine.book.book import Book
from engine.book.order import Order, Prices, Triggers
from engine.book.side import BookSide
from engine.events import (
    Cancelled,
    Decremented,
    Event,
    Explanation,
    PriceBasis,
    Reloaded,
    Repriced,
    Traded,
)
from engine.rules import causes, hidden, minimum_quantity, prevention, reserve, short_sales, sliding
from engine.rules.matching import Plan


def post(book: Book, order: Order, prices: Prices) -> None:
    """Book a new quotation: at the back of its queue, with a full display if it has a reserve."""
    order.ranked, order.displayed = prices
    if (displayed := order.displayed) is not None:
        order.shown_through = displayed >= (book.bids if order.buys else book.asks).away
        if order.request.max_floor:
            order.reserve = reserve.on_booking(order)
    rest(book, order)


def rest(book: Book, order: Order) -> None:
    """Put an order, just as it is, at the back of its queue."""
    book.add(order)
    if order.displayed != order.limit or order.shown_through:  # else it has nowhere to go
        book.set_triggers(order, triggers(order))


def move(
    book: Book, order: Order, prices: Prices, events: list[Event], blocked: bool = False
) -> None:
    """Step a resting order back or forward. One that is `blocked` stops at an opposite order."""
    forward = prices[0] >= order.ranked
    book.remove(order)
    if prices[1] == order.displayed:  # it shows nothing new, so it may not show more either
        order.ranked = prices[0]
        rest(book, order)
    else:
        post(book, order, prices)
    because = causes.LOCKED_BOOK if blocked else causes.of_step(book.side_of(order), order, forward)
    _tell_of_move(order, because, events)


def quote_anew(
    book: Book, order: Order, events: list[Event], because: PriceBasis | None = None
) -> bool:
    """Book a displayed order again, as a new one would be. Returns whether it kept its prices."""
    side, was = book.side_of(order), (order.ranked, order.displayed)
    assert order.displayed is not None
    book.remove(order)
    book.unsettle()  # if it was due to step forward, it is so again, at its new time
    prices = sliding.quote_anew(side, order, order.displayed)
    if isinstance(prices, Explanation):
        cancel(book, order, prices, events)
        return False
    if prices == was:
        post(book, order, prices)
        return True
    because = because or causes.of_new_quotation(side, order)
    reached = min(order.ranked, side.rank_cap)
    if order.short:
        reached = short_sales.permitted(side, reached)
    order.goal, order.opens_level = sliding.goal(side, order, prices[0], reached), False
    post(book, order, prices)
    _tell_of_move(order, because, events)
    return False


def triggers(order: Order) -> Triggers:
    return hidden.triggers(order) if order.hidden else sliding.triggers(order)


def reset_triggers(book: Book, order: Order) -> None:
    book.side_of(order).clear_triggers(order)
    book.set_triggers(order, triggers(order))


def cancel(book: Book, order: Order, why: Explanation, events: list[Event]) -> None:
    events.append(Cancelled(order.id, order.leaves, why))
    book.resize(order, 0, 0)


def cut(book: Book, order: Order, quantity: int) -> None:
    """Make an order smaller. A resting one keeps its place."""
    _reduce(book, order, quantity, reserve.after_cut(order, quantity))


def trade(
    book: Book,
    home: BookSide,
    incoming: Order,
    plan: Plan,
    events: list[Event],
    newly_shown: bool = False,
) -> bool:
    """Returns whether a reload has moved an order, which may then be within reach again.

    `home` is the incoming order's own side, which is not in `book` if it was routed. One that
    has just stepped to a `newly_shown` price keeps its display whole, as a new order does.
    """
    routed = home not in book.sides
    with_reserve: list[Order] = []
    for step in plan:
        if isinstance(step, prevention.Wash):
            _prevent(book, step.resting, step.from_resting, step.leaves_only, events)
            _prevent(book, incoming, step.from_incoming, step.leaves_only, events)
            continue
        resting, price, quantity = step
        because = causes.of_trade(home, incoming, resting, price)
        events.append(Traded(incoming.id, resting.id, abs(price), quantity, routed, because))
        for order in resting, incoming:
            if order.reserve:
                if newly_shown and order is incoming:
                    cut(book, order, quantity)
                    continue
                with_reserve.append(order)
            fill(book, order, quantity)
    moved = False
    for order in with_reserve:  # only once the incoming order has taken what it can
        moved |= reload(book, order, events)
    return moved


def fill(book: Book, order: Order, quantity: int) -> None:
    _reduce(book, order, quantity, order.reserve and reserve.after_fill(order, quantity))


def reload(book: Book, order: Order, events: list[Event]) -> bool:
    """Show more of a reserve order, if it is due. Returns whether that has moved it."""
    if not reserve.needs_reload(order, book.bids.round_lot):
        return False
    stayed = quote_anew(book, order, events)
    if order.leaves:
        events.append(Reloaded(order.id, order.leaves - order.reserve))
    return not stayed


def _reduce(book: Book, order: Order, quantity: int, unshown: int) -> None:
    book.resize(order, order.leaves - quantity, unshown)
    if order.request.min_quantity and minimum_quantity.has_shrunk(order):
        book.unsettle()


def _prevent(
    book: Book, order: Order, quantity: int, leaves_only: bool, events: list[Event]
) -> None:
    if quantity == order.leaves:
        cancel(book, order, prevention.why(order.request), events)
    elif quantity:
        events.append(Decremented(order.id, quantity, leaves_only))
        order.quantity -= 0 if leaves_only else quantity
        cut(book, order, quantity)


def _tell_of_move(order: Order, because: PriceBasis, events: list[Event]) -> None:
    order.cause, displayed = because.cause, order.displayed
    events.append(Repriced(order.id, abs(order.ranked), displayed and abs(displayed), because))
