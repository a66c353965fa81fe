"""A book by price level, in a reply whose size does not grow with the book."""

from itertools import islice
from typing import TypedDict

from pydantic import Field

from engine import BookView, RestingOrder, Side, Venue, format_price
from fixgw.control.bodies import Price, VenueName
from fixgw.control.desk import is_desk
from fixgw.control.http import Calls
from fixgw.control.market import book_order, price_or_none
from fixgw.inputs.models import Model, Security
from fixgw.market.exchange import Exchange
from fixgw.market.tickets import Ticket

LISTED = 3  # orders of each kind at a price, so that a crowd of one kind does not hide another
LISTED_WHEN_OPEN = 100
LISTED_WAITING = 20
COUNTED = 20_000  # orders on a side whose shares are added up; past that, counting is too slow


class LadderQuery(Model):
    venue: VenueName
    symbol: Security
    levels: int = Field(default=20, ge=1, le=100)
    open: Price = None  # the price at which more orders are listed


class Level(TypedDict):
    price: str
    count: int
    shares: int | None
    orders: list[dict[str, object]]  # in priority


class LadderSide(TypedDict):
    away: str | None
    iso_level: str | None
    band: str | None  # the one that caps this side
    protected: str | None
    protected_size: int
    levels: list[Level]  # best first
    deeper: bool  # there are more levels


class LadderCalls:
    def __init__(self, exchange: Exchange) -> None:
        self.exchange = exchange

    def calls(self) -> Calls:
        return {"GET /ladder/{venue}/{symbol:path}": self.ladder}

    def ladder(self, query: LadderQuery) -> dict[str, object]:
        engine = self.exchange.engine
        listing = engine.listing(query.symbol)
        tops = {venue: engine.book(venue, query.symbol, limit=1) for venue in Venue}
        top, waiting = tops[query.venue], self._waiting(query.symbol)
        return {
            "symbol": query.symbol,
            "halted": listing.halted,
            "short_sale_breaker": listing.short_sale_breaker,
            "round_lot": listing.round_lot,
            "busy_venues": [
                venue for venue, book in tops.items() if book.bids or book.asks or waiting[venue]
            ],
            "waiting": [_waiting_order(each) for each in waiting[query.venue][:LISTED_WAITING]],
            "waiting_count": len(waiting[query.venue]),
            "bids": self._side(query, Side.BUY, top),
            "asks": self._side(query, Side.SELL, top),
        }

    def _waiting(self, symbol: str) -> dict[Venue, list[Ticket]]:
        """The open orders that are on no book, newest first."""
        found: dict[Venue, list[Ticket]] = {venue: [] for venue in Venue}
        for order in islice(reversed(self.exchange.engine.register.aside.values()), COUNTED):
            if order.request.symbol == symbol:
                found[order.request.venue].append(self.exchange.blotter.by_id[order.id])
        return found

    def _side(self, query: LadderQuery, side: Side, top: BookView) -> LadderSide:
        away, iso_level, protected, size = (
            (top.away_bid, top.iso_bid, top.protected_bid, top.protected_bid_size)
            if side is Side.BUY
            else (top.away_ask, top.iso_ask, top.protected_ask, top.protected_ask_size)
        )
        lower, upper = self.exchange.engine.listing(query.symbol).bands
        by_price = self.exchange.engine.levels(query.venue, query.symbol, side)
        levels: list[Level] = []
        passed = 0
        for level in islice(by_price, query.levels):
            passed += level.count
            listed = LISTED_WHEN_OPEN if level.price == query.open else LISTED
            levels.append(
                {
                    "price": format_price(level.price),
                    "count": level.count,
                    "shares": level.shares() if passed <= COUNTED else None,
                    "orders": [self._order(order) for order in level.first_of_each_kind(listed)],
                }
            )
        return {
            "away": price_or_none(away),
            "iso_level": price_or_none(iso_level),
            "band": price_or_none(upper if side is Side.BUY else lower),
            "protected": price_or_none(protected),
            "protected_size": size,
            "levels": levels,
            "deeper": next(by_price, None) is not None,
        }

    def _order(self, order: RestingOrder) -> dict[str, object]:
        ticket = self.exchange.blotter.by_id[order.order_id]
        more = {"side": ticket.side, "desk": is_desk(ticket.origin.owner)}
        return {**book_order(order, ticket), **more}


def _waiting_order(ticket: Ticket) -> dict[str, object]:
    return {
        "firm": ticket.request.firm,
        "cl_ord_id": ticket.origin.cl_ord_id,
        "order_id": ticket.public_id,
        "side": ticket.side,
        "leaves": ticket.leaves,
        "limit": price_or_none(ticket.limit),
        "stop": price_or_none(ticket.stop),
        "held_by": "reply_rule" if ticket.request.off_book else "stop" if ticket.stop else "queue",
        "desk": is_desk(ticket.origin.owner),
    }
