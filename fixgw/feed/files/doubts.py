"""What suggests that a quote file was misread, each with the way to put it right."""

import re
from collections.abc import Iterator
from itertools import pairwise

from engine.commands import ROUND_LOT
from fixgw.feed.files.layouts import Layout
from fixgw.feed.files.names import VENDORS_TIME, plain_names
from fixgw.feed.files.reading import Choices, Reading
from fixgw.feed.files.times import MINUTE, has_zone
from fixgw.feed.source import Tick

_LISTED = 40  # names in one line of the log

# What the name of an ignored column, in small letters, looks like.
_AMOUNT = "(siz|sz|qty|quant|vol|shares|lots|amount|depth)"
_SIZE = re.compile(rf"(?=.*(bid|ask|of+e?r|buy|sell|^[ab]|_[ab]$)).*{_AMOUNT}|[ab]_?[qv]$")
_BARE_SIZE = re.compile(rf"{_AMOUNT}[a-z]*\W?\d?$")
_EXCHANGE = re.compile(
    r"(?!.*(bid|ask|of+e?r|list|prim|time|seq|_ts$))"
    r".*(exch|venue|source|src|feed|cent(er|re)|dealer|broker|provider|contributor)"
)
_SYMBOL = re.compile(r".*(sym|tick(er|r)|code|name|secur|instr|stock|isin|cusip|sedol)")
_ZONE = re.compile(r"tz$|(time.?)?zone$|(gmt|utc).?offset")
_AS_IN_FIX = re.compile(r"\s*\d{8}-\d\d:")  # whose timestamps are in UTC


def watched(layout: Layout) -> list[int]:
    """The ignored columns that raise a doubt if their values vary."""
    names = {*_like_an_exchange(layout), *_like_a_symbol(layout)}
    return [at for at, name in enumerate(layout.names) if name in names]


def doubts(layout: Layout, reading: Reading, sample: list[Tick], is_paced: bool) -> Iterator[str]:
    choices = reading.choices
    yield from _of_size(layout, choices, sample)
    yield from _of_time(layout, reading, sample, is_paced)
    pairs = [(bid, ask) for _, _, bid, ask, _, _ in sample if bid or ask]
    crossed = [bool(bid and ask and bid > ask) for bid, ask in pairs]
    if _most([not (bid and ask) or bid > ask for bid, ask in pairs]):
        if not choices.carry_side:
            yield (
                "most quotes are one-sided or crossed; if a row gives only the side that "
                "changed, add --carry-side; or else the bid and the ask may be swapped"
            )
        elif _most(crossed):
            yield "most quotes are crossed, even with --carry-side"
    if varying := [name for name in _like_an_exchange(layout) if name in reading.varying]:
        yield (
            f"each row replaces its symbol's whole quote; if {listed(varying)!r} names the "
            "exchange whose quote the row is, call that column exchange"
        )
    if varying := [name for name in _like_a_symbol(layout) if name in reading.varying]:
        yield (
            f"all rows are taken for {choices.sole_symbol}, but {listed(varying)!r} varies, as if "
            "the file held several symbols; if that column names them, call it symbol"
        )
    elif not layout.has_symbols and _leaps(sample):
        yield (
            "the price leaps from row to row, as if the file held several symbols; "
            "if a column names them, call it symbol"
        )


def _of_time(layout: Layout, reading: Reading, sample: list[Tick], is_paced: bool) -> Iterator[str]:
    if _runs_backwards(sample):
        yield (
            "the file runs backwards, newest first, so it ends on its oldest quote; "
            "sort it by time, oldest first"
        )
    if _may_be_in_utc(layout, reading.first_time):
        yield (
            "the times have no zone, and are read as New York's; if they are in UTC, "
            "call their column time_utc"
        )
    if (orders := reading.date_orders) & {"either"} and "month" not in orders:
        yield "dates are read month first, so 1/2/2024 is 2 January; 2024-01-02 is surer"
    if is_paced and reading.earliest is None and len(sample) > 1:
        yield "the file has no times, so all its quotes are played at once"


def _of_size(layout: Layout, choices: Choices, sample: list[Tick]) -> Iterator[str]:
    if layout.bid_size is None or layout.ask_size is None:
        bare = _like(_BARE_SIZE, layout.ignored())  # one alone is a trade's
        if unread := _like(_SIZE, layout.ignored()) or (bare if len(bare) > 1 else []):
            yield (
                f"a side with no size column gets {ROUND_LOT} shares; if the sizes are among "
                f"{listed(unread)!r}, call their columns bid_size and ask_size"
            )
        return
    if choices.size_unit or layout.surely_shares:
        return
    sizes = [size for _, _, bid, _, size, _ in sample if bid]
    sizes += [size for _, _, _, ask, _, size in sample if ask]
    if not layout.in_lots and _most([size < ROUND_LOT for size in sizes]):
        yield (
            f"most sizes are under {ROUND_LOT} shares; if the file counts round lots, add "
            "--size-unit lots, or else --size-unit shares"
        )
    elif layout.in_lots and _most([size % ROUND_LOT**2 == 0 for size in sizes]):
        yield (
            "most sizes are whole hundreds of round lots; if the file counts shares, add "
            "--size-unit shares, or else --size-unit lots"
        )


def _like_an_exchange(layout: Layout) -> list[str]:
    may_lack_one = layout.exchange is None and not layout.is_best
    return _like(_EXCHANGE, layout.ignored()) if may_lack_one else []


def _like_a_symbol(layout: Layout) -> list[str]:
    return [] if layout.has_symbols else _like(_SYMBOL, layout.ignored())


def _like(pattern: re.Pattern[str], names: list[str]) -> list[str]:
    return [name for name in names if pattern.match(name[:_LISTED].lower())]


def _may_be_in_utc(layout: Layout, first_time: str) -> bool:
    """A data frame drops the zone of a vendor's times, when it turns their counts into dates."""
    if layout.time is None or layout.in_utc or not first_time or has_zone(first_time):
        return False
    is_vendors = plain_names(layout.names)[layout.time] in VENDORS_TIME.split()
    return is_vendors or bool(_AS_IN_FIX.match(first_time) or _like(_ZONE, layout.ignored()))


def _most(findings: list[bool]) -> bool:
    return 2 * sum(findings) > len(findings)


def _runs_backwards(sample: list[Tick]) -> bool:
    """Each symbol is judged alone, since a file may be sorted by symbol."""
    first: dict[str, int] = {}
    last: dict[str, int] = {}
    steps_back = []
    for time, symbol, *_ in sample:
        if time is not None:
            if time != last.setdefault(symbol, first.setdefault(symbol, time)):
                steps_back.append(time < last[symbol])
            last[symbol] = time
    # Days or pages may be in the wrong order, with the rows of each in the right one.
    return _most(steps_back) or _most([last[each] < first[each] - MINUTE for each in first])


def _leaps(sample: list[Tick]) -> bool:
    bids = [tick[2] for tick in sample if tick[2]]
    leaps = sum(2 * max(pair) > 3 * min(pair) for pair in pairwise(bids))
    return 10 * leaps > len(bids)


def listed(names: list[str]) -> str:
    more = f" and {len(names) - _LISTED:,} more" if len(names) > _LISTED else ""
    return ", ".join(name[:_LISTED] for name in names[:_LISTED]) + more or "none"
