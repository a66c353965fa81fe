"""Control calls of a certification: the step that is due, and upsets that must strike in mid-sweep.

`fixgw certify` runs in a process of its own. It cannot act between two orders of one burst, so it
leaves word here of what is to happen when the first arrives.
"""

from contextlib import suppress
from typing import Any, Literal

from pydantic import Field

from engine import Pull, ReasonCode, SetHalt
from fixgw.control.bodies import VenueName
from fixgw.control.desk import Desk
from fixgw.control.http import Calls
from fixgw.errors import InputError
from fixgw.gateway.gateway import Gateway
from fixgw.gateway.port import Port
from fixgw.inputs.models import Count, Model, Name, Security
from fixgw.replies import DESK


class StepBody(Model):
    step: dict[str, Any]


class DoneBody(Model):
    id: Count


class Upset(Model):
    kind: Literal["move", "down", "halt"] | None
    firm: Name
    symbol: Security
    venues: list[VenueName] = Field(min_length=2)  # it strikes the first that the order spared
    order: str  # what a venue that moves then shows


class CertificationCalls:
    def __init__(self, gateway: Gateway) -> None:
        self.gateway = gateway
        self.step: dict[str, Any] = {"state": "none"}
        self._last_id = 0
        self._struck: str | None = None

    def calls(self) -> Calls:
        return {
            "GET /certification": self.certification,
            "PUT /certification": self.set_step,
            "POST /certification/done": self.done,
            "GET /certification/upset": self.upset,
            "PUT /certification/upset": self.set_upset,
        }

    def certification(self) -> dict[str, Any]:
        return self.step

    def set_step(self, body: StepBody) -> None:
        self.step = body.step
        if isinstance(number := body.step.get("id"), int):
            self._last_id = number

    def done(self, body: DoneBody) -> None:
        """For a step that has already ended, it is too late, but no error."""
        if not 0 < body.id <= self._last_id:
            raise InputError(f"id: there has been no step {body.id}; give the id of the step")
        if body.id == self.step.get("id"):
            self.step["done"] = True

    def upset(self) -> dict[str, str | None]:
        return {"venue": self._struck}

    def set_upset(self, body: Upset) -> None:
        def after_order(port: Port) -> None:
            if port.config.firm == body.firm:
                self.gateway.after_order = None
                self._strike(body, next(v for v in body.venues if v is not port.config.venue))

        if len(set(body.venues)) < 2:
            raise InputError("venues: give two that differ")
        self._struck, self.gateway.after_order = None, after_order if body.kind else None

    def _strike(self, upset: Upset, venue: VenueName) -> None:
        self._struck, exchange = venue, self.gateway.exchange
        if upset.kind == "halt":
            exchange.apply(SetHalt(upset.symbol, True))
        elif upset.kind == "move":
            desk = Desk(self.gateway, venue, DESK)
            order_ids = [ticket.order_id for ticket in exchange.blotter.live[desk.name].values()]
            exchange.apply(Pull(order_ids, ReasonCode.USER, "its quote has moved"))
            with suppress(InputError):  # it must not cost the client whose order set this off
                desk.order(upset.order, None)
        else:
            for session in self.gateway.acceptor.sessions.values():
                if (session.config.firm, session.config.venue) == (upset.firm, venue):
                    session.faults.arm("refuse_logon", 10**9)
                    session.disconnect("the venue is down, for a certification")
