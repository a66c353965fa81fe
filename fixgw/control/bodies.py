"""What the control calls share in what they take."""

from decimal import Decimal
from typing import Annotated

from pydantic import AfterValidator, BeforeValidator, Field

from engine import Venue, format_price, parse_price
from engine.prices import MAX_PRICE, bad_price
from fixgw.errors import InputError
from fixgw.inputs.models import Upper


def _price(value: object) -> int | None:
    if value is None:
        return None
    if not isinstance(value, str | Decimal | int):
        raise ValueError("is not a price")
    text = f"{value:f}" if isinstance(value, Decimal) else str(value)  # JSON may have 1E+2
    return parse_price(text.removeprefix("$"))


def _on_tick(price: int | None) -> int | None:
    if price is not None and (problem := bad_price(price)):
        raise ValueError(problem if price else "is not a price; for none, give null")
    return price


def trade_price(price: int | None) -> int:
    """A trade, unlike a quote, may be between ticks."""
    if price is None or not 0 < price <= MAX_PRICE:
        raise InputError(f"price: is not from 0.0001 to {format_price(MAX_PRICE)}")
    return price


def _not_a_switch(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("should be a number of seconds")
    return value


def _fix_text(text: str) -> str:
    if not (text.isascii() and text.isprintable() and 0 < len(text) <= 200):
        raise ValueError("must be 1 to 200 printable ASCII characters")
    return text


Price = Annotated[int | None, BeforeValidator(_price)]
QuotedPrice = Annotated[Price, AfterValidator(_on_tick)]
Seconds = Annotated[float, BeforeValidator(_not_a_switch), Field(ge=0, le=3600)]
VenueName = Annotated[Venue, Upper]
FixText = Annotated[str, AfterValidator(_fix_text)]
