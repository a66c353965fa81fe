"""Section 6: the short sale circuit breaker (Regulation SHO, Rule 201). Prices are a sell's."""

from engine.order import Order
from engine.prices import NO_BOUND, tick_back
from engine.side import BookSide


def restricted(order: Order) -> bool:
    return order.side.book.listing.short_sale_breaker and order.short


def best_bid(side: BookSide) -> int:
    return -side.opposite.national_best()


def permitted(side: BookSide, price: int) -> int:
    """`price` if a short sale may be booked there, and else one tick above the best bid."""
    if side.book.listing.short_sale_breaker and price >= (bid := best_bid(side)) != NO_BOUND:
        return tick_back(bid)
    return price
