"""The one path that every command takes, whether it came by FIX, the feed or the control API."""

import time
from collections.abc import Callable
from dataclasses import dataclass, replace

from engine import (
    Cancel,
    Command,
    Engine,
    Event,
    Explanation,
    Phase,
    Pull,
    Quote,
    ReasonCode,
    Rejected,
    Replace,
    Rulebook,
    Settings,
)
from fixgw.market.answers import Announcement, Stage
from fixgw.market.blotter import Blotter, Memo
from fixgw.market.tickets import Origin


@dataclass(slots=True)
class SetRules:
    """A command for just after a Reset, so that one exchange can serve tests of several rules."""

    rulebook: Rulebook
    day_ends: Phase
    linked: bool


@dataclass(slots=True)
class Reopen:
    """The first command after a restart: orders move to where today's rules would have them."""

    pulls: list[Pull]  # these go first


AnyCommand = Command | Memo | SetRules | Reopen
Listener = Callable[[AnyCommand, Origin | None, list[Event]], None]


class Exchange:
    def __init__(self, settings: Settings, max_quoted: int | None = None) -> None:
        self.engine = Engine(settings)
        self.blotter = Blotter()
        self.max_quoted = max_quoted
        self.before: list[Callable[[AnyCommand], None]] = []
        self.listeners: list[Listener] = []  # told once the blotter is up to date
        # Called before any input is looked at: after a suspend, it can come before the next tick.
        self.keep_time: Callable[[], None] = lambda: None

    @property
    def rules(self) -> SetRules:
        settings = self.engine.settings
        return SetRules(settings.rulebook, settings.day_ends, settings.linked)

    def apply(self, command: AnyCommand, origin: Origin | None = None, now: int = 0) -> list[Event]:
        """Reports are queued on their sessions; they leave with the gateway's next flush."""
        engine = self.engine
        if isinstance(command, Quote) and (why := self._no_room_for(command.symbol)):
            return [Rejected(why)]
        for hook in self.before:
            hook(command)
        if (now := now or time.time_ns() // 1_000_000) != self.blotter.now:
            self.blotter.now = now  # the orders of one millisecond share one object
        events: list[Event] = []
        if isinstance(command, Memo):
            if isinstance(command, Announcement):
                self._make_true(command)
            self.blotter.note(command)
        elif isinstance(command, SetRules):
            engine.settings = replace(
                engine.settings,
                rulebook=command.rulebook,
                day_ends=command.day_ends,
                linked=command.linked,
            )
        elif isinstance(command, Reopen):
            events = engine.reopen(command.pulls)
            self.blotter.record(None, None, events)
        else:
            events = engine.apply(command)
            self.blotter.record(command, origin, events)
        for listener in self.listeners:
            listener(command, origin, events)
        return events

    def _make_true(self, news: Announcement) -> None:
        """The order is on no book, so no other one moves."""
        if news.stage is Stage.REJECTED:
            self.engine.apply(Cancel(news.order_id))
        elif news.quantity:
            limit = self.blotter.by_id[news.order_id].limit
            self.engine.apply(Replace(news.order_id, news.quantity, limit))

    def _no_room_for(self, symbol: str) -> Explanation | None:
        quotes = self.engine.quotes
        if symbol in quotes or self.max_quoted is None or len(quotes) < self.max_quoted:
            return None
        return Explanation(
            ReasonCode.SYMBOL, f"{symbol} is past the limit of {self.max_quoted:,} symbols"
        )
