"""FIX values for the engine's terms."""

from engine import Display, Peg, Prevent, Side, TimeInForce
from fixgw.market.tickets import Ticket

SIDES = {"1": Side.BUY, "2": Side.SELL, "5": Side.SHORT, "6": Side.SHORT_EXEMPT}
TIMES_IN_FORCE = {
    "1": TimeInForce.DAY,  # GTC
    "0": TimeInForce.DAY,
    "3": TimeInForce.IOC,
    "4": TimeInForce.FOK,
    "5": TimeInForce.GTX,
    "6": TimeInForce.GTD,
    "R": TimeInForce.REGULAR_HOURS,
    "E": TimeInForce.PRE,
    "X": TimeInForce.PTX,
    "T": TimeInForce.PTD,
    "P": TimeInForce.RTP,
}
DISPLAYS = {
    "V": Display.SLIDE,
    "S": Display.SLIDE,
    "M": Display.MULTIPLE_SLIDE,
    "L": Display.SLIDE_ON_LOCK,
    "P": Display.PRICE_ADJUST,
    "m": Display.MULTIPLE_PRICE_ADJUST,
    "R": Display.CANCEL_BACK,
    "I": Display.HIDDEN,
    "h": Display.HIDDEN_MULTIPLE_SLIDE,
    "r": Display.HIDDEN_CANCEL_BACK,
}
PEGS = {
    "M": Peg.MIDPOINT,
    "m": Peg.MIDPOINT_UNLOCKED,
    "L": Peg.ALTERNATE_MIDPOINT,
    "R": Peg.PRIMARY,
    "P": Peg.MARKET,
}
# Post Only, routable. The second letter allows dark venues or not, and no order goes to one here.
ROUTINGS = {
    first + second: terms
    for first, terms in {"B": (False, False), "P": (True, False), "R": (False, True)}.items()
    for second in ("", "D", "L")
}
PREVENTS = {  # the first letter of PreventMatch(7928)
    "N": Prevent.CANCEL_NEWEST,
    "O": Prevent.CANCEL_OLDEST,
    "B": Prevent.CANCEL_BOTH,
    "S": Prevent.CANCEL_SMALLEST,
    "D": Prevent.DECREMENT,
    "d": Prevent.DECREMENT_LEAVES,
}

SIDE_CODES = {side: code for code, side in SIDES.items()}

# The tag behind each field of a command, to name in Text(58).
FIELD_TAGS = {
    "cl_ord_id": 11,
    "order_id": 41,
    "symbol": 55,
    "side": 54,
    "quantity": 38,
    "limit": 44,
    "order_type": 40,
    "time_in_force": 59,
    "display": 9479,
    "iso": 18,
    "peg": 18,
    "post_only": 9303,
    "min_quantity": 110,
    "expires": 126,
    "peg_offset": 211,
    "prevent": 7928,
    "max_floor": 111,
    "stop": 99,
}


def order_type(ticket: Ticket) -> str:
    """OrdType(40), as the order stands. A stop keeps its type once it is elected."""
    if ticket.request.stop:
        return "4" if ticket.limit else "3"
    return "P" if ticket.request.peg else "2" if ticket.limit else "1"
