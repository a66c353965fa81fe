"""Sets the phase and ends orders by a clock that may jump either way.

A jump forward ends what the skipped phases would have ended. A step back ends nothing.
"""

import time

from engine import Expire, Phase, Pull, Reset, SetPhase
from fixgw.market.clock import EVERY_DAY, Calendar, phase_at, phases_between
from fixgw.market.exchange import AnyCommand, Exchange

_AFTER_HOURS = Phase.POST_CLOSE, Phase.CLOSED


class PhaseClock:
    """Its times are whole minutes since the epoch."""

    def __init__(
        self, exchange: Exchange, since: int | None = None, calendar: Calendar = EVERY_DAY
    ) -> None:
        self.exchange, self.calendar = exchange, calendar
        self.minute: int | None = None  # the last reading
        self._latest = since  # the furthest reading
        exchange.before.append(self._on_reset)

    def due(self, minute: int) -> list[Phase]:
        """The phases that this reading takes the market through."""
        phase = phase_at(minute * 60, self.calendar)
        is_same = self.minute is not None and phase is phase_at(self.minute * 60, self.calendar)
        change = [] if is_same else [phase]
        if self._latest is None:
            return change
        if minute >= self._latest:
            return phases_between(self._latest * 60, minute * 60, self.calendar) or change
        runs_on = self.minute is not None and minute > self.minute
        if (runs_on and phase in _AFTER_HOURS) or not self.exchange.engine.ending(change).order_ids:
            return change
        return []

    def move(self, minute: int, phases: list[Phase], now: int = 0) -> None:
        """`phases` are those that are `due`. GTD orders that are over at `now` end with them."""
        # Each close starts afresh, or one reading from far ahead would hide every later night.
        is_fresh = self._latest is None or Phase.CLOSED in phases
        self.minute, self._latest = minute, minute if is_fresh else max(minute, self._latest or 0)
        if phases:
            # All at once, so that none trades when another goes.
            if (ending := self.exchange.engine.ending(phases, now)).order_ids:
                self.exchange.apply(ending)
            self.exchange.apply(SetPhase(phases[-1]))

    def _on_reset(self, command: AnyCommand) -> None:
        if isinstance(command, Reset):  # it returns to regular hours, so the phase is set again
            self.minute = self._latest = None


class WallClock:
    """It always ends GTD orders, and may also set the phase."""

    def __init__(
        self, exchange: Exchange, sets_phase: bool, calendar: Calendar = EVERY_DAY
    ) -> None:
        self.exchange, self.calendar = exchange, calendar
        # A new day is then due, and nothing trades before it starts.
        self.closed_from = float("inf")
        self._phases = (
            PhaseClock(exchange, _newest_order(exchange), calendar) if sets_phase else None
        )

    def overdue(self) -> Pull:
        """The restored orders whose time ran out while the exchange was down."""
        now = time.time()
        phases = self._due(int(now // 60))
        return self.exchange.engine.ending(phases, int(now * 1000))

    def run(self) -> None:
        now = time.time()
        if self._phases and (minute := int(now // 60)) != self._phases.minute:
            self._phases.move(minute, self._due(minute), int(now * 1000))
        expiry = self.exchange.engine.next_expiry()
        if expiry is not None and expiry <= now * 1000:
            self.exchange.apply(Expire(int(now * 1000)))

    def _due(self, minute: int) -> list[Phase]:
        if minute * 60 >= self.closed_from:
            return [Phase.CLOSED]
        return self._phases.due(minute) if self._phases else []


def _newest_order(exchange: Exchange) -> int | None:
    """Its minute. Every open order has lived through all the phases since then."""
    tickets = exchange.blotter.by_id.values()
    return max((ticket.accepted_at // 60_000 for ticket in tickets), default=None)
