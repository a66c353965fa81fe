"""Control calls on the FIX sessions."""

from fixgw.control.http import Calls
from fixgw.gateway.gateway import Gateway
from fixgw.replies import Problem, SessionState


class SessionCalls:
    def __init__(self, gateway: Gateway) -> None:
        self.gateway = gateway

    def calls(self) -> Calls:
        return {"GET /sessions": self.sessions, "GET /problems": self.problems}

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
