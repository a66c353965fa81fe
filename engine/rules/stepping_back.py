"""Resting orders leave prices at which they may no longer trade. No trade comes of it.

`repricing` has this done after every command, and an order that trades in several rounds has it
done before each. That all step back first is from Cboe's notices; the rest is our reading.
"""

from engine.book.book import Book
from engine.book.order import Order
from engine.book.side import BookSide
from engine.events import Event, Explanation
from engine.rules import execution, guides, hidden, short_sales, sliding
from engine.terms import MULTIPLE


def step_back(book: Book, events: list[Event]) -> None:
    """Every order that is ranked above its guide."""
    asks = _overreaching(book.asks)
    if book.asks.short_sale_breaker and _quote_short_sales_anew(book, asks, events):
        asks = _overreaching(book.asks)
    bids = _overreaching(book.bids)
    if not (bids or asks):
        return
    asks_first = bids and asks and asks[0][0].time < bids[0][0].time  # neither side always leads
    for order, cap in asks + bids if asks_first else bids + asks:
        if order.displayed is None:
            prices = hidden.step_back(book.side_of(order), order, cap)
        else:
            prices = sliding.step_back(order.displayed)
        if isinstance(prices, Explanation):
            execution.cancel(book, order, prices, events)
            continue
        if order.request.display not in MULTIPLE and not order.request.peg:
            order.goal = prices[0]  # it never moves forward again
        execution.move(book, order, prices, events)


def _quote_short_sales_anew(book: Book, asks: list[tuple[Order, int]], events: list[Event]) -> bool:
    """Returns whether there were any. They go first, since the other orders' guides move too."""
    count = len(events)
    for order, _ in asks:
        shown = order.displayed
        if shown is not None and not short_sales.may_stay_displayed(book.asks, order, shown):
            execution.quote_anew(book, order, events)
    return len(events) > count


def _overreaching(side: BookSide) -> list[tuple[Order, int]]:
    """The orders ranked above their guide, in priority, each with the guide's price."""
    found: list[tuple[Order, int]] = []
    for guide, ladder in side.may_step_back.items():
        # A peg with nothing to follow is still held to the cap.
        cap = guides.price(side, guide) or guides.price(side, guides.RANK_CAP[guide.short])
        if cap and ladder.top > cap:
            found += [(order, cap) for order in ladder.down_to(cap + 1)]
    if len(found) > 1:
        found.sort(key=lambda item: (-item[0].ranked, -item[0].tier, item[0].time))
    return found
