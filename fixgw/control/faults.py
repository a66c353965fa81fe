"""The control call that injects a fault into a firm's FIX sessions."""

import re
from typing import Annotated

from pydantic import Field
from starlette.exceptions import HTTPException

from engine import Pull, ReasonCode
from fixgw.control.bodies import FixText, Seconds, VenueName
from fixgw.control.http import Calls
from fixgw.errors import InputError, quoted
from fixgw.fix import wire
from fixgw.fix.layouts import VERSIONS, flat, header
from fixgw.gateway.gateway import Gateway
from fixgw.gateway.responder import BY_THE_EXCHANGE
from fixgw.inputs.models import Count, Lower, Model
from fixgw.replies import FaultKind
from fixgw.session.session import Session

SequenceNumber = Annotated[Count, Field(ge=1, le=2**31 - 1)]

# The keys that each kind takes. Those that take only a count wait for messages to strike.
_KEYS = {
    "delay_outbound": {"count", "seconds"},
    "silence": {"seconds"},
    "disconnect": set(),
    "logout": {"text"},
    "test_request": {"text"},
    "set_sequence": {"next_in", "next_out"},
    "cancel_order": {"cl_ord_id", "text"},
    "resend_fill": set(),
    "latency": {"seconds", "jitter"},
    "raw": {"message", "text"},
}
_SESSIONS_OWN = frozenset({"8", "9", "10", "34", "35", "49", "52", "56"})
_SUB_IDS = "50", "57"
_HEADER = frozenset(str(member.tag) for member in flat(header(VERSIONS[-1])))


class FaultBody(Model):
    venue: VenueName
    firm: str
    kind: Annotated[FaultKind, Lower]
    count: Count = Field(default=1, ge=0, le=10**9)
    seconds: Seconds = 1
    jitter: Seconds = 0
    message: str | None = None
    text: FixText | None = None
    next_in: SequenceNumber | None = None
    next_out: SequenceNumber | None = None
    cl_ord_id: str | None = None


class FaultCalls:
    def __init__(self, gateway: Gateway) -> None:
        self.gateway = gateway

    def calls(self) -> Calls:
        return {"POST /sessions/{venue}/{firm:path}/faults": self.fault}

    def fault(self, body: FaultBody) -> None:
        takes = _KEYS.get(body.kind, {"count"})
        if stray := body.model_fields_set - takes - {"venue", "firm", "kind"}:
            raise InputError(
                f"{min(stray)}: {body.kind} takes {' and '.join(sorted(takes)) or 'nothing'}"
            )
        if body.message and body.text:
            raise InputError("text: for raw it is another name for message; give only one")
        sessions = [
            session
            for session in self.gateway.acceptor.sessions.values()
            if (session.config.venue, session.config.firm) == (body.venue, body.firm)
        ]
        if not sessions:
            raise HTTPException(404, f"firm: {quoted(body.firm)} has no session on {body.venue}")
        connected = [session for session in sessions if session.connection]
        if "count" in takes:
            sessions[0].faults.arm(body.kind, body.count)
            if body.kind == "delay_outbound":
                sessions[0].faults.delay = body.seconds
        elif body.kind == "latency":
            _set_latency(sessions, body)
        elif body.kind == "cancel_order":
            self._cancel(sessions, body)
        elif body.kind == "set_sequence":
            if not (body.next_in or body.next_out):
                raise InputError("set_sequence needs next_in, next_out or both")
            for session in connected or sessions:
                session.set_numbers(body.next_in, body.next_out)
        elif not connected:
            raise HTTPException(409, f"firm: {body.firm} is not logged on to {body.venue}")
        elif body.kind == "resend_fill":
            self._resend_fill(connected, body)
        else:
            for session in connected:
                _disturb(session, body)

    def _resend_fill(self, sessions: list[Session], body: FaultBody) -> None:
        reporter = self.gateway.reporter
        filled = [session.name for session in sessions if session.name in reporter.last_fills]
        if not filled:
            raise HTTPException(
                409,
                f"firm: {body.firm} has had no fill on {body.venue} "
                "since the exchange was last started or reset",
            )
        for name in filled:
            reporter.resend_fill(name)

    def _cancel(self, sessions: list[Session], body: FaultBody) -> None:
        exchange = self.gateway.exchange
        order_ids = [
            ticket.order_id
            for session in sessions
            for cl_ord_id, ticket in exchange.blotter.live[session.name].items()
            if body.cl_ord_id in (None, cl_ord_id)
        ]
        if body.cl_ord_id is not None and not order_ids:
            raise InputError(
                f"cl_ord_id: {quoted(body.cl_ord_id)} is not a live order of {body.firm}"
            )
        exchange.apply(Pull(order_ids, ReasonCode.ADMIN, body.text or BY_THE_EXCHANGE))


def _set_latency(sessions: list[Session], body: FaultBody) -> None:
    faults = sessions[0].faults
    if not (body.seconds or body.jitter) and "latency" in faults.counts:
        for session in sessions:  # or all later messages would still wait behind the late ones
            if session.connection:
                session.connection.release()
    only_jitter = body.jitter and "seconds" not in body.model_fields_set
    faults.set_latency(0 if only_jitter else body.seconds, body.jitter)


def _disturb(session: Session, body: FaultBody) -> None:
    assert session.connection
    if body.kind == "silence":
        session.connection.release()
        if body.seconds:
            session.connection.hold(body.seconds)
    elif body.kind == "logout":
        session.log_out(body.text or "logged out by an injected fault")
    elif body.kind == "raw":
        session.send(*_raw(body.message or body.text))
    elif body.kind == "test_request":
        session.send_test_request(body.text or f"TEST{session.next_out}")
    else:
        session.disconnect("an injected fault")


def _raw(text: str | None) -> tuple[str, str, str]:
    """A message's type, its body, and the SubIDs that stand in for the session's own."""
    if not text or max(text) > "\xff":
        raise InputError("message: give it in Latin-1 letters, as 35=B|148=Hello")
    parts = text.split(wire.SOH) if wire.SOH in text else re.split(r"\||\^A", text.strip())
    pairs = [part.partition("=") for part in parts if part.strip()]
    if stray := [tag for tag, equals, _ in pairs if not (equals and wire.is_number(tag))]:
        raise InputError(f"message: {quoted(stray[0])} is not a field, such as 148=Hello")
    if not (msg_type := next((value for tag, _, value in pairs if tag == "35"), "")):
        raise InputError("message: it needs MsgType(35)")
    kept = [(tag, value) for tag, _, value in pairs if tag not in _SESSIONS_OWN]
    kept.sort(key=lambda pair: pair[0] not in _HEADER)
    body = wire.join(pair for pair in kept if pair[0] not in _SUB_IDS)
    return msg_type, body, wire.join(pair for pair in kept if pair[0] in _SUB_IDS)
