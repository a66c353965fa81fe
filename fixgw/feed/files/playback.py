"""Quote files and pipes as sources."""

import asyncio
import threading
from collections.abc import AsyncIterator
from concurrent.futures import CancelledError
from contextlib import suppress
from time import monotonic

import structlog

from fixgw.errors import InputError
from fixgw.feed.files import by_symbol
from fixgw.feed.files.reader import QuoteReader
from fixgw.feed.files.start import Start
from fixgw.feed.files.summary import Summary
from fixgw.feed.pacing import at_pace
from fixgw.feed.source import Batches, Tick

log = structlog.get_logger()

READ_AHEAD = 20_000  # lines checked before the exchange opens on a paced file
PROGRESS_SECONDS = 5
_QUEUED_BATCHES = 4
_LIVE_SAMPLE = 100  # quotes by which a pipe is judged, since it may never end


async def at_once(reader: QuoteReader) -> Batches:
    """The whole file, before the exchange opens."""
    async for batch in _read(reader, Summary(reader)):
        if batch:
            yield batch


async def paced(reader: QuoteReader, speed: float, start: Start | None = None) -> Batches:
    """The file at `speed` times its own pace, from its first moment or from `start`."""
    summary = Summary(reader, is_paced=True)
    rest = _read(reader, summary)
    ahead: list[Tick] = []
    passed = 0

    async def read_ahead(lines: int) -> bool:
        """Up to so many lines past the start of the replay. Returns whether the file has ended."""
        nonlocal passed
        async for batch in rest:
            ahead.extend(start.after(batch, reader.reading) if start else batch)
            if start and not ahead:
                passed = reader.lines
            if ahead and reader.lines - passed > lines:
                return False
        return True

    is_whole = await read_ahead(READ_AHEAD)
    if (summary.runs if is_whole else summary.look_ahead()).is_by_symbol:
        if is_whole or await read_ahead(by_symbol.MOST_LINES):
            log.info("the file is sorted by symbol, and is played in the order of its times")
            ahead = by_symbol.merged(ahead)
        else:
            log.warning(by_symbol.TOO_LONG)
    if start:
        ahead = start.opening(reader, has_more=bool(ahead)) + ahead
    async for batch in at_pace(ahead, rest, speed):
        yield batch


async def as_it_comes(reader: QuoteReader, *, opens_first: bool) -> Batches:
    """A pipe. A thread reads it, since a read may block for ever."""
    loop = asyncio.get_running_loop()
    queue: asyncio.Queue[list[Tick] | InputError | None] = asyncio.Queue(_QUEUED_BATCHES)

    summary = Summary(reader)

    def put(item: list[Tick] | InputError | None) -> None:
        asyncio.run_coroutine_threadsafe(queue.put(item), loop).result()

    def read() -> None:
        with suppress(RuntimeError, CancelledError):  # the exchange has stopped
            try:
                for batch in filter(None, reader):
                    summary.add(batch)
                    if opens_first and reader.quotes - len(batch) < _LIVE_SAMPLE <= reader.quotes:
                        summary.say_so_far()
                    put(batch)
                summary.say_all()
            except InputError as error:
                put(error)
            else:
                put(None)

    threading.Thread(target=read, daemon=True).start()
    try:
        if opens_first:
            yield []
        while item := await queue.get():
            if isinstance(item, InputError):
                raise item
            yield item
    finally:
        _log_counts(reader)


async def _read(reader: QuoteReader, summary: Summary) -> AsyncIterator[list[Tick]]:
    noted = monotonic()
    try:
        for batch in reader:
            summary.add(batch)
            yield batch
            # Here too, since a filter may leave the feed nothing for millions of rows.
            await asyncio.sleep(0)
            if monotonic() - noted >= PROGRESS_SECONDS:
                noted = monotonic()
                done = f"{reader.progress() or 0:.0%}"
                log.info("reading quotes", lines=reader.lines, of_the_file=done)
        summary.say_all()
    finally:
        _log_counts(reader)


def _log_counts(reader: QuoteReader) -> None:
    if reader.rounded:
        log.info("prices between ticks were rounded outward", rows=reader.rounded)
    if reader.skipped:
        log.warning("bad rows were skipped", rows=reader.skipped)
