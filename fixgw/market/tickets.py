"""An order as its owner knows it: by ClOrdID, with what has been filled so far."""

from dataclasses import dataclass

from engine import Accepted, Event, NewOrder, Replace, Side, Traded
from engine.terms import HIDDEN
from fixgw.market import ids
from fixgw.market.answers import Announcement, Stage

LIVING_HOUSE = "living house"  # as the owner of orders
KEPT_STEPS, KEPT_FIRST = 50, 10  # of an order's history: so many of the first, and the latest


@dataclass(slots=True)
class Origin:
    """Who sent a command."""

    owner: str  # a session's name
    cl_ord_id: str
    account: str | None = None
    route: str = ""  # header fields that come back on the order's reports
    symbol: str = ""  # Symbol(55) as the order spelt it, if that is not the security's name
    suffix: str = ""  # its SymbolSfx(65)
    loosely_spelt: bool = False  # it is from format 1, which kept neither small letters nor 65
    kept: dict[str, str] | None = None  # tags that a Cboe port keeps; None from any other session


@dataclass(slots=True)
class Correction:
    """A command that changes a past trade, for both its parties. No shares is a bust."""

    exec_id: str
    price: int
    quantity: int


@dataclass(slots=True)
class Corrected:
    """What one party hears of it. A bust repeats the trade's price and quantity."""

    exec_ref_id: str
    price: int
    quantity: int
    busted: bool


News = Event | Corrected | Announcement  # all that can happen to an order


@dataclass(slots=True)
class Step:
    time: int  # epoch milliseconds
    event: News
    replace: Replace | None = None  # the request that the event answers


@dataclass(slots=True, eq=False)
class Ticket:
    order_id: int
    request: NewOrder  # as first sent; a replace changes the next four
    origin: Origin
    side: Side
    quantity: int
    limit: int | None
    leaves: int
    ranked: int | None
    displayed: int | None
    filled: int = 0
    notional: int = 0
    cancelled: bool = False
    reports: int = 0
    steps: tuple[Step, ...] = ()
    steps_dropped: int = 0
    # Most orders simply rest at their limit. Their first step is only this time, to save memory.
    rested_at: int = 0
    stage: Stage | None = None  # while a reply rule keeps it pending, or once one has rejected it
    amended: NewOrder | None = None  # the request, once a replace has changed its MaxFloor or stop

    @property
    def max_floor(self) -> int:
        return (self.amended or self.request).max_floor

    @property
    def stop(self) -> int | None:
        return (self.amended or self.request).stop

    @property
    def is_acknowledged(self) -> bool:
        """A reply rule may put that off. A fill, a replace or its end tells as much."""
        if not self.request.off_book or not self.leaves:
            return True
        return any(
            event.stage is Stage.NEW
            if isinstance(event, Announcement)
            else not isinstance(event, Accepted)
            for event in (step.event for step in self.steps)
        )

    @property
    def exec_id(self) -> str:
        """Names the order's latest report."""
        if self.origin.kept is None:
            return f"{self.order_id}-{self.reports}"
        return self._exec_id(self.reports, self.steps[-1].event if self.steps else None)

    @property
    def public_id(self) -> str:
        """OrderID(37). Its form follows the order, so a drop copy has the same."""
        return str(self.order_id) if self.origin.kept is None else ids.order_id(self.order_id)

    def steps_by_exec_id(self) -> dict[str, Step]:
        """Each step took the order's next ExecID."""
        found = {}
        for index, step in enumerate(self.history):
            number = index + 1 + (self.steps_dropped if index >= KEPT_FIRST else 0)
            found[self._exec_id(number, step.event)] = step
        return found

    def _exec_id(self, number: int, event: News | None) -> str:
        if self.origin.kept is None:
            return f"{self.order_id}-{number}"
        routed = isinstance(event, Traded) and event.routed and event.incoming_id == self.order_id
        return ids.exec_id(self.order_id, number, routed)

    @property
    def accepted_at(self) -> int:
        return self.rested_at or self.steps[0].time

    @property
    def history(self) -> tuple[Step, ...]:
        if not self.rested_at:
            return self.steps
        limit, hidden = self.request.limit, self.request.display in HIDDEN
        accepted = Accepted(self.order_id, limit, None if hidden else limit)
        return Step(self.rested_at, accepted), *self.steps

    def remember(self, step: Step) -> None:
        steps = self.steps
        if len(steps) >= KEPT_STEPS - 1 and len(history := self.history) == KEPT_STEPS:
            steps, self.rested_at = history[:KEPT_FIRST] + history[KEPT_FIRST + 1 :], 0
            self.steps_dropped += 1
        self.steps = (*steps, step)


@dataclass(slots=True, eq=False)
class Trade:
    price: int
    quantity: int  # none, once it is busted
    tickets: list[Ticket]
    exec_ids: list[str]  # each party's latest report of it
