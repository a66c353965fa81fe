"""Reads a quote file or a pipe: finds its header, and deals with its bad rows."""

import math
from collections.abc import Callable, Iterator
from itertools import chain
from pathlib import Path
from typing import BinaryIO

from fixgw.errors import InputError, quoted
from fixgw.feed.files.contents import Contents
from fixgw.feed.files.jsontext import Found, decode_line, find_values, is_json
from fixgw.feed.files.layouts import (
    LOOKED_FOR,
    NAME_THE_SYMBOL,
    TYPED,
    Layout,
    find_layout,
    missing_column,
)
from fixgw.feed.files.reading import Choices, Reading
from fixgw.feed.files.records import is_trade, records, row_of
from fixgw.feed.files.table import NumberedLine, Table
from fixgw.feed.files.typed import looks_typed, typed_cells
from fixgw.feed.source import Tick
from fixgw.inputs.textfile import split_lines

MAX_LINES_WITHOUT_A_ROW = 50_000
EXACT_QUOTES = 1000  # enough to tell which way a file runs
_MAX_TITLE_LINES = 50
_MAX_TABLES = 64
_EMPTY = ' \t,;|"'  # all that a spreadsheet writes for an empty row
_ALL = Choices()


class _OfAnotherSymbolError(Exception):
    """Ends the reading of one file of an archive."""


class QuoteReader:
    """Iterating, once, yields the ticks of each few lines, even if they hold none.

    `skipped` counts the bad rows, and `rounded` the quotes with a price between ticks. Rows of
    symbols that are not chosen are neither checked nor counted. A bad row raises InputError, or
    with `on_bad_row` is passed to it; a fault of the file always raises. Without `exact_times`,
    all but the first quotes have their times only to the minute.
    """

    def __init__(
        self,
        source: Path | BinaryIO,
        choices: Choices = _ALL,
        *,
        on_bad_row: Callable[[InputError], None] | None = None,
        exact_times: bool = True,
    ) -> None:
        self.name = self._part = str(source) if isinstance(source, Path) else "standard input"
        self.lines = self.quotes = self.skipped = self.rounded = 0
        self.reading = Reading(choices)
        self.layout: Layout | None = None  # of the first quote
        self._source = source
        self._contents = Contents(source, self.name, choices.sole_symbol)
        self._on_bad_row = on_bad_row
        self._exact_times = exact_times
        self._tables: dict[Layout, Table] = {}
        self._table: Table | None = None  # under the latest header
        self._titles: list[NumberedLine] = []
        self._without_a_row = 0  # lines and JSON values, since the last row
        # Someone at a terminal types no titles, and should hear of a slip at once.
        self._past_titles = not isinstance(source, Path) and source.isatty()

    def progress(self) -> float | None:
        """The fraction of the file's bytes read so far, or None for a stream."""
        return self._contents.progress()

    def scout(self) -> "QuoteReader":
        """A quick reader of the same file from its top, which passes over bad rows."""
        choices = self.reading.choices
        return QuoteReader(self._source, choices, on_bad_row=lambda _: None, exact_times=False)

    def __iter__(self) -> Iterator[list[Tick]]:
        is_empty = True
        for part, texts in self._contents:
            self._part = part
            ticks: list[Tick] = []
            try:
                for _ in self._read_part(texts, ticks):
                    self.quotes += len(ticks)
                    if self.quotes >= EXACT_QUOTES and not self._exact_times:
                        self.reading.exact_from = math.inf
                    yield ticks.copy()
                    ticks.clear()
            except _OfAnotherSymbolError:
                self.reading.others_files += 1
                self._titles.clear()
                self._count_row()
            except InputError:
                yield ticks  # the rows above a bad one stand
                raise
            if self._table or self._past_titles:
                is_empty = False
            elif self._titles:  # an archive may have an empty file, for a day with no quotes
                raise self._no_header()
            self._table, self._titles, self._past_titles = None, [], False
        if not self.quotes:
            raise self._no_header() if is_empty else self._no_quotes()

    def _read_part(self, texts: Iterator[str], ticks: list[Tick]) -> Iterator[None]:
        """Adds to `ticks`, and pauses after each piece of text."""
        above = 0
        for text in texts:
            if text.strip():
                texts = chain([text], texts)
                break
            above += text.count("\n")
        else:
            return
        if is_json(text):
            self._past_titles = True
            for values in find_values(texts, self._part, above, not self._contents.is_file):
                self._read_values(values, ticks)
                self.lines += len(values)
                yield
            return
        for lines in split_lines(texts, self._part, above):
            if any(lines) and (lines[0].strip(_EMPTY) or "".join(lines).strip(_EMPTY)):
                self._read_lines(lines, above, ticks)
            above += len(lines)
            self.lines += len(lines)
            yield

    def _read_values(self, values: list[Found], ticks: list[Tick]) -> None:
        for number, value in values:
            if isinstance(value, str):
                self._read_line(number, value, ticks)
            else:
                self._read_json(number, value, ticks)

    def _read_lines(self, texts: list[str], above: int, ticks: list[Tick]) -> None:
        lines, last = enumerate(texts, above + 1), above
        while odd := self._table.read_known(lines, ticks) if self._table else next(lines, None):
            if odd[0] != last + 1:
                self._count_row()  # the quick path has taken the lines between
            last = odd[0]
            self._read_line(*odd, ticks)
        if last != above + len(texts):
            self._count_row()

    def _read_line(self, number: int, line: str, ticks: list[Tick]) -> None:
        if not line.strip(_EMPTY):
            self._count_no_row(number)
        elif layout := self._header(number, line):
            # Files joined end to end repeat their header, or bring another.
            self._table = self._table_for(layout)
            self._table.note_header()
            self._count_no_row(number)
        elif self._table:
            self._read_row(number, line, ticks)
        elif line.lstrip(" ").startswith("#"):
            self._count_no_row(number)
        else:
            self._read_headerless(number, line.lstrip(" "), ticks)

    def _read_headerless(self, number: int, line: str, ticks: list[Tick]) -> None:
        """A title, a line of JSON or a typed quote."""
        self._titles.append((number, line))
        is_typed = not self._contents.is_file and looks_typed(line)
        if self._past_titles or is_typed or is_json(line):
            self._past_titles = True
            # With no header to come, what looked like titles were bad rows.
            for held in self._titles:
                self._read_row(*held, ticks)
            self._titles.clear()
        elif len(self._titles) > _MAX_TITLE_LINES:
            raise self._no_header()

    def _read_row(self, number: int, line: str, ticks: list[Tick]) -> None:
        try:
            if self._table is None and (self._contents.is_file or is_json(line)):
                self._read_json(number, decode_line(line), ticks)
            elif self._table is None:
                self._take(self._table_for(TYPED), typed_cells(line), ticks)
            elif row := self._table.row(line):
                self._take(self._table, row, ticks)
            else:
                self._count_no_row(number)
        except ValueError as cause:
            self._bad_row(number, cause)

    def _read_json(self, number: int, value: object, ticks: list[Tick]) -> None:
        self._count_no_row(number)
        for count, record in enumerate(records(value), 1):
            try:
                if (found := row_of(record)) is None:
                    self.reading.not_quotes += 1
                    if is_trade(record):
                        self._count_row()
                    elif record is not value:
                        self._count_no_row(number)
                elif found[0].has_symbols or self.reading.choices.sole_symbol:
                    self._take(self._table_for(found[0]), found[1], ticks)
                else:
                    raise ValueError(f"the JSON object has no symbol; {NAME_THE_SYMBOL}")
            except ValueError as cause:
                self._bad_row(number, cause if record is value else f"record {count}: {cause}")

    def _take(self, table: Table, row: list[str], ticks: list[Tick]) -> None:
        self.rounded += table.read(row, ticks)
        if ticks and not self.layout:
            self.layout = table.layout
        self._count_row()

    def _bad_row(self, number: int, cause: object) -> None:
        error = self._error(number, cause)
        if self._on_bad_row is None:
            raise error from None
        self.skipped += 1
        self._on_bad_row(error)
        self._count_no_row(number)

    def _count_row(self) -> None:
        self._without_a_row = 0
        self._contents.gave_a_row()

    def _count_no_row(self, number: int) -> None:
        self._without_a_row += 1
        if self._without_a_row > MAX_LINES_WITHOUT_A_ROW:
            limit = f"{MAX_LINES_WITHOUT_A_ROW:,} lines or messages"
            raise self._error(number, f"has run on for {limit} without a good row, the limit")

    def _table_for(self, layout: Layout) -> Table:
        if self._contents.is_named_for_another and not layout.has_symbols:
            raise _OfAnotherSymbolError
        if (table := self._tables.get(layout)) is None:
            if len(self._tables) >= _MAX_TABLES:
                self._tables.clear()
            table = self._tables[layout] = Table(layout, self.reading)
        return table

    def _header(self, number: int, line: str) -> Layout | None:
        try:
            layout = None if is_json(line) else find_layout(line)
        except ValueError as error:
            raise self._error(number, error) from None
        if layout is None or layout.has_symbols:
            return layout
        # Under a header with symbols, the words bid and ask alone are more likely a comment.
        is_under_symbols = self._table and self._table.layout.has_symbols
        return layout if self.reading.choices.sole_symbol and not is_under_symbols else None

    def _error(self, number: int, cause: object) -> InputError:
        return InputError(f"{self._part}, line {number}: {cause}")

    def _no_header(self) -> InputError:
        for number, line in self._titles:
            if column := missing_column(line):
                hint = f"; {NAME_THE_SYMBOL}" if column == "symbol" else ""
                return self._error(
                    number, f"the header {quoted(line)} has no {column} column{hint}"
                )
        found = "it is empty"
        if self._titles:
            number, line = self._titles[0]
            found = f"line {number} is {quoted(line)}"
        within = f" within {_MAX_TITLE_LINES} lines" if len(self._titles) > _MAX_TITLE_LINES else ""
        return InputError(
            f"{self._part}: has no header{within}; looked for {LOOKED_FOR}, but {found}"
        )

    def _no_quotes(self) -> InputError:
        symbols = self.reading.choices.symbols
        wanted = f" for {quoted(', '.join(sorted(symbols)))}" if symbols else ""
        counts = {"bad rows": self.skipped, "trades and other messages": self.reading.not_quotes}
        others = "".join(f"; {what}: {count:,}" for what, count in counts.items() if count)
        return InputError(
            f"{self.name}: has no quotes{wanted}; looked for rows with a symbol, "
            f"a bid and an ask{others}"
        )
