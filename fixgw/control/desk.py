"""Orders from the control API. They take a FIX order's path, with no session behind them."""

import re

from engine import format_price
from fixgw.errors import InputError
from fixgw.fix import phrases
from fixgw.fix.message import Message
from fixgw.gateway.gateway import Gateway
from fixgw.gateway.port import Port
from fixgw.inputs.config import SessionConfig
from fixgw.replies import OrderOutcome
from fixgw.session.faults import Faults

PREFIX = "desk:"


def is_desk(owner: str) -> bool:
    return owner.startswith(PREFIX)


class Desk:
    """One firm on one venue, for the length of one call."""

    def __init__(self, gateway: Gateway, venue: str, firm: str) -> None:
        self.gateway = gateway
        self.config = SessionConfig.model_validate({"firm": firm, "venue": venue})
        self.name = f"{PREFIX}{firm}->{self.config.venue}"
        self.port = Port(self.name, self.config, Faults(), self.send)
        self.reports: list[Message] = []

    def send(self, msg_type: str, body: str, route: str = "") -> None:
        self.reports.append(Message(f"35={msg_type}\x01{body}"))

    def order(self, phrase: str, cl_ord_id: str | None) -> OrderOutcome:
        next_id = self.gateway.exchange.engine.last_order_id + 1
        tags = {11: cl_ord_id or f"C{next_id}"} | phrases.order_tags(self._worked_out(phrase))
        return self._request("D", tags)

    def replace(self, cl_ord_id: str, change: str) -> OrderOutcome:
        """The order takes a new ClOrdID, and still answers to its first."""
        tags = {11: cl_ord_id, 41: cl_ord_id}
        if ticket := self.gateway.exchange.blotter.find(self.name, cl_ord_id):
            tags = {11: f"{cl_ord_id[:50]}.{ticket.reports}", 41: ticket.origin.cl_ord_id}
            tags |= {
                38: str(ticket.quantity),
                44: format_price(ticket.limit) if ticket.limit else "",
            }
        return self._request("G", tags | phrases.change_tags(self._worked_out(change)))

    def cancel(self, cl_ord_id: str) -> OrderOutcome:
        ticket = self.gateway.exchange.blotter.find(self.name, cl_ord_id)
        return self._request(
            "F", dict.fromkeys((11, 41), ticket.origin.cl_ord_id if ticket else cl_ord_id)
        )

    def _worked_out(self, phrase: str) -> str:
        """As in a scenario, `B1.filled`, `B1.unfilled` and `B1.ranked` are read off an order."""

        def value(match: re.Match[str]) -> str:
            ticket = self.gateway.exchange.blotter.find(self.name, match[1])
            if ticket is None:
                raise InputError(f"{match[0]}: {self.config.firm} has no order {match[1]} here")
            if match[2] == "ranked":
                return format_price(ticket.ranked or 0)
            return str(ticket.filled if match[2] == "filled" else ticket.quantity - ticket.filled)

        return phrases.DERIVED.sub(value, phrase)

    def _request(self, msg_type: str, tags: dict[int, str]) -> OrderOutcome:
        fields = {
            str(tag): value for tag, value in tags.items() if value or tag in (11, 40, 54, 55)
        }
        if not all(value.isprintable() and value.isascii() for value in fields.values()):
            raise InputError("an order and its cl_ord_id are printable ASCII")
        ports = self.gateway.reporter.ports
        ports[self.name] = self.port
        try:
            self.gateway.order_entry.handle(
                self.port, fields | {"35": msg_type, "43": "N", "97": "N"}
            )
        finally:
            del ports[self.name]
        if not self.reports:  # a reply rule has yet to answer, or never will
            return {"cl_ord_id": tags[11], "order_id": "", "filled": 0, "leaves": 0, "reports": []}
        first = self.reports[0]
        if first[35] != "8" or first[150] == "8":
            hint = (
                "; a FIX session's order needs the cancel_order fault"
                if first.get(102) == "1"
                else ""
            )
            raise InputError(f"rejected: {first[58]}{hint}")
        own = [report for report in self.reports if report[37] == first[37]]
        last = next(report for report in reversed(own) if report[35] == "8")
        return {
            "cl_ord_id": first[11],
            "order_id": first[37],
            "filled": int(last[14]),
            "leaves": int(last[151]),
            "reports": [phrases.describe_report(report) for report in own],
        }
