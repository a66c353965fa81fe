"""What the control calls take."""

from decimal import Decimal
from typing import Annotated

from pydantic import BeforeValidator, Field

from engine import Phase, Venue, parse_price
from engine.admission import bad_price
from engine.commands import ROUND_LOT
from fixgw.client.control import DEFAULT_VENUE, DESK
from fixgw.models import Lower, Model, Name, Symbol, Upper


def _quoted(value: object) -> int | None:
    if value is None:
        return None
    if not isinstance(value, str | Decimal | int):
        raise ValueError("is not a price")
    price = parse_price(str(value))
    if problem := bad_price(price):
        raise ValueError(problem if price else "is not a price; no quote is null")
    return price


QuotedPrice = Annotated[int | None, BeforeValidator(_quoted)]
Size = Annotated[int, Field(ge=0, le=10**9)]
VenueName = Annotated[Venue, Upper]


class QuoteBody(Model):
    symbol: Symbol
    bid: QuotedPrice
    ask: QuotedPrice
    bid_size: Size | None = ROUND_LOT
    ask_size: Size | None = ROUND_LOT


class ClockBody(Model):
    phase: Annotated[Phase, Lower]


class BookPath(Model):
    venue: VenueName
    symbol: Symbol


class OrderBody(Model):
    order: str
    venue: VenueName = Venue(DEFAULT_VENUE)
    firm: Name = DESK
    cl_ord_id: str | None = None


class OrderPath(Model):
    venue: VenueName
    firm: Name
    cl_ord_id: str
