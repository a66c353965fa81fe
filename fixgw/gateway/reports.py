"""Sends each report to the order's owner and to the drop copies, and writes the rejects."""

from typing import NamedTuple

import structlog

from engine import Cancelled, Explanation, ReasonCode, Released, Repriced, Traded
from fixgw.fix import wire
from fixgw.fix.addressing import reply_route
from fixgw.fix.tags import label, meaning
from fixgw.fix.wire import Fields
from fixgw.gateway.dialects import Dialect
from fixgw.gateway.executions import (
    execution,
    explanation,
    is_reported,
    order_status,
    status_report,
)
from fixgw.gateway.port import Port
from fixgw.market.exchange import Exchange
from fixgw.market.tickets import Corrected, News, Ticket

log = structlog.get_logger()

ORDER_REJECT_CODES = {
    ReasonCode.SYMBOL: 1,
    ReasonCode.SIZE: 3,
    ReasonCode.RATE: 3,
    ReasonCode.UNKNOWN_ORDER: 5,
    ReasonCode.DUPLICATE: 6,
}
CANCEL_REJECT_CODES = {ReasonCode.TOO_LATE: 0, ReasonCode.UNKNOWN_ORDER: 1, ReasonCode.PENDING: 3}


class Refusal(NamedTuple):
    """A reject with a code and words of its own, such as a tester's."""

    code: int
    text: str


class Reporter:
    def __init__(self, exchange: Exchange) -> None:
        self.exchange = exchange
        self.purged_quietly: frozenset[int] = frozenset()  # orders for which one ack stands
        self.ports: dict[str, Port] = {}
        self.notices = 0  # numbers the reports that are no part of an order's life
        self.last_fills: dict[str, tuple[str, str]] = {}  # each session's, as body and route
        self._copies: dict[tuple[str, str], list[Port]] = {}

    def add(self, port: Port) -> None:
        self.ports[port.name] = port
        for firm in set(port.config.copies):
            self._copies.setdefault((port.config.venue, firm), []).append(port)

    def execution(self, ticket: Ticket, event: News, retired: str | None) -> None:
        if not is_reported(ticket, event):
            return
        if port := self.ports.get(ticket.origin.owner):
            self._tell(port, ticket, event, retired, ticket.origin.route)
        if self._copies:
            order = ticket.request
            for port in self._copies.get((order.venue, order.firm), ()):
                if isinstance(event, Traded | Corrected) or not port.config.fills_only:
                    self._tell(port, ticket, event, retired, "")

    def _tell(
        self, port: Port, ticket: Ticket, event: News, retired: str | None, route: str
    ) -> None:
        if not (port.hears_all or self._hears(port, ticket, event)):
            return
        msg_type, report = "8", execution(port.dialect, ticket, event, retired)
        if reshape := port.rules.execution:
            msg_type, report = reshape(self.exchange, port.dialect, ticket, event, report)
        if port.name != ticket.origin.owner:
            report += port.dialect.copied.format(ticket.request.firm)
        port.send(msg_type, report, route)
        if isinstance(event, Traded):
            self.last_fills[port.name] = report, route

    def _hears(self, port: Port, ticket: Ticket, event: News) -> bool:
        if isinstance(event, Corrected):
            return port.config.trade_breaks
        if isinstance(event, Repriced | Released) and ticket.request.peg:
            return port.config.peg_restatements
        is_covered = isinstance(event, Cancelled) and ticket.order_id in self.purged_quietly
        return not (is_covered and port.rules.purges and port.name == ticket.origin.owner)

    def resend_fill(self, session: str) -> None:
        report, route = self.last_fills[session]
        # The header ends where the body begins, so PossResend(97) is in it, in a resend too.
        self.ports[session].send("8", "97=Y\x01" + report, route)

    def status(self, port: Port, fields: Fields, ticket: Ticket) -> None:
        body = status_report(port.dialect, ticket, self._notice_id())
        port.send("8", body + _request_id(port, fields), ticket.origin.route)

    def mass_status(self, port: Port, fields: Fields, tickets: list[Ticket]) -> None:
        """With no orders, one report says that there are none."""
        tags = f"584={fields['584']}\x01911={len(tickets)}\x01912="
        for ticket in tickets:
            body = status_report(port.dialect, ticket, self._notice_id())
            last = "Y" if ticket is tickets[-1] else "N"
            port.send("8", f"{body}{tags}{last}\x01", reply_route(fields))
        if not tickets:
            opening, why = port.dialect.status.format("8"), Refusal(5, "no such order is open")
            body = _no_order(self._notice_id(), opening, _echo(port.dialect, fields, own=True), why)
            port.send("8", f"{body}{tags}Y\x01", reply_route(fields))

    def order_rejected(self, port: Port, fields: Fields, why: Explanation | Refusal) -> None:
        if isinstance(why, Explanation):
            code = 2 if why.out_of_hours else ORDER_REJECT_CODES.get(why.reason, 0)
            why = Refusal(code, _logged(port, fields, why))
        exec_id = self._notice_id()

        def body(reader: Port) -> str:
            dialect = reader.dialect
            opening = dialect.status.format("8") if fields["35"] == "H" else dialect.execution + "8"
            report = _no_order(exec_id, opening, _echo(dialect, fields, own=reader is port), why)
            return reader.rules.rejection(dialect, report, fields)

        port.send("8", body(port) + _request_id(port, fields), reply_route(fields))
        if fields["35"] == "D":
            for copy in self._copies.get((port.config.venue, port.config.firm), ()):
                if not copy.config.fills_only:
                    copy.send("8", body(copy) + copy.dialect.copied.format(port.config.firm))

    def amendment_rejected(
        self, port: Port, fields: Fields, ticket: Ticket | None, why: Explanation | Refusal
    ) -> None:
        if isinstance(why, Explanation):
            why = Refusal(CANCEL_REJECT_CODES.get(why.reason, 2), _logged(port, fields, why))
        pairs = {
            "37": ticket.public_id if ticket else "NONE",
            "11": fields["11"],
            "41": fields.get("41") or (ticket.origin.cl_ord_id if ticket else "NONE"),
            "39": order_status(ticket) if ticket else "8",
            "434": "1" if fields["35"] == "F" else "2",
            "102": why.code,
            "58": why.text,
        }
        if why.code in port.rules.unsent_reasons:
            del pairs["102"]
        port.send("9", wire.join(pairs.items()), reply_route(fields))

    def purged(self, port: Port, fields: Fields, count: int) -> None:
        """It is about no order, but has the tags that a dictionary requires of any 35=8."""
        pairs = {37: "NONE", 17: 0, 20: 3, 150: "M", 39: 4, 55: "NONE", 54: 7, 151: 0, 14: 0, 6: 0}
        pairs |= {60: wire.timestamp(), 7695: fields["7695"], 7696: count}
        port.send("8", wire.join(pairs.items()), reply_route(fields))

    def purge_rejected(self, port: Port, fields: Fields, why: Explanation) -> None:
        pairs = {37: "NONE", 11: fields.get("11", "NONE"), 41: fields.get("41", "NONE"), 39: 8}
        pairs |= {434: 1, 102: 2, 58: _logged(port, fields, why)}
        if "7695" in fields and port.dialect.own_tags:
            pairs[7695] = fields["7695"]
        port.send("9", wire.join(pairs.items()), reply_route(fields))

    def mass_cancel(self, port: Port, fields: Fields, outcome: int | Explanation) -> None:
        """`outcome` is the number of orders about to be cancelled, or the refusal."""
        if not port.dialect.knows_fix_44:
            if isinstance(outcome, Explanation):
                self.business_reject(port, fields, 0, outcome)
            return
        scope = fields["530"] if meaning(530, fields["530"]) else "7"
        pairs: dict[str, object] = {"37": self._notice_id(), "11": fields["11"], "530": scope}
        if isinstance(outcome, Explanation):
            code = 1 if outcome.reason is ReasonCode.SYMBOL else 0
            pairs |= {"531": 0, "532": code, "58": _logged(port, fields, outcome)}
        else:
            pairs |= {"531": scope, "533": outcome}
        report_id = port.dialect.mass_report_id.format(pairs["37"])
        port.send("r", wire.join(pairs.items()) + report_id, reply_route(fields))

    def unsupported(self, port: Port, fields: Fields) -> None:
        msg_type = fields["35"]
        text = f"{label(35)} {msg_type} ({meaning(35, msg_type)}) is not taken on this session"
        self.business_reject(port, fields, 3, Explanation(ReasonCode.OTHER, text))

    def business_reject(self, port: Port, fields: Fields, code: int, why: Explanation) -> None:
        pairs = {
            "45": fields["34"],
            "372": fields["35"],
            "380": code,
            "58": _logged(port, fields, why),
        }
        if fields["35"] == "e":
            pairs["379"] = fields["324"]
        port.send("j", wire.join(pairs.items()), reply_route(fields))

    def _notice_id(self) -> str:
        self.notices += 1
        return f"N{self.notices}"


def _logged(port: Port, fields: Fields, why: Explanation) -> str:
    text = explanation(why)
    log.warning("rejected", session=port.name, cl_ord_id=fields.get("11", "")[:64], reason=text)
    return text


def _no_order(exec_id: str, opening: str, echo: str, why: Refusal) -> str:
    return (
        f"37=NONE\x0117={exec_id}\x01{opening}\x0139=8\x01{echo}151=0\x0114=0\x016=0\x01"
        f"60={wire.timestamp()}\x01103={why.code}\x0158={why.text}\x01"
    )


def _request_id(port: Port, fields: Fields) -> str:
    return f"790={fields['790']}\x01" if "790" in fields and port.dialect.knows_fix_44 else ""


def _echo(dialect: Dialect, fields: Fields, own: bool) -> str:
    """What a reject repeats of the order. A drop copy's version may lack the sender's codes."""
    echoed = {"11": "NONE", "55": "NONE", "54": "7", "38": "0"}
    echoed |= dialect.repeated(fields, (*echoed, "65", "40", "44", "99", "1"))
    whole, _, fraction = echoed["38"].partition(".")
    echoed["38"] = "0" if fraction.strip("0") else whole or "0"
    if not own:
        echoed.pop("40", None)
        echoed["54"] = echoed["54"] if echoed["54"].isdigit() else "7"
    return wire.join(echoed.items())
