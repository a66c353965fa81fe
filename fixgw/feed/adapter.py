"""The one interface between a source of quotes and the exchange."""

import asyncio
from collections.abc import AsyncIterator, Callable

import structlog

from engine import Phase, Quote, SetPhase
from fixgw.clock import phase_at
from fixgw.errors import InputError
from fixgw.exchange import Exchange

log = structlog.get_logger()

Tick = tuple[int | None, Quote]  # with its time in epoch nanoseconds, if it has one
# A source yields batches of ticks as they fall due. An empty one says that the exchange may open.
Source = AsyncIterator[list[Tick]]


class Feed:
    def __init__(self, exchange: Exchange, flush: Callable[[], None], drives_phase: bool) -> None:
        self.exchange = exchange
        self.flush = flush
        self.drives_phase = drives_phase
        self.state = "none"
        self.quotes = 0
        self._minute: int | None = None
        self._phase: Phase | None = None

    def status(self) -> dict[str, object]:
        return {"state": self.state, "quotes": self.quotes}

    async def start(self, source: Source) -> None:
        """Apply what is due before the exchange opens. A fault here ends the start."""
        self.state = "running"
        async for batch in source:
            if not batch:
                return
            await self._apply(batch)
        self._finished()

    async def follow(self, source: Source) -> None:
        """Apply the rest. A fault here stops the feed, and trading goes on."""
        try:
            async for batch in source:
                await self._apply(batch)
        except InputError as error:
            self.state = f"failed: {error}"
            log.error("the feed has stopped", reason=str(error))
        else:
            self._finished()

    def _finished(self) -> None:
        if self.state == "running":
            self.state = "finished"
            log.info("the feed has ended", quotes=self.quotes)

    async def _apply(self, batch: list[Tick]) -> None:
        for time, quote in batch:
            if self.drives_phase and time is not None:
                self._follow_clock(time)
            self.exchange.apply(quote)
        self.quotes += len(batch)
        self.flush()
        await asyncio.sleep(0)  # the sessions' turn

    def _follow_clock(self, time: int) -> None:
        if (minute := time // 60_000_000_000) != self._minute:
            self._minute = minute
            if (phase := phase_at(minute * 60)) is not self._phase:
                self._phase = phase
                self.exchange.apply(SetPhase(phase))
