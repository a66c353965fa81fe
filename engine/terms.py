"""The market's vocabulary."""

from enum import StrEnum, auto


class Venue(StrEnum):
    BZX = "BZX"
    BYX = "BYX"
    EDGA = "EDGA"


class Rulebook(StrEnum):
    AMENDED = auto()
    PRIOR = auto()  # before the ISO filings


class Phase(StrEnum):
    EARLY = auto()
    PRE_OPEN = auto()
    REGULAR = auto()
    POST_CLOSE = auto()
    CLOSED = auto()


class Side(StrEnum):
    BUY = auto()
    SELL = auto()
    SHORT = auto()
    SHORT_EXEMPT = auto()


class TimeInForce(StrEnum):
    DAY = auto()
    IOC = auto()
    FOK = auto()
    GTX = auto()
    GTD = auto()
    REGULAR_HOURS = auto()


class Display(StrEnum):
    """Whether an order is shown, and what it does when its limit is past the away quote."""

    SLIDE = auto()
    MULTIPLE_SLIDE = auto()
    SLIDE_ON_LOCK = auto()
    PRICE_ADJUST = auto()
    MULTIPLE_PRICE_ADJUST = auto()
    CANCEL_BACK = auto()
    HIDDEN = auto()
    HIDDEN_MULTIPLE_SLIDE = auto()
    HIDDEN_CANCEL_BACK = auto()


class Peg(StrEnum):
    MIDPOINT = auto()
    MIDPOINT_UNLOCKED = auto()  # does not trade while the NBBO is locked
    ALTERNATE_MIDPOINT = auto()  # no more than a tick above the best bid


class Reason(StrEnum):
    """Why an order was rejected or cancelled. The values are Cboe's letters."""

    ADMIN = "A"
    DUPLICATE = "D"
    TOO_LATE = "J"
    WOULD_LOCK = "L"
    SIZE = "M"
    NO_LIQUIDITY = "N"
    UNKNOWN_ORDER = "O"
    USER = "U"
    WOULD_REMOVE = "W"
    WOULD_REMOVE_ON_STEP = "w"
    EXPIRED = "X"
    SYMBOL = "Y"
    OTHER = "Z"


HIDDEN = frozenset({Display.HIDDEN, Display.HIDDEN_MULTIPLE_SLIDE, Display.HIDDEN_CANCEL_BACK})
ADJUSTING = frozenset({Display.PRICE_ADJUST, Display.MULTIPLE_PRICE_ADJUST})
CANCELLING = frozenset({Display.CANCEL_BACK, Display.HIDDEN_CANCEL_BACK})
MULTIPLE = frozenset(
    {Display.MULTIPLE_SLIDE, Display.MULTIPLE_PRICE_ADJUST, Display.HIDDEN_MULTIPLE_SLIDE}
)
IMMEDIATE = frozenset({TimeInForce.IOC, TimeInForce.FOK})
