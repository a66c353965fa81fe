"""Whom a message is for: the venues' CompIDs, and the header fields that send a reply back."""

from fixgw.fix import wire
from fixgw.fix.wire import Fields

COMP_IDS = {"BZX": "BATS", "BYX": "BYXX", "EDGA": "EDGA", "EDGX": "EDGX"}

_PAIRS = {"57": "50", "143": "142", "115": "128", "116": "129", "144": "145"}
_SWAPPED = {one: other for pair in _PAIRS.items() for one, other in (pair, pair[::-1])}
ROUTE_TAGS = frozenset(_SWAPPED)


def reply_route(fields: Fields) -> str:
    """The header fields that send an answer back to whoever is behind a message. SubIDs first."""
    if fields.keys().isdisjoint(ROUTE_TAGS):
        return ""
    return wire.join((back, fields[tag]) for tag, back in _SWAPPED.items() if fields.get(tag))
