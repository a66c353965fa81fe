"""A step with buys and sells swapped, and its prices reflected about a midpoint."""

import re
from decimal import Decimal

_PAIRS = "buy sell, buys sells, bid offer, bids asks, up down, above below, rises falls"
_SWAPS = {a: b for pair in _PAIRS.split(", ") for a, b in (pair.split(), pair.split()[::-1])}
_TOKEN = re.compile(r"(\d+\.\d+|none) x (\d+\.\d+|none)|(\d+) x (\d+)|\b\d+\.\d+\b|\b\w+\b")


def mirrored(value: object, doubled_midpoint: Decimal) -> object:
    """Orders named B1 and S1 swap their letters too. Rules, which hold numbers, stay."""
    if isinstance(value, dict):
        return {
            _SWAPS.get(key.lower(), key): item
            if key.lower() == "rule"
            else mirrored(item, doubled_midpoint)
            for key, item in value.items()
        }
    if isinstance(value, list):
        return [mirrored(item, doubled_midpoint) for item in value]

    def flip(word: str) -> str:
        if "." in word:
            return str(doubled_midpoint - Decimal(word))
        if re.fullmatch(r"[BS]\d+", word):
            return ("S" if word[0] == "B" else "B") + word[1:]
        other = _SWAPS.get(word.lower(), word)
        return other.capitalize() if word.istitle() else other

    def swap(match: re.Match[str]) -> str:
        return " x ".join(map(flip, reversed(match[0].split(" x "))))

    return _TOKEN.sub(swap, str(value))
