"""The span of time that --from and --to give."""

import re
from datetime import UTC, datetime, time

from fixgw.errors import InputError, quoted

_DATE = len("20260105-")


class Span:
    """Both ends count. An end with no date is a time of day, on any day."""

    def __init__(self, start: str | None, end: str | None) -> None:
        self._start = _bound("--from", start) if start is not None else ""
        self._end = _bound("--to", end) if end is not None else ""
        self.given = bool(self._start or self._end)
        alike = _has_date(self._start) == _has_date(self._end)
        if self._end and alike and self._start[: len(self._end)] > self._end:
            raise InputError(f"--from {start} is later than --to {end}")

    def holds(self, stamp: str) -> bool:
        start, end = self._start, self._end
        return _as(start, stamp) >= start and _as(end, stamp) <= end


def _has_date(bound: str) -> bool:
    return bound[:8].isdigit()


def _as(bound: str, stamp: str) -> str:
    """As much of a FIX timestamp as the bound has."""
    return (stamp if _has_date(bound) else stamp[_DATE:])[: len(bound)]


def _bound(flag: str, text: str) -> str:
    """In FIX's form, in UTC, and to the second or as finely as it was given."""
    text = text.strip()
    fraction = found[0] if (found := re.search(r"\.\d{1,9}", text)) else ""
    try:
        if re.fullmatch(r"\d\d?:[\d:.]+Z?", text):
            return f"{time.fromisoformat(re.sub(r'^(?=.:)', '0', text)):%H:%M:%S}{fraction}"
        moment = datetime.fromisoformat(text)
        if len(text) <= len("2026-01-05"):
            return f"{moment:%Y%m%d}"
        return f"{moment.astimezone(UTC) if moment.tzinfo else moment:%Y%m%d-%H:%M:%S}{fraction}"
    except (ValueError, OverflowError):
        raise InputError(
            f"{flag} {quoted(text)}: write a time in UTC as 14:30:00 or 20260105-14:30:00, "
            "or with its zone as 2026-01-05T09:30:00-05:00"
        ) from None
