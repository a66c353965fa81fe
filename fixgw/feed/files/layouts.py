"""Which column holds what: the layouts of quote files, told apart by their names."""

import csv
import re
from dataclasses import dataclass
from functools import lru_cache

from fixgw.feed.files import names as known
from fixgw.feed.files.names import plain_names

LOOKED_FOR = (
    "a header line that names the columns symbol, bid and ask "
    "(or those of NYSE TAQ, WRDS, R highfrequency, Databento, Massive or Alpaca), or JSON"
)
NAME_THE_SYMBOL = "if all its rows are of one symbol, give that one with --symbol"

_LONGEST = 64  # characters of a name that are looked at
_SHORT_BID = re.compile(r"\bb?p\b")
# These are matched against plain names that none of the lists has.
_LIKE_A_TRADES_PRICE = re.compile(r"(trade|trd|last|sale|exec|fill).*(px|pr|prc|price)\d*")
_LIKE_A_TYPE = re.compile(r".*(type|action|kind|event)")
_ROLES = (
    *("date", "time", "symbol", "suffix", "exchange", "bid", "ask", "bid_size", "ask_size"),
    *("condition", "row_type"),
)


@dataclass(frozen=True, slots=True)
class Layout:
    """Column numbers, None for a column that the file lacks."""

    names: tuple[str, ...]
    separator: str | None  # None is runs of blanks
    symbol: int | None
    bid: int
    ask: int
    bid_size: int | None = None
    ask_size: int | None = None
    time: int | None = None
    date: int | None = None
    suffix: int | None = None
    exchange: int | None = None
    condition: int | None = None
    row_type: int | None = None
    trade_price: int | None = None
    trade_marks: tuple[int, ...] = ()  # further columns that may call a row with no sides a trade
    has_symbols: bool = True  # if not, `symbol` is a column of instrument numbers, or None
    in_lots: bool = False
    surely_shares: bool = False
    own_conditions: bool = False  # numbered by the vendor, so that 4 is not the tape's 4
    is_best: bool = False  # its rows are known to be the best of all exchanges
    sided_conditions: bool = False  # of two conditions, the first is the bid's
    in_utc: bool = False  # the name of the time column says so
    fixed_point: bool = False  # prices may count billionths of a dollar

    def used(self) -> dict[str, str]:
        """The name of the column that plays each role."""
        columns = {role: getattr(self, role) for role in _ROLES}
        return {role: self.names[at] for role, at in columns.items() if at is not None}

    @property
    def may_have_trades(self) -> bool:
        return bool(self.trade_marks) or self.row_type is not None or self.trade_price is not None

    def ignored(self) -> list[str]:
        used = self.used().values()
        return [name for name in self.names if name and name not in used]


TYPED = Layout(("symbol", "bid", "ask", "bid_size", "ask_size"), ",", 0, 1, 2, 3, 4)


def find_layout(line: str) -> Layout | None:
    """The layout that a header line declares, or None. ValueError if a column is in doubt."""
    lower = line.lower()
    if "bid" in lower or "nbb" in lower or ("p" in line and _SHORT_BID.search(line)):
        return _of_header(line)
    return None


def missing_column(line: str) -> str | None:
    """What a line lacks, if it is one column short of a header."""
    names = set(plain_names(tuple(re.split(r"[,;|\t]", line))))
    for family in known.FAMILIES:
        needed = {"symbol": known.SYMBOL, "bid": family.bid, "ask": family.ask}
        missing = [what for what, choices in needed.items() if names.isdisjoint(choices.split())]
        if len(missing) == 1:
            return missing[0]
    return None


@lru_cache(maxsize=16)
def _of_header(line: str) -> Layout | None:
    for separator in (",", "\t", ";", "|", None):
        try:
            cells = next(csv.reader([line], delimiter=separator)) if separator else line.split()
        except csv.Error:
            continue
        names = tuple(cell.strip() for cell in cells)
        # A title such as "Bid and ask by symbol" is no header, so blanks part known names only.
        if separator is None and not known.KNOWN.issuperset(plain_names(names)):
            continue
        if layout := layout_of(names, separator):
            return layout
    return None


def layout_of(names: tuple[str, ...], separator: str | None = ",") -> Layout | None:
    """None without both a bid and an ask. ValueError if a column is in doubt."""
    plain = plain_names(names)

    def column(choices: str) -> int | None:
        for name in choices.split():
            if plain.count(name) > 1:
                raise ValueError(f"the header has two columns named {names[plain.index(name)]}")
            if name in plain:
                return plain.index(name)
        return None

    def like(pattern: re.Pattern[str]) -> tuple[int, ...]:
        return tuple(at for at, name in enumerate(plain) if pattern.fullmatch(name[:_LONGEST]))

    for family in known.FAMILIES:
        bid, ask = column(family.bid), column(family.ask)
        if bid is not None and ask is not None:
            break
    else:
        return None
    bid_size, ask_size = column(family.bid_size), column(family.ask_size)
    sizes = [plain[size] for size in (bid_size, ask_size) if size is not None]
    in_lots = {size.endswith(("siz", "lots")) for size in sizes}
    if len(in_lots) > 1:
        raise ValueError("the header has one size column in shares and one in round lots")
    # Beside the best prices, the exchange and the condition are those of the quote that moved them.
    is_best = family is known.BEST or "bidpb00" in plain
    is_databento = family is known.DATABENTO  # its trades carry the book as it stands
    symbol, time, date = column(known.SYMBOL), column(known.TIME), column(known.DATE)
    exchange = None if is_best else column(known.EXCHANGE)
    condition = None if is_best else column(known.CONDITION)
    # Massive and Alpaca name the exchange of each side.
    has_two_exchanges = exchange is None and not set(plain).isdisjoint(known.SIDES_EXCHANGE.split())
    if (trade_price := column(known.TRADE_PRICE)) is None:
        trade_price = min(like(_LIKE_A_TRADES_PRICE), default=None)
    return Layout(
        names,
        separator,
        column(known.INSTRUMENT_NUMBER) if symbol is None else symbol,
        bid,
        ask,
        bid_size,
        ask_size,
        time=date if time is None else time,
        date=date,
        suffix=None if symbol is None else column(known.SUFFIX),
        exchange=exchange,
        condition=condition,
        row_type=None if is_databento else column(known.ROW_TYPE),
        trade_price=None if is_databento else trade_price,
        trade_marks=() if is_databento else like(_LIKE_A_TYPE),
        has_symbols=symbol is not None,
        in_lots=True in in_lots,
        surely_shares=is_databento or any(size.endswith("shares") for size in sizes),
        own_conditions=has_two_exchanges or (exchange is None and "conditions" in plain),
        is_best=is_best or has_two_exchanges,
        sided_conditions=has_two_exchanges,
        in_utc=time is not None and plain[time] in known.TIME_IN_UTC.split(),
        fixed_point=is_databento,
    )
