"""The market: commands in, events out. No I/O, no clock, no FIX.

    engine = Engine()
    events = engine.apply(Quote("ABC", bid=parse_price("10.00"), ask=parse_price("10.05")))

The same commands always give the same events. docs/rules.md states the rules.

The modules at this level are the door, and all that a program needs. Behind it, `rules` has one
file to a rule, and `book` holds what rests where. Imports run from `Engine` to the rules to the
book, and all three share the commands, events, terms, prices, settings and views.
"""

from engine.book.levels import PriceLevel
from engine.commands import (
    Cancel,
    Command,
    Expire,
    Fill,
    NewOrder,
    Print,
    Pull,
    Quote,
    Replace,
    Reset,
    SetBands,
    SetHalt,
    SetPhase,
    SetRoundLot,
    SetShortSaleBreaker,
)
from engine.engine import Engine
from engine.events import (
    Accepted,
    Anchored,
    Cancelled,
    Decremented,
    Event,
    Explanation,
    PriceBasis,
    Rejected,
    Released,
    Reloaded,
    Replaced,
    Repriced,
    Requeued,
    Traded,
)
from engine.prices import DOLLAR, format_price, parse_price
from engine.settings import Fees, Settings
from engine.terms import (
    Display,
    Peg,
    Phase,
    Phrasing,
    Prevent,
    PriceCause,
    ReasonCode,
    Rulebook,
    Side,
    TimeInForce,
    Venue,
)
from engine.views import BookView, RestingOrder

# The first release's names for four of these. Programs that use them keep working.
Because = PriceBasis
Cause = PriceCause
Reason = ReasonCode
Why = Explanation

__all__ = [
    "DOLLAR",
    "Accepted",
    "Anchored",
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
    "Explanation",
    "Fees",
    "Fill",
    "NewOrder",
    "Peg",
    "Phase",
    "Phrasing",
    "Prevent",
    "PriceBasis",
    "PriceCause",
    "PriceLevel",
    "Print",
    "Pull",
    "Quote",
    "Reason",
    "ReasonCode",
    "Rejected",
    "Released",
    "Reloaded",
    "Replace",
    "Replaced",
    "Repriced",
    "Requeued",
    "Reset",
    "RestingOrder",
    "Rulebook",
    "SetBands",
    "SetHalt",
    "SetPhase",
    "SetRoundLot",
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
