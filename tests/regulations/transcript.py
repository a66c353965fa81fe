"""What an outsider knows: each command, and what came back."""

from dataclasses import dataclass, field
from typing import NamedTuple

from tests.regulations.market import BUY, PHASES, SELL, Bands, Quote, dollars

MIDPOINT_PEGS = {"midpoint", "midpoint-unlocked", "alternate-midpoint"}
PTD = "59=T 126=20991231-00:00:00"
# When a time in force may trade. Any other may in every phase.
SESSIONS = {
    "pre": PHASES[1:3],
    "ptx": PHASES[1:],
    PTD: PHASES[1:],
    "regular-hours": PHASES[2:3],
    "rtp": PHASES[2:],
}


class Away(NamedTuple):
    """The feed's quote, which is protected at any size."""

    quote: Quote
    sizes: tuple[int, int] = (100, 100)

    def __str__(self):
        return f"quote {self.quote} size {self.sizes[BUY]} x {self.sizes[SELL]}"


class Breaker(NamedTuple):
    on: bool

    def __str__(self):
        return f"breaker {'on' if self.on else 'off'}"


class Halt(NamedTuple):
    on: bool

    def __str__(self):
        return f"halt {'on' if self.on else 'off'}"


class RoundLot(NamedTuple):
    shares: int

    def __str__(self):
        return f"round lot {self.shares}"


class Phase(NamedTuple):
    name: str

    def __str__(self):
        return f"phase {self.name}"


class Print(NamedTuple):
    """A trade on another market."""

    shares: int
    price: int

    def __str__(self):
        return f"print {self.shares} at {dollars(self.price)}"


class Order(NamedTuple):
    venue: str
    name: str
    marking: str  # buy, sell, short or short-exempt
    quantity: int
    limit: int | None
    words: tuple[str, ...] = ()  # a scenario's words, such as `iso` and `minimum 200`
    floor: int = 0
    stop: int | None = None

    @property
    def side(self):
        return BUY if self.marking == "buy" else SELL

    @property
    def is_midpoint_peg(self):
        return not MIDPOINT_PEGS.isdisjoint(self.words)

    @property
    def is_hidden(self):
        """A peg is hidden, whatever else it says."""
        hiding = any(word.startswith("hidden") or word.endswith("-peg") for word in self.words)
        return hiding or self.is_midpoint_peg

    @property
    def sessions(self):
        return next((SESSIONS[word] for word in self.words if word in SESSIONS), PHASES)

    def phrase(self, symbol=""):
        at = self.limit and f"at {dollars(self.limit)}"
        showing = self.floor and f"showing {self.floor}"
        stop = self.stop and f"stop {dollars(self.stop)}"
        parts = self.marking, str(self.quantity), symbol, at, stop, *self.words, showing
        return " ".join(filter(None, parts))

    def __str__(self):
        return f"{self.venue} {self.name} {self.phrase()}"


class Replace(NamedTuple):
    venue: str
    name: str
    marking: str
    quantity: int
    limit: int | None
    stop: int | None = None  # if it changes

    def applied(self, old):
        stop = self.stop or old.stop
        return old._replace(
            marking=self.marking, quantity=self.quantity, limit=self.limit, stop=stop
        )

    def loses_priority(self, old):
        return self.limit != old.limit or self.quantity > old.quantity

    def __str__(self):
        change = f"{self.marking} {self.quantity} at {dollars(self.limit)}"
        change += f" stop {dollars(self.stop)}" if self.stop else ""
        return f"{self.venue} replace {self.name} {change}"


class Cancel(NamedTuple):
    venue: str
    name: str

    def __str__(self):
        return f"{self.venue} cancel {self.name}"


class Report(NamedTuple):
    """`kind` is new, queued, replaced, restated, cut, cancelled or rejected; for a fill it is
    added, removed or routed. `entries` writes in one more: entered."""

    name: str
    kind: str
    leaves: int
    filled: int  # in all
    shares: int = 0
    price: int | None = None
    ranked: int | None = None
    displayed: int | None = None

    def __str__(self):
        parts = (
            self.shares and f"{self.shares} at {dollars(self.price)}",
            self.ranked and f"ranked {dollars(self.ranked)}",
            self.displayed and f"displayed {dollars(self.displayed)}",
        )
        return " ".join(filter(None, (self.name, self.kind, *parts, f"leaves {self.leaves}")))


@dataclass
class Answer:
    """One venue's messages after one command."""

    reports: list[Report] = field(default_factory=list)
    trades: list[tuple[int, int]] = field(default_factory=list)  # published shares and price
    levels: dict[tuple[int, int], int] = field(default_factory=dict)  # the whole published book


class Step(NamedTuple):
    command: Away | Bands | Breaker | Halt | Phase | Print | RoundLot | Order | Replace | Cancel
    answers: dict[str, Answer]

    def __str__(self):
        lines = [str(self.command)]
        for venue, answer in self.answers.items():
            lines += (f"      {venue} {report}" for report in answer.reports)
        return "\n".join(lines)


class Breach(NamedTuple):
    rule: str
    text: str
