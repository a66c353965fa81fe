"""Reads a MarketDataRequest, and writes one subscriber's snapshots and increments."""

from dataclasses import dataclass

from engine import Traded
from fixgw.fix import wire
from fixgw.fix.addressing import reply_route
from fixgw.fix.symbols import Spelling, security
from fixgw.fix.tags import label
from fixgw.gateway.executions import price
from fixgw.gateway.port import Port
from fixgw.inputs.models import SUFFIX, SYMBOL, SYMBOL_RULE
from fixgw.market.depth import Depth, Level

SIGNS = {"0": 1, "1": -1}  # by MDEntryType(269)
TRADE = "2"


class RequestError(Exception):
    def __init__(self, tag: int, text: str, code: int | None) -> None:
        super().__init__(f"{label(tag)} {text}")
        self.code = code  # MDReqRejReason(281)


@dataclass(frozen=True)
class Request:
    id: str
    subscribes: bool
    symbols: dict[str, Spelling]  # by the security's name
    levels: int | None  # on each side; None is all
    signs: list[int]
    trades: bool
    incremental: bool
    route: str


def read_request(message: str) -> Request:
    pairs = wire.split(message)
    fields = dict(pairs)
    types = {value for tag, value in pairs if tag == "269"} or {*SIGNS}
    if fields["263"] not in ("0", "1"):
        raise RequestError(263, "must be 0, 1 or 2", 4)
    if not wire.is_number(depth := fields.get("264", "0")):
        raise RequestError(264, "must be 0 for the whole book, or a number of levels", 5)
    if fields.get("265", "1") not in ("0", "1"):
        raise RequestError(265, "must be 0 or 1", 6)
    if fields.get("266") == "N":
        raise RequestError(266, "must be Y: there is one entry to a price", 7)
    if unknown := types - {*SIGNS, TRADE}:
        raise RequestError(269, f"{min(unknown)} is not published; use 0, 1 or 2", 8)
    symbols = _symbols(pairs)
    if len(fields["262"]) > 64:
        raise RequestError(262, "is longer than 64 characters", None)
    return Request(
        fields["262"],
        fields["263"] == "1",
        symbols,
        int(depth) or None,
        [sign for code, sign in SIGNS.items() if code in types],
        TRADE in types,
        fields.get("265", "1") == "1",
        reply_route(fields),
    )


def _symbols(pairs: list[tuple[str, str]]) -> dict[str, Spelling]:
    """A security that is asked for twice keeps its first spelling."""
    spellings: list[Spelling] = []
    for tag, value in pairs:
        if tag == "55":
            if not SYMBOL.fullmatch(value):
                raise RequestError(55, SYMBOL_RULE, 0)
            spellings.append(Spelling(value))
        elif tag == "65" and spellings:
            if not SUFFIX.fullmatch(value):
                raise RequestError(65, SYMBOL_RULE, 0)
            spellings[-1] = Spelling(spellings[-1].symbol, value)
    if not spellings:
        raise RequestError(55, "is missing", 0)
    symbols: dict[str, Spelling] = {}
    for spelling in spellings:
        symbols.setdefault(security(*spelling), spelling)
    return symbols


class Subscription:
    def __init__(self, port: Port, request: Request, symbol: str, depth: Depth) -> None:
        self.port = port
        self.request = request
        self.symbol = symbol
        self.instrument = request.symbols[symbol].fields
        self.depth = depth
        self.published: dict[Level, int] = {}

    def snapshot(self, trades: list[Traded]) -> None:
        self.published = self._best()
        entries = [_entry(level, "", size) for level, size in self.published.items()]
        opening = self.instrument + self.port.dialect.book_time.format(wire.timestamp())
        self._send("W", opening, entries + [_print(each, "") for each in trades])

    def update(self, trades: list[Traded]) -> None:
        trades = trades if self.request.trades else []
        changes = self._changes()
        if not (changes or trades):
            return
        if not self.request.incremental:
            self.snapshot(trades)
            return
        symbol = self.instrument
        entries = [f"279=0\x01{_print(trade, symbol)}" for trade in trades]
        # Deletions first, so that a book of fixed depth never overflows.
        for level, size in sorted(changes.items(), key=lambda item: (item[1] > 0, -item[0])):
            action = "2" if not size else "1" if level in self.published else "0"
            entries.append(f"279={action}\x01{_entry(level, symbol, size)}")
            if size:
                self.published[level] = size
            else:
                del self.published[level]
        self._send("X", "", entries)

    def _best(self) -> dict[Level, int]:
        depth, request = self.depth, self.request
        levels = (level for sign in request.signs for level in depth.best(sign, request.levels))
        return {level: depth.sizes[level] for level in levels}

    def _changes(self) -> dict[Level, int]:
        """The new size of each level that differs from what was published."""
        if self.request.levels:
            now = dict.fromkeys(self.published, 0) | self._best()
        else:
            signs = self.request.signs
            wanted = (level for level in self.depth.changed if (1 if level > 0 else -1) in signs)
            now = {level: self.depth.sizes.get(level, 0) for level in wanted}
        return {level: size for level, size in now.items() if size != self.published.get(level, 0)}

    def _send(self, msg_type: str, opening: str, entries: list[str]) -> None:
        body = f"262={self.request.id}\x01{opening}268={len(entries)}\x01{''.join(entries)}"
        self.port.send(msg_type, body, self.request.route)


def _entry(level: Level, symbol: str, size: int) -> str:
    shares = f"271={size}\x01" if size else ""
    return f"269={0 if level > 0 else 1}\x01{symbol}270={price(abs(level))}\x01{shares}"


def _print(trade: Traded, symbol: str) -> str:
    return f"269={TRADE}\x01{symbol}270={price(trade.price)}\x01271={trade.quantity}\x01"
