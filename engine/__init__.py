"""The market: commands in, events out. No I/O, no clock, no FIX.

    engine = Engine()
    events = engine.apply(Quote("ABC", bid=parse_price("10.00"), ask=parse_price("10.05")))

The same commands always give the same events. docs/rules.md states the rules, and comments
here cite its sections.
"""

from engine.commands import (
    Cancel,
    Command,
    Expire,
    NewOrder,
    Pull,
    Quote,
    Replace,
    Reset,
    SetHalt,
    SetPhase,
    SetShortSaleBreaker,
)
from engine.engine import Engine
from engine.events import (
    Accepted,
    Because,
    Cancelled,
    Decremented,
    Event,
    Rejected,
    Reloaded,
    Replaced,
    Repriced,
    Traded,
    Why,
)
from engine.prices import DOLLAR, format_price, parse_price
from engine.settings import Fees, Settings
from engine.terms import (
    Cause,
    Display,
    Peg,
    Phase,
    Prevent,
    Reason,
    Rulebook,
    Side,
    TimeInForce,
    Venue,
)
from engine.views import BookView, RestingOrder

__all__ = [
    "DOLLAR",
    "Accepted",
    "Because",
    "BookView",
    "Cancel",
    "Cancelled",
    "Cause",
    "Command",
    "Decremented",
    "Display",
    "Engine",
    "Event",
    "Expire",
    "Fees",
    "NewOrder",
    "Peg",
    "Phase",
    "Prevent",
    "Pull",
    "Quote",
    "Reason",
    "Rejected",
    "Reloaded",
    "Replace",
    "Replaced",
    "Repriced",
    "Reset",
    "RestingOrder",
    "Rulebook",
    "SetHalt",
    "SetPhase",
    "SetShortSaleBreaker",
    "Settings",
    "Side",
    "TimeInForce",
    "Traded",
    "Venue",
    "Why",
    "format_price",
    "parse_price",
]
