"""Control calls for answers on demand: a fill, a restatement, and the reply rules."""

from pydantic import Field

from engine import Fill, Rejected
from engine.commands import MAX_QUANTITY
from fixgw.control.bodies import FixText, Price
from fixgw.control.http import Calls
from fixgw.control.orders import OrderPath
from fixgw.errors import InputError, quoted
from fixgw.gateway.gateway import Gateway
from fixgw.gateway.reply_rules import as_written
from fixgw.inputs.models import Count, Model
from fixgw.inputs.reply_rules import ReplyRule
from fixgw.market import explain, ids
from fixgw.market.answers import Announcement, Stage
from fixgw.market.tickets import Ticket
from fixgw.replies import OrderOutcome

MOST_RULES = 1000


class OpenOrder(OrderPath):
    quantity: Count | None = Field(default=None, ge=1, le=MAX_QUANTITY)
    # It tells apart two sessions of one firm that share the ClOrdID, and may stand in for that.
    order_id: str | None = Field(default=None, coerce_numbers_to_str=True)


class FillBody(OpenOrder):
    price: Price = None


class RestateBody(OpenOrder):
    reason: Count = Field(default=4, ge=0, le=9999)  # ExecRestatementReason(378): broker's option
    text: FixText | None = None


class RepliesBody(Model):
    replies: list[ReplyRule] = Field(max_length=MOST_RULES)


class AnswerCalls:
    def __init__(self, gateway: Gateway) -> None:
        self.exchange = gateway.exchange
        self.rules = gateway.order_entry.rules

    def calls(self) -> Calls:
        return {
            "POST /orders/{venue}/{firm}/{cl_ord_id:path}/fill": self.fill,
            "POST /orders/{venue}/{firm}/{cl_ord_id:path}/restate": self.restate,
            "GET /replies": self.replies,
            "PUT /replies": self.set_replies,
            "POST /replies": self.add_reply,
        }

    def fill(self, body: FillBody) -> OrderOutcome:
        ticket = self._open_order(body)
        told = ticket.reports
        answer = self.exchange.apply(Fill(ticket.order_id, body.quantity, body.price))[0]
        if isinstance(answer, Rejected):
            name = quoted(ticket.origin.cl_ord_id)
            raise InputError(f"{name} cannot be filled: {answer.why.text}")
        steps = ticket.history[told - ticket.reports :]
        return {
            "cl_ord_id": ticket.origin.cl_ord_id,
            "order_id": ticket.public_id,
            "filled": ticket.filled,
            "leaves": ticket.leaves,
            "reports": [explain.explain(ticket, step)["text"] for step in steps],
        }

    def restate(self, body: RestateBody) -> None:
        ticket = self._open_order(body)
        if not ticket.request.off_book:
            raise InputError("only an order that a reply rule took can be restated")
        if body.quantity and body.quantity <= ticket.quantity - ticket.leaves:
            raise InputError("quantity: a restatement must leave some shares open")
        news = ticket.order_id, Stage.RESTATED, None, body.reason, body.text or "", body.quantity
        self.exchange.apply(Announcement(*news))

    def replies(self) -> dict[str, object]:
        return {
            "replies": [as_written(rule) for rule in self.rules.in_force()],
            "auto_fill": self.rules.config.auto_fill,
            "waiting": len(self.exchange.blotter.answers.owed),
        }

    def set_replies(self, body: RepliesBody) -> dict[str, object]:
        self.rules.set(body.replies)
        return self.replies()

    def add_reply(self, rule: ReplyRule) -> dict[str, object]:
        """It goes first. An older rule for the same requests could then never fit, and goes."""
        others = [
            each
            for each in self.rules.in_force()
            if rule.times or each.model_copy(update={"then": rule.then, "times": None}) != rule
        ]
        return self.set_replies(RepliesBody(replies=[rule, *others]))

    def _open_order(self, body: OpenOrder) -> Ticket:
        blotter, name = self.exchange.blotter, quoted(body.cl_ord_id)
        if body.order_id == body.cl_ord_id:
            named = [blotter.find_by_order_id(ids.order_number(body.cl_ord_id) or 0)]
        else:
            named = [blotter.find(owner, body.cl_ord_id) for owner in list(blotter.live)]
        found = [
            ticket
            for ticket in named
            if ticket
            and (ticket.request.venue, ticket.request.firm) == (body.venue, body.firm)
            and body.order_id in (None, ticket.public_id)
        ]
        if not found:
            name += "" if body.order_id is None else f" with order_id {quoted(body.order_id)}"
            raise InputError(f"cl_ord_id: {body.firm} has no order {name} on {body.venue}")
        if not (still_open := [ticket for ticket in found if ticket.leaves]):
            raise InputError(f"cl_ord_id: {quoted(found[0].origin.cl_ord_id)} has no open shares")
        if len(still_open) > 1:
            choices = " or ".join(ticket.public_id for ticket in still_open)
            raise InputError(f"cl_ord_id: several sessions use {name}; add order_id, {choices}")
        return still_open[0]
