"""What all the rows of one quote file share, whichever header or JSON keys they come under."""

from dataclasses import dataclass

from fixgw.feed.files.consolidate import Montage
from fixgw.feed.files.layouts import Layout


@dataclass(frozen=True)
class Choices:
    """What the user has said about the file."""

    symbols: frozenset[str] | None = None  # None is all
    sole_symbol: str = ""  # for rows that name none
    size_unit: str | None = None
    carry_side: bool = False

    def in_lots(self, layout: Layout) -> bool:
        return layout.in_lots if self.size_unit is None else self.size_unit == "lots"


class Reading:
    """What the rows so far have shown."""

    def __init__(self, choices: Choices) -> None:
        self.choices = choices
        self.montages: dict[str, Montage] = {}
        self.absent = set(choices.symbols or ())  # wanted symbols that have had no row
        self.earliest: int | None = None
        self.latest = 0
        self.is_dated = False
        self.first_time = ""  # as it is written
        self.varying: set[str] = set()  # watched columns that have had two values
        self.date_orders: set[str | None] = set()  # as `date_order` names them
        self.not_quotes = 0  # trades and other events
        self.others_files = 0  # in an archive, left out as those of other symbols
        # A time before this is read only to the minute, which is much quicker.
        self.exact_from: float = 0
