"""New, cancel, replace and status: from a valid message to a command, or to a reject."""

import structlog

from engine import Cancel, Command, Reason, Rejected, Side, Why
from fixgw.blotter import Origin, Ticket
from fixgw.exchange import Exchange
from fixgw.fix import codes, orders
from fixgw.fix.inbound import reply_route
from fixgw.fix.orders import RejectError
from fixgw.fix.reports import Port, Reporter
from fixgw.fix.wire import Fields, is_number

log = structlog.get_logger()


class OrderEntry:
    def __init__(self, exchange: Exchange, reporter: Reporter) -> None:
        self.exchange = exchange
        self.blotter = exchange.blotter
        self.reporter = reporter

    def handle(self, port: Port, fields: Fields) -> None:
        msg_type = fields["35"]
        if msg_type == "H":
            self._status(port, fields)
        elif msg_type not in ("D", "F", "G"):
            self.reporter.unsupported(port, fields)
        elif "Y" in (fields.get("43"), fields.get("97")) and self.blotter.find(
            port.name, fields["11"]
        ):
            log.warning("resent message ignored", session=port.name, cl_ord_id=fields["11"])
        elif msg_type == "D":
            self._new(port, fields)
        else:
            self._amend(port, fields)

    def _new(self, port: Port, fields: Fields) -> None:
        why: Why | None
        try:
            origin = Origin(
                port.name, self._fresh_id(port, fields), fields.get("1"), reply_route(fields)
            )
            why = self._apply(orders.new_order(fields, port.config.venue, port.config.firm), origin)
        except RejectError as error:
            why = error.why
        if why:
            self.reporter.order_rejected(port, fields, why)

    def _amend(self, port: Port, fields: Fields) -> None:
        why: Why | None
        ticket = None
        try:
            ticket = self._ticket(port, fields, "41")
            if not ticket.leaves:
                state = "cancelled" if ticket.cancelled else "filled"
                raise RejectError("41", f"names an order that is already {state}", Reason.TOO_LATE)
            if fields.get("41", ticket.origin.cl_ord_id) != ticket.origin.cl_ord_id:
                latest, ticket = ticket.origin.cl_ord_id, None
                raise RejectError("41", f"has been replaced by {latest}", Reason.UNKNOWN_ORDER)
            _check_same_order(fields, ticket)
            is_cancel = fields["35"] == "F"
            cl_ord_id = self._fresh_id(port, fields, ticket if is_cancel else None)
            route = reply_route(fields) or ticket.origin.route
            command = Cancel(ticket.order_id) if is_cancel else orders.replace(fields, ticket)
            why = self._apply(command, Origin(port.name, cl_ord_id, ticket.origin.account, route))
        except RejectError as error:
            why = error.why
        if why:
            self.reporter.amendment_rejected(port, fields, ticket, why)

    def _status(self, port: Port, fields: Fields) -> None:
        try:
            self.reporter.status(port, self._ticket(port, fields, "11"))
        except RejectError as error:
            self.reporter.order_rejected(port, fields, error.why)

    def _apply(self, command: Command, origin: Origin) -> Why | None:
        answer = self.exchange.apply(command, origin)[0]
        return answer.why if isinstance(answer, Rejected) else None

    def _ticket(self, port: Port, fields: Fields, tag: str) -> Ticket:
        """The order that `tag` names by its ClOrdID, or else the live one that OrderID(37) does."""
        if tag in fields:
            ticket = self.blotter.find(port.name, fields[tag])
        elif "37" in fields:
            tag, order_id = "37", fields["37"]
            ticket = self.blotter.by_id.get(int(order_id)) if is_number(order_id) else None
        else:
            raise RejectError(tag, "is missing", Reason.UNKNOWN_ORDER)
        if ticket is None or ticket.origin.owner != port.name:
            text = f"{fields[tag][:64]} is not an order of this session"
            raise RejectError(tag, text, Reason.UNKNOWN_ORDER)
        return ticket

    def _fresh_id(self, port: Port, fields: Fields, may_reuse: Ticket | None = None) -> str:
        cl_ord_id, longest = fields["11"], port.config.max_cl_ord_id
        if not (0 < len(cl_ord_id) <= longest and cl_ord_id.isascii() and cl_ord_id.isprintable()):
            raise RejectError("11", f"must be up to {longest} printable ASCII characters")
        if self.blotter.live.get((port.name, cl_ord_id), may_reuse) is not may_reuse:
            raise RejectError("11", f"{cl_ord_id} belongs to a live order", Reason.DUPLICATE)
        return cl_ord_id


def _check_same_order(fields: Fields, ticket: Ticket) -> None:
    if "55" in fields and fields["55"].upper() != ticket.request.symbol:
        raise RejectError("55", f"is {ticket.request.symbol} on the order")
    if "54" in fields and (fields["54"] == "1") != (ticket.side is Side.BUY):
        raise RejectError("54", f"is {codes.SIDE_CODES[ticket.side]} on the order")
