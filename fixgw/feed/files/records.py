"""From the vendors' JSON to rows: pages and messages are opened, and keys are read as a header."""

from collections.abc import Iterable, Iterator
from functools import lru_cache

from fixgw.errors import quoted
from fixgw.feed.files import names as known
from fixgw.feed.files.layouts import Layout, layout_of
from fixgw.feed.files.names import plain_names

Record = dict[str, object]

# Where a REST page or a snapshot keeps its quotes.
_HOLDERS = (
    *("results", "quotes", "quote", "latestQuote", "latest_quote", "lastQuote", "last_quote"),
    *("tickers", "snapshots", "data", "ticker"),
)
# These stand beside the quote in a snapshot, which lacks one if its symbol has had none.
_OF_A_SNAPSHOT = "day prevday lasttrade latesttrade dailybar prevdailybar minutebar error"
# With no bid or ask beside it, one of these marks a trade, a heartbeat, a receipt or an empty page.
_OF_OTHER_MESSAGES = frozenset(
    f"{known.ROW_TYPE} {known.TRADE_PRICE} {_OF_A_SNAPSHOT} "
    "rtype action status requestid nextpagetoken".split()
)
_PRICES = " ".join(f"{family.bid} {family.ask}" for family in known.FAMILIES)
_BY_ROWS = 'save one object for each row, as pandas does with orient="records"'
_HOLD_MORE = frozenset({dict, list})
_DEEPEST = 8


def records(value: object, symbol: object = None, depth: int = 0) -> Iterator[object]:
    """The records in a value, each with the symbol that its page gives. None if it has none."""
    if depth < _DEEPEST and (inner := _inside(value, symbol)) is not None:
        for item, its_symbol in inner:
            yield from records(item, its_symbol, depth + 1)
    elif symbol is not None and isinstance(value, dict) and not _names_its_symbol(value):
        yield value | {"symbol": symbol}
    else:
        yield value


def _names_its_symbol(record: Record) -> bool:
    has_a_key = _has(tuple(record), known.SYMBOL)
    return has_a_key and _has(tuple(k for k in record if record[k] is not None), known.SYMBOL)


def _holds_only_more(record: Record) -> bool:
    return _HOLD_MORE.issuperset(map(type, record.values()))


def _inside(value: object, symbol: object) -> Iterable[tuple[object, object]] | None:
    """What a list or a page holds, and for which symbols. None for a record."""
    if isinstance(value, list):
        return ((item, symbol) for item in value or [None])
    if not isinstance(value, dict) or not value:
        return None
    holds_only_more = _holds_only_more(value)
    # Alpaca's page of several symbols, which may be such as BP and DAY.
    if holds_only_more and all(key[:1].isupper() and not key[1:].islower() for key in value):
        return ((item, key) for key, item in value.items())
    if _has(tuple(value), _PRICES):
        return None
    if value.get("T") == "subscription":  # Alpaca's receipt lists symbols under `quotes`
        return None
    for key in _HOLDERS:
        if isinstance(value.get(key), dict | list):
            named = [value[k] for k in ("symbol", "ticker") if isinstance(value.get(k), str)]
            return [(value[key] or [], named[0] if named else symbol)]
    if holds_only_more and not _has(tuple(value), _OF_A_SNAPSHOT):
        return ((item, key) for key, item in value.items())
    return None


def row_of(record: object) -> tuple[Layout, list[str]] | None:
    """None for a message that is no quote. Raises ValueError."""
    if record is None:
        return None
    if not isinstance(record, dict):
        raise ValueError(f"{quoted(record)} is not a JSON object")
    if "hd" in record or "levels" in record:
        record = _flattened(record)
    layout = _layout(tuple(record))
    if layout is None:
        return None
    if _holds_only_more(record):
        raise ValueError(f"the JSON holds a table by its columns; {_BY_ROWS}")
    # Brackets keep true, a list or an object from passing as a symbol or a number.
    row = [v if isinstance(v, str) else "" if v is None else f"<{v}>" for v in record.values()]
    return layout, row + [""] * (len(layout.names) - len(row))


def is_trade(record: object) -> bool:
    """Of a message that is no quote."""
    return isinstance(record, dict) and _has(tuple(record), f"p {known.TRADE_PRICE}")


def _flattened(record: Record) -> Record:
    """Databento's record, under the names of its CSV."""
    flat = dict(record)
    header, levels = flat.pop("hd", None), flat.pop("levels", None)
    if isinstance(header, dict):
        flat |= header
    if isinstance(levels, list) and levels and isinstance(levels[0], dict):
        flat |= {f"{key}_00": value for key, value in levels[0].items()}
    return flat


@lru_cache(maxsize=64)
def _has(keys: tuple[str, ...], choices: str) -> bool:
    return not set(plain_names(keys)).isdisjoint(choices.split())


@lru_cache(maxsize=64)
def _layout(keys: tuple[str, ...]) -> Layout | None:
    if layout := layout_of(keys):
        return layout
    plain = set(plain_names(keys))
    # A side may be left out, but not beside an unknown name, which may be its misspelling.
    unknown = [
        k for k, name in zip(keys, plain_names(keys), strict=True) if name not in known.KNOWN
    ]
    beside = f", but has {quoted(unknown[0])}" if unknown else ""
    for family in known.FAMILIES:
        for side, other in (("bid", "ask"), ("ask", "bid")):
            if not plain.isdisjoint(getattr(family, other).split()):
                if unknown:
                    raise ValueError(f"the JSON object has no {side}{beside}; null is no quote")
                return layout_of((*keys, getattr(family, side).split()[0]))
    if not unknown and not plain.isdisjoint(known.VENDORS_OWN):
        return layout_of((*keys, "bid", "ask"))  # Massive leaves out what is zero
    if "T" in keys or not plain.isdisjoint(_OF_OTHER_MESSAGES):
        return None
    raise ValueError(f"the JSON object has no bid and no ask{beside}; null is no quote")
