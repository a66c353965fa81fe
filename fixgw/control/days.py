"""The change of day: when it is asked for, by the schedule, and for `keep_days`.

The day changes at midnight in New York. The state folder gets the new date in the same commit as
all that the change does, so a day is started once, whenever the exchange is killed.
"""

import time
from collections.abc import Callable
from datetime import date
from functools import partial

import structlog

from engine import Phase, SetPhase
from fixgw.control.http import Calls
from fixgw.control.market import MarketCalls, ResetBody
from fixgw.gateway.gateway import Gateway
from fixgw.inputs.config import Config
from fixgw.market.clock import ONE_DAY, midnight
from fixgw.market.timekeeping import WallClock
from fixgw.store import days

log = structlog.get_logger()


class TradingDays:
    def __init__(self, config: Config, gateway: Gateway, clock: WallClock) -> None:
        self.gateway, self.journal, self.clock = gateway, gateway.journal, clock
        self.is_scheduled, self.keep_days = config.schedule, config.keep_days
        self._reset: Callable[[ResetBody], None] = MarketCalls(config, gateway).reset
        self._from, self._until = float("-inf"), float("inf")  # readings that change nothing
        self._was_asked_today = False
        journal = self.journal
        if self.is_scheduled or self.keep_days:
            stored = days.today(journal.database) if journal else None
            last_seen = journal.last_written if journal else None
            self._enter(stored or clock.calendar.trading_day(last_seen or time.time()))
        elif journal:
            days.forget_today(journal.database)  # it would be stale by the next run that counts

    def calls(self) -> Calls:
        return {"POST /new-day": self.new_day}

    def new_day(self) -> None:
        """The first of a date is the day that midnight has already counted."""
        self._start_afresh()
        if self._was_asked_today:
            self._trim()
        self._was_asked_today = True

    def run(self) -> None:
        """Not while a session is in the middle of a message: its numbers may go back to 1."""
        if self._from <= (now := time.time()) < self._until:
            return
        has_ended = now >= self._until  # or else the clock was far ahead, and has been put right
        self._enter(day := self.clock.calendar.trading_day(now))
        if has_ended:
            self._was_asked_today = False
            if self.is_scheduled:
                log.info("a new trading day begins", date=str(day))
                self._start_afresh()
            self._trim()

    def _enter(self, day: date) -> None:
        self._from, self._until = midnight(day - ONE_DAY), self.clock.calendar.end_of(day)
        if self.is_scheduled:
            self.clock.closed_from = self._until
        if self.journal:
            self.journal.with_next_write(partial(days.set_today, self.journal.database, day))

    def _start_afresh(self) -> None:
        self.gateway.exchange.apply(SetPhase(Phase.CLOSED))
        for session in self.gateway.acceptor.logged_on():
            session.drop_faults_and_waiting()  # or a silence would hold the expiries back
            session.throw_out("a new trading day begins; sequence numbers start again at 1")
        self._reset(ResetBody(sequence_numbers=True))
        self.clock.run()

    def _trim(self) -> None:
        if self.journal and self.keep_days:
            dispatcher = self.gateway.acceptor.dispatcher
            self.journal.with_next_write(partial(days.end_day, self.journal, self.keep_days))
            dispatcher.flush()
            if not dispatcher.store_failed.done():
                days.give_back_space(self.journal.database)
