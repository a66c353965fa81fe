"""Control calls on the FIX sessions."""

from collections.abc import Callable
from typing import Any

from fixgw.client.replies import SessionState
from fixgw.fix.gateway import Gateway


class SessionCalls:
    def __init__(self, gateway: Gateway) -> None:
        self.gateway = gateway

    def calls(self) -> dict[str, Callable[..., Any]]:
        return {"GET /sessions": self.sessions}

    def sessions(self) -> list[SessionState]:
        return [
            {
                "name": session.name,
                "firm": session.config.firm,
                "venue": session.config.venue,
                "comp_id": session.config.comp_id,
                "version": session.config.version,
                "logged_on": session.connection is not None,
                "next_in": session.protocol.next_in,
                "next_out": session.protocol.next_out,
            }
            for session in self.gateway.sessions.values()
        ]
