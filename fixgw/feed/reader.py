"""Reads a quote file or a pipe, a line at a time.

A file repeats the same few symbols, prices and sizes, so a row is first tried as a handful of
dictionary look-ups. Whatever is new or odd misses, and takes the careful path, which fills them.
"""

from collections.abc import Callable, Generator, Iterator
from pathlib import Path
from typing import BinaryIO

from engine.commands import ROUND_LOT, Quote
from fixgw.errors import InputError
from fixgw.feed.cells import Cells, shown
from fixgw.feed.consolidate import MAX_SYMBOLS, Montage
from fixgw.feed.headerless import json_cells, looks_typed, typed_cells
from fixgw.feed.layouts import LOOKED_FOR, OURS, Layout, find_layout
from fixgw.feed.times import parse_time
from fixgw.textfile import TextStream

_MAX_TITLE_LINES = 50

TimedQuote = tuple[int | None, Quote]
_Lines = Iterator[tuple[int, str]]


class QuoteReader:
    """Iterating yields (epoch nanoseconds or None, quote).

    `rows` counts the quotes yielded, `skipped` the bad rows, and `rounded` the quotes with a price
    between ticks. Rows of symbols outside `symbols` are neither checked nor counted. A bad row
    raises InputError, or with `on_bad_row` is passed to it; a fault of the file always raises.
    """

    def __init__(
        self,
        source: Path | BinaryIO,
        *,
        name: str | None = None,
        symbols: frozenset[str] | None = None,
        on_bad_row: Callable[[InputError], None] | None = None,
        timed: bool = True,
    ) -> None:
        self.name = name or (str(source) if isinstance(source, Path) else "standard input")
        self.rows = self.skipped = self.rounded = 0
        self._source = source
        self._text = TextStream(source, self.name)
        self._symbols = None if symbols is None else frozenset(map(str.upper, symbols))
        self._on_bad_row = on_bad_row
        self._timed = timed
        self._montages: dict[str, Montage] = {}

    def progress(self) -> float | None:
        """The fraction of the file's bytes read so far, or None for a stream."""
        return self._text.progress()

    def __iter__(self) -> Generator[TimedQuote, None, None]:
        self.rows = self.skipped = self.rounded = 0
        self._montages.clear()
        with self._text as text:
            lines = enumerate(text, 1)
            layout = yield from self._read_headerless(lines)
            while layout:
                layout = yield from self._read_table(lines, Cells(layout, self._symbols))
        if not self.rows:
            wanted = f" for {shown(', '.join(sorted(self._symbols)))}" if self._symbols else ""
            bad = f"; bad rows: {self.skipped:,}" if self.skipped else ""
            raise InputError(
                f"{self.name}: has no quotes{wanted}; looked for rows with a symbol, "
                f"a bid and an ask{bad}"
            )

    def _read_headerless(self, lines: _Lines) -> Generator[TimedQuote, None, Layout | None]:
        """Titles, JSON Lines and typed quotes, up to a header, whose layout it returns."""
        cells = Cells(OURS, self._symbols)
        titles: list[tuple[int, str]] = []
        # Someone at a terminal types no titles, and should hear of a slip at once.
        started = not isinstance(self._source, Path) and self._source.isatty()
        for number, line in lines:
            line = line.lstrip(" ")
            is_json = line.lstrip().startswith("{")
            if not is_json and (layout := self._header(number, line)):
                return layout
            if not line.strip().strip(",;|") or line.startswith("#"):
                continue
            if not (started or is_json or (not self._text.is_file and looks_typed(line))):
                titles.append((number, line))
                if len(titles) > _MAX_TITLE_LINES:
                    break
                continue
            started = True
            # With no header to come, what looked like titles were bad rows.
            for held in (*titles, (number, line)):
                if quote := self._headerless_quote(*held, cells):
                    yield quote
            titles.clear()
        if started:
            return None
        found = f"line {titles[0][0]} is {shown(titles[0][1])}" if titles else "it is empty"
        raise InputError(f"{self.name}: has no header; looked for {LOOKED_FOR}, but {found}")

    def _headerless_quote(self, number: int, line: str, cells: Cells) -> TimedQuote | None:
        try:
            is_json = self._text.is_file or line.lstrip().startswith("{")
            return self._quote(json_cells(line) if is_json else typed_cells(line), cells)
        except ValueError as error:
            self._bad_row(number, error)
            return None

    def _read_table(
        self, lines: _Lines, cells: Cells
    ) -> Generator[TimedQuote, None, Layout | None]:
        """Rows up to the header of another layout, which it returns. Written for speed."""
        at = cells.layout
        separator, width = at.separator, len(at.names)
        symbol_at, suffix_at, exchange_at = at.symbol, at.suffix, at.exchange
        bid_at, ask_at, bid_size_at, ask_size_at = at.bid, at.ask, at.bid_size, at.ask_size
        time_at, date_at = at.time if self._timed else None, at.date
        symbols, bids, asks, sizes = cells.symbols, cells.bids, cells.asks, cells.sizes
        exchanges, montages = cells.exchanges, self._montages
        time = None
        for number, line in lines:
            try:
                row = cells.split(line) if '"' in line or "#" in line else line.split(separator)
                if len(row) != width:
                    raise KeyError
                if suffix_at is None:
                    symbol = symbols[row[symbol_at]]
                else:
                    symbol = symbols[f"{row[symbol_at]}\n{row[suffix_at]}"]
                if not symbol:
                    continue
                bid = bids[row[bid_at]]
                ask = asks[row[ask_at]]
                bid_size = ROUND_LOT if bid_size_at is None else sizes[row[bid_size_at]]
                ask_size = ROUND_LOT if ask_size_at is None else sizes[row[ask_size_at]]
                if time_at is not None:
                    time = parse_time(row[time_at], "" if date_at is None else row[date_at])
                if exchange_at is None:
                    quote = Quote(symbol, bid, ask, bid_size, ask_size)
                else:
                    exchange = exchanges[row[exchange_at]]
                    quote = montages[symbol].update(exchange, bid, ask, bid_size, ask_size)
            except (KeyError, ValueError):
                pass
            else:
                self.rows += 1
                yield time, quote
                continue

            if layout := self._header(number, line):
                if layout != at:
                    return layout
            elif timed_quote := self._table_quote(number, line, cells):
                yield timed_quote
        return None

    def _table_quote(self, number: int, line: str, cells: Cells) -> TimedQuote | None:
        try:
            row = cells.split(line)
            if cells.is_filler(row):
                return None
            return self._quote(
                row if len(row) == len(cells.layout.names) else cells.fit(row), cells
            )
        except ValueError as error:
            self._bad_row(number, error)
            return None

    def _quote(self, row: list[str], cells: Cells) -> TimedQuote | None:
        """The careful path. A row is checked in full before it changes a montage."""
        at = cells.layout
        symbol = cells.symbol(row)
        if not symbol:
            return None
        bid, ask, rounded = cells.prices(row)
        bid_size, ask_size = cells.size(row, at.bid_size), cells.size(row, at.ask_size)
        time = None
        if self._timed and at.time is not None:
            try:
                time = parse_time(row[at.time], "" if at.date is None else row[at.date])
            except ValueError as error:
                raise cells.fault(row, at.time, error) from None
        if at.exchange is None:
            quote = Quote(symbol, bid, ask, bid_size, ask_size)
        else:
            exchange = cells.exchange(row, at.exchange)
            if symbol not in self._montages:
                if len(self._montages) >= MAX_SYMBOLS:
                    raise cells.fault(
                        row, at.symbol, f"is past the limit of {MAX_SYMBOLS:,} symbols"
                    )
                self._montages[symbol] = Montage(symbol)
            quote = self._montages[symbol].update(exchange, bid, ask, bid_size, ask_size)
        self.rows += 1
        self.rounded += rounded
        return time, quote

    def _header(self, number: int, line: str) -> Layout | None:
        try:
            return find_layout(line)
        except ValueError as error:
            raise InputError(f"{self.name}, line {number}: {error}") from None

    def _bad_row(self, number: int, cause: ValueError) -> None:
        error = InputError(f"{self.name}, line {number}: {cause}")
        if self._on_bad_row is None:
            raise error from None
        self.skipped += 1
        self._on_bad_row(error)
