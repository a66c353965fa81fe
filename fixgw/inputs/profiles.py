"""How a session with `profile = "cboe"` differs: its port attributes, and its session layer.

What it does with orders and reports is in `gateway/cboe_requests.py` and `cboe_reports.py`.
"""

from typing import NotRequired, TypedDict, cast

from fixgw.replies import SessionState

VERSION = "FIX.4.2"
MSG_TYPES = frozenset("012345ADFG")  # that a client may send
ENVIRONMENTS = "TEST", "PROD"  # TargetSubID(57)
LEAST_HEARTBEAT, MOST_HEARTBEAT = 5, 300
GRACE = 1.0  # seconds of silence past the interval, before a TestRequest
READY_AFTER = 1.0  # seconds from the Logon to the first Heartbeat


class Attributes(TypedDict, total=False):
    """The session keys to which the profile gives other defaults."""

    routable: bool
    cancel_on_disconnect: bool
    max_order_size: int
    max_cl_ord_id: int
    day_ends: str
    peg_restatements: bool
    working_prices: bool
    trade_breaks: bool


CBOE: Attributes = {
    "routable": True,
    "cancel_on_disconnect": True,
    "max_order_size": 25_000,
    "max_cl_ord_id": 20,
    "day_ends": "regular",
    "peg_restatements": False,
    "working_prices": False,
    "trade_breaks": False,
}


class PortSettings(Attributes, total=False):
    profile: str
    sub_id: str


class PortState(SessionState):
    port: NotRequired[PortSettings]  # those that are not the plain default


def port_of(session: SessionState) -> PortSettings:
    return cast(PortState, session).get("port", {})
