"""A scenario, and what each of its steps does."""

from dataclasses import dataclass, field

from fixgw.fix.message import Expected


@dataclass(frozen=True)
class Call:
    """A control call that needs nothing from the play so far."""

    method: str
    path: list[str]
    body: dict[str, object]


@dataclass(frozen=True)
class Request:
    """A FIX message about the order called `label`; or, with no label, from a firm at large.

    `derived` holds the tags whose values are to be worked out from an order's reports.
    """

    msg_type: str
    label: str
    tags: dict[int, str]
    firm: str = ""  # none on a message about an earlier order
    derived: dict[int, tuple[str, str]] = field(default_factory=dict)  # the order, and what of it


@dataclass(frozen=True)
class Sweep:
    """ISOs by venue. The last is the one that the others clear the way for."""

    orders: list[tuple[str | None, Request]]


@dataclass(frozen=True)
class Verdict:
    label: str
    verdict: str


@dataclass(frozen=True)
class ChangeTrade:
    """Busts a fill of an order or, with tags, corrects it."""

    label: str
    tags: dict[int, str]
    fill: int = 0  # 1 is the first, and 0 the latest


@dataclass(frozen=True)
class OnDemand:
    """A control call on an order."""

    label: str
    call: str  # fill or restate
    body: dict[str, str]


@dataclass(frozen=True)
class Pull:
    """The exchange cancels an order, unasked."""

    label: str
    text: str


@dataclass(frozen=True)
class Fault:
    firm: str
    body: dict[str, str]


@dataclass(frozen=True)
class Connect:
    firm: str


@dataclass(frozen=True)
class Subscribe:
    firm: str


@dataclass(frozen=True)
class Await:
    """A session message that the OMS must send."""

    firm: str
    what: str
    tags: dict[int, str]


@dataclass(frozen=True)
class Route:
    """A whole round of the router suite. No file can hold one."""

    case: str
    seed: int = 0


@dataclass(frozen=True)
class Expectation:
    """One report on an order, its line in the book, or one message to a firm."""

    text: str
    label: str
    tags: Expected
    words: str | None = None  # market data is compared whole, in words


@dataclass(frozen=True)
class CheckBook:
    bids: list[Expectation]
    asks: list[Expectation]


Action = (
    Call
    | Request
    | Sweep
    | Verdict
    | ChangeTrade
    | OnDemand
    | Pull
    | Fault
    | Connect
    | Subscribe
    | Await
    | CheckBook
    | Route
)


@dataclass(frozen=True)
class Step:
    line: int
    text: str
    action: Action
    venue: str | None = None  # if not the scenario's
    expect: list[Expectation] | None = None  # None: anything but a refusal will do
    rule: str = ""
    note: str = ""
    reply: list[str] | None = None  # the steps that answer its request, in place of the book

    @property
    def firm(self) -> str:
        """The firm that the step names, if it does."""
        action = self.action.orders[-1][1] if isinstance(self.action, Sweep) else self.action
        return getattr(action, "firm", "")


@dataclass(frozen=True)
class Scenario:
    """One file on one venue."""

    name: str
    path: str
    title: str
    source: str
    venue: str
    symbol: str
    steps: list[Step]
    exchange: dict[str, object] = field(default_factory=dict)
    oms: tuple[str, ...] = ()  # the firms that the OMS plays in a certification
    doubts: tuple[str, ...] = ()  # what was read in a way that may not have been meant

    @property
    def firms(self) -> set[str]:
        return {step.firm for step in self.steps if step.firm}
