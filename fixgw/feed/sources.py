"""Quote files and pipes as sources."""

import asyncio
import threading
import time
from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import suppress
from itertools import chain, islice

import structlog

from fixgw.errors import InputError
from fixgw.feed.adapter import Source, Tick
from fixgw.feed.reader import QuoteReader

log = structlog.get_logger()

BATCH = 1000
READ_AHEAD = 20_000  # rows checked before the exchange opens on a paced file
PROGRESS_SECONDS = 5


async def at_once(reader: QuoteReader) -> Source:
    """The whole file, before the exchange opens."""
    ticks, progress = iter(reader), _Progress(reader)
    while batch := list(islice(ticks, BATCH)):
        yield batch
        progress.note()
    progress.close()


async def paced(reader: QuoteReader, speed: float) -> Source:
    """The file at `speed` times its own pace. Quotes with no time are due at once."""
    rest, progress = iter(reader), _Progress(reader)
    ticks = chain(list(islice(rest, READ_AHEAD)), rest)
    batch: list[Tick] = []
    first: int | None = None
    start: float | None = None  # when the exchange opened
    for tick in ticks:
        first = tick[0] if first is None else first
        offset = 0 if tick[0] is None or first is None else (tick[0] - first) / 1e9 / speed
        early = offset > (0 if start is None else time.monotonic() - start)
        if batch and (early or len(batch) == BATCH):
            yield batch
            batch = []
            progress.note()
        if early:
            if start is None:
                yield []
                start = time.monotonic()
            await asyncio.sleep(start + offset - time.monotonic())
        batch.append(tick)
    if batch:
        yield batch
    progress.close()


async def as_it_comes(reader: QuoteReader) -> Source:
    """A pipe, line by line. A thread reads it, since a read may block for ever."""
    loop = asyncio.get_running_loop()
    queue: asyncio.Queue[Tick | InputError | None] = asyncio.Queue(BATCH)

    def items() -> Iterator[Tick | InputError | None]:
        try:
            yield from reader
        except InputError as error:
            yield error
        yield None

    def read() -> None:
        with suppress(RuntimeError, CancelledError):  # the exchange has stopped
            for item in items():
                asyncio.run_coroutine_threadsafe(queue.put(item), loop).result()

    threading.Thread(target=read, daemon=True).start()
    yield []
    while item := await queue.get():
        if isinstance(item, InputError):
            raise item
        yield [item]
    _Progress(reader).close()


class _Progress:
    def __init__(self, reader: QuoteReader) -> None:
        self.reader = reader
        self.last = time.monotonic()

    def note(self) -> None:
        if time.monotonic() - self.last >= PROGRESS_SECONDS:
            self.last = time.monotonic()
            done = f"{self.reader.progress() or 0:.0%}"
            log.info("reading quotes", rows=self.reader.rows, of_the_file=done)

    def close(self) -> None:
        if self.reader.rounded:
            log.info("prices between ticks were rounded outward", rows=self.reader.rounded)
        if self.reader.skipped:
            log.warning("bad rows were skipped", rows=self.reader.skipped)
