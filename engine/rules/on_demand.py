"""A fill that a tester asks for. It is no rule of a market, so any price in the bands will do."""

from engine.book.book import Book
from engine.book.listing import Listing
from engine.book.order import Order
from engine.commands import Fill
from engine.events import Event, Explanation, PriceBasis, Rejected, Traded
from engine.prices import MAX_PRICE, format_price
from engine.rules import admission, execution
from engine.terms import PriceCause, ReasonCode

NO_PRICE = Explanation(
    ReasonCode.NO_LIQUIDITY, "it has no price of its own, and there is no away quote to fill it at"
)


def fill(listing: Listing, book: Book, order: Order, command: Fill) -> list[Event]:
    rests = order.id in book.register.orders
    quantity = order.leaves if command.quantity is None else command.quantity
    price = _own_price(book, order, rests) if command.price is None else command.price
    if why := _refusal(listing, order, quantity, price):
        return [Rejected(why)]
    assert price
    limit = order.request.limit
    passed = limit if limit and (price > limit if order.buys else price < limit) else None
    incoming, resting = (None, order.id) if rests else (order.id, None)
    because = PriceBasis(PriceCause.ON_DEMAND, passed)
    events: list[Event] = [Traded(incoming, resting, price, quantity, False, because)]
    execution.fill(book, order, quantity)
    execution.reload(book, order, events)
    return events


def _own_price(book: Book, order: Order, rests: bool) -> int | None:
    if rests:
        return abs(order.ranked)
    away = abs(book.side_of(order).away)
    return order.request.limit or (away if away <= MAX_PRICE else None)


def _refusal(
    listing: Listing, order: Order, quantity: int, price: int | None
) -> Explanation | None:
    if listing.halted:
        return admission.HALTED
    if not 0 < quantity <= order.leaves:
        text = f"{quantity} is not from 1 to the {order.leaves} shares that are open"
        return Explanation(ReasonCode.SIZE, text, "quantity")
    if price is None:
        return NO_PRICE
    if not 0 < price <= MAX_PRICE:
        text = f"the price is not from 0.0001 to {format_price(MAX_PRICE)}"
        return Explanation(ReasonCode.OTHER, text, "price")
    if not listing.within_bands(price):
        text = f"{format_price(price)} is outside the Limit Up-Limit Down bands"
        return Explanation(ReasonCode.BAND, text, "price")
    return None
