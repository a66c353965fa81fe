"""What must be true of a message's header, beyond its form, and the Reject for one that fails."""

import time
from functools import lru_cache

from fixgw.fix import fixt, wire
from fixgw.fix.layouts import ADMIN_TYPES
from fixgw.fix.wire import Fields
from fixgw.inputs.config import SessionConfig
from fixgw.session.validation import INVALID_TYPE, MISSING, OUT_OF_RANGE, Flaw

MAX_LATENCY = 120  # seconds, as in QuickFIX

# The FIX session protocol has each of these end the session.
WRONG_COMP_ID = Flaw(9, "CompID problem")
WRONG_TIME = Flaw(10, "SendingTime accuracy problem")
FATAL = WRONG_COMP_ID, WRONG_TIME
NO_ORIGINAL_TIME = MISSING._replace(tag=122)
REFUSED_TYPE = INVALID_TYPE._replace(tag=35)
NO_DEFAULT_VERSION = MISSING._replace(tag=1137)
UNSUPPORTED_VERSION = 18  # SessionRejectReason(373)


def flaw_in(fields: Fields, config: SessionConfig, steady_time: float) -> Flaw | None:
    """`steady_time` is what our clock would say had it not been set since the Logon."""
    if fields["49"] != config.firm or fields["56"] != config.comp_id:
        return WRONG_COMP_ID
    if not (is_timely(fields["52"], time.time()) or is_timely(fields["52"], steady_time)):
        return WRONG_TIME
    if fields.get("43") == "Y" and fields["35"] != "4":
        if "122" not in fields:
            return NO_ORIGINAL_TIME
        if fields["122"][:17] > fields["52"][:17]:
            return WRONG_TIME
    if "1128" in fields and fields["35"] not in ADMIN_TYPES:
        text = fixt.wrong_version(fields, 1128, config.version)
        # The older stock dictionaries of FIXT.1.1 lack the code that is meant for this.
        reason = OUT_OF_RANGE.reason if config.standard_tags_only else UNSUPPORTED_VERSION
        return Flaw(reason, text, 1128) if text else None
    return None


def flaw_in_sub_ids(fields: Fields, sub_ids: Fields) -> Flaw | None:
    """`sub_ids` are those of the Logon that each message must repeat."""
    for tag, value in sub_ids.items():
        if fields.get(tag) != value:
            return WRONG_COMP_ID if tag in fields else MISSING._replace(tag=int(tag))
    return None


def is_timely(stamp: str, now: float) -> bool:
    return abs(_seconds(stamp[:17]) - int(now)) <= MAX_LATENCY


def reject_body(fields: Fields, flaw: Flaw, version: str) -> str:
    known = flaw.reason <= 11 or version != "FIX.4.2"  # the later reasons came with FIX.4.3
    pairs = {
        45: int(fields["34"]),
        58: flaw.text,
        371: flaw.tag,
        372: fields.get("35") or None,
        373: flaw.reason if known else None,
    }
    return wire.join(pair for pair in pairs.items() if pair[1] is not None)


@lru_cache(64)
def _seconds(stamp: str) -> int:
    try:
        return wire.read_timestamp(stamp)
    except ValueError:
        return 0
