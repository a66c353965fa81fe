"""The best quote across exchanges, for files that hold each exchange's own."""

from fixgw.feed.source import Tick

MAX_EXCHANGES = 64
MAX_SYMBOLS = 100_000

_NOTHING = (None, 0, None, 0)


class Montage:
    """One symbol's latest quote from each exchange on one day, and the best of them."""

    __slots__ = ("_ask", "_ask_size", "_bid", "_bid_size", "_latest", "_symbol", "day")

    def __init__(self, symbol: str, day: str) -> None:
        self.day = day
        self._symbol = symbol
        self._latest: dict[str, tuple[int | None, int, int | None, int]] = {}
        self._bid: int | None = None
        self._ask: int | None = None
        self._bid_size = self._ask_size = 0

    def latest(self, exchange: str) -> tuple[int | None, int, int | None, int]:
        """That exchange's bid and its size, then its ask and its size."""
        return self._latest.get(exchange, _NOTHING)

    def update(
        self,
        time: int | None,
        exchange: str,
        bid: int | None,
        ask: int | None,
        bid_size: int,
        ask_size: int,
    ) -> Tick:
        # This runs for every row, so each side is spelt out, and the other exchanges are looked
        # at only when the last one at the best price leaves it.
        old_bid, old_bid_size, old_ask, old_ask_size = self._latest.get(exchange, _NOTHING)
        self._latest[exchange] = (bid, bid_size, ask, ask_size)

        best = self._bid
        if bid and (not best or bid > best):
            self._bid, self._bid_size = bid, bid_size
        elif best:
            if bid == best:
                self._bid_size += bid_size
            if old_bid == best:
                self._bid_size -= old_bid_size
                if not self._bid_size:
                    self._find_bid()

        best = self._ask
        if ask and (not best or ask < best):
            self._ask, self._ask_size = ask, ask_size
        elif best:
            if ask == best:
                self._ask_size += ask_size
            if old_ask == best:
                self._ask_size -= old_ask_size
                if not self._ask_size:
                    self._find_ask()

        return time, self._symbol, self._bid, self._ask, self._bid_size, self._ask_size

    def _find_bid(self) -> None:
        best, total = None, 0
        for price, size, _, _ in self._latest.values():
            if price and (not best or price > best):
                best, total = price, size
            elif price and price == best:
                total += size
        self._bid, self._bid_size = best, total

    def _find_ask(self) -> None:
        best, total = None, 0
        for _, _, price, size in self._latest.values():
            if price and (not best or price < best):
                best, total = price, size
            elif price and price == best:
                total += size
        self._ask, self._ask_size = best, total
