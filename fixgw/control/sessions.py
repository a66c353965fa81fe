"""Control calls on the FIX sessions."""

from typing import cast

from fixgw.control.http import Calls
from fixgw.gateway.gateway import Gateway
from fixgw.inputs.profiles import PortSettings, PortState
from fixgw.replies import Problem
from fixgw.session.session import Session


class SessionCalls:
    def __init__(self, gateway: Gateway) -> None:
        self.gateway = gateway

    def calls(self) -> Calls:
        return {"GET /sessions": self.sessions, "GET /problems": self.problems}

    def problems(self) -> list[Problem]:
        return list(self.gateway.acceptor.problems)

    def sessions(self) -> list[PortState]:
        return [self._state(each) for each in self.gateway.acceptor.sessions.values()]

    def _state(self, session: Session) -> PortState:
        state: PortState = {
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
        keys = set(PortSettings.__annotations__)
        if port := session.config.model_dump(include=keys, exclude_defaults=True):
            state["port"] = cast(PortSettings, port)
        return state
