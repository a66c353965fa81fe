"""Control calls on the market: quotes, the clock, a symbol's status, books, and starting over."""

from typing import Annotated

from pydantic import Field

from engine import (
    Phase,
    Print,
    Quote,
    Rejected,
    Reset,
    RestingOrder,
    Rulebook,
    SetBands,
    SetHalt,
    SetPhase,
    SetRoundLot,
    SetShortSaleBreaker,
    format_price,
)
from engine.commands import ROUND_LOT
from fixgw.control.bodies import Price, QuotedPrice, VenueName, trade_price
from fixgw.control.http import Calls
from fixgw.errors import InputError
from fixgw.gateway.gateway import Gateway
from fixgw.inputs.config import Config, DayEnds
from fixgw.inputs.models import Count, Lower, Model, RoundLot, Security
from fixgw.market.exchange import SetRules
from fixgw.market.tickets import Ticket
from fixgw.replies import Book, BookOrder, SymbolStatus

Size = Annotated[Count, Field(ge=0, le=10**9)]


class QuoteBody(Model):
    symbol: Security
    bid: QuotedPrice
    ask: QuotedPrice
    bid_size: Size | None = ROUND_LOT
    ask_size: Size | None = ROUND_LOT


class ClockBody(Model):
    phase: Annotated[Phase, Lower]


class StatusBody(Model):
    symbol: Security
    halted: bool | None = None
    short_sale_breaker: bool | None = None
    round_lot: RoundLot | None = None  # null, unlike no key, is the configured lot
    lower_band: QuotedPrice = None  # null, unlike no key, lifts the band
    upper_band: QuotedPrice = None


class PrintBody(Model):
    symbol: Security
    price: Price
    size: Count | None = Field(default=None, ge=1, le=10**9)  # a round lot, if it is left out


class BookQuery(Model):
    venue: VenueName
    symbol: Security
    limit: int | None = Field(default=None, ge=1, le=10**9)


class ResetBody(Model):
    rulebook: Annotated[Rulebook, Lower] | None = None
    day_ends: DayEnds | None = None
    linked: bool | None = None
    sequence_numbers: bool = False


class MarketCalls:
    def __init__(self, config: Config, gateway: Gateway) -> None:
        self.config = config
        self.gateway = gateway
        self.exchange = gateway.exchange
        self.engine = gateway.exchange.engine

    def calls(self) -> Calls:
        return {
            "PUT /quotes/{symbol:path}": self.quote,
            "GET /clock": self.clock,
            "PUT /clock": self.set_clock,
            "GET /symbols": self.symbols,
            "PUT /symbols/{symbol:path}": self.set_status,
            "POST /prints/{symbol:path}": self.trade_elsewhere,
            "GET /books/{venue}/{symbol:path}": self.book,
            "POST /reset": self.reset,
        }

    def quote(self, body: QuoteBody) -> None:
        self._check_symbol(body.symbol)
        sizes = (ROUND_LOT if size is None else size for size in (body.bid_size, body.ask_size))
        for event in self.exchange.apply(Quote(body.symbol, body.bid, body.ask, *sizes)):
            if isinstance(event, Rejected):
                raise InputError(f"symbol: {event.why.text}")

    def clock(self) -> dict[str, str]:
        return {"phase": self.engine.phase}

    def set_clock(self, body: ClockBody) -> dict[str, str]:
        self.exchange.apply(SetPhase(body.phase))
        return self.clock()

    def symbols(self) -> list[str]:
        return list(dict.fromkeys([*self.engine.listings, *self.engine.quotes]))

    def set_status(self, body: StatusBody) -> SymbolStatus:
        self._check_symbol(body.symbol)
        sets_lot = "round_lot" in body.model_fields_set
        bands = self._new_bands(body)
        if body.halted is None and body.short_sale_breaker is None and not (sets_lot or bands):
            raise InputError(
                "give halted or short_sale_breaker, as true or false, "
                "or round_lot, lower_band or upper_band"
            )
        if body.halted:  # a halt first and a resumption last, so that nothing moves in between
            self.exchange.apply(SetHalt(body.symbol, True))
        if body.short_sale_breaker is not None:
            self.exchange.apply(SetShortSaleBreaker(body.symbol, body.short_sale_breaker))
        if sets_lot:
            configured = self.config.round_lots.get(body.symbol, ROUND_LOT)
            self.exchange.apply(SetRoundLot(body.symbol, body.round_lot or configured))
        if bands:
            self.exchange.apply(bands)
        if body.halted is False:
            self.exchange.apply(SetHalt(body.symbol, False))
        return self._status(body.symbol)

    def trade_elsewhere(self, body: PrintBody) -> None:
        self._check_symbol(body.symbol)
        size = body.size or self.engine.listing(body.symbol).round_lot
        self.exchange.apply(Print(body.symbol, trade_price(body.price), size))

    def book(self, query: BookQuery) -> Book:
        self._check_symbol(query.symbol)
        view = self.engine.book(query.venue, query.symbol, query.limit)
        return {
            "away": {"bid": price_or_none(view.away_bid), "ask": price_or_none(view.away_ask)},
            "iso_level": {"bid": price_or_none(view.iso_bid), "ask": price_or_none(view.iso_ask)},
            "protected": {
                "bid": price_or_none(view.protected_bid),
                "ask": price_or_none(view.protected_ask),
                "bid_size": view.protected_bid_size,
                "ask_size": view.protected_ask_size,
            },
            "status": self._status(query.symbol),
            "bids": [self._order(order) for order in view.bids],
            "asks": [self._order(order) for order in view.asks],
        }

    def reset(self, body: ResetBody) -> None:
        config = self.config
        rules = SetRules(
            body.rulebook or config.rulebook,
            Phase(body.day_ends or config.day_ends),
            config.linked if body.linked is None else body.linked,
        )
        self.exchange.apply(Reset())
        if rules != self.exchange.rules:
            self.exchange.apply(rules)
        for session in self.gateway.sessions.values() if body.sequence_numbers else ():
            numbers = session.next_in, session.next_out
            if not session.connection and numbers != (1, 1):
                session.set_numbers(1, 1)

    def _new_bands(self, body: StatusBody) -> SetBands | None:
        given = body.model_fields_set
        if given.isdisjoint({"lower_band", "upper_band"}):
            return None
        lower, upper = self.engine.listing(body.symbol).bands
        lower = body.lower_band if "lower_band" in given else lower
        upper = body.upper_band if "upper_band" in given else upper
        if lower and upper and lower >= upper:
            bands = f"{format_price(lower)} is not under upper_band, {format_price(upper)}"
            raise InputError(f"lower_band: {bands}")
        return SetBands(body.symbol, lower, upper)

    def _check_symbol(self, symbol: str) -> None:
        listed = self.engine.settings.symbols
        if listed is not None and symbol not in listed:
            raise InputError(f"symbol: {symbol} is not among the configured symbols")

    def _status(self, symbol: str) -> SymbolStatus:
        listing = self.engine.listing(symbol)
        return {
            "halted": listing.halted,
            "short_sale_breaker": listing.short_sale_breaker,
            "round_lot": listing.round_lot,
            "lower_band": price_or_none(listing.bands[0]),
            "upper_band": price_or_none(listing.bands[1]),
        }

    def _order(self, order: RestingOrder) -> BookOrder:
        return book_order(order, self.exchange.blotter.by_id[order.order_id])


def book_order(order: RestingOrder, ticket: Ticket) -> BookOrder:
    return {
        "firm": ticket.request.firm,
        "cl_ord_id": ticket.origin.cl_ord_id,
        "order_id": ticket.public_id,
        "limit": price_or_none(order.limit),
        "ranked": format_price(order.ranked),
        "displayed": price_or_none(order.displayed),
        "leaves": order.leaves,
        "reserve": order.reserve,
        "iso": ticket.request.iso,
        "peg": ticket.request.peg,
    }


def price_or_none(price: int | None) -> str | None:
    return None if price is None else format_price(price)
