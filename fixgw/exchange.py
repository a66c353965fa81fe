"""The one path that every command takes, whether it came by FIX, the feed or the control API."""

from collections.abc import Callable

from engine import Command, Engine, Event, Settings
from fixgw.blotter import Blotter, Origin

Listener = Callable[[Command, Origin | None, list[Event]], None]


class Exchange:
    def __init__(self, settings: Settings) -> None:
        self.engine = Engine(settings)
        self.blotter = Blotter()
        self.listeners: list[Listener] = [self.blotter.record]

    def apply(self, command: Command, origin: Origin | None = None) -> list[Event]:
        """Reports are queued on their sessions; they leave with the gateway's next flush."""
        events = self.engine.apply(command)
        for listener in self.listeners:
            listener(command, origin, events)
        return events
