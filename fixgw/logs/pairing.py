"""Joins each request to its order and its answers, and puts all in the order of a scenario.

A scenario's step is answered whole before the next begins, while a log's requests overlap. So a
request takes the place of the answer that settled it, and brings along what happened to its order
while it waited: a pending state, or a fill that raced a cancel.
"""

from collections import Counter, deque
from dataclasses import dataclass, field

from fixgw.fix.tags import meaning
from fixgw.logs.notes import Notes
from fixgw.logs.packed import Tags
from fixgw.logs.reading import Key, Logged
from fixgw.logs.reports import Kind, ends_order, kind_of

_ACCEPTS = {
    "D": (Kind.NEW,),
    "F": (Kind.CANCELLED,),
    "G": (Kind.REPLACED, Kind.NEW),
    "H": (Kind.STATUS,),
    "q": (Kind.MASS_CANCELLED,),
}
_PENDING = {"A": "D", "6": "FG", "E": "G"}  # before FIX.4.2, a replace too is pending cancel
_RACES = {Kind.FILLED: "FG", Kind.CANCELLED: "G"}  # what can befall an order while a request waits
STRAY_REJECT = "a reject that answers no waiting request is left out"
_PROVES_TAKEN = Kind.FILLED, Kind.CANCELLED, Kind.EXPIRED, Kind.REPLACED


@dataclass(eq=False, slots=True)
class Order:
    """A mass cancel is one too, as is a request about an order that the log lacks."""

    sent: Logged
    waiting: "list[Request]" = field(default_factory=list)
    events: int = 0  # its requests, and the reports that answer none
    paused: "Report | None" = None  # done for the day, which for a GTC order is no end

    @property
    def cl_ord_id(self) -> str:
        return self.sent.fields.get("11", "")


@dataclass(eq=False, slots=True)
class Report:
    place: int
    order: Order
    kind: Kind
    fields: Tags


@dataclass(eq=False, slots=True)
class Request:
    place: int
    order: Order
    fields: Tags
    time: str
    meanwhile: list[Report] = field(default_factory=list)
    answer: Report | None = None  # with no fields, if it is only implied

    @property
    def msg_type(self) -> str:
        return self.fields["35"]

    @property
    def is_rejected(self) -> bool:
        return self.answer is not None and self.answer.kind is Kind.REJECTED


def paired(messages: list[Logged], notes: Notes) -> deque[Request | Report]:
    """It empties `messages` as it goes, to save memory."""
    pairing = _Pairing(messages, notes)
    messages.reverse()
    for place in range(len(messages)):
        message = messages.pop()
        (pairing.answer if message.is_answer else pairing.request)(place, message)
    return deque(pairing.in_order())


class _Pairing:
    def __init__(self, messages: list[Logged], notes: Notes) -> None:
        self.notes = notes
        self.requests: list[Request] = []
        self.unasked: list[Report] = []
        self.passed: set[Report] = set()  # of those, the ones that turned out to be no end
        self.orders: dict[Key, Order] = {}  # by each ClOrdID
        self.by_order_id: dict[Key, Order] = {}
        self.by_id: dict[Key, list[Request]] = {}
        self.by_number: dict[Key, Request] = {}
        self.shadowed: dict[Request, Order] = {}  # the order whose ClOrdID a request took again
        self.shadowing: Counter[Order] = Counter()  # how many of those requests each order has
        settling = Kind.NEW, Kind.CANCELLED, Kind.REPLACED, Kind.REJECTED
        self.settled_by_name = {
            each.key("11")
            for each in messages
            if each.is_answer and kind_of(each.fields) in settling
        }

    def request(self, place: int, message: Logged) -> None:
        msg_type, key = message.fields["35"], message.key("11")
        earlier = None if msg_type in "Dq" else self._order(message, "41", "11")
        order = earlier or Order(message)
        request = Request(place, order, message.fields, message.time)
        if self.orders.get(key, order) is not order:
            self.shadowed[request] = self.orders[key]
            self.shadowing[order] += 1
        self.orders[key] = order
        self.requests.append(request)
        order.waiting.append(request)
        self.by_id.setdefault(key, []).append(request)
        self.by_number[message.key("34")] = request

    def answer(self, place: int, message: Logged) -> None:
        fields, kind = message.fields, kind_of(message.fields)
        request = self._named_request(message, kind)
        order = request.order if request else self._order(message, "11", "41")
        if order is None:
            if fields["35"] in "3j":
                self.notes.add(STRAY_REJECT)
            return
        if message.order_id and kind is not Kind.REJECTED:
            self.by_order_id.setdefault(message.key("37"), order)
        report = Report(place, order, kind, fields)
        request = request or self._implied_request(report)
        if order.paused and kind in (*_PROVES_TAKEN, Kind.RESTATED):
            self.notes.add("done for the day is left out, as the order goes on", order.cl_ord_id)
            self.passed.add(order.paused)
            order.paused = None
        if fields.get("150", fields.get("39")) == "3" and kind is Kind.EXPIRED:
            order.paused = report
        if kind in _PROVES_TAKEN:
            self._take_as_accepted(report)
        if request and kind is Kind.PENDING:
            request.meanwhile.append(report)
        elif request:
            self._settle(request, report)
        elif (racing := _amendments(order)) and racing[0].msg_type in _RACES.get(kind, ""):
            racing[0].meanwhile.append(report)
        elif kind is Kind.OTHER:
            code = fields.get("150", fields.get("39", ""))
            words = meaning(150, code) or "of no known kind"
            self.notes.add(f"a report ({words}) is left out", order.cl_ord_id)
        elif kind is Kind.REJECTED and not ends_order(fields):
            self.notes.add(STRAY_REJECT, order.cl_ord_id)
        else:
            self._stop_waiting(order)
            self.unasked.append(report)

    def _stop_waiting(self, order: Order) -> None:
        """The reports that waited for an answer go back to their places, before what comes now."""
        for request in order.waiting:
            self.unasked += [each for each in request.meanwhile if each.kind in _RACES]
            request.meanwhile = [each for each in request.meanwhile if each.kind is Kind.PENDING]

    def in_order(self) -> list[Request | Report]:
        for request in self.requests:
            self._stop_waiting(request.order)  # for an answer that never came
        events: list[Request | Report] = [*self.requests]
        events += (each for each in self.unasked if each not in self.passed)
        entries = {each.order: each for each in self.requests if each.msg_type == "D"}
        for event in events:
            event.order.events += 1
            if entry := entries.get(event.order):
                entry.place = min(entry.place, event.place)
        return sorted(events, key=lambda event: event.place)

    def _order(self, message: Logged, *tags: str) -> Order | None:
        named = [self.orders.get(message.key(tag)) for tag in tags if tag in message.fields]
        by_order_id = self.by_order_id.get(message.key("37"))
        if by_order_id and named and named[0] and self.shadowing[named[0]]:
            return by_order_id
        orders = (each for each in named if each and each.sent.fields["35"] == "D")
        return next(orders, by_order_id)

    def _named_request(self, message: Logged, kind: Kind) -> Request | None:
        """The waiting request that an answer names, if it is an answer to that kind."""
        tag = "379" if message.fields["35"] == "j" else "11"
        named = self.by_id.get(message.key(tag), [])
        if message.fields["35"] in "3j" and message.key("45") in self.by_number:
            numbered = self.by_number[message.key("45")]  # perhaps before the numbers were reset
            named = [numbered] if message.fields.get("372") in (None, numbered.msg_type) else []
        waiting = [each for each in named if not each.answer]
        fitting = [each for each in waiting if _fits(each, kind, message.fields)]
        if not fitting and message.fields["35"] == "9":  # some venues' 434 is always 1
            fitting = [each for each in waiting if each.msg_type in "FG"]
        # Of two under one ClOrdID, it is the later that is refused.
        return fitting[-1 if kind is Kind.REJECTED else 0] if fitting else None

    def _implied_request(self, report: Report) -> Request | None:
        """Some venues answer a cancel or a replace under the order's own ClOrdID."""
        session, fields = report.order.sent.session, report.fields
        if report.kind is Kind.REJECTED and fields["35"] == "8" and fields.get("103") == "6":
            return None
        for request in report.order.waiting:
            unnamed = (*session, request.fields.get("11", "")) not in self.settled_by_name
            may_be = report.kind is Kind.PENDING or (unnamed and report.kind is not Kind.NEW)
            if may_be and _fits(request, report.kind, report.fields):
                return request
        return None

    def _take_as_accepted(self, report: Report) -> None:
        """A venue may fill or cancel an order without first acknowledging it or its replace."""
        for request in list(report.order.waiting):
            key = *report.order.sent.session, request.fields.get("11", "")
            replaced = request.msg_type == "G" and report.kind is Kind.FILLED
            if request.msg_type == "D" or (
                replaced and report.fields.get("11") == key[2] and key not in self.settled_by_name
            ):
                kind = _ACCEPTS[request.msg_type][0]
                self._settle(request, Report(report.place, report.order, kind, {}))

    def _settle(self, request: Request, answer: Report) -> None:
        request.answer, request.place = answer, answer.place
        if request is not next(iter(request.order.waiting)):
            self._stop_waiting(request.order)
        request.order.waiting.remove(request)
        if answer.kind is Kind.REJECTED and request in self.shadowed:
            key = *request.order.sent.session, request.fields.get("11", "")
            self.orders[key] = self.shadowed.pop(request)
            self.shadowing[request.order] -= 1


def _amendments(order: Order) -> list[Request]:
    return [each for each in order.waiting if each.msg_type in "FG"]


def _fits(request: Request, kind: Kind, fields: Tags) -> bool:
    if kind is Kind.PENDING:
        return request.msg_type in _PENDING[fields.get("150", fields.get("39", ""))]
    if kind is Kind.REJECTED and fields["35"] == "9":
        return request.msg_type in {"1": "F", "2": "G"}.get(fields.get("434", ""), "FG")
    return kind is Kind.REJECTED or kind in _ACCEPTS[request.msg_type]
