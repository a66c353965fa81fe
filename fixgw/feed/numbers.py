"""From a number as people write it to a price on a tick, or a size. Errors are ValueError."""

import math
import re
from decimal import Context, Decimal

from engine.commands import ROUND_LOT
from engine.prices import DOLLAR, MAX_PRICE, floor_tick

MAX_SIZE = 10**12

# How R, SQL, Python and pandas write a missing value.
_NULLS = frozenset({"", "NA", "N/A", "<NA>", "NAN", "NAT", "NONE", "NULL", "\\N"})
_NUMBER = re.compile(r"[+-]?(\d{1,30}(\.\d{0,60})?|\.\d{1,60})([eE][+-]?\d{1,3})?", re.ASCII)
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,'\u2019\s])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d*)?")
# The highest price has 12 digits. Beyond them is the noise of binary floating point.
_DENOISE = Context(prec=12)


def is_null(text: str) -> bool:
    return text.strip().upper() in _NULLS


class Numbers:
    """Reads one file's numbers. Its first clear decimal mark settles `1,234` and `1.234`."""

    def __init__(self, separator: str | None = ",") -> None:
        # Semicolons are how a spreadsheet saves where the decimal mark is a comma.
        self._likely_mark = "," if separator == ";" else "."
        self._mark: str | None = None

    def read(self, text: str, *, whole: bool = False) -> Decimal | None:
        """None for a missing value."""
        text = text.strip().removeprefix("$").removesuffix("$").strip()
        if is_null(text) or text in (".", "-"):  # from SAS, and a spreadsheet's accounting format
            return None
        mark: str | None
        if _EITHER.fullmatch(text):
            mark = None
            is_decimal = self._is_decimal_mark(text[-4], whole)
            text = text[:-4] + ("." if is_decimal else "") + text[-3:]
        elif grouped := _GROUPED.fullmatch(text):
            mark = grouped[2]
            text = text.replace(grouped[1], "").replace(",", ".")
        else:
            mark = "," if "," in text else "." if "." in text else None
            text = text.replace(",", ".")
        if not _NUMBER.fullmatch(text):
            raise ValueError("is not a number")
        self._mark = self._mark or mark
        return Decimal(text)

    def _is_decimal_mark(self, mark: str, whole: bool) -> bool:
        if self._mark:
            return mark == self._mark
        if mark == self._likely_mark:
            return True
        if whole:
            return False
        raise ValueError(
            f"is ambiguous: '{mark}' may mark decimals or thousands; "
            "write it with two or four decimals"
        )


def on_tick(dollars: Decimal | None, *, ask: bool) -> tuple[int | None, bool]:
    """A bid rounded down or an ask rounded up, None for no quote; and whether it was rounded."""
    if not dollars:
        return None, False
    if dollars < 0:
        raise ValueError("is negative")
    exact = _DENOISE.multiply(dollars, DOLLAR)
    if exact > MAX_PRICE:
        raise ValueError(f"is over the highest price, {MAX_PRICE // DOLLAR:,}")
    price = -floor_tick(-math.ceil(exact)) if ask else floor_tick(math.floor(exact))
    return price or None, price != exact


def shares(count: Decimal | None, lot: int) -> int:
    """The size that a cell counting in units of `lot` stands for."""
    if count is None:
        return ROUND_LOT
    if count < 0:
        raise ValueError("is negative")
    exact = _DENOISE.multiply(count, lot)
    if exact > MAX_SIZE:
        raise ValueError(f"is over the largest size, {MAX_SIZE:,}")
    if exact != int(exact):
        raise ValueError("is not a whole number of shares")
    return int(exact)
