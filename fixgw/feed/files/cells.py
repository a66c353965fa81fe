"""The careful reading of a row's cells, which fills the caches that most rows are read from."""

import csv
import re
from decimal import Decimal
from typing import TypeVar

from engine.commands import ROUND_LOT
from engine.prices import DOLLAR, MAX_PRICE
from fixgw.errors import quoted
from fixgw.feed.files.consolidate import MAX_EXCHANGES
from fixgw.feed.files.layouts import Layout
from fixgw.feed.files.reading import Reading
from fixgw.feed.numbers import Numbers, is_null, on_tick, shares
from fixgw.fix.symbols import security

_CACHE_ENTRIES = 100_000  # every cent up to $1,000
_CACHE_KEY_LENGTH = 64
_SYMBOL = re.compile(r"[\w^$][\w .^$/+*#=:~&!%-]{0,31}", re.ASCII)
# A spreadsheet's error in the first column starts like a comment, but is a bad row.
_COMMENT = re.compile(r"\s*#(?!N/A|DIV/0!|NAME\?|NULL!|NUM!|REF!|VALUE!|#+[,;|\t])")
_DATABENTO_NONE = 2**63 - 1
_DATABENTO_LOWEST = 100_000  # $0.0001, in billionths
# CQS output specification, Quote Condition: these keep a side out of the national best.
_BID_NOT_FIRM, _ASK_NOT_FIRM = frozenset("CLNU4E"), frozenset("CLNU4F")
_TRADE = re.compile(r"t|trd|last|print|sale|fill|exec(ution)?|(?!.*quote).*trade.*")
_QUOTE = re.compile(r"q?|.*(quote|bbo|bid|ask).*")

T = TypeVar("T")


class Cells:
    """Reads rows of one layout. Errors are ValueError, naming the column and the value.

    The public dicts map a cell's text to its value. A price that needs rounding stays out of
    them, so that each row with one comes here and is counted.
    """

    def __init__(self, layout: Layout, reading: Reading) -> None:
        self.layout = layout
        self.symbols: dict[str, str] = {}  # "" for a symbol that is not wanted
        self.prices: dict[str, int | None] = {}
        self.sizes: dict[str, int] = {}
        self.exchanges: dict[str, str] = {}
        self.firm_conditions: dict[str, bool] = {}  # only those that leave both sides in
        self.quote_types: dict[str, bool] = {}  # only those that are no trade
        self._rounded_bids: dict[str, int | None] = {}
        self._rounded_asks: dict[str, int | None] = {}
        self._exchange_names: set[str] = set()
        self._reading = reading
        self._lot = ROUND_LOT if reading.choices.in_lots(layout) else 1
        self._instrument: str | None = None
        self._numbers = Numbers(layout.separator)
        self._named = max(i for i, name in enumerate(layout.names) if name) + 1
        # One csv reader serves every line, and cannot run on into the next after a stray quote.
        self._line: list[str] = []
        self._csv = csv.reader(
            iter(self._line.pop, None), delimiter=layout.separator or " ", skipinitialspace=True
        )

    def split(self, line: str) -> list[str]:
        """The cells of a line that may have quoted ones; none for a comment."""
        if _COMMENT.match(line):
            return []
        self._line.append(line)
        try:
            return next(self._csv)
        except (IndexError, csv.Error):
            raise ValueError(f"{quoted(line)} has a quotation mark that is not closed") from None

    def fit(self, row: list[str]) -> list[str]:
        """A row of another length than the header, unless its cells may have shifted."""
        at = self.layout
        has_prices = len(row) > max(at.symbol or 0, at.bid, at.ask, at.exchange or 0)
        sizes_present = {size < len(row) for size in (at.bid_size, at.ask_size) if size is not None}
        if not has_prices or len(sizes_present) > 1 or "".join(row[self._named :]).strip():
            cells = "1 cell" if len(row) == 1 else f"{len(row)} cells"
            line = (at.separator or " ").join(row)
            raise ValueError(f"{quoted(line)} has {cells}, but the header has {self._named}")
        return row + [""] * (len(at.names) - len(row))

    def is_filler(self, row: list[str]) -> bool:
        """An empty row, or the END row of a TAQ file. END in the symbol column is a symbol."""
        if not "".join(row).strip():
            return True
        columns = {0, self.layout.time or 0} - {self.layout.symbol}
        return any(i < len(row) and row[i].strip() == "END" for i in columns)

    def symbol(self, row: list[str]) -> str:
        at, choices = self.layout, self._reading.choices
        if at.symbol is None or not at.has_symbols:
            return self._sole_symbol(row)
        text = row[at.symbol] if at.suffix is None else f"{row[at.symbol]}\n{row[at.suffix]}"
        if text in self.symbols:
            return self.symbols[text]
        root, _, suffix = text.partition("\n")
        if is_null(suffix):
            suffix = ""
        root, suffix = " ".join(root.split()), " ".join(suffix.split())
        if not root or not _SYMBOL.fullmatch(f"{root} {suffix}".rstrip()):
            raise self.fault(row, at.symbol, "is not a symbol")
        symbol = security(root, suffix)
        if symbol not in (choices.symbols or ()):
            symbol = symbol.rstrip(".")  # a stray full stop, or SAS's for a missing suffix
        if choices.symbols is not None and symbol not in choices.symbols:
            symbol = ""
        self._reading.absent.discard(symbol)
        return _remember(self.symbols, text, symbol)

    def is_quote(self, row: list[str]) -> bool:
        """False for a trade, and for any other event that shares the file with the quotes."""
        at = self.layout
        if not at.may_have_trades:
            return True
        if at.row_type is not None:
            kind = _kind(row[at.row_type])
            if _TRADE.fullmatch(kind):
                return False
            _remember(self.quote_types, row[at.row_type], True)
            if kind:
                return bool(_QUOTE.fullmatch(kind)) or self._has_a_price(row, at.bid, at.ask)
        is_trade = at.trade_price is not None and self._has_a_price(row, at.trade_price)
        is_trade |= any(_TRADE.fullmatch(_kind(row[column])) for column in at.trade_marks)
        return not is_trade or self._has_a_price(row, at.bid, at.ask)

    def firm_sides(self, row: list[str]) -> tuple[bool, bool]:
        """Whether the row's condition lets its bid count, and its ask."""
        if self.layout.condition is None:
            return True, True
        text = row[self.layout.condition]
        of_bid = of_ask = codes = re.findall(r"\w+", text.upper())
        if self.layout.sided_conditions and len(codes) == 2:
            of_bid, of_ask = codes[:1], codes[1:]
        unread = {"4"} if self.layout.own_conditions else set()
        sides = (
            _BID_NOT_FIRM.isdisjoint(set(of_bid) - unread),
            _ASK_NOT_FIRM.isdisjoint(set(of_ask) - unread),
        )
        if all(sides):
            _remember(self.firm_conditions, text, True)
        return sides

    def bid_and_ask(self, row: list[str]) -> tuple[int | None, int | None, bool]:
        """The bid, the ask, and whether either was rounded."""
        bid, bid_rounded = self._price(row, self.layout.bid, self._rounded_bids)
        ask, ask_rounded = self._price(row, self.layout.ask, self._rounded_asks)
        return bid, ask, bid_rounded or ask_rounded

    def size(self, row: list[str], column: int | None) -> int:
        text = "" if column is None else row[column]
        if text in self.sizes:
            return self.sizes[text]
        try:
            size = shares(self._numbers.read(text, whole=True), self._lot)
        except ValueError as error:
            raise self.fault(row, column or 0, error) from None
        return _remember(self.sizes, text, size)

    def exchange(self, row: list[str], column: int) -> str:
        if row[column] in self.exchanges:
            return self.exchanges[row[column]]
        name = row[column].strip().upper()
        if len(name) > _CACHE_KEY_LENGTH:
            raise self.fault(row, column, "is not the name of an exchange")
        if name not in self._exchange_names and len(self._exchange_names) >= MAX_EXCHANGES:
            raise self.fault(
                row, column, f"is one more than the limit of {MAX_EXCHANGES} exchanges"
            )
        self._exchange_names.add(name)
        return _remember(self.exchanges, row[column], name)

    def fault(self, row: list[str], column: int, cause: object) -> ValueError:
        return ValueError(f"column {self.layout.names[column]}: {quoted(row[column])} {cause}")

    def _sole_symbol(self, row: list[str]) -> str:
        column, symbol = self.layout.symbol, self._reading.choices.sole_symbol
        self._reading.absent.discard(symbol)
        if column is None:
            return _remember(self.symbols, "", symbol)
        if self._instrument not in (None, row[column]):
            raise self.fault(row, column, "is a second instrument, so the file needs its symbols")
        self._instrument = row[column]
        return _remember(self.symbols, row[column], symbol)

    def _has_a_price(self, row: list[str], *columns: int) -> bool:
        return any(not is_null(row[i]) and row[i].strip(" 0.,-$") for i in columns)

    def _price(
        self, row: list[str], column: int, inexact: dict[str, int | None]
    ) -> tuple[int | None, bool]:
        text = row[column]
        if text in self.prices:
            return self.prices[text], False
        if text in inexact:
            return inexact[text], True
        try:
            dollars = self._numbers.read(text)
            if dollars and self.layout.fixed_point:
                dollars = self._from_databento(dollars, text, row)
            price, rounded = on_tick(dollars, ask=column == self.layout.ask)
        except ValueError as error:
            raise self.fault(row, column, error) from None
        return _remember(inexact if rounded else self.prices, text, price), rounded

    def _from_databento(self, number: Decimal, text: str, row: list[str]) -> Decimal | None:
        if number == _DATABENTO_NONE:
            return None
        # Times and prices are made readable by separate options, so either may show the unit.
        epoch = self.layout.time is not None and row[self.layout.time].strip().isdigit()
        is_raw = epoch and text.strip().isdigit() and number >= _DATABENTO_LOWEST
        if is_raw or number > MAX_PRICE // DOLLAR:
            return number.scaleb(-9)
        return number


def _kind(cell: str) -> str:
    return cell.strip().lower()[:_CACHE_KEY_LENGTH]


def _remember(cache: dict[str, T], text: str, value: T) -> T:
    if len(text) <= _CACHE_KEY_LENGTH:
        if len(cache) >= _CACHE_ENTRIES:
            cache.clear()
        cache[text] = value
    return value
