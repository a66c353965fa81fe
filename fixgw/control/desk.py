"""Orders from the control API. They take a FIX order's path, with no session behind them."""

from fixgw.client.replies import OrderOutcome
from fixgw.config import SessionConfig
from fixgw.errors import InputError
from fixgw.fix import phrases
from fixgw.fix.gateway import Gateway
from fixgw.fix.message import Message


class Desk:
    """One firm on one venue, for the length of one call."""

    def __init__(self, gateway: Gateway, venue: str, firm: str) -> None:
        self.gateway = gateway
        self.config = SessionConfig.model_validate({"firm": firm, "venue": venue})
        self.name = f"desk:{firm}->{self.config.venue}"
        self.reports: list[Message] = []

    def send(self, msg_type: str, body: str, route: str = "") -> None:
        self.reports.append(Message(f"35={msg_type}\x01{body}"))

    def order(self, phrase: str, cl_ord_id: str | None) -> OrderOutcome:
        next_id = self.gateway.order_entry.exchange.engine.last_order_id + 1
        tags = {11: cl_ord_id or f"C{next_id}"} | phrases.order_tags(phrase)
        return self._request({str(tag): value for tag, value in tags.items()} | {"35": "D"})

    def cancel(self, cl_ord_id: str) -> OrderOutcome:
        return self._request({"35": "F", "11": cl_ord_id, "41": cl_ord_id})

    def _request(self, fields: dict[str, str]) -> OrderOutcome:
        if not all(value.isprintable() and value.isascii() for value in fields.values()):
            raise InputError("an order and its cl_ord_id are printable ASCII")
        ports = self.gateway.reporter.ports
        ports[self.name] = self
        try:
            self.gateway.order_entry.handle(self, fields | {"43": "N", "97": "N"})
        finally:
            del ports[self.name]
        first = self.reports[0]
        if first[35] != "8" or first[150] == "8":
            raise InputError(f"rejected: {first[58]}")
        own = [report for report in self.reports if report[37] == first[37]]
        return {
            "cl_ord_id": first[11],
            "order_id": first[37],
            "filled": int(own[-1][14]),
            "leaves": int(own[-1][151]),
            "reports": [phrases.describe_report(report) for report in own],
        }
