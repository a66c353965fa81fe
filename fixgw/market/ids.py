"""OrderIDs and ExecIDs in base 36, as Cboe writes them. Each is worked out from the order's
number, so none has to be stored."""

import re

from fixgw.fix.wire import is_number

_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ"
_OPENING = "1X"  # so that no OrderID also reads as a decimal one
_ORDER_ID = re.compile(f"{_OPENING}[{_DIGITS}]{{10}}")


def order_id(number: int) -> str:
    return _OPENING + _base_36(number).zfill(10)


def exec_id(order: int, report: int, routed: bool) -> str:
    """Nine characters while they suffice. The last gives the width of the report's number."""
    tail = _base_36(report)
    return ("R" if routed else "0") + f"{_base_36(order)}{tail}{len(tail)}".zfill(8)


def report_number(exec_id: str) -> int:
    """A report's place among its order's, from an ExecID in either form."""
    if "-" in exec_id:
        return int(exec_id.rpartition("-")[2])
    return int(exec_id[-1 - int(exec_id[-1]) : -1], 36)


def order_number(text: str) -> int | None:
    """Of an OrderID in either form."""
    if _ORDER_ID.fullmatch(text):
        return int(text.removeprefix(_OPENING), 36)
    return int(text) if is_number(text) else None


def _base_36(number: int) -> str:
    rest, digit = divmod(number, 36)
    return (_base_36(rest) if rest else "") + _DIGITS[digit]
