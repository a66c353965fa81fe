"""Holds ticks back until their times come."""

import asyncio
from itertools import takewhile
from time import monotonic

import structlog

from fixgw.feed.source import Batches, Tick

log = structlog.get_logger()

_BATCH = 500
_OUT_OF_ORDER = 60 * 10**9  # vendors' times step back a little all day


async def at_pace(ahead: list[Tick], rest: Batches, speed: float) -> Batches:
    """The exchange opens on the first moment of `ahead`. A tick with no time is due at once."""
    first = next((tick[0] for tick in ahead if tick[0] is not None), None)
    opening = list(takewhile(lambda tick: tick[0] in (None, first), ahead))
    if opening:
        yield opening
    yield []
    opened, latest, warned = monotonic(), 0, False
    async for batch in _joined(ahead[len(opening) :], rest):
        due: list[Tick] = []
        for tick in batch:
            time = tick[0]
            if time is not None and time > latest:
                latest, first = time, first or time
                moment = opened + (time - first) / 1e9 / speed
                if moment > monotonic():
                    if due:
                        yield due
                        due = []
                    await asyncio.sleep(moment - monotonic())
            elif time is not None and time < latest - _OUT_OF_ORDER and not warned:
                warned = True
                log.warning(
                    "the file's times go back, and late rows are applied at once; "
                    "if it is sorted by symbol, choose one with --symbol",
                    symbol=tick[1],
                )
            due.append(tick)
        if due:
            yield due


async def _joined(ahead: list[Tick], rest: Batches) -> Batches:
    for start in range(0, len(ahead), _BATCH):
        yield ahead[start : start + _BATCH]
    async for batch in rest:
        yield batch
