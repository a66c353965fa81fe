"""From a quote's time, as vendors and spreadsheets write it, to epoch nanoseconds."""

import re
from contextlib import suppress
from datetime import date, datetime, time, timedelta, tzinfo
from decimal import Decimal
from functools import lru_cache

from fixgw.feed.numbers import is_null
from fixgw.market.clock import NEW_YORK

_ANY_DAY = date(2024, 1, 2)  # for a bare time of day: a weekday on which the clocks stay put
_SECOND = 10**9
MINUTE = 60 * _SECOND
HOUR = 60 * MINUTE
_NOT_A_TIME = "is not a time such as 09:30:00.250 or 2024-01-02T14:30:00Z"

_FRACTION = re.compile(r"(?<=:\d\d:\d\d)[.,](\d+)", re.ASCII)
_EPOCH = re.compile(r"(\d{10})(?:[.,](\d+)|(\d{3}|\d{6}|\d{9}))?", re.ASCII)
# An epoch time that has been through a data frame's floats. A spreadsheet keeps too few digits.
_FLOAT = re.compile(r"\d{13,19}\.0|\d\.\d{9,18}[eE]\+?1[258]", re.ASCII)
_COMPACT = re.compile(r"(\d{8})[ T_-](\d\d)(\d\d)(\d\d)[ .]?(\d*)", re.ASCII)
_MOMENT = re.compile(
    r"(?:(?P<day>.+?)(?:,? +|[TD:-]))??"
    r"(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d))? ?(?P<half>[AP]M)?"
    r" ?(?P<zone>Z|UTC|GMT|E[SD]?T|US/EASTERN|AMERICA/NEW_YORK|[+-]\d\d(?::?\d\d)?)?",
    re.ASCII,
)
# ISO 8601 or a time of day; TAQ's HHMM; epoch time but for its last digit of seconds.
_STEM = re.compile(
    r"((?:[\d-]{10}[T ])?\d\d?:\d\d:)[\d.]+(?:Z|[+-][\d:]+)?|(\d{4})\d{11}|(\d{9})\d{10}", re.ASCII
)
_OFFSETS = {"UTC": "Z", "GMT": "Z", "EST": "-05", "EDT": "-04"}
_DATES = (
    *("%Y-%m-%d", "%Y/%m/%d", "%Y.%m.%d"),
    *("%m/%d/%Y", "%m/%d/%y", "%m-%d-%Y"),  # month first where both fit: these are US markets
    *("%d/%m/%Y", "%d/%m/%y", "%d-%m-%Y", "%d.%m.%Y", "%d.%m.%y"),
    *("%d%b%Y", "%d-%b-%Y", "%d-%b-%y", "%d %b %Y", "%d %B %Y", "%b %d, %Y", "%B %d, %Y"),
)
_NO_DAYS = re.compile(r"^0(?:D| DAYS )")  # kdb+ and pandas write a time of day as a duration
_MIDNIGHT = re.compile(r"[T ]0?0:00(?::00(?:\.0+)?)?$")  # on a date that a data frame has held
_SERIAL = re.compile(r"[345][0-9]{4}")  # a spreadsheet's count of days
_YEAR_LAST = re.compile(r"\s*(\d\d?)[/-](\d\d?)[/-]\d", re.ASCII)


def parse_time(text: str, day: str = "", *, in_utc: bool = False) -> int | None:
    """None if `text` is empty. `day` is the date column, if any. Raises ValueError.

    A time with no zone is New York's, unless it is known to be `in_utc`.
    """
    text = text.strip()
    if is_null(text) or text == "0":  # Massive's, for a symbol that has had no quote
        return None
    if len(text) + len(day) > 80:  # keeps the caches small
        raise ValueError(_NOT_A_TIME)
    # The fraction is set aside, so that a second is worked out once for all its quotes.
    fraction = ""
    if match := _FRACTION.search(text):
        text, fraction = text[: match.start()] + text[match.end() :], match[1]
    elif match := _EPOCH.fullmatch(text):
        return int(match[1]) * _SECOND + _nanoseconds(match[2] or match[3] or "")
    elif text.isascii() and text.isdigit():
        text, fraction = _punctuate(text)
    elif match := _COMPACT.fullmatch(text):
        text, fraction = "{} {}:{}:{}".format(*match.groups()), match[5]
    elif _FLOAT.fullmatch(text):
        return parse_time(str(int(Decimal(text))), day, in_utc=in_utc)
    return _epoch_second(text, day, in_utc) * _SECOND + _nanoseconds(fraction)


def is_bare_date(text: str) -> bool:
    """Of a cell in a date column, which may hold the time too."""
    return ":" not in text and not re.match(r"\s*(\d{10}|\d{8}[ T_-]\d{6})", text)


def has_zone(text: str) -> bool:
    """Of a time that has been read. A count since 1970 has one."""
    match = _MOMENT.fullmatch(" ".join(_FRACTION.sub("", text).upper().split()))
    if match:
        return bool(match["zone"])
    return bool(_EPOCH.fullmatch(text.strip()) or _FLOAT.fullmatch(text.strip()))


def is_dated(text: str, day: str) -> bool:
    """Whether a time has a date of its own, and not the one that a bare time of day is given."""
    return bool(day.strip()) or parse_time(text) == parse_time(text, "19700102")


def date_order(text: str) -> str | None:
    """Which comes first in a date such as 1/2/2024: `month`, `day`, or `either` may."""
    match = _YEAR_LAST.match(text)
    if not match or int(match[1]) == int(match[2]):
        return None
    return "day" if int(match[1]) > 12 else "month" if int(match[2]) > 12 else "either"


def in_new_york(nanoseconds: int) -> datetime:
    return datetime.fromtimestamp(nanoseconds // _SECOND, NEW_YORK)


@lru_cache(maxsize=64)
def day_of_hour(hour: int) -> str:
    """New York's date, in this hour since the epoch."""
    return f"{in_new_york(hour * HOUR):%Y-%m-%d}"


def minute_stem(text: str) -> str | None:
    """For the vendors' spellings, the start of a time: all that share it are in the same minute."""
    match = _STEM.fullmatch(text)
    return match and (match[1] or match[2] or match[3])


def _nanoseconds(fraction: str) -> int:
    return int(fraction[:9].ljust(9, "0"))


def _punctuate(digits: str) -> tuple[str, str]:
    """TAQ's HHMMSS and fraction, or YYYYMMDDHHMMSS."""
    if len(digits) == 14:
        if digits.startswith(("19", "20")):
            return f"{digits[:8]} {digits[8:10]}:{digits[10:12]}:{digits[12:]}", ""
        digits = "0" + digits  # a spreadsheet or a data frame dropped it
    if len(digits) not in (6, 9, 12, 15):
        raise ValueError(_NOT_A_TIME)
    return f"{digits[:2]}:{digits[2:4]}:{digits[4:6]}", digits[6:]


@lru_cache(maxsize=1024)
def _epoch_second(text: str, day: str, in_utc: bool) -> int:
    match = _MOMENT.fullmatch(_NO_DAYS.sub("", " ".join(text.upper().split())))
    if not match:
        if "E+" in text.upper():
            raise ValueError("has lost digits to a spreadsheet; import the column as text")
        raise ValueError(_NOT_A_TIME)
    day = match["day"] or day.strip()
    hour = int(match["hour"])
    if match["half"] and hour <= 12:
        hour = hour % 12 + (12 if match["half"] == "PM" else 0)
    try:
        zone = _zone(match["zone"] or ("UTC" if in_utc else ""))
        clock = time(hour, int(match["minute"]), int(match["second"] or 0), tzinfo=zone)
    except ValueError:
        raise ValueError(_NOT_A_TIME) from None
    if zone is not NEW_YORK:
        # Only here does the date decide the time of day in New York, through daylight saving.
        if not day:
            raise ValueError("needs a date, to be turned into New York time")
        if date_order(day) == "either":
            raise ValueError("may have the month or the day first; write the date as 2024-01-02")
    return int(datetime.combine(_date(day) if day else _ANY_DAY, clock).timestamp())


def _zone(name: str) -> tzinfo | None:
    if name in ("", "ET", "US/EASTERN", "AMERICA/NEW_YORK"):
        return NEW_YORK
    return time.fromisoformat("00:00" + _OFFSETS.get(name, name)).tzinfo


@lru_cache(maxsize=64)
def _date(text: str) -> date:
    text = _MIDNIGHT.sub("", text).removesuffix(".0")  # from a data frame's floats
    if _SERIAL.fullmatch(text):
        return date(1899, 12, 30) + timedelta(int(text))
    # strptime would take fewer digits for this spelling, and split them as it liked.
    for spelling in ("%Y%m%d",) if len(text) == 8 and text.isdigit() else _DATES:
        with suppress(ValueError):
            day = datetime.strptime(text, spelling).date()
            if 1970 <= day.year < 2262:  # the span of epoch nanoseconds
                return day
    raise ValueError(f"has the date {text!r}, which is not one such as 2024-01-02")
