"""Control calls on the FIX sessions."""

from typing import Annotated

from pydantic import Field
from starlette.exceptions import HTTPException

from engine import Pull, ReasonCode
from fixgw.control.bodies import FixText, VenueName
from fixgw.control.http import Calls
from fixgw.errors import InputError, quoted
from fixgw.gateway.gateway import Gateway
from fixgw.inputs.models import Lower, Model
from fixgw.replies import FaultKind, Problem, SessionState
from fixgw.session.session import Session

SequenceNumber = Annotated[int, Field(ge=1, le=2**31 - 1)]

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
}


class FaultBody(Model):
    venue: VenueName
    firm: str
    kind: Annotated[FaultKind, Lower]
    count: int = Field(default=1, ge=0, le=10**9)
    seconds: float = Field(default=1, ge=0, le=3600)
    text: FixText | None = None
    next_in: SequenceNumber | None = None
    next_out: SequenceNumber | None = None
    cl_ord_id: str | None = None


class SessionCalls:
    def __init__(self, gateway: Gateway) -> None:
        self.gateway = gateway

    def calls(self) -> Calls:
        return {
            "GET /sessions": self.sessions,
            "GET /problems": self.problems,
            "POST /sessions/{venue}/{firm}/faults": self.fault,
        }

    def problems(self) -> list[Problem]:
        return list(self.gateway.acceptor.problems)

    def sessions(self) -> list[SessionState]:
        return [
            {
                "name": session.name,
                "firm": session.config.firm,
                "venue": session.config.venue,
                "comp_id": session.config.comp_id,
                "version": session.config.version,
                "role": session.config.role,
                "standard_tags_only": session.config.standard_tags_only,
                "faults": session.faults.counts,
                "logged_on": session.connection is not None,
                "next_in": session.next_in,
                "next_out": session.next_out,
                "problems": self.gateway.acceptor.problems.of(session.name),
            }
            for session in self.gateway.acceptor.sessions.values()
        ]

    def fault(self, body: FaultBody) -> None:
        takes = _KEYS.get(body.kind, {"count"})
        if stray := body.model_fields_set - takes - {"venue", "firm", "kind"}:
            raise InputError(
                f"{min(stray)}: {body.kind} takes {' and '.join(sorted(takes)) or 'nothing'}"
            )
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
        exchange.apply(Pull(order_ids, ReasonCode.ADMIN, body.text or "cancelled by the exchange"))


def _disturb(session: Session, body: FaultBody) -> None:
    assert session.connection
    if body.kind == "silence":
        session.connection.release()
        if body.seconds:
            session.connection.hold(body.seconds)
    elif body.kind == "logout":
        session.log_out(body.text or "logged out by an injected fault")
    elif body.kind == "test_request":
        session.send_test_request(body.text or f"TEST{session.next_out}")
    else:
        session.disconnect("an injected fault")
