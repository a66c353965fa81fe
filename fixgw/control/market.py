"""Control calls on the market: quotes, the clock, books and orders."""

from collections.abc import Callable
from typing import Any

from engine import Quote, Reset, RestingOrder, SetPhase, format_price
from engine.commands import ROUND_LOT
from fixgw.client.replies import Book, BookOrder, OrderOutcome
from fixgw.control.bodies import BookPath, ClockBody, OrderBody, OrderPath, QuoteBody
from fixgw.control.desk import Desk
from fixgw.errors import InputError
from fixgw.exchange import Exchange
from fixgw.fix.gateway import Gateway


class MarketCalls:
    def __init__(self, exchange: Exchange, gateway: Gateway) -> None:
        self.exchange = exchange
        self.gateway = gateway

    def calls(self) -> dict[str, Callable[..., Any]]:
        return {
            "PUT /quotes/{symbol:path}": self.quote,
            "GET /clock": self.clock,
            "PUT /clock": self.set_clock,
            "GET /books/{venue}/{symbol:path}": self.book,
            "POST /orders": self.order,
            "DELETE /orders/{venue}/{firm}/{cl_ord_id:path}": self.cancel,
            "POST /reset": self.reset,
        }

    def quote(self, body: QuoteBody) -> None:
        self._check_symbol(body.symbol)
        sizes = (ROUND_LOT if size is None else size for size in (body.bid_size, body.ask_size))
        self.exchange.apply(Quote(body.symbol, body.bid, body.ask, *sizes))

    def clock(self) -> dict[str, str]:
        return {"phase": self.exchange.engine.phase}

    def set_clock(self, body: ClockBody) -> dict[str, str]:
        self.exchange.apply(SetPhase(body.phase))
        return self.clock()

    def book(self, path: BookPath) -> Book:
        self._check_symbol(path.symbol)
        view = self.exchange.engine.book(path.venue, path.symbol)
        return {
            "away": {"bid": _price(view.away_bid), "ask": _price(view.away_ask)},
            "iso_level": {"bid": _price(view.iso_bid), "ask": _price(view.iso_ask)},
            "bids": [self._order(order) for order in view.bids],
            "asks": [self._order(order) for order in view.asks],
        }

    def order(self, body: OrderBody) -> OrderOutcome:
        try:
            return Desk(self.gateway, body.venue, body.firm).order(body.order, body.cl_ord_id)
        except InputError as error:
            raise InputError(f"order: {error}") from None

    def cancel(self, path: OrderPath) -> OrderOutcome:
        return Desk(self.gateway, path.venue, path.firm).cancel(path.cl_ord_id)

    def reset(self) -> None:
        self.exchange.apply(Reset())

    def _check_symbol(self, symbol: str) -> None:
        listed = self.exchange.engine.settings.symbols
        if listed is not None and symbol not in listed:
            raise InputError(f"symbol: {symbol} is not among the configured symbols")

    def _order(self, order: RestingOrder) -> BookOrder:
        ticket = self.exchange.blotter.by_id[order.order_id]
        return {
            "firm": ticket.request.firm,
            "cl_ord_id": ticket.origin.cl_ord_id,
            "order_id": str(order.order_id),
            "limit": _price(order.limit),
            "ranked": format_price(order.ranked),
            "displayed": _price(order.displayed),
            "leaves": order.leaves,
        }


def _price(price: int | None) -> str | None:
    return None if price is None else format_price(price)
