"""A file that is sorted by symbol, as Daily TAQ's are, can be paced only once it is merged."""

from heapq import merge
from itertools import groupby
from operator import itemgetter

from fixgw.feed.source import Tick

MOST_LINES = 500_000  # all their quotes are held in memory, and read before the exchange opens
TOO_LONG = (
    f"the file is sorted by symbol, and is past the {MOST_LINES:,} lines that can be merged by "
    "time. So only its first symbol is paced, and the others have no quote until that one ends; "
    "choose one with --symbol, or sort the file by time"
)


class Runs:
    """Watches a file's runs of one symbol's quotes."""

    def __init__(self) -> None:
        self._symbols: set[str] = set()
        self._last: Tick = None, "", None, None, 0, 0
        self._goes_back = self._comes_again = False

    @property
    def is_by_symbol(self) -> bool:
        """Times go back where the symbol changes, and no symbol comes again."""
        return self._goes_back and not self._comes_again

    def add(self, ticks: list[Tick]) -> None:
        for symbol, (*run,) in () if self._comes_again else groupby(ticks, itemgetter(1)):
            if symbol != self._last[1]:
                self._comes_again |= symbol in self._symbols
                self._goes_back |= 0 < (run[0][0] or 0) < (self._last[0] or 0)
                self._symbols.add(symbol)
            self._last = run[-1]


def merged(ticks: list[Tick]) -> list[Tick]:
    """By time. Each symbol's quotes keep their order, even where their times step back."""
    runs = [list(run) for _, run in groupby(ticks, itemgetter(1))]
    return list(merge(*runs, key=lambda tick: tick[0] or 0))
