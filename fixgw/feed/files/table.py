"""From the rows under one header to ticks.

A file repeats the same few symbols, prices and sizes, so a row is first tried as a handful of
dictionary look-ups. Whatever is new or odd misses, and takes the careful path, which fills them.
"""

from collections.abc import Iterator

from engine.commands import ROUND_LOT
from fixgw.feed.files.cells import Cells
from fixgw.feed.files.consolidate import MAX_SYMBOLS, Montage
from fixgw.feed.files.doubts import watched
from fixgw.feed.files.layouts import Layout
from fixgw.feed.files.reading import Reading
from fixgw.feed.files.times import (
    HOUR,
    date_order,
    day_of_hour,
    is_bare_date,
    is_dated,
    minute_stem,
    parse_time,
)
from fixgw.feed.source import Tick

NumberedLine = tuple[int, str]

_NO_STEM = "\n"  # no cell starts with it


class Table:
    """Before `Reading.exact_from`, a row in the same minute as the one above gets its time."""

    def __init__(self, layout: Layout, reading: Reading) -> None:
        self.layout = layout
        self._cells = Cells(layout, reading)
        self._reading = reading
        self._time: int | None = None
        self._stem = _NO_STEM
        self._date_cell = ""
        self._day = ""
        self._days_passed = 0  # in a file with no dates
        self._has_new_header = False
        self._constant = watched(layout)
        self._first_row: list[str] = []

    def note_header(self) -> None:
        """Another file begins here. With no dates, only that tells of a new day."""
        self._has_new_header, self._stem = True, _NO_STEM

    def read_known(self, lines: Iterator[NumberedLine], ticks: list[Tick]) -> NumberedLine | None:
        """Add to `ticks`, up to a line that needs care, which is returned. Written for speed."""
        at, cells, montages = self.layout, self._cells, self._reading.montages
        if self._reading.choices.carry_side:
            return next(lines, None)
        separator, width = at.separator, len(at.names)
        symbol_at, suffix_at, exchange_at, time_at = at.symbol, at.suffix, at.exchange, at.time
        bid_at, ask_at, bid_size_at, ask_size_at = at.bid, at.ask, at.bid_size, at.ask_size
        condition_at, type_at, date_at = at.condition, at.row_type, at.date
        symbols, prices, sizes = cells.symbols, cells.prices, cells.sizes
        exchanges, firm, quote_types = cells.exchanges, cells.firm_conditions, cells.quote_types
        time, stem, day = self._time, self._stem, self._day
        may_be_other = at.may_have_trades
        for number, line in lines:
            try:
                row = cells.split(line) if '"' in line or "#" in line else line.split(separator)
                if len(row) != width:
                    return number, line
                if symbol_at is None:
                    symbol = symbols[""]
                elif suffix_at is None:
                    symbol = symbols[row[symbol_at]]
                else:
                    symbol = symbols[f"{row[symbol_at]}\n{row[suffix_at]}"]
                if not symbol:
                    continue
                bid = prices[row[bid_at]]
                ask = prices[row[ask_at]]
                bid_size = ROUND_LOT if bid_size_at is None else sizes[row[bid_size_at]]
                ask_size = ROUND_LOT if ask_size_at is None else sizes[row[ask_size_at]]
                if not (bid and ask and bid_size and ask_size):
                    if not (bid or ask) and (may_be_other or symbol_at is None):
                        return number, line
                    bid, ask = bid if bid_size else None, ask if ask_size else None
                if condition_at is not None and row[condition_at] not in firm:
                    return number, line
                if type_at is not None and row[type_at] not in quote_types:
                    return number, line
                if time_at is not None and (
                    not row[time_at].startswith(stem)
                    or (date_at is not None and row[date_at] != self._date_cell)
                ):
                    self._read_time(row, time_at)
                    time, stem, day = self._time, self._stem, self._day
                if exchange_at is None:
                    ticks.append((time, symbol, bid, ask, bid_size, ask_size))
                else:
                    exchange, montage = exchanges[row[exchange_at]], montages[symbol]
                    if montage.day != day:
                        return number, line
                    ticks.append(montage.update(time, exchange, bid, ask, bid_size, ask_size))
            except (KeyError, ValueError):
                return number, line
        return None

    def row(self, line: str) -> list[str] | None:
        """A line's cells, one for each column; None if it holds no quote. Raises ValueError."""
        row = self._cells.split(line)
        if self._cells.is_filler(row):
            return None
        return row if len(row) == len(self.layout.names) else self._cells.fit(row)

    def read(self, row: list[str], ticks: list[Tick]) -> bool:
        """The careful path. Says whether a price was rounded. Raises ValueError."""
        at, cells, carries = self.layout, self._cells, self._reading.choices.carry_side
        if not cells.is_quote(row):
            self._reading.not_quotes += 1
            return False
        symbol = cells.symbol(row)
        if not symbol:
            return False
        bid, ask, rounded = cells.bid_and_ask(row)
        bid_size, ask_size = cells.size(row, at.bid_size), cells.size(row, at.ask_size)
        bid, ask = bid if bid_size else None, ask if ask_size else None
        if at.time is not None and (at.date is not None or not row[at.time].startswith(self._stem)):
            self._read_time(row, at.time)
        exchange = "" if at.exchange is None else cells.exchange(row, at.exchange)
        if self._constant:
            self._note_what_varies(row)
        # Only a row that is good in full may change a montage.
        montage = self._montage(symbol) if carries or at.exchange is not None else None
        if montage and carries:
            old_bid, old_bid_size, old_ask, old_ask_size = montage.latest(exchange)
            if ask and not bid:
                bid, bid_size = old_bid, old_bid_size
            elif bid and not ask:
                ask, ask_size = old_ask, old_ask_size
        bid_is_firm, ask_is_firm = cells.firm_sides(row)
        quote = bid if bid_is_firm else None, ask if ask_is_firm else None, bid_size, ask_size
        if montage:
            ticks.append(montage.update(self._time, exchange, *quote))
        else:
            ticks.append((self._time, symbol, *quote))
        return rounded

    def _note_what_varies(self, row: list[str]) -> None:
        first = self._first_row = self._first_row or row
        if varying := {at for at in self._constant if row[at] != first[at]}:
            self._reading.varying.update(self.layout.names[at] for at in varying)
            self._constant = [at for at in self._constant if at not in varying]

    def _montage(self, symbol: str) -> Montage:
        montages = self._reading.montages
        montage = montages.get(symbol)
        if montage is None and len(montages) >= MAX_SYMBOLS:
            raise ValueError(f"{symbol} is past the limit of {MAX_SYMBOLS:,} symbols")
        # An exchange's quote ends with its day. A row with no time starts none.
        if montage is None or (self._day and montage.day not in ("", self._day)):
            montage = montages[symbol] = Montage(symbol, self._day)
        montage.day = self._day or montage.day
        return montage

    def _read_time(self, row: list[str], column: int) -> None:
        text, reading, date_at = row[column], self._reading, self.layout.date
        date_cell = "" if date_at is None else row[date_at]
        if column == date_at and is_bare_date(text):
            self._time, self._stem, self._day, self._date_cell = None, text or _NO_STEM, text, text
            return
        date = "" if column == date_at else date_cell
        before = self._time
        try:
            self._time = time = parse_time(text, date, in_utc=self.layout.in_utc)
        except ValueError as error:
            raise self._cells.fault(row, column, error) from None
        self._stem, self._date_cell = _NO_STEM, date_cell
        if time is None:
            return
        if self._has_new_header:
            self._has_new_header = False
            if before and time < before - HOUR and not reading.is_dated:
                self._days_passed += 1
        if (day := day_of_hour(time // HOUR + 24 * self._days_passed)) != self._day:
            orders = reading.date_orders | {date_order(text) or date_order(date)}
            if "day" in orders and not orders.isdisjoint(("either", "month")):
                cause = "is in a file of day-first dates, some of which read as month-first"
                raise self._cells.fault(row, column, f"{cause}; write them as 2024-01-02")
            self._day, reading.date_orders = day, orders
        if time < reading.exact_from:
            self._stem = minute_stem(text) or _NO_STEM
        if time > reading.latest:
            reading.latest = time
        if reading.earliest is None:
            reading.earliest, reading.is_dated = time, is_dated(text, date)
            reading.first_time = text
        elif time < reading.earliest:
            reading.earliest = time
