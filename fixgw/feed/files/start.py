"""`--start-at`: passes over a file's early rows, and keeps the quotes that stand at that moment."""

import structlog

from fixgw.errors import InputError, quoted
from fixgw.feed.files.reader import QuoteReader
from fixgw.feed.files.reading import Reading
from fixgw.feed.files.summary import time_in_words
from fixgw.feed.files.times import HOUR, MINUTE, day_of_hour, in_new_york, is_dated, parse_time
from fixgw.feed.source import Tick

log = structlog.get_logger()


class Start:
    """A time with no date is on the day of the file's first quote."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._moment: int | None = None
        self._standing: dict[str, Tick] = {}
        self._begun: set[str] = set()  # symbols that have a row after the moment
        try:
            if parse_time(text) is None:
                raise ValueError("is empty")
        except ValueError as error:
            raise InputError(f"--start-at {quoted(text)} {error}") from None

    def after(self, batch: list[Tick], reading: Reading) -> list[Tick]:
        """The ticks that are still to be played."""
        later = []
        for tick in batch:
            time, symbol = tick[:2]
            if time is not None and self._moment is None:
                self._moment = self._on_day_of(time, reading)
            if symbol in self._begun or (time is not None and time > (self._moment or 0)):
                self._begun.add(symbol)
                later.append(tick)
            else:
                self._standing[symbol] = tick
        return later

    def opening(self, reader: QuoteReader, *, has_more: bool) -> list[Tick]:
        """Each symbol's quote, timed at the moment, so that the pace and the phase start there."""
        if self._moment is None:
            raise InputError(f"--start-at: {reader.name} has no times to start by")
        moment = time_in_words(self._moment, reader.reading)
        if not self._standing:
            log.warning("the file begins after --start-at, and is played from there", start=moment)
        elif not has_more:
            log.warning("the file ends by --start-at, so its last quotes stand", start=moment)
        else:
            log.info("the replay starts", at=moment, symbols=len(self._standing))
        return [(self._moment, *tick[1:]) for tick in self._standing.values()]

    def _on_day_of(self, first: int, reading: Reading) -> int:
        if is_dated(self._text, "") and not reading.is_dated:
            raise InputError("--start-at: the file has no dates, so give only a time of day")
        moment = parse_time(self._text, day_of_hour(first // HOUR)) or first
        # A day in UTC, as Databento's files have, begins on the evening before in New York.
        if reading.is_dated and in_new_york(moment).hour < 16 and in_new_york(first).hour >= 19:
            moment = parse_time(self._text, day_of_hour(first // HOUR + 12)) or first
        reading.exact_from = moment - MINUTE
        return moment
