"""Quotes typed as `ABC 10.00 10.05`, which need no header. Errors are ValueError."""

import re

from fixgw.errors import quoted
from fixgw.feed.files.layouts import TYPED

_PRICE = re.compile(r"\$?[\d.]+")


def typed_cells(line: str) -> list[str]:
    cells = _words(line)
    if len(cells) not in (3, 5):
        raise ValueError(f"{quoted(line)} is not SYMBOL BID ASK, or that and BID_SIZE ASK_SIZE")
    return cells + [""] * (len(TYPED.names) - len(cells))


def looks_typed(line: str) -> bool:
    """Tells a first typed quote, even a faulty one, from a title above a header."""
    cells = _words(line)
    numbers = [bool(_PRICE.fullmatch(cell)) or cell in ("", "-", "NA") for cell in cells[1:]]
    return len(cells) in (3, 5) and all(numbers) and any(cells[1:])


def _words(line: str) -> list[str]:
    words = line.split()
    # In "ABC 10,00 10,05" the commas belong to the numbers.
    if "," not in line or (len(words) >= 3 and "," not in words[0] and words[1][0] != ","):
        return words
    return [cell.strip() for cell in line.split(",")]
