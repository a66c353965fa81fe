"""Reply rules: which requests a tester takes from the book, and how they are answered."""

import re
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from engine import Venue, parse_price
from engine.prices import MAX_PRICE
from fixgw.errors import InputError, quoted
from fixgw.fix import phrases
from fixgw.inputs.models import CompId, Count, Lower, Model, Security, Upper

VERBS = "pending", "accept", "reject", "fill", "cancel", "wait", "ignore"
REQUESTS = {"D": "order", "F": "cancel", "G": "replace"}
MOST_STEPS = 10_000
MOST_SECONDS = 3600
LONGEST_TEXT = 200

_FILL = re.compile(r"(?:(?P<amount>[^\s%@]+?) ?(?P<percent>%)?)?? ?(?:(?:at |@ ?)(?P<price>\S+))?")
_NEXT_STEP = re.compile(rf", ?(?=(?:{'|'.join(VERBS)})\b)", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class ReplyStep:
    verb: str
    quantity: int | None = None
    percent: Decimal | None = None  # of the order's quantity
    price: int | None = None
    code: int | None = None
    text: str = ""
    seconds: float = 0


@lru_cache(4096)
def read_step(words: str) -> ReplyStep:
    if len(words) > 2 * LONGEST_TEXT or not (words.isascii() and words.isprintable()):
        raise InputError(f"a step is one line of up to {2 * LONGEST_TEXT} ASCII characters")
    verb, _, rest = words.strip().partition(" ")
    verb, rest = phrases.known(verb, VERBS), rest.strip()
    if verb == "fill":
        return _fill(" ".join(rest.lower().split()))
    if verb == "reject":
        code, text = re.split(r" +|$", rest, maxsplit=1)
        if not (code.isdecimal() and len(code) <= 9):
            return ReplyStep(verb, text=_text(rest))
        return ReplyStep(verb, code=int(code), text=_text(text))
    if verb == "cancel":
        return ReplyStep(verb, text=_text(rest))
    if verb == "wait":
        if not re.fullmatch(r"\d+\.?\d*|\.\d+", rest) or float(rest) > MOST_SECONDS:
            raise InputError(f"a wait is up to {MOST_SECONDS:,} seconds, as in `wait 0.2`")
        return ReplyStep(verb, seconds=float(rest))
    if rest:
        raise InputError(f"nothing may follow `{verb}`; a comma parts two steps")
    return ReplyStep(verb)


def _fill(words: str) -> ReplyStep:
    if not (match := _FILL.fullmatch(words)):
        raise InputError("a fill reads like `fill`, `fill 40`, `fill 25%` or `fill 40 at 10.04`")
    price = None if match["price"] is None else _price(match["price"])
    if match["amount"] is None:
        return ReplyStep("fill", price=price)
    amount = Decimal(phrases.number(match["amount"]))
    if match["percent"]:
        if not 0 < amount <= 100:
            raise InputError("a fill's share is above 0% and up to 100%")
        return ReplyStep("fill", percent=amount, price=price)
    if amount < 1 or amount != int(amount):
        raise InputError(f"a fill is of whole shares; for a price, write `fill at {amount}`")
    return ReplyStep("fill", int(amount), price=price)


def _price(word: str) -> int:
    try:
        price = parse_price(phrases.number(word))
    except ValueError as error:
        raise InputError(f"{quoted(word)} {error}") from None
    if not 0 < price <= MAX_PRICE:
        raise InputError(f"{quoted(word)} is not a price")
    return price


def _text(text: str) -> str:
    if len(text) > LONGEST_TEXT:
        raise InputError(f"a text is up to {LONGEST_TEXT} characters")
    return text


def _listed(steps: object) -> object:
    """`accept, fill 40` is two steps, but a comma in a reject's text starts none."""
    return _NEXT_STEP.split(steps) if isinstance(steps, str) else steps


def _readable(words: str) -> str:
    try:
        read_step(words)
    except InputError as error:
        raise ValueError(f"is no step: {error}") from None
    return words


def _in_order(steps: list[str]) -> list[str]:
    if any(read_step(step).verb == "ignore" for step in steps[:-1]):
        raise ValueError("no step can follow `ignore`")
    return steps


def _side(word: object) -> object:
    return word.lower().replace("_", "-") if isinstance(word, str) else word


Steps = Annotated[
    list[Annotated[str, AfterValidator(_readable)]],
    Field(min_length=1, max_length=MOST_STEPS),
    BeforeValidator(_listed),
    AfterValidator(_in_order),
]
SideWord = Annotated[Literal["buy", "sell", "short", "short-exempt"], BeforeValidator(_side)]


class ReplyRule(Model):
    on: Annotated[Literal["order", "cancel", "replace"], Lower] = "order"
    symbol: Security | None = None
    firm: CompId | None = None
    venue: Annotated[Venue, Upper] | None = None
    side: SideWord | None = None
    quantity: Count | None = Field(default=None, ge=1, le=10**18)
    account: str | None = Field(default=None, coerce_numbers_to_str=True)
    times: Count | None = Field(default=None, ge=1, le=10**9)  # then the rule is gone
    then: Steps
