"""A step with buys and sells swapped, and its prices reflected about a midpoint."""

import re
from decimal import Decimal
from typing import Any

from fixgw.fix.phrases import number
from fixgw.scenarios.yamlfile import Table, line_of, reworded

_PAIRS = (
    "buy sell, buys sells, buyer seller, bid offer, bids offers, up down, above below, "
    "higher lower, highest lowest, rises falls"
)
_SWAPS = {a: b for pair in _PAIRS.split(", ") for a, b in (pair.split(), pair.split()[::-1])}
_SIDES = {"bids": "asks", "asks": "bids"}
_PRICE = r"\$?\d[\d,]{0,30}(?:\.\d{1,30})?"
_TOKEN = re.compile(
    rf"""(?P<kept>\brules?\ \S+|\b(?:text|seconds)=\S+)
    |size\ +(?P<bid_size>\d+)\ +x\ +(?P<ask_size>\d+)
    |(?P<bid>{_PRICE}|none)\ +x\ +(?P<ask>{_PRICE}|none)
    |offset\ +(?P<offset>[-+]?\d*\.?\d+)
    |(?P<lead>(?:\b(?:at|ranked|displayed|stop)|@)\ +|(?=\$?\d+\.\d))(?P<price>{_PRICE})(?<!,)
    |(?P<article>\ban?\ (?=bid\b|offer\b))?(?P<word>\b\w+\b)""",
    re.VERBOSE | re.IGNORECASE,
)


def mirrored_step(step: dict[str, Any], doubled_midpoint: Decimal) -> Table:
    """Its rule, which holds numbers, stays."""
    image = Table()
    image.line = line_of(step)
    for key, value in step.items():
        if key.lower() == "book" and isinstance(value, dict):
            value = {_SIDES[side.lower()]: lines for side, lines in value.items()}
        kept = key.lower() == "rule"
        image[key] = value if kept else reworded(value, lambda t: mirrored(t, doubled_midpoint))
    return image


def mirrored(text: str, doubled_midpoint: Decimal) -> str:
    """Orders named B1 and S1 swap their letters too."""

    def reflect(price: str) -> str:
        return price if price.isalpha() else str(doubled_midpoint - Decimal(number(price)))

    def swap(match: re.Match[str]) -> str:
        if match["bid_size"]:
            return f"size {match['ask_size']} x {match['bid_size']}"
        if match["bid"]:
            return f"{reflect(match['ask'])} x {reflect(match['bid'])}"
        if match["offset"]:
            return f"offset {-Decimal(match['offset'])}"
        if match["price"]:
            return match["lead"] + reflect(match["price"])
        if article := match["article"]:
            return article[0] + ("n offer" if match["word"].lower() == "bid" else " bid")
        return match["kept"] or _opposite(match["word"])

    return _TOKEN.sub(swap, text)


def _opposite(word: str) -> str:
    if re.fullmatch(r"[BS]\d+", word):
        return ("S" if word[0] == "B" else "B") + word[1:]
    other = _SWAPS.get(word.lower())
    return word if other is None else other.capitalize() if word.istitle() else other
