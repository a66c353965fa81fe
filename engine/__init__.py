"""The market: commands in, events out. No I/O, no clock, no FIX.

    engine = Engine()
    events = engine.apply(Quote("ABC", bid=parse_price("10.00"), ask=parse_price("10.05")))

The same commands always give the same events. docs/rules.md states the rules, and comments
here cite its sections.
"""

from engine.commands import Cancel, Command, Expire, NewOrder, Quote, Replace, Reset, SetPhase
from engine.engine import Engine
from engine.events import Accepted, Cancelled, Event, Rejected, Replaced, Repriced, Traded, Why
from engine.prices import DOLLAR, format_price, parse_price
from engine.settings import Fees, Settings
from engine.terms import Display, Peg, Phase, Reason, Rulebook, Side, TimeInForce, Venue
from engine.views import BookView, RestingOrder

__all__ = [
    "DOLLAR",
    "Accepted",
    "BookView",
    "Cancel",
    "Cancelled",
    "Command",
    "Display",
    "Engine",
    "Event",
    "Expire",
    "Fees",
    "NewOrder",
    "Peg",
    "Phase",
    "Quote",
    "Reason",
    "Rejected",
    "Replace",
    "Replaced",
    "Repriced",
    "Reset",
    "RestingOrder",
    "Rulebook",
    "SetPhase",
    "Settings",
    "Side",
    "TimeInForce",
    "Traded",
    "Venue",
    "Why",
    "format_price",
    "parse_price",
]
