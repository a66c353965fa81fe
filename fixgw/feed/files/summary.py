"""Says in the log what was understood of a quote file, and warns of what looks misread."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from time import monotonic

import structlog

from engine.commands import ROUND_LOT
from fixgw.errors import InputError
from fixgw.feed.files.layouts import Layout
from fixgw.feed.files.names import vendor_of
from fixgw.feed.files.reader import QuoteReader
from fixgw.feed.files.reading import Reading
from fixgw.feed.files.times import MINUTE, in_new_york
from fixgw.feed.source import Tick

log = structlog.get_logger()

SCOUTING_SECONDS = 2
_SAMPLE = 2000  # quotes at most, spread evenly over what has been read
_LISTED = 40  # names in one line of the log
_LIKE_A_SIZE = re.compile(
    r"(?=.*(bid|ask|of+e?r|buy|sell|^[ab]|_[ab]$)).*(siz|sz|qty|quant|vol|shares|lots|amount|depth)",
    re.IGNORECASE,
)


class Summary:
    def __init__(self, reader: QuoteReader, *, is_paced: bool = False) -> None:
        self._reader = reader
        self._is_paced = is_paced
        self._sample: list[Tick] = []
        self._stride = 1
        self._seen = 0
        self._warned: set[str] = set()
        self._is_complete = False

    def add(self, ticks: list[Tick]) -> None:
        if ticks and not self._seen and self._reader.layout:
            self._say_layout(self._reader.layout)
        self._take_sample(ticks)

    def look_ahead(self) -> None:
        """For a paced file, whose end is hours away: say what a short look at the rest shows."""
        scout = Summary(self._reader.scout(), is_paced=True)
        scout._warned, deadline = self._warned, monotonic() + SCOUTING_SECONDS
        with suppress(InputError):  # the replay reports it, when it gets there
            for ticks in scout._reader:
                scout._take_sample(ticks)
                if monotonic() > deadline:
                    break
            else:
                scout.say_all()
                self._is_complete = True
                return
        (scout if scout._reader.lines > self._reader.lines else self).say_so_far()

    def say_so_far(self) -> None:
        self._say("quotes read so far", "wanted symbols have no rows so far")

    def say_all(self) -> None:
        if not self._is_complete:
            self._say("quotes read to the end", "wanted symbols have no rows")

    def _take_sample(self, ticks: list[Tick]) -> None:
        self._sample += ticks[-self._seen % self._stride :: self._stride]
        self._seen += len(ticks)
        while len(self._sample) > _SAMPLE:
            self._sample, self._stride = self._sample[::2], self._stride * 2

    def _say_layout(self, layout: Layout) -> None:
        choices = self._reader.reading.choices
        sizes = f"round lots of {ROUND_LOT}" if choices.in_lots(layout) else "shares"
        if layout.bid_size is None and layout.ask_size is None:
            sizes = f"none, so {ROUND_LOT} shares"
        used = layout.used() | ({} if layout.has_symbols else {"symbol": "--symbol"})
        log.info(
            "quote file opened",
            file=self._reader.name,
            layout=vendor_of(layout.names),
            rows="the best quote" if layout.exchange is None else "each exchange's own quote",
            columns_used=_listed([r if r == name else f"{r}={name}" for r, name in used.items()]),
            columns_ignored=_listed(layout.ignored()),
            size_unit=sizes,
        )

    def _say(self, event: str, of_absent: str) -> None:
        reader, reading = self._reader, self._reader.reading
        span = "no times"
        if reading.earliest is not None:
            first, last = (
                time_in_words(reading.earliest, reading),
                time_in_words(reading.latest, reading),
            )
            if reading.latest < reading.exact_from:
                first, last = first[:-3], last[:-3]  # most seconds were not read
            span = f"{first} to {last}, New York time"
        others = {"trades_and_other_rows": reading.not_quotes} if reading.not_quotes else {}
        log.info(event, lines=reader.lines, quotes=reader.quotes, span=span, **others)
        if reading.absent:
            log.warning(of_absent, symbols=_listed(sorted(reading.absent)))
        for doubt in self._doubts(reader.layout) if reader.layout else ():
            if doubt not in self._warned:
                self._warned.add(doubt)
                log.warning(doubt)

    def _doubts(self, layout: Layout) -> Iterator[str]:
        choices, sample = self._reader.reading.choices, self._sample
        yield from self._doubts_of_size(layout)
        pairs = [(bid, ask) for _, _, bid, ask, _, _ in sample if bid or ask]
        crossed = [bool(bid and ask and bid > ask) for bid, ask in pairs]
        if _most([not (bid and ask) or bid > ask for bid, ask in pairs]):
            if not choices.carry_side:
                yield (
                    "most quotes are one-sided or crossed; if a row gives only the side that "
                    "changed, add --carry-side; or else the bid and the ask may be swapped"
                )
            elif _most(crossed):
                yield "most quotes are crossed, even with --carry-side"
        if _runs_backwards(sample):
            yield (
                "the file runs backwards, newest first, so it ends on its oldest quote; "
                "sort it by time, oldest first"
            )
        if (orders := self._reader.reading.date_orders) & {"either"} and "month" not in orders:
            yield "dates are read month first, so 1/2/2024 is 2 January; 2024-01-02 is surer"
        if self._is_paced and self._reader.reading.earliest is None and self._seen > 1:
            yield "the file has no times, so all its quotes are played at once"
        if not layout.has_symbols and _leaps(sample):
            yield (
                "the price leaps from row to row, as if the file held several symbols; "
                "if a column names them, call it symbol"
            )

    def _doubts_of_size(self, layout: Layout) -> Iterator[str]:
        choices = self._reader.reading.choices
        if layout.bid_size is None or layout.ask_size is None:
            if unread := [name for name in layout.ignored() if _LIKE_A_SIZE.match(name[:_LISTED])]:
                yield (
                    f"a side with no size column gets {ROUND_LOT} shares; if the sizes are among "
                    f"{_listed(unread)!r}, call their columns bid_size and ask_size"
                )
            return
        if choices.size_unit or layout.surely_shares:
            return
        sizes = [size for _, _, bid, _, size, _ in self._sample if bid]
        sizes += [size for _, _, _, ask, _, size in self._sample if ask]
        if not layout.in_lots and _most([size < ROUND_LOT for size in sizes]):
            yield (
                f"most sizes are under {ROUND_LOT} shares; if the file counts round lots, add "
                "--size-unit lots, or else --size-unit shares"
            )
        elif layout.in_lots and _most([size % ROUND_LOT**2 == 0 for size in sizes]):
            yield (
                "most sizes are whole hundreds of round lots; if the file counts shares, add "
                "--size-unit shares, or else --size-unit lots"
            )


def time_in_words(time: int, reading: Reading) -> str:
    return in_new_york(time).strftime("%Y-%m-%d %H:%M:%S" if reading.is_dated else "%H:%M:%S")


def _most(findings: list[bool]) -> bool:
    return 2 * sum(findings) > len(findings)


def _runs_backwards(sample: list[Tick]) -> bool:
    """Each symbol is judged alone, since a file may be sorted by symbol."""
    first: dict[str, int] = {}
    last: dict[str, int] = {}
    steps_back = []
    for time, symbol, *_ in sample:
        if time is not None:
            if time != last.setdefault(symbol, first.setdefault(symbol, time)):
                steps_back.append(time < last[symbol])
            last[symbol] = time
    # Days or pages may be in the wrong order, with the rows of each in the right one.
    return _most(steps_back) or _most([last[each] < first[each] - MINUTE for each in first])


def _leaps(sample: list[Tick]) -> bool:
    bids = [tick[2] for tick in sample if tick[2]]
    leaps = sum(2 * max(pair) > 3 * min(pair) for pair in pairwise(bids))
    return 10 * leaps > len(bids)


def _listed(names: list[str]) -> str:
    more = f" and {len(names) - _LISTED:,} more" if len(names) > _LISTED else ""
    return ", ".join(name[:_LISTED] for name in names[:_LISTED]) + more or "none"
