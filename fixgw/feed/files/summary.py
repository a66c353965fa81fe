"""Says in the log what was understood of a quote file, and warns of what looks misread."""

from contextlib import suppress
from time import monotonic

import structlog

from engine.commands import ROUND_LOT
from fixgw.errors import InputError
from fixgw.feed.files.by_symbol import Runs
from fixgw.feed.files.doubts import doubts, listed
from fixgw.feed.files.layouts import Layout
from fixgw.feed.files.names import vendor_of
from fixgw.feed.files.reader import QuoteReader
from fixgw.feed.files.reading import Reading
from fixgw.feed.files.times import in_new_york
from fixgw.feed.source import Tick

log = structlog.get_logger()

SCOUTING_SECONDS = 2
_SAMPLE = 2000  # quotes at most, spread evenly over what has been read


class Summary:
    def __init__(self, reader: QuoteReader, *, is_paced: bool = False) -> None:
        self._reader = reader
        self._is_paced = is_paced
        self._sample: list[Tick] = []
        self._stride = 1
        self._seen = 0
        self._warned: set[str] = set()
        self._is_complete = False
        self.runs = Runs()  # of a paced file

    def add(self, ticks: list[Tick]) -> None:
        if ticks and not self._seen and self._reader.layout:
            self._say_layout(self._reader.layout)
        self._take_sample(ticks)

    def look_ahead(self) -> Runs:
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
                return scout.runs
        further = scout if scout._reader.lines > self._reader.lines else self
        further.say_so_far()
        return further.runs

    def say_so_far(self) -> None:
        self._say("quotes read so far", "wanted symbols have no rows so far")

    def say_all(self) -> None:
        if not self._is_complete:
            self._say("quotes read to the end", "wanted symbols have no rows")

    def _take_sample(self, ticks: list[Tick]) -> None:
        if self._is_paced:
            self.runs.add(ticks)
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
            columns_used=listed([r if r == name else f"{r}={name}" for r, name in used.items()]),
            columns_ignored=listed(layout.ignored()),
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
        counts = {
            "trades_and_other_rows": reading.not_quotes,
            "files_named_for_other_symbols": reading.others_files,
        }
        others = {what: count for what, count in counts.items() if count}
        log.info(event, lines=reader.lines, quotes=reader.quotes, span=span, **others)
        if reading.absent:
            log.warning(of_absent, symbols=listed(sorted(reading.absent)))
        layout = reader.layout
        for doubt in doubts(layout, reading, self._sample, self._is_paced) if layout else ():
            if doubt not in self._warned:
                self._warned.add(doubt)
                log.warning(doubt)


def time_in_words(time: int, reading: Reading) -> str:
    return in_new_york(time).strftime("%Y-%m-%d %H:%M:%S" if reading.is_dated else "%H:%M:%S")
