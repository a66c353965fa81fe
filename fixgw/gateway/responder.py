"""Plays the steps of a reply rule. Each is a command, and so is what a wait puts off."""

import asyncio
import time
from collections.abc import Callable
from typing import TypeGuard

from engine import Explanation, Fill, Pull, ReasonCode, Rejected
from engine.terms import IMMEDIATE
from fixgw.fix.wire import Fields
from fixgw.gateway.port import Port
from fixgw.gateway.reports import Refusal, Reporter
from fixgw.inputs.config import SessionConfig
from fixgw.inputs.reply_rules import ReplyStep, read_step
from fixgw.market.answers import Announcement, Owed, Stage
from fixgw.market.exchange import Exchange
from fixgw.market.tickets import Ticket
from fixgw.session.faults import Faults

BY_THE_EXCHANGE = "cancelled by the exchange"
_PENDING = {"F": Stage.PENDING_CANCEL, "G": Stage.PENDING_REPLACE}

# Carries a cancel or a replace out, or says why not.
Amend = Callable[[Port, Fields], Explanation | None]
# Rejects one, with all that follows from that.
Refuse = Callable[[Port, Fields, Ticket, Explanation | Refusal], None]


def refusal(step: ReplyStep, of_order: bool) -> Refusal:
    """The code that stands when none is given is the broker's option, in tag 103 as in 102."""
    code = (0 if of_order else 2) if step.code is None else step.code
    return Refusal(code, step.text or "rejected by a reply rule")


def answered(request: Fields) -> Fields:
    """Only its name is left, which keeps its later waits apart from the order's own."""
    return {"11": request["11"]}


def _is_open(request: Fields | None) -> TypeGuard[Fields]:
    return request is not None and "35" in request


class Responder:
    def __init__(
        self,
        exchange: Exchange,
        reporter: Reporter,
        amend: Amend,
        refuse: Refuse,
        flush: Callable[[], None],
    ) -> None:
        self.exchange = exchange
        self.reporter = reporter
        self._amend = amend
        self._refuse = refuse
        self._flush = flush

    def resume(self) -> None:
        """After a restart."""
        for owed in self.exchange.blotter.answers.owed.values():
            self._wait_for(owed)

    def answer(self, ticket: Ticket, steps: list[str], request: Fields | None = None) -> None:
        """`request` is the cancel or the replace that is answered, and None is the order itself."""
        for index, words in enumerate(steps):
            step = read_step(words)
            if step.verb == "ignore" or not (ticket.leaves or _is_open(request)):
                return
            if step.verb == "wait":
                due = round((time.time() + step.seconds) * 1000)
                owed = Owed(ticket.order_id, steps[index:], request, due)
                self.exchange.apply(owed)
                self._wait_for(owed)
                return
            if _is_open(request) and self._ends_request(ticket, step, request):
                request = answered(request)
            else:
                self._do(ticket, step, request)
        if _is_open(request) and not ticket.leaves:
            self._carry_out(ticket, request)  # it has lost the race, and is too late
        elif not request and ticket.leaves and ticket.request.time_in_force in IMMEDIATE:
            self._cancel(ticket, ReasonCode.NO_LIQUIDITY, "the reply rule fills no more of it")

    def _ends_request(self, ticket: Ticket, step: ReplyStep, request: Fields) -> bool:
        if step.verb == "reject":
            self._reject(ticket, request, refusal(step, of_order=False))
        elif step.verb == "accept" or (step.verb, request["35"]) == ("cancel", "F"):
            self._carry_out(ticket, request)
        else:
            return False
        return True

    def _do(self, ticket: Ticket, step: ReplyStep, request: Fields | None) -> None:
        apply, order_id = self.exchange.apply, ticket.order_id
        if not ticket.leaves:
            return
        if step.verb == "fill":
            self._fill(ticket, step)
        elif step.verb == "cancel":
            self._cancel(ticket, ReasonCode.ADMIN, step.text or BY_THE_EXCHANGE)
        elif request:
            if _is_open(request):
                apply(Announcement(order_id, _PENDING[request["35"]], request["11"]))
        elif step.verb == "reject":
            apply(Announcement(order_id, Stage.REJECTED, None, *refusal(step, of_order=True)))
        elif step.verb == "accept":
            apply(Announcement(order_id, Stage.NEW))
        elif ticket.stage not in _PENDING.values():
            apply(Announcement(order_id, Stage.PENDING_NEW))

    def _fill(self, ticket: Ticket, step: ReplyStep) -> None:
        shares = step.quantity or ticket.leaves
        if step.percent:
            shares = max(1, int(ticket.quantity * step.percent / 100))
        answer = self.exchange.apply(Fill(ticket.order_id, min(shares, ticket.leaves), step.price))
        if isinstance(answer[0], Rejected):
            self._cancel(ticket, answer[0].why.reason, answer[0].why.text)

    def _cancel(self, ticket: Ticket, reason: ReasonCode, text: str) -> None:
        self.exchange.apply(Pull([ticket.order_id], reason, text))

    def _carry_out(self, ticket: Ticket, request: Fields) -> None:
        if why := self._amend(self._port(ticket), request):
            self._reject(ticket, request, why)

    def _reject(self, ticket: Ticket, request: Fields, why: Explanation | Refusal) -> None:
        if ticket.stage in (None, _PENDING[request["35"]]):  # or it would end another's stage
            stage = Stage.REQUEST_REJECTED
            self.exchange.apply(Announcement(ticket.order_id, stage, request["11"], text=why.text))
        self._refuse(self._port(ticket), request, ticket, why)

    def _port(self, ticket: Ticket) -> Port:
        """The control API's desk has one only during a call."""
        owner, order = ticket.origin.owner, ticket.request
        if port := self.reporter.ports.get(owner):
            return port
        config = SessionConfig(firm=order.firm, venue=order.venue)
        return Port(owner, config, Faults(), lambda msg_type, body, route="": None)

    def _wait_for(self, owed: Owed) -> None:
        asyncio.get_running_loop().call_later(owed.due / 1000 - time.time(), self._go_on, owed)

    def _go_on(self, owed: Owed) -> None:
        blotter = self.exchange.blotter
        if blotter.answers.owed.get(owed.key) is owed:  # or else a reset has come between
            self.exchange.keep_time()
            self.exchange.apply(Owed(owed.order_id, [], owed.request))
            if ticket := blotter.find_by_order_id(owed.order_id):
                self.answer(ticket, owed.steps[1:], owed.request)
            self._flush()
