"""Works the orders: sends the children, counts the shares and reports to the customer.

Other threads only put messages in a queue. The main thread acts on them, inside `Desk.wait`, so
nothing needs a lock, and no exception can reach QuickFIX, where it would end the process.
"""

import queue
import time
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from decimal import Decimal
from functools import partial

from books import Books, Level
from customer import Customer
from orders import Child, Fill, Parent
from venues import COMP_IDS, Venues
from wire import Tags, fields, ids, now

ASK_AGAIN = 0.5  # seconds. A question sent just after a Logon can be lost to a gap fill
# A Cboe port wants SubIDs and each order's capacity, and routes an order unless it is told not to.
SUB_IDS, CBOE_TERMS = {50: "0001", 57: "TEST"}, {47: "A", 9303: "B"}
FEED = "BROKER2", "FIX.4.4"  # it has no market data, so the books are read as another firm


class Desk:
    """Keeps the books and the orders, and tells the customer what the venues did."""

    def __init__(self, firm: str, version: str, at_cboe: bool) -> None:
        self.inbox: queue.SimpleQueue[Callable[[], None]] = queue.SimpleQueue()
        self.at_cboe = at_cboe
        if at_cboe:
            self.venues = Venues(firm, version, self.queued(self.on_venue), SUB_IDS)
            self.feeds = Venues(*FEED, self.queued(self.on_feed), {})
        else:
            heard = self.queued(self.on_venue, self.on_feed)
            self.venues = self.feeds = Venues(firm, version, heard, {})
        self.customer: Customer | None = None
        self.up: set[str] = set()
        self.books = Books()
        self.answers: dict[str, str] = {}  # each venue's latest MDReqID or TestReqID
        self.parents: dict[str, Parent] = {}
        self.to_route: deque[Parent] = deque()
        self.children: dict[str, Child] = {}
        self.seen: set[tuple[str, str]] = set()  # venue and ExecID
        self.next_chase = 0.0

    def queued(self, *handlers: Callable[[str, str], None]) -> Callable[[str, str], None]:
        def heard(venue: str, text: str) -> None:
            for handler in handlers:
                self.inbox.put(partial(handler, venue, text))

        return heard

    def wait(self, until: Callable[[], object], seconds: float = float("inf")) -> bool:
        """Acts on messages until `until()` holds. False if the time runs out first."""
        deadline = time.monotonic() + seconds
        while not (self.inbox.empty() and until()):
            if (left := deadline - time.monotonic()) <= 0:
                return False
            with suppress(queue.Empty):
                self.inbox.get(timeout=min(left, 0.1))()
            if time.monotonic() >= self.next_chase:
                self.next_chase = time.monotonic() + ASK_AGAIN
                self.chase()
        return True

    def on_venue(self, venue: str, text: str) -> None:
        message = dict(fields(text))
        if text == "up":
            self.up.add(venue)
        elif text == "down":
            # Its quotes may now be passed (Rule 611(b)(1)). Its open shares stay reserved.
            self.up.discard(venue)
            for child in self.children.values():
                child.in_doubt |= child.venue == venue and child.open > 0
        elif message[35] == "8":
            self.on_report(venue, message)
        elif message[35] == "9" and message.get(102) in ("0", "1"):  # too late, or unknown
            child = self.children[message[41]]
            child.open, child.in_doubt = 0, False
            self.end_if_done(child.parent)

    # Market data

    def on_feed(self, venue: str, text: str) -> None:
        message = dict(fields(text))
        if text == "down":
            self.books.forget(venue)
        elif message.get(35) in ("W", "X"):
            self.books.on_market_data(venue, text)
        if message.get(35) in ("W", "Y", "0") and (answer := message.get(262, message.get(112))):
            self.answers[venue] = answer

    def request_books(self, symbol: str, subscribe: bool) -> None:
        """Gets a snapshot of each book, or subscribes to those that are not yet followed."""
        venues = {v for v in self.up if not (subscribe and (v, symbol) in self.books.sizes)}
        groups = (267, 269, "0"), (267, 269, "1"), (146, 55, symbol)
        tags = {263: "1", 264: "0", 265: "1"} if subscribe else {263: "0", 264: "0"}
        self.ask(venues, "V", 262, tags, *groups)

    def catch_up(self) -> None:
        """A venue answers a TestRequest after all that it has published so far."""
        self.ask(set(self.up), "1", 112, {})

    def ask(self, venues: set[str], msg_type: str, id_tag: int, tags: Tags, *groups: tuple) -> None:
        question = next(ids)

        def silent() -> list[str]:
            return [venue for venue in venues & self.up if self.answers.get(venue) != question]

        while silent():
            for venue in silent():
                self.feeds.send(venue, msg_type, {id_tag: question} | tags, *groups)
            self.wait(lambda: not silent(), ASK_AGAIN)

    def levels(self, parent: Parent) -> list[Level]:
        return [level for level in self.books.levels(parent) if level.venue in self.up]

    # Children

    def send_child(
        self, parent: Parent, venue: str, shares: int, price: Decimal, ioc: bool, iso: bool
    ) -> None:
        child = Child(next(ids), parent, venue, shares, ioc, open=shares)
        self.children[child.id] = child
        parent.children.append(child)
        tags = {21: "1", 38: str(shares), 40: "2", 44: str(price), 59: "3" if ioc else "0"}
        tags |= CBOE_TERMS if self.at_cboe else {}
        self.send(child, "D", tags | {60: now()} | ({18: "f"} if iso else {}))

    def post(self, parent: Parent, iso: bool) -> None:
        """Rests the free shares at the parent's limit, on the first venue that takes them."""
        for venue in COMP_IDS:
            if venue in self.up and parent.free:
                self.send_child(parent, venue, parent.free, parent.limit, ioc=False, iso=iso)
                self.await_children(parent)
                iso = False  # the books may have changed meanwhile

    def await_children(self, parent: Parent) -> None:
        """Waits until each child has ended or rests, even if its venue must come back first."""
        self.wait(lambda: not any(c.open and (c.ioc or not c.answered) for c in parent.children))

    def send(self, child: Child, msg_type: str, tags: Tags) -> None:
        names = {11: child.id, 55: child.parent.symbol, 54: child.parent.side}
        self.venues.send(child.venue, msg_type, names | tags)

    def cancel_child(self, child: Child) -> None:
        if child.open and not child.ioc and not child.in_doubt:
            self.send_cancel(child)

    def send_cancel(self, child: Child) -> None:
        self.send(child, "F", {11: next(ids), 41: child.id, 38: str(child.quantity), 60: now()})

    def chase(self) -> None:
        for child in self.children.values():
            if child.in_doubt and child.venue in self.up:
                if self.at_cboe:  # it takes no status request, but a cancel ends the doubt too
                    self.send_cancel(child)
                else:
                    self.send(child, "H", {})

    def on_report(self, venue: str, report: Tags) -> None:
        child = self.children.get(report.get(41, "")) or self.children.get(report[11])
        # FIX.4.2 says in ExecTransType(20) what FIX.4.4 says in ExecType(150).
        kind = {"1": "H", "2": "G", "3": "I"}.get(report.get(20, ""), report[150])
        if not child or (kind != "I" and (venue, report[17]) in self.seen):
            return  # a report that is sent again keeps its ExecID, whatever its sequence number
        self.seen.add((venue, report[17]))
        parent = child.parent
        child.answered, child.open = True, min(child.open, int(report[151]))
        if child.in_doubt and (kind == "I" or not child.open):
            child.in_doubt = False
            if parent.cancel_id:
                self.cancel_child(child)

        tags = {17: next(ids), 32: report.get(32, "0"), 31: report.get(31, "0")}
        if kind in ("H", "G"):  # a bust or a correction takes back the fill that it names
            tags[19] = parent.fills.pop((venue, report[19])).exec_id
        if kind in ("1", "2", "F", "G"):
            parent.fills[venue, report[17]] = Fill(int(tags[32]), Decimal(tags[31]), tags[17])
        if kind in ("1", "2", "F", "G", "H"):
            self.tell(parent, kind if 19 in tags else "F", tags)
        self.end_if_done(parent)

    # Parents

    def work(self, parent: Parent, route: "Route") -> None:
        self.wait(lambda: True)  # read what has come, to know which venues are up
        route(self, parent)
        parent.routed = True
        self.end_if_done(parent)

    def cancel(self, parent: Parent, cancel_id: str) -> None:
        parent.cancel_id = cancel_id
        for child in parent.children:
            self.cancel_child(child)

    def end_if_done(self, parent: Parent) -> None:
        """A parent ends only after its children, since a fill may cross a cancel."""
        if parent.over or parent.open or not parent.routed:
            return
        parent.over = True
        if parent.filled < parent.quantity:
            self.tell(
                parent, "4", {11: parent.cancel_id, 41: parent.id} if parent.cancel_id else {}
            )
        elif parent.cancel_id:
            self.refuse_cancel(parent.cancel_id, parent.id)

    def on_request(self, request: Tags) -> None:
        if request[35] == "D" and request[11] not in self.parents:
            terms = request[55], request[54], int(request[38]), Decimal(request[44])
            parent = self.parents[request[11]] = Parent(request[11], *terms, request.get(59) == "3")
            self.tell(parent, "0", {})
            self.to_route.append(parent)
        elif request[35] == "F":
            parent = self.parents.get(request[41])
            if parent and not parent.over and not parent.cancel_id:
                self.cancel(parent, request[11])
            else:
                self.refuse_cancel(request[11], request[41])

    def tell(self, parent: Parent, exec_type: str, tags: Tags) -> None:
        if self.customer:
            filled = parent.filled
            cost = sum((fill.shares * fill.price for fill in parent.fills.values()), Decimal(0))
            report = {37: parent.id, 11: parent.id, 17: next(ids), 150: exec_type, 60: now()}
            report |= {55: parent.symbol, 54: parent.side, 38: parent.quantity, 39: parent.status}
            report |= {14: filled, 6: f"{cost / (filled or 1):.6f}"}
            report[151] = 0 if parent.over else parent.quantity - filled
            self.customer.send("8", report | tags)

    def refuse_cancel(self, cancel_id: str, parent_id: str) -> None:
        if self.customer:
            parent = self.parents.get(parent_id)
            why = {37: parent_id, 39: parent.status, 102: "0"} if parent else {39: "8", 102: "1"}
            self.customer.send("9", {37: "NONE", 11: cancel_id, 41: parent_id, 434: "1"} | why)


Route = Callable[[Desk, Parent], None]
