"""What the control API returns. Prices are strings."""

from typing import TypedDict


class Prices(TypedDict):
    bid: str | None
    ask: str | None


class BookOrder(TypedDict):
    firm: str
    cl_ord_id: str
    order_id: str
    limit: str | None
    ranked: str
    displayed: str | None
    leaves: int


class Book(TypedDict):
    away: Prices
    iso_level: Prices
    bids: list[BookOrder]
    asks: list[BookOrder]


class SessionState(TypedDict):
    name: str
    firm: str
    venue: str
    comp_id: str
    version: str
    logged_on: bool
    next_in: int
    next_out: int


class OrderOutcome(TypedDict):
    cl_ord_id: str
    order_id: str
    filled: int
    leaves: int
    reports: list[str]  # in words
