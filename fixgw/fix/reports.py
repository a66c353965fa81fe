"""ExecutionReports and rejects."""

from functools import lru_cache
from typing import Protocol

import structlog

from engine import (
    DOLLAR,
    Accepted,
    Cancelled,
    Event,
    Reason,
    Replaced,
    Repriced,
    Traded,
    Why,
    format_price,
)
from fixgw.blotter import Ticket
from fixgw.config import SessionConfig
from fixgw.fix import codes, wire
from fixgw.fix.dialects import DIALECTS
from fixgw.fix.inbound import reply_route
from fixgw.fix.tags import label, meaning
from fixgw.fix.wire import Fields

log = structlog.get_logger()
price = lru_cache(16_384)(format_price)

ORDER_REJECT_CODES = {
    Reason.SYMBOL: 1,
    Reason.SIZE: 3,
    Reason.UNKNOWN_ORDER: 5,
    Reason.DUPLICATE: 6,
}
CANCEL_REJECT_CODES = {Reason.TOO_LATE: 0, Reason.UNKNOWN_ORDER: 1}


class Port(Protocol):
    """Where orders come from and reports go: a FIX session, or the control API's desk."""

    name: str
    config: SessionConfig

    def send(self, msg_type: str, body: str, route: str = "") -> None: ...


class Reporter:
    def __init__(self, ports: dict[str, Port]) -> None:
        self.ports = ports
        self.notices = 0  # numbers the reports that are no part of an order's life

    def execution(self, ticket: Ticket, event: Event, retired: str | None) -> None:
        if port := self.ports.get(ticket.origin.owner):
            port.send("8", _execution(port.config, ticket, event, retired), ticket.origin.route)

    def status(self, port: Port, ticket: Ticket) -> None:
        status = _status(ticket)
        opening = DIALECTS[port.config.version].status.format(status)
        body = _report(ticket, self._notice_id(), opening, status)
        port.send("8", body + (_position(ticket) if ticket.leaves else ""), ticket.origin.route)

    def order_rejected(self, port: Port, fields: Fields, why: Why) -> None:
        dialect = DIALECTS[port.config.version]
        opening = dialect.status.format("8") if fields["35"] == "H" else dialect.execution + "8"
        code = 2 if why.field == "phase" else ORDER_REJECT_CODES.get(why.reason, 0)
        echoed = {"11": "NONE", "55": "NONE", "54": "7", "38": "0"}
        echoed |= {tag: fields[tag] for tag in (*echoed, "40", "44", "1") if tag in fields}
        whole, _, fraction = echoed["38"].partition(".")
        if not fraction.strip("0"):
            echoed["38"] = whole or "0"
        body = (
            f"37=NONE\x0117={self._notice_id()}\x01{opening}\x0139=8\x01{wire.join(echoed.items())}"
            f"151=0\x0114=0\x016=0\x0160={wire.timestamp()}\x01103={code}\x01"
        )
        self._reject(port, fields, "8", body, why)

    def amendment_rejected(
        self, port: Port, fields: Fields, ticket: Ticket | None, why: Why
    ) -> None:
        pairs = {
            "37": ticket.order_id if ticket else "NONE",
            "11": fields["11"],
            "41": fields.get("41") or (ticket.origin.cl_ord_id if ticket else "NONE"),
            "39": _status(ticket) if ticket else "8",
            "434": "1" if fields["35"] == "F" else "2",
            "102": CANCEL_REJECT_CODES.get(why.reason, 2),
        }
        self._reject(port, fields, "9", wire.join(pairs.items()), why)

    def unsupported(self, port: Port, fields: Fields) -> None:
        msg_type = fields["35"]
        text = f"{label(35)} {msg_type} ({meaning(35, msg_type)}) is not taken on this session"
        body = f"45={fields['34']}\x01372={msg_type}\x01380=3\x01"
        self._reject(port, fields, "j", body, Why(Reason.OTHER, text))

    def _reject(self, port: Port, fields: Fields, msg_type: str, body: str, why: Why) -> None:
        text = explanation(why)
        log.warning("rejected", session=port.name, cl_ord_id=fields.get("11", "")[:64], reason=text)
        port.send(msg_type, f"{body}58={text}\x01", reply_route(fields))

    def _notice_id(self) -> str:
        self.notices += 1
        return f"N{self.notices}"


def explanation(why: Why) -> str:
    """Text(58): Cboe's letter, the cause, and the tag behind it."""
    tag = codes.FIELD_TAGS.get(why.field or "")
    return f"{why.reason}: {why.text}" + (f"; see {label(tag)}" if tag else "")


def average_price(ticket: Ticket) -> str:
    """Exact where it can be, and else to six decimals."""
    if not ticket.notional % ticket.filled:
        return price(ticket.notional // ticket.filled)
    millionths = (ticket.notional * 200 + ticket.filled) // (2 * ticket.filled)
    dollars, fraction = divmod(millionths, DOLLAR * 100)
    return f"{dollars}.{f'{fraction:06}'.rstrip('0'):0<2}"


def _execution(config: SessionConfig, ticket: Ticket, event: Event, retired: str | None) -> str:
    dialect, status = DIALECTS[config.version], _status(ticket)
    match event:
        case Accepted():
            exec_type, extra = "0", _position(ticket)
        case Traded():
            exec_type = dialect.part_fill if ticket.leaves else dialect.full_fill
            liquidity = "A" if event.resting_id == ticket.order_id else "R"
            extra = f"31={price(event.price)}\x0132={event.quantity}\x019730={liquidity}\x01"
        case Cancelled():
            exec_type, extra = "4", "" if retired else f"58={explanation(event.why)}\x01"
        case Replaced():
            exec_type, extra = "5", _position(ticket)
            status = dialect.replaced if status == "0" else status
        case Repriced():
            reason = "3" if ticket.request.peg else dialect.slid
            exec_type, extra = "D", f"378={reason}\x01{_position(ticket)}"
    if retired:
        extra += f"41={retired}\x01"
    return _report(ticket, ticket.exec_id, dialect.execution + exec_type, status) + extra


def _report(ticket: Ticket, exec_id: str, opening: str, status: str) -> str:
    order, origin = ticket.request, ticket.origin
    terms = "40=P" if order.peg else "40=2" if ticket.limit else "40=1"
    if ticket.limit:
        terms += f"\x0144={price(ticket.limit)}"
    if origin.account:
        terms += f"\x011={origin.account}"
    return (
        f"37={ticket.order_id}\x0117={exec_id}\x01{opening}\x0139={status}\x01"
        f"11={origin.cl_ord_id}\x0155={order.symbol}\x0154={codes.SIDE_CODES[ticket.side]}\x01"
        f"38={ticket.quantity}\x01{terms}\x01151={ticket.leaves}\x0114={ticket.filled}\x01"
        f"6={average_price(ticket) if ticket.filled else 0}\x0160={wire.timestamp()}\x01"
    )


def _status(ticket: Ticket) -> str:
    if ticket.leaves:
        return "1" if ticket.filled else "0"
    return "4" if ticket.cancelled else "2"


def _position(ticket: Ticket) -> str:
    if ticket.ranked is None:
        return ""
    if ticket.displayed is None:
        return f"9690={price(ticket.ranked)}\x01"
    return f"9690={price(ticket.ranked)}\x019691={price(ticket.displayed)}\x01"
