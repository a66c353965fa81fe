"""One venue's orders, as its reports tell them.

A command's reports are parted into turns. A turn is one order's arrival (new, replaced, released,
elected, re-priced, or merely free to trade again), its fills, and the display of its rest. The
acknowledgment comes first on the wire but gives the prices of the rest, so it takes effect last.

A reload sends no report. It is inferred once the taker is done, and the auditor holds the book
that results against market data.
"""

from collections import Counter
from copy import copy
from dataclasses import dataclass, field
from functools import partial
from itertools import takewhile
from operator import is_not

from tests.regulations.market import SIDES, Quote, beats, best, protected, reaches
from tests.regulations.transcript import Breach, Order, Replace

TAKING = "removed", "routed"
COMMANDED = "new", "replaced"
ENTERING = *COMMANDED, "entered"
PRICING = *ENTERING, "restated"


@dataclass
class Display:
    """An order's quotation. A reload quotes anew what was left on display, with what it adds."""

    order: Order
    price: int
    cause: str  # new, replaced, entered, restated, reload, or marked (as a short sale)
    own: Quote  # the venue's protected quote just before
    iso_level: int | None
    above_bid: bool = False  # for the rules to fill in, since it depends on the other markets


@dataclass
class Open:
    terms: Order
    leaves: int
    filled: int = 0
    ranked: int | None = None
    displayed: int | None = None
    shown: int = 0
    display: Display | None = None
    just_traded: bool = False
    released: bool = False  # from the queue, and it has kept its place since

    def take_shown(self, shares):
        """Displayed shares trade first. Returns their display, if it had all of the shares."""
        display = self.display if shares <= self.shown else None
        self.shown = max(0, self.shown - shares)
        return display


@dataclass
class Fill:
    """`maker` is missing if the taker was routed away, and `taker` if it was routed here."""

    shares: int
    price: int
    maker: Order | None
    taker: Order | None
    own: Quote  # the venue's protected quote just before
    top: Quote  # and its best displayed prices, odd lots included
    maker_ranked: int | None = None
    displays: dict[str, Display | None] = field(default_factory=dict)  # what traded, by order
    passed: list[Order] = field(default_factory=list)  # queued orders that it went ahead of


@dataclass
class Turn:
    # The venue's protected quote when the taker arrives: before the turn, and at its first fill.
    # They differ if the venue first re-prices orders that it may not trade where they stand.
    arrival: list[Quote] = field(default_factory=list)
    entering: Order | None = None  # the order, if the turn is its entry
    commanded: bool = False  # whether that is the command's own order
    fills: list[Fill] = field(default_factory=list)
    displays: list[Display] = field(default_factory=list)
    after: Quote | None = None


class Ledger:
    def __init__(self):
        self.orders = {}  # the open ones, by name
        self.lot = 100
        self.breaker = False
        self._iso_limits = set(), set()  # by side
        self._breaches = []

    def copy(self):
        twin = copy(self)
        twin.orders = {name: copy(order) for name, order in self.orders.items()}
        twin._iso_limits = tuple(map(set, self._iso_limits))
        return twin

    def levels(self):
        levels = Counter()
        for order in self.orders.values():
            if order.shown:
                levels[order.terms.side, order.displayed] += order.shown
        return levels

    def quote(self):
        return protected(self.levels(), self.lot)

    def follow(self, command, reports, entrants):
        """Returns the turns, and the breaches that show in the reports' own arithmetic.
        `entrants` has the terms of the released and elected orders, by name."""
        self._breaches, turns, rest = [], [], list(reports)
        while rest:
            length = _turn_length(rest)
            turns += self._turn(command, rest[:length], entrants)
            del rest[:length]
            turns += self._reloads(rest)
        return turns, self._breaches

    def _turn(self, command, reports, entrants):
        turns = [Turn([self.quote()])]
        head, maker_fill = reports[0], None
        if head.kind == "rejected":
            return []
        if head.kind == "new":
            self.orders[head.name] = Open(command, command.quantity)
        elif head.kind == "entered":
            terms = entrants[head.name]
            self.orders[head.name] = Open(terms, terms.quantity, released=not terms.stop)
        if unknown := [each for each in reports if each.name not in self.orders]:
            self._breach(f"{unknown[0]}, but it is not open")
            return []
        order = self.orders[head.name]
        if head.kind == "replaced":
            self._replace(order, command)
        if head.kind in ENTERING:
            turns[0].entering, turns[0].commanded = order.terms, head.kind in COMMANDED
        for report in reports:
            subject = self.orders[report.name]
            if report.shares and len(turns[0].arrival) == 1:
                turns[0].arrival.append(self.quote())
            if report.kind == "added":
                turns[-1].fills.append(maker_fill := self._make(subject, report))
            elif report.kind == "removed":
                if maker_fill and (maker_fill.shares, maker_fill.price) == report[4:6]:
                    maker_fill.passed += self._passed(subject, self.orders[maker_fill.maker.name])
                    if not turns[0].entering and (subject is not order or _stays(order, head)):
                        maker_fill.displays[report.name] = subject.take_shown(report.shares)
                    maker_fill.taker, maker_fill = subject.terms, None
                else:
                    self._breach(f"{report}, but no order gave those shares")
            elif report.kind == "routed":
                # Another venue acts at this point, so the turn goes on as a second one.
                fill = Fill(report.shares, report.price, None, subject.terms, *self._quotes())
                turns[-1].fills.append(fill)
                turns[-1].after = self.quote()
                turns.append(Turn(turns[0].arrival, turns[0].entering, turns[0].commanded))
            elif report.kind == "restated" and report is not head:
                turns[-1].displays += self._stand(subject, report)
            self._count(subject, report)
        if head.kind in PRICING:
            turns[-1].displays += self._stand(order, head)
        self.orders = {name: each for name, each in self.orders.items() if each.leaves}
        turns[-1].after = self.quote()
        return turns

    def _replace(self, order, change: Replace):
        old = order.terms
        order.terms = change.applied(old)
        order.leaves = max(0, order.leaves + change.quantity - old.quantity)
        marked = self.breaker and change.marking != old.marking  # SR-CboeEDGX-2023-012
        if marked or change.loses_priority(old):
            order.released = False
            order.shown = 0  # it loses its place, and is quoted anew

    def _make(self, order, report):
        fill = Fill(report.shares, report.price, order.terms, None, *self._quotes(), order.ranked)
        fill.displays[report.name] = order.take_shown(report.shares)
        return fill

    def _passed(self, taker, maker):
        """The released orders, on display at their limits, that were queued ahead of a party on
        its side. And the taker, if it was ahead of its maker, and so should have been the maker."""
        passed = []
        for party in (each for each in (taker, maker) if each.released):
            for order in takewhile(partial(is_not, party), self.orders.values()):
                terms = order.terms
                stands = order.released and order.shown and order.displayed == terms.limit
                rival = terms.side == party.terms.side or (order is taker and maker.displayed)
                if stands and rival and not terms.floor:  # a reserve loses its place as it reloads
                    passed.append(terms)
        return passed

    def _count(self, order, report):
        order.filled += report.shares
        order.leaves -= report.shares
        order.just_traded |= bool(report.shares)
        if report.kind == "cancelled":
            order.leaves = 0
        elif report.kind == "cut" and report.leaves < order.leaves:
            cut, order.leaves = order.leaves - report.leaves, report.leaves
            order.terms = order.terms._replace(quantity=order.terms.quantity - cut)
        if (report.filled, report.leaves) != (order.filled, order.leaves):
            told = f"{report} with {report.filled} filled"
            self._breach(f"{told}, but {order.filled} are filled and {order.leaves} open")
        order.leaves = max(0, order.leaves)
        order.shown = min(order.shown, order.leaves)

    def _stand(self, order, report):
        """Puts the order where the report says. Returns what is newly displayed."""
        terms = order.terms
        if not _stays(order, report):
            order.shown = 0
        order.released &= report.kind != "restated"
        order.ranked, order.displayed = report.ranked, report.displayed
        if not (order.leaves and order.displayed):
            return []
        if order.shown:
            marked = order.display.order.marking != terms.marking
            return [self._display(order, "marked")] if marked else []
        if report.kind in COMMANDED and "iso" in terms.words:
            self._iso_limits[terms.side].add(terms.limit)
        return [self._display(order, report.kind)]

    def _reloads(self, reports_to_come):
        """Exchange Rule 11.6(m): a display that trades down to an odd lot is replenished."""
        turns = []
        for order in self.orders.values():
            if not order.just_traded or _reload_is_reported(order, reports_to_come):
                continue
            order.just_traded = False
            if order.displayed and order.shown < min(self.lot, order.terms.floor, order.leaves):
                turns.append(Turn(displays=[self._display(order, "reload")]))
                turns[-1].after = self.quote()
        return turns

    def _display(self, order, cause):
        terms, side, own = order.terms, order.terms.side, self.quote()
        level = best(side, (at for at in self._iso_limits[side] if reaches(side, own[side], at)))
        order.display = Display(terms, order.displayed, cause, own, level)
        if cause != "marked":
            order.shown = min(terms.floor or order.leaves, order.leaves)
        return order.display

    def settle(self):
        """Ends a command. An ISO's level is over once nothing is displayed at it or better."""
        top = self._quotes()[1]
        for side in SIDES:
            limits = self._iso_limits[side]
            limits -= {at for at in limits if not reaches(side, top[side], at)}

    def _quotes(self):
        levels = self.levels()
        return protected(levels, self.lot), protected(levels, 1)

    def _breach(self, text):
        self._breaches.append(Breach("shares", text))


def _stays(order, report):
    return report.displayed == order.displayed


def _reload_is_reported(order, reports):
    """A reload that slides or cancels does send a report. A step forward, after other orders have
    traded, is no such report."""
    traded = False
    for report in reports:
        if report.name == order.terms.name:
            later = traded and beats(order.terms.side, report.displayed, order.displayed)
            return report.kind in ("restated", "cancelled") and not later
        traded |= bool(report.shares)
    return False


def _routed_here(reports):
    """Whether the first report is a fill whose taker is on another venue."""
    kinds = [report.kind for report in reports[:2]]
    return kinds[:1] == ["added"] and kinds[1:] != ["removed"]


def _turn_length(reports):
    """How many of the reports, from the first, are one turn."""
    head, length = reports[0], 1
    entry = head.kind in ENTERING
    if head.kind in PRICING:
        taker = head.name
    elif head.kind == "added" and not _routed_here(reports):
        taker = reports[1].name
    else:
        while _routed_here(reports[length - 1 :]) and _routed_here(reports[length:]):
            length += 1
        return length
    for count, report in enumerate(reports[1:], 2):
        if report.kind in TAKING:
            if report.name != taker:
                break
            length = count
        ends = report.kind == "restated" and (report.name == taker or not entry)
        if ends or report.kind == "entered":
            break
    return length
