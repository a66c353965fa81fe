"""What the vendors call each column. A header and the keys of JSON share these names.

Names are compared by their letters and digits alone. In each list, the first one found wins.
"""

import re
from typing import NamedTuple


class Sides(NamedTuple):
    bid: str
    ask: str
    bid_size: str
    ask_size: str


SYMBOL = "symbol symroot ticker sym rawsymbol tickersymbol stock security instrument ric"
INSTRUMENT_NUMBER = "instrumentid conid permno"
SUFFIX = "symsuffix suffix symbolsuffix symbolsfx"
_TIMES = ("time", "timestamp", "datetime", "ts", "quotetime")


def _times_in(*zones: str) -> str:
    return " ".join(f"{time}{zone} {zone}{time}" for time in _TIMES for zone in zones)


TIME_IN_UTC = f"{_times_in('utc', 'gmt')} utc sendingtime transacttime"
VENDORS_TIME = "tsrecv tsevent siptimestamp participanttimestamp"  # in UTC, as they are delivered
TIME = (
    "time dt timem timeutc tsrecv siptimestamp timestamp datetime tsevent participanttimestamp ts "
    f"quotetime quotedatetime t {_times_in('et', 'est', 'ny', 'eastern')} {TIME_IN_UTC}"
)
DATE = "date tradedate quotedate dateutc utcdate dateet"
EXCHANGE = (
    "exchange ex venue exch exchangeid exchangecode exchangename venueid venuecode venuename mic "
    "marketcenter marketcentre market participant participantid publisherid publisher exchg exchid "
    "exchcode exid mmid marketmaker ecn mkt marketid marketcode miccode tradingvenue"
)
SIDES_EXCHANGE = "bidexchange askexchange bidexchangeid askexchangeid bx ax"
CONDITION = "quotecondition qucond quotecond cond condition quoteconditions conditions"
ROW_TYPE = "type ev eventtype event ticktype recordtype rowtype msgtype messagetype kind"
TRADE_PRICE = "price tradeprice last lastprice lastpx trade"

BEST = Sides(
    "bestbidprice bestbid nbb",
    "bestofferprice bestask bestaskprice bestoffer bestofr nbo",
    "bestbidsizeshares bestbidsize bestbidsiz bestbidqty nbbsize",
    "bestasksizeshares bestoffersize bestasksize bestasksiz bestofrsiz bestaskqty nbosize",
)
DATABENTO = Sides("bidpx00", "askpx00", "bidsz00", "asksz00")
PLAIN = Sides(
    "bid bidprice bidpx pricebid bp",
    "ask ofr offer askprice offerprice askpx offerpx priceask ap",
    "bidsize bidsiz bsize bsiz bidsz sizebid bidqty bidquantity bidvolume bidvol bidshares "
    "bidlots bs",
    "asksize offersize asksiz ofrsiz asize asiz asksz sizeask askqty askquantity askvolume askvol "
    "askshares asklots ofrsize offersz offerqty offerquantity offervolume as",
)
# The best come first: an NBBO file has one exchange's quote too.
FAMILIES = (BEST, DATABENTO, PLAIN)

# Massive and Alpaca send these with a quote. They are not used, but they are no misspelling.
VENDORS_OWN = frozenset(
    f"{SIDES_EXCHANGE} indicators i sequencenumber q tape z trftimestamp y f".split()
)
KNOWN = VENDORS_OWN.union(
    *map(str.split, (SYMBOL, SUFFIX, TIME, DATE, EXCHANGE, CONDITION, ROW_TYPE)),
    *(choices.split() for family in FAMILIES for choices in family),
)

# A single letter means something only by its case and its company.
_BESIDE_BP = {"T": "type", "S": "symbol", "c": "conditions"}
_BESIDE_P = {
    "T": "ticker",
    "p": "bidprice",
    "s": "bidsize",
    "x": "bidexchange",
    "c": "conditions",
    "P": "askprice",
    "S": "asksize",
    "X": "askexchange",
}
_BESIDE_TIMEFRAME = {"last_updated": "timestamp"}  # Massive's unified snapshot
_NOT_IN_A_NAME = re.compile(r"[^a-z0-9]")

_VENDORS = {
    "Databento": "bidpx00",
    "Massive": "siptimestamp ev",
    "Alpaca": "bp",
    "WRDS": "symroot timem",
    "NYSE Daily TAQ": "offerprice bestofferprice",
    "R highfrequency": "ofr",
    "Interactive Brokers": "pricebid",
    "kdb+": "bsize",
}


def plain_names(names: tuple[str, ...]) -> list[str]:
    """The names as the lists above spell them."""
    letters = {}
    if "bp" in names or "ap" in names or ("ev" in names and "sym" in names):
        letters = _BESIDE_BP
    elif _has_letters_for_prices(names):
        letters = _BESIDE_P
    elif "timeframe" in names:
        letters = _BESIDE_TIMEFRAME
    return [letters.get(name) or _NOT_IN_A_NAME.sub("", name.lower()) for name in names]


def vendor_of(names: tuple[str, ...]) -> str:
    """Whose layout this looks like. It is only said in the log."""
    plain = set(plain_names(names))
    if _has_letters_for_prices(names):
        return "Massive"
    return next((name for name, own in _VENDORS.items() if plain & set(own.split())), "plain")


def _has_letters_for_prices(names: tuple[str, ...]) -> bool:
    """Massive leaves out an empty side. A `p` alone is a trade's price."""
    return "P" in names and ("p" in names or "S" in names)
