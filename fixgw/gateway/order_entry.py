"""Orders, and requests about them: from a valid message to a command, or a reject."""

from collections import OrderedDict
from collections.abc import Callable
from sys import intern

import structlog

from engine import Cancel, Command, Explanation, Phase, Pull, ReasonCode, Rejected
from fixgw.fix.addressing import reply_route
from fixgw.fix.tags import label
from fixgw.fix.wire import Fields
from fixgw.gateway import cboe_requests, orders
from fixgw.gateway.orders import RejectError
from fixgw.gateway.port import Port
from fixgw.gateway.purges import Purges
from fixgw.gateway.quotas import Quotas
from fixgw.gateway.reply_rules import ReplyRules
from fixgw.gateway.reports import Refusal, Reporter
from fixgw.gateway.responder import Responder, answered, refusal
from fixgw.inputs.config import Config
from fixgw.inputs.reply_rules import read_step
from fixgw.market import ids
from fixgw.market.answers import Announcement, Stage
from fixgw.market.blotter import PAST_IDS
from fixgw.market.exchange import Exchange
from fixgw.market.tickets import Origin, Ticket
from fixgw.store.journal import Journal

log = structlog.get_logger()

REJECTED_BEFORE = Explanation(
    ReasonCode.DUPLICATE, "this resent order was rejected before", "cl_ord_id"
)
NO_RESENT_ORDER = Explanation(
    ReasonCode.OTHER, f"{label(43)} is Y, and this port takes no resent order"
)
ON_PURPOSE = Explanation(ReasonCode.ADMIN, "rejected by an injected fault")
AT_THE_DOOR = "reject", "ignore"  # a reply that opens with one does not look at the request
ALREADY_PENDING = {
    Stage.PENDING_CANCEL: "names an order whose cancel is pending",
    Stage.PENDING_REPLACE: "names an order whose replace is pending",
}


class OrderEntry:
    def __init__(
        self,
        exchange: Exchange,
        reporter: Reporter,
        config: Config,
        flush: Callable[[], None],
        journal: Journal | None,
    ) -> None:
        """`flush` sends what is reported when no message has just come."""
        self.exchange = exchange
        self.blotter = exchange.blotter
        self.reporter = reporter
        self.quotas = Quotas(exchange, config.limits)
        self.purges = Purges(exchange, reporter, journal)
        self.rules = ReplyRules(exchange, config)
        self.responder = Responder(exchange, reporter, self._carry_out, self._refuse, flush)
        self._rejected: OrderedDict[tuple[str, str], None] = OrderedDict()  # owner and ClOrdID
        self._handlers = {
            "D": self._new,
            "F": self._amend,
            "G": self._amend,
            "H": self._status,
            "q": self._mass_cancel,
            "AF": self._mass_status,
        }

    def reset(self) -> None:
        self.quotas.reset()
        self.purges.reset()
        self._rejected.clear()

    def handle(self, port: Port, fields: Fields) -> None:
        msg_type = fields["35"]
        handler = self._handlers.get(msg_type)
        resent = msg_type in ("D", "F", "G") and "Y" in (fields.get("43"), fields.get("97"))
        if handler is None or port.config.role != "orders":
            self.reporter.unsupported(port, fields)
        elif resent and msg_type == "D" and not port.rules.takes_resent_orders:
            self._turn_away(port, fields)
        elif resent and self._is_known(port, fields):
            _ignore(port, fields)
        elif resent and msg_type == "D" and (port.name, fields["11"][:64]) in self._rejected:
            self.reporter.order_rejected(port, fields, REJECTED_BEFORE)
        else:
            handler(port, fields)

    def _is_known(self, port: Port, fields: Fields) -> bool:
        """Whether a request's ClOrdID has taken effect, or still waits for its answer."""
        if self.blotter.find(port.name, cl_ord_id := fields["11"]):
            return True
        try:
            ticket = self._ticket(port, fields, "41")
        except RejectError:
            return False
        if ticket.stage in ALREADY_PENDING:
            news = (step.event for step in ticket.steps)
            return any(isinstance(n, Announcement) and n.cl_ord_id == cl_ord_id for n in news)
        return (ticket.order_id, cl_ord_id) in self.blotter.answers.owed

    def _turn_away(self, port: Port, fields: Fields) -> None:
        """An order that is marked as resent, where none is taken."""
        if fields.get("43") == "Y":
            self.reporter.order_rejected(port, fields, NO_RESENT_ORDER)
        else:
            _ignore(port, fields)

    def _new(self, port: Port, fields: Fields) -> None:
        why: Explanation | Refusal | None
        if (capacities := port.rules.capacities) and fields.get("47") not in capacities:
            text = f"C: {label(47)} must give the capacity: one of {', '.join(capacities)}"
            log.warning("rejected", session=port.name, cl_ord_id=fields["11"][:64], reason=text)
            self.reporter.order_rejected(port, fields, Refusal(0, text))
            return
        steps = self.rules.take(port, fields)
        if steps and (first := read_step(steps[0])).verb in AT_THE_DOOR:
            why = None if first.verb == "ignore" else refusal(first, of_order=True)
        else:
            why = self._enter(port, fields, steps)
        if why:
            self.reporter.order_rejected(port, fields, why)
            self._rejected[port.name, fields["11"][:64]] = None
            if len(self._rejected) > PAST_IDS:
                self._rejected.popitem(last=False)

    def _enter(
        self, port: Port, fields: Fields, steps: list[str] | None
    ) -> Explanation | Refusal | None:
        config = port.config
        try:
            origin = Origin(
                port.name, self._fresh_id(port, fields), fields.get("1"), reply_route(fields)
            )
            fields, origin.kept = port.rules.new_order(fields)
            order = orders.new_order(fields, config.venue, config.firm, config.routable)
            if config.max_order_size:
                _check_size(order.quantity, config.max_order_size)
            if self.purges.lockouts and (text := self.purges.lockout(port, fields)):
                return Refusal(0, text)
        except RejectError as error:
            return error.why
        if fields["55"] != order.symbol or "65" in fields:
            origin.symbol, origin.suffix = intern(fields["55"]), intern(fields.get("65", ""))
        if port.faults.counts and port.faults.strikes("reject_order"):
            return ON_PURPOSE
        if config.day_ends:
            order.day_ends = Phase(config.day_ends)
        order.off_book = steps is not None
        why = self.quotas.new_order(port.name, order.symbol) or self._apply(order, origin)
        if steps and not why:
            self.responder.answer(self.blotter.live[port.name][origin.cl_ord_id], steps)
        return why

    def _amend(self, port: Port, fields: Fields) -> None:
        why: Explanation | Refusal | None
        try:
            ticket = self._ticket(port, fields, "41")
        except RejectError as error:
            ticket, why = None, error.why
        steps = self.rules.take(port, fields, ticket)
        if steps and (first := read_step(steps[0])).verb in AT_THE_DOOR:
            why = None if first.verb == "ignore" else refusal(first, of_order=False)
        elif ticket:
            why = self._ask(port, fields, ticket, steps)
        if why:
            is_stale = isinstance(why, Explanation) and why.reason is ReasonCode.UNKNOWN_ORDER
            self._refuse(port, fields, None if is_stale else ticket, why)
            if ticket and steps and first.verb == "reject":
                self.responder.answer(ticket, steps[1:], answered(fields))

    def _refuse(
        self, port: Port, fields: Fields, ticket: Ticket | None, why: Explanation | Refusal
    ) -> None:
        """Reject a cancel or a replace. A replace may ask that its order then be cancelled."""
        self.reporter.amendment_rejected(port, fields, ticket, why)
        if ticket and ticket.leaves and (fields["35"], fields.get("9619")) == ("G", "Y"):
            text = "its replace was rejected, and had CancelOrigOnReject(9619)=Y"
            self.exchange.apply(Pull([ticket.order_id], ReasonCode.USER, text))

    def _ask(
        self, port: Port, fields: Fields, ticket: Ticket, steps: list[str] | None
    ) -> Explanation | Refusal | None:
        try:
            if ticket.stage in ALREADY_PENDING:
                raise RejectError("41", ALREADY_PENDING[ticket.stage], ReasonCode.PENDING)
            command, origin = self._amendment(port, fields, ticket)
        except RejectError as error:
            return error.why
        if fields["35"] == "G" and (too_fast := self.quotas.rate(port.name)):
            return too_fast
        if fields["35"] == "G" and (text := self.purges.lockout(port, fields, ticket)):
            return Refusal(2, text)
        if not steps:
            return self._apply(command, origin)
        self.responder.answer(ticket, steps, fields)
        return None

    def _carry_out(self, port: Port, fields: Fields) -> Explanation | None:
        """A cancel or a replace that a reply rule has held. The order may have changed since."""
        try:
            return self._apply(*self._amendment(port, fields, self._ticket(port, fields, "41")))
        except RejectError as error:
            return error.why

    def _amendment(self, port: Port, fields: Fields, ticket: Ticket) -> tuple[Command, Origin]:
        was = ticket.origin
        if not ticket.leaves:
            state = "cancelled" if ticket.cancelled else "filled"
            state = "rejected" if ticket.stage is Stage.REJECTED else state
            raise RejectError("41", f"names an order that is already {state}", ReasonCode.TOO_LATE)
        if fields.get("41", was.cl_ord_id) != was.cl_ord_id:
            text = f"has been replaced by {was.cl_ord_id}"
            raise RejectError("41", text, ReasonCode.UNKNOWN_ORDER)
        fields = port.rules.amendment(fields, ticket)
        orders.check_same_order(fields, ticket)
        is_cancel = fields["35"] == "F"
        cl_ord_id = self._fresh_id(port, fields, ticket if is_cancel else None)
        route = reply_route(fields) or was.route
        command: Command = Cancel(ticket.order_id)
        kept = was.kept
        if not is_cancel:
            command = orders.replace(fields, ticket)
            if port.config.max_order_size:
                _check_size(command.quantity, port.config.max_order_size)
            kept = None if kept is None else cboe_requests.after_replace(kept)
        account = was.account if is_cancel else fields.get("1", was.account)
        return command, Origin(
            port.name, cl_ord_id, account, route, was.symbol, was.suffix, was.loosely_spelt, kept
        )

    def _status(self, port: Port, fields: Fields) -> None:
        try:
            self.reporter.status(port, fields, self._ticket(port, fields, "11"))
        except RejectError as error:
            self.reporter.order_rejected(port, fields, error.why)

    def _mass_cancel(self, port: Port, fields: Fields) -> None:
        try:
            chosen = orders.scope(fields, "530")
        except RejectError as error:
            self.reporter.mass_cancel(port, fields, error.why)
            return
        order_ids = [t.order_id for t in self.blotter.live[port.name].values() if chosen(t)]
        self.reporter.mass_cancel(port, fields, len(order_ids))
        self.exchange.apply(Pull(order_ids, ReasonCode.USER, "cancelled by a mass cancel"))

    def _mass_status(self, port: Port, fields: Fields) -> None:
        if not port.dialect.knows_fix_44:
            self.reporter.unsupported(port, fields)
            return
        try:
            chosen = orders.scope(fields, "585")
        except RejectError as error:
            self.reporter.business_reject(port, fields, 0, error.why)
            return
        tickets = sorted(self.blotter.live[port.name].values(), key=lambda each: each.order_id)
        self.reporter.mass_status(port, fields, list(filter(chosen, tickets)))

    def _apply(self, command: Command, origin: Origin) -> Explanation | None:
        answer = self.exchange.apply(command, origin)[0]
        return answer.why if isinstance(answer, Rejected) else None

    def _ticket(self, port: Port, fields: Fields, tag: str) -> Ticket:
        """The order that `tag` names by its ClOrdID, or else the one that OrderID(37) does."""
        if tag in fields:
            ticket = self.blotter.find(port.name, fields[tag])
        elif "37" in fields:
            tag, ticket = "37", self.blotter.find_by_order_id(ids.order_number(fields["37"]) or 0)
        else:
            raise RejectError(tag, "is missing", ReasonCode.UNKNOWN_ORDER)
        if ticket is None or ticket.origin.owner != port.name:
            text = f"{fields[tag][:64]} is not an order of this session"
            raise RejectError(tag, text, ReasonCode.UNKNOWN_ORDER)
        return ticket

    def _fresh_id(self, port: Port, fields: Fields, may_reuse: Ticket | None = None) -> str:
        cl_ord_id, longest = fields["11"], port.config.max_cl_ord_id
        if not (0 < len(cl_ord_id) <= longest and cl_ord_id.isascii() and cl_ord_id.isprintable()):
            raise RejectError("11", f"must be up to {longest} printable ASCII characters")
        if self.blotter.live[port.name].get(cl_ord_id, may_reuse) is not may_reuse:
            raise RejectError("11", f"{cl_ord_id} belongs to a live order", ReasonCode.DUPLICATE)
        return cl_ord_id


def _ignore(port: Port, fields: Fields) -> None:
    log.warning("resent message ignored", session=port.name, cl_ord_id=fields["11"][:64])


def _check_size(shares: int, most: int) -> None:
    if shares > most:
        raise RejectError("38", f"is over this session's {most:,} shares", ReasonCode.SIZE)
