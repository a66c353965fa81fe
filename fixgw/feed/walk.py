"""A seeded random walk as a source."""

from collections.abc import Iterator, Mapping
from itertools import chain, count, islice
from random import Random

from engine.commands import ROUND_LOT
from engine.prices import CENT, DOLLAR, MAX_PRICE, floor_tick
from fixgw.feed.pacing import at_pace
from fixgw.feed.source import Batches, Tick

FIRST_BID = 10 * DOLLAR  # for a symbol that is given no price
_OPENS = 1_704_205_800 * 10**9  # 09:30 in New York, for clock = "feed"
_STEP = 100_000_000  # nanoseconds between a symbol's quotes
_BATCH = 200


def random_walk(first_bids: Mapping[str, int], seed: int, speed: float) -> Batches:
    walks = [_walk(symbol, bid, seed) for symbol, bid in sorted(first_bids.items())]
    ticks = chain.from_iterable(zip(*walks, strict=True))

    async def rest() -> Batches:
        while True:
            yield list(islice(ticks, _BATCH))

    return at_pace(list(islice(ticks, len(walks))), rest(), speed)


def _walk(symbol: str, bid: int, seed: int) -> Iterator[Tick]:
    """It stays between half and twice its first bid."""
    random = Random(f"{seed} {symbol}")  # its own, so that adding a symbol changes no other
    lowest, highest = floor_tick((bid + 1) // 2), floor_tick(min(2 * bid, MAX_PRICE - 5 * CENT))
    for time in count(_OPENS, _STEP):
        tick = CENT if bid >= DOLLAR else 1
        ask = floor_tick(bid + random.randint(1, 5) * tick)
        bid_size, ask_size = random.randint(1, 10) * ROUND_LOT, random.randint(1, 10) * ROUND_LOT
        yield time, symbol, bid, ask, bid_size, ask_size
        bid = min(max(bid + random.randint(-1, 1) * tick, lowest), highest)
