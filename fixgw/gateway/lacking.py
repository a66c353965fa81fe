"""Instructions that would change an order's handling, and that this exchange lacks.

To accept one and ignore it would teach the OMS that it works.
"""

from collections.abc import Callable

from fixgw.fix import wire
from fixgw.fix.wire import Fields


def _is_zero(value: str, _: Fields) -> bool:
    return not value.strip("-+0.")


def _one_of(*values: str) -> Callable[[str, Fields], bool]:
    return lambda value, _: value in values


def _shows_all(value: str, fields: Fields) -> bool:
    return value.partition(".")[0] == fields.get("38", "").partition(".")[0]


# For each tag, whether its value asks for no more than the exchange does anyway.
_HARMLESS: dict[str, Callable[[str, Fields], bool]] = {
    "168": lambda value, _: value <= wire.timestamp(),  # a later start
    "210": _shows_all,
    "389": _is_zero,  # discretion
    "835": _one_of("0"),  # a peg that floats, by an offset in dollars, within its limit
    "836": _one_of("0"),
    "837": _one_of("0"),
    "838": _one_of("2"),  # rounded to the more passive price
    "840": _one_of("2"),  # pegged to the national quote
    "847": _one_of(),  # an algorithm
    "7700": _one_of(),  # a purge, which is a 35=F
    "8020": _is_zero,  # a random reload
    "9355": _one_of("0"),  # periodic auctions
    "9416": _one_of("N", "R"),  # a retail order, which meets no retail programme here
    "9622": _is_zero,  # discretion
    "25020": _one_of(),  # Cboe Market Close
    "25025": _is_zero,  # retail price improvement
}
_OF_ROUTING = {"9350": _one_of("RTI"), "9400": _one_of("ROUT")}
_TAGS = frozenset(_HARMLESS | _OF_ROUTING)


def first_in(fields: Fields, routable: bool) -> str | None:
    """The tag of such an instruction."""
    if _TAGS.isdisjoint(fields):
        return None
    checks = _HARMLESS | _OF_ROUTING if routable else _HARMLESS
    return next((t for t, ok in checks.items() if t in fields and not ok(fields[t], fields)), None)
