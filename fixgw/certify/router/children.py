"""The orders that the OMS sent in a round and what became of them, from the exchange's tap."""

from dataclasses import dataclass, field
from decimal import Decimal, InvalidOperation

from engine import DOLLAR
from fixgw.certify.router.markets import Parent, in_dollars
from fixgw.fix.message import Message
from fixgw.fix.tags import meaning
from fixgw.market.ids import report_number

Fill = tuple[int, Decimal]  # shares, and the price in dollars
INVALID_TYPE, PURGED = "11", "M"  # SessionRejectReason(373), and ExecType(150)
VENUES_FAULT = "A:", "H:"  # the reasons for a reject that the OMS could not have foreseen


@dataclass(eq=False)
class Child:
    number: int
    venue: str
    order: Message
    limit: int | None  # signed as the parent's; the furthest that it has had
    filled: int = 0
    open: int = 0
    fills: dict[str, Fill] = field(default_factory=dict)  # by ExecID, less those busted
    busted: list[Fill] = field(default_factory=list)
    provoked: Fill | None = None  # one that the round made, whether or not its report was sent
    reports: int = 0  # the place in its life of the latest report
    accepted: bool = False
    refusal: str = ""

    @property
    def quantity(self) -> int:
        return int(amount(self.order, 38))

    @property
    def is_iso(self) -> bool:
        return "f" in self.order.get(18, "").split()

    @property
    def was_turned_away(self) -> bool:
        return self.refusal.startswith(VENUES_FAULT)

    @property
    def true_fills(self) -> list[Fill]:
        fills = list(self.fills.values())
        is_unreported = self.provoked and self.provoked not in fills + self.busted
        return [*fills, self.provoked] if self.provoked and is_unreported else fills

    @property
    def terms(self) -> str:
        lasts = {"0": "Day", "3": "IOC", "4": "FOK"}.get(code := self.order.get(59, "0"))
        return f"{lasts or meaning(59, code) or code}{' ISO' * self.is_iso}"

    @property
    def outcome(self) -> str:
        if self.refusal or not self.accepted:
            return f"rejected ({self.refusal})" if self.refusal else "not taken"
        return f"filled {self.filled}" + (f", {self.open} resting" if self.open else "")

    def __str__(self) -> str:
        order, side = self.order, self.order.get(54, "?")
        price = "with no limit" if self.limit is None else f"at {in_dollars(self.limit)}"
        return (
            f"child {self.number} ({order.get(11)} to {self.venue}: {meaning(54, side) or side} "
            f"{self.quantity} {order.get(55)} {price}, {self.terms})"
        )


class Children:
    def __init__(self, parent: Parent) -> None:
        self.parent = parent
        self.all: list[Child] = []
        self.requests = 0  # orders, cancels and replaces
        self.cancels = 0
        self.overreach: tuple[Child, int, int] | None = None  # the first: shares filled, and open
        self.unwelcome: Message | None = None  # the first Reject of a type that its port lacks
        self._by_name: dict[tuple[str, str], Child] = {}
        self._by_number: dict[tuple[str, str], Child] = {}  # by MsgSeqNum
        self._exec_ids: set[str] = set()
        self._quiet_purges: set[str] = set()  # by MassCancelID(7695)

    @property
    def filled(self) -> int:
        return sum(child.filled for child in self.all)

    @property
    def open(self) -> int:
        return sum(child.open for child in self.all)

    def named(self, venue: str, cl_ord_id: str) -> Child | None:
        return self._by_name.get((venue, cl_ord_id))

    def sent(self, venue: str, message: Message) -> None:
        name, kind = message.get(11, ""), message.get(35)
        is_repeat = "Y" in (message.get(43), message.get(97)) and self.named(venue, name)
        if kind not in ("D", "F", "G", "q") or is_repeat:
            return
        self.requests += 1
        self.cancels += kind in ("F", "q")
        if message.get(7700, "")[1:2] == "S":
            self._quiet_purges.add(message.get(7695, ""))
        if kind == "D":
            child = Child(len(self.all) + 1, venue, message, self._limit(message))
            self.all.append(child)
            self._by_name[venue, name] = self._by_number[venue, message.get(34, "")] = child

    def reported(self, venue: str, report: Message) -> None:
        if report.get(35) == "3" and (child := self._by_number.get((venue, report.get(45, "")))):
            child.refusal = f"{report.get(58)}, tag {report.get(371)}"
        if report.get(35) == "3" and report.get(373) == INVALID_TYPE:
            self.unwelcome = self.unwelcome or report
        if report.get(150) == PURGED and report.get(7695) in self._quiet_purges:
            self._purged(venue, int(amount(report, 7696)))
        is_status = report.get(20) == "3" or report.get(150) == "I"
        if report.get(35) != "8" or is_status or report[17] in self._exec_ids:
            return
        child = self.named(venue, report.get(41, "")) or self.named(venue, report[11])
        if child is None:
            return
        self._exec_ids.add(report[17])
        self._by_name[venue, report[11]] = child
        if report[150] == "8":
            child.refusal = report.get(58, "")
            return
        if (place := report_number(report[17])) > child.reports:  # a resend may be late
            child.accepted, child.reports = True, place
            child.filled, child.open = int(report[14]), int(report[151])
        if child.limit is not None and (limit := self._limit(report)) is not None:
            child.limit = max(child.limit, limit)
        if report.get(19) in child.fills:
            child.busted.append(child.fills.pop(report[19]))
        elif report.get(32, "0") != "0" and 19 not in report:
            child.fills[report[17]] = int(report[32]), Decimal(report[31])
        if self.overreach is None and self.filled + self.open > self.parent.quantity:
            self.overreach = child, self.filled, self.open

    def _purged(self, venue: str, count: int) -> None:
        """The acknowledgment is the only word of such a purge, and it names no order."""
        resting = [child for child in self.all if child.venue == venue and child.open]
        if count >= len(resting):
            for child in resting:
                child.open = 0

    def _limit(self, message: Message) -> int | None:
        price = int(amount(message, 44) * DOLLAR) if message.get(40) != "1" else 0
        return price * self.parent.sign or None


def amount(message: Message, tag: int) -> Decimal:
    """0 if it is missing, or is no number of a sane size."""
    try:
        value = Decimal(message.get(tag, "0"))
    except InvalidOperation:
        return Decimal(0)
    return value if value.is_finite() and abs(value.adjusted()) < 18 else Decimal(0)
