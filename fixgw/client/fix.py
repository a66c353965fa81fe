"""A small FIX client for tests."""

from itertools import count

from fixgw.client.session import ClientSession, UnexpectedError
from fixgw.fix import phrases, wire
from fixgw.fix.addressing import COMP_IDS, ROUTE_TAGS
from fixgw.fix.message import Message
from fixgw.inputs import profiles

__all__ = ["FixClient", "UnexpectedError"]


class FixClient(ClientSession):
    """`venue` is BZX, BYX, EDGA, EDGX, or the exchange's CompID. Keywords are tags, by name."""

    def __init__(
        self,
        port: int,
        firm: str = "BROKER1",
        venue: str = "EDGA",
        version: str = "FIX.4.2",
        host: str = "127.0.0.1",
        profile: str | None = None,
    ) -> None:
        """With the session's `profile`, it sends the SubIDs and the capacity that Cboe demands."""
        comp_id, heartbeat = COMP_IDS.get(venue.upper(), venue), 0
        if profile:
            heartbeat = profiles.MOST_HEARTBEAT  # 0 would become the shortest interval
        super().__init__((host, port), firm, comp_id, version, heartbeat)
        self.sub_ids = {50: "0001", 57: "TEST"} if profile else {}
        self._capacity = {47: "A"} if profile else {}
        self._numbers = count(1)
        self._orders: dict[str, dict[int, str]] = {}

    def carry_on_from(self, earlier: "FixClient") -> None:
        """Know the orders of an earlier client of the session, and use none of its ClOrdIDs."""
        self._numbers, self._orders = earlier._numbers, earlier._orders

    def order(self, order: str, **tags: object) -> str:
        """Send `buy 100 ABC at 10.05 hidden iso`, or the like. Returns the ClOrdID."""
        return self.request("D", phrases.order_tags(order) | phrases.named_tags(tags))

    def cancel(self, cl_ord_id: str, **tags: object) -> str:
        fields = self._about(cl_ord_id, (55, 65, 54, 38))
        return self.request("F", fields | {41: cl_ord_id} | phrases.named_tags(tags))

    def replace(
        self, cl_ord_id: str, quantity: int | None = None, price: str | None = None, **tags: object
    ) -> str:
        """What is not given stays as it was. Returns the new ClOrdID."""
        fields = self._about(cl_ord_id, (55, 65, 54, 38, 40, 44)) | {41: cl_ord_id}
        changes = {38: quantity, 44: price}
        fields |= {tag: str(value) for tag, value in changes.items() if value is not None}
        return self.request("G", fields | phrases.named_tags(tags))

    def status(self, cl_ord_id: str) -> None:
        self.send("H", {11: cl_ord_id} | self._about(cl_ord_id, (55, 65, 54)))

    def security_status(self, symbol: str, subscribe: bool = False, **tags: object) -> str:
        """Ask whether a symbol is halted; a 35=f answers. Returns the SecurityStatusReqID."""
        fields = {324: self._new_id(), 55: symbol, 263: "1" if subscribe else "0"}
        fields |= phrases.named_tags(tags)
        self.send("e", fields)
        return fields[324]

    def request(self, msg_type: str, fields: dict[int, str]) -> str:
        """Send a message under a new ClOrdID, unless `fields` has one. An empty tag is left out."""
        fields = {60: wire.timestamp()} | fields | {11: fields.get(11) or self._new_id()}
        fields = self._capacity | fields if msg_type == "D" else fields
        self._orders[fields[11]] = fields
        given = [(tag, value) for tag, value in fields.items() if value]
        self.send(msg_type, sorted(given, key=lambda pair: str(pair[0]) not in ROUTE_TAGS))
        return fields[11]

    def expect(self, report: str = "", **tags: object) -> Message:
        """The next message, which must fit `filled 100 at 10.05 leaves 0`, or the like."""
        __tracebackhide__ = True
        expected = phrases.report_tags(report)
        expected.update(phrases.named_tags(tags))
        wanted = " ".join([report, *(f"{name}={value}" for name, value in tags.items())]).strip()
        try:
            message = self.receive()
        except UnexpectedError as error:
            raise UnexpectedError(f"expected {wanted}, but {error}") from None
        if differences := message.differences(expected):
            got = phrases.describe_report(message)
            raise UnexpectedError(f"expected {wanted}, got {got}: {'; '.join(differences)}")
        return message

    def _new_id(self) -> str:
        """The test may have chosen some of these itself."""
        names = (f"{self.firm[:12]}-{number}" for number in self._numbers)
        return next(name for name in names if name not in self._orders)

    def _about(self, cl_ord_id: str, tags: tuple[int, ...]) -> dict[int, str]:
        order = self._orders.get(cl_ord_id, {})
        return {tag: order[tag] for tag in tags if tag in order}
