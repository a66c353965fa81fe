"""How a session with `profile = "cboe"` differs: its port attributes, and its session layer.

What it does with orders and reports is the table in `gateway/profiles.py`.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import inf
from typing import NotRequired, TypedDict, cast

from fixgw.fix.layouts import msg_types
from fixgw.replies import SessionState

VERSION = "FIX.4.2"
MOST_HEARTBEAT = 300


@dataclass(frozen=True, slots=True)
class SessionRules:
    """The defaults are an ordinary session's."""

    sub_ids: tuple[str, ...] = ()  # tags that the Logon must have, and each message repeat
    environments: tuple[str, ...] = ()  # the values of TargetSubID(57); with none, any will do
    # By message type, the tags that may be missing or malformed, each with a value that would do.
    ignored: Mapping[str, Mapping[int, str]] = field(default_factory=dict)
    refused_types: frozenset[str] = frozenset()  # these get a session Reject
    heartbeat_bounds: tuple[int, int] | None = None  # that HeartBtInt(108) is brought within
    patience: tuple[float, float] = 1.2, 0  # intervals plus seconds of silence, to a TestRequest
    first_heartbeat: float = inf  # seconds after the Logon, whatever else has been sent
    closed_resend_range: bool = False  # our ResendRequests name their last message


SESSION_RULES: dict[str | None, SessionRules] = {
    None: SessionRules(),
    "cboe": SessionRules(
        sub_ids=("50", "57"),
        environments=("TEST", "PROD"),
        ignored={"A": {98: "0"}, "F": {55: "X", 65: "X", 54: "1", 38: "1"}},
        refused_types=frozenset(msg_types(VERSION)).difference("012345ADFG"),
        heartbeat_bounds=(5, MOST_HEARTBEAT),
        patience=(1, 1),
        first_heartbeat=1,
        closed_resend_range=True,
    ),
}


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
