"""A seeded random walk as a source."""

from collections.abc import Iterable, Iterator
from itertools import chain, count, islice
from random import Random

from engine.commands import ROUND_LOT
from engine.prices import CENT, DOLLAR
from fixgw.feed.pacing import at_pace
from fixgw.feed.source import Batches, Tick

FIRST_BID, LOWEST_BID, HIGHEST_BID = 10 * DOLLAR, 5 * DOLLAR, 20 * DOLLAR
_OPENS = 1_704_205_800 * 10**9  # 09:30 in New York, for clock = "feed"
_STEP = 100_000_000  # nanoseconds between a symbol's quotes
_BATCH = 200


def random_walk(symbols: Iterable[str], seed: int, speed: float) -> Batches:
    walks = [_walk(symbol, seed) for symbol in sorted(symbols)]
    ticks = chain.from_iterable(zip(*walks, strict=True))

    async def rest() -> Batches:
        while True:
            yield list(islice(ticks, _BATCH))

    return at_pace(list(islice(ticks, len(walks))), rest(), speed)


def _walk(symbol: str, seed: int) -> Iterator[Tick]:
    random = Random(f"{seed} {symbol}")  # its own, so that adding a symbol changes no other
    bid = FIRST_BID
    for time in count(_OPENS, _STEP):
        ask = bid + random.randint(1, 5) * CENT
        bid_size, ask_size = random.randint(1, 10) * ROUND_LOT, random.randint(1, 10) * ROUND_LOT
        yield time, symbol, bid, ask, bid_size, ask_size
        bid = min(max(bid + random.randint(-1, 1) * CENT, LOWEST_BID), HIGHEST_BID)
