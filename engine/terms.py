"""The market's vocabulary."""

from enum import StrEnum, auto


class Venue(StrEnum):
    BZX = "BZX"
    BYX = "BYX"
    EDGA = "EDGA"
    EDGX = "EDGX"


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
    PRE = auto()  # from the pre-opening session to the regular close
    PTX = auto()  # from the pre-opening session to the end of the day
    PTD = auto()  # from the pre-opening session to a given time
    RTP = auto()  # from the regular open to the end of the day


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
    PRIMARY = auto()  # the best bid, plus an offset
    MARKET = auto()  # the best offer, plus an offset


class Prevent(StrEnum):
    """What happens in place of a trade between two orders of one firm."""

    CANCEL_NEWEST = auto()
    CANCEL_OLDEST = auto()
    CANCEL_BOTH = auto()
    CANCEL_SMALLEST = auto()
    DECREMENT = auto()
    DECREMENT_LEAVES = auto()  # the order keeps its quantity, and has fewer shares open


class ReasonCode(StrEnum):
    """Why an order was rejected or cancelled. The values are Cboe's letters."""

    ADMIN = "A"
    DUPLICATE = "D"
    HALTED = "H"
    TOO_LATE = "J"
    RATE = "K"
    WOULD_LOCK = "L"
    SIZE = "M"
    NO_LIQUIDITY = "N"
    UNKNOWN_ORDER = "O"
    PENDING = "P"
    SHORT_SALE = "S"
    USER = "U"
    BAND = "u"
    WASH = "V"
    WOULD_REMOVE = "W"
    WOULD_REMOVE_ON_STEP = "w"
    EXPIRED = "X"
    SYMBOL = "Y"
    OTHER = "Z"


class Phrasing(StrEnum):
    """How the text of an explanation fits into a sentence about a cancelled order."""

    CLAUSE = auto()  # cancelled: [the order's time is over]
    PREDICATE = auto()  # cancelled: it [would cross the away quote]
    WHOLE = auto()  # [cancelled on request]

    @classmethod
    def of_free_text(cls, text: str) -> "Phrasing":
        """For words that come from outside the engine, with nothing else to go by."""
        if text.startswith("cancelled "):
            return cls.WHOLE
        return cls.PREDICATE if text.startswith("would ") else cls.CLAUSE


class PriceCause(StrEnum):
    """Why an order is not simply at its limit, or a trade not simply at the resting price."""

    WOULD_LOCK = auto()  # the away quote
    WOULD_CROSS = auto()
    AWAY_CROSSED = auto()  # it stepped back
    AWAY_MOVED = auto()  # it stepped forward
    OPENS_LEVEL = auto()
    OPENS_NO_LEVEL = auto()  # an ISO outside regular hours
    ISO_LEVEL = auto()
    LOCKED_BOOK = auto()
    BOOK_UNLOCKED = auto()  # it stepped forward: the order that it locked is out of its way
    PEGGED = auto()
    PARKED = auto()  # a peg with no price to follow
    SHORT_SALE = auto()
    SHORT_SALE_EASED = auto()  # it stepped forward: the circuit breaker no longer holds it
    SWEPT = auto()  # a trade through the away quote
    HALF_TICK = auto()
    ODD_LOT_CROSSED = auto()  # it would have traded through the away quote
    ODD_LOT_LEVEL = auto()  # an ISO whose level does not count yet
    OFF_TICK = auto()  # it stepped back: it was restored between two ticks
    ON_DEMAND = auto()  # a fill that a tester asked for
    BAND = auto()  # a Limit Up-Limit Down band
    BAND_MOVED = auto()  # it stepped forward: the band no longer holds it
    QUEUED = auto()  # it has no price yet: its session has not begun
    AWAITS_STOP = auto()  # it has no price yet: no trade has elected it


HIDDEN = frozenset({Display.HIDDEN, Display.HIDDEN_MULTIPLE_SLIDE, Display.HIDDEN_CANCEL_BACK})
ADJUSTING = frozenset({Display.PRICE_ADJUST, Display.MULTIPLE_PRICE_ADJUST})
CANCELLING = frozenset({Display.CANCEL_BACK, Display.HIDDEN_CANCEL_BACK})
MULTIPLE = frozenset(
    {Display.MULTIPLE_SLIDE, Display.MULTIPLE_PRICE_ADJUST, Display.HIDDEN_MULTIPLE_SLIDE}
)
IMMEDIATE = frozenset({TimeInForce.IOC, TimeInForce.FOK})
TIMED = frozenset({TimeInForce.GTD, TimeInForce.PTD})
DECREMENTS = frozenset({Prevent.DECREMENT, Prevent.DECREMENT_LEAVES})
OFFSET_PEGS = frozenset({Peg.PRIMARY, Peg.MARKET})
MIDPOINT_PEGS = frozenset(Peg) - OFFSET_PEGS
