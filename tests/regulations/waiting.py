"""Orders that are accepted but on no book: those queued for their session, and stops.

One that enters gets no report unless it trades, ends, or rests away from its limit. So the moment
when it must enter is worked out here, from the phase and the tape, and `entries` finds its place
among the venue's reports.
"""

from typing import NamedTuple

from tests.regulations.market import REGULAR, reaches
from tests.regulations.transcript import Breach, Order, Print


class Sale(NamedTuple):
    """A trade on the consolidated tape."""

    shares: int
    price: int
    venue: str | None = None  # whose reports tell of it
    end: int = 0  # how many of those reports it takes to tell
    parties: frozenset[str] = frozenset()


class Entrant(NamedTuple):
    terms: Order
    earliest: int = 0  # how many of the venue's reports must come before it enters


class Waiting:
    """One venue's waiting orders, in time order."""

    def __init__(self):
        self.orders = {}

    def follow(self, command, reports, phase):
        """Returns the reports that concern the book, and the breaches in the others."""
        rest, breaches = [], []
        for report in reports:
            name = report.name
            if report.kind in ("new", "queued"):
                early = phase not in command.sessions
                if not command.stop and early != (report.kind == "queued"):
                    breaches.append(Breach("queue", f"{name} is {report.kind} in {phase}"))
                if not (command.stop or report.kind == "queued"):
                    rest.append(report)
                    continue
                self.orders[name] = command
            elif name in self.orders and report.kind == "replaced":
                old = self.orders[name]
                if command.loses_priority(old):
                    del self.orders[name]
                self.orders[name] = command.applied(old)
            else:
                rest.append(report)
                continue
            if report.ranked or report.displayed:
                breaches.append(Breach(_rule(self.orders[name]), f"{report}, but it must wait"))
        return rest, breaches

    def release(self, market):
        """A halt puts off the start of a session."""
        if market.halted:
            return []
        queued = (each for each in self.orders.values() if not each.stop)
        due = [each for each in queued if market.phase in each.sessions]
        return [Entrant(self.orders.pop(terms.name)) for terms in due]

    def elect(self, venue, sales):
        entrants = []
        for terms in list(self.orders.values()):
            electing = [each for each in sales if reaches(terms.side, each.price, terms.stop)]
            if electing:
                earliest = min(each.end if each.venue == venue else 0 for each in electing)
                entrants.append(Entrant(self.orders.pop(terms.name), earliest))
        return entrants

    def strays(self, reports):
        """Of an order that still waits, a report can only be its cancel. Returns the other
        reports, the orders that entered too soon, and their breaches."""
        rest, entrants, breaches = [], [], []
        for report in reports:
            terms = self.orders.pop(report.name, None)
            if terms and report.kind == "cancelled":
                continue
            rest.append(report)
            if terms:
                entrants.append(Entrant(terms))
                breaches.append(Breach(_rule(terms), f"{report}, but it must wait"))
        return rest, entrants, breaches


def elections(waiting, command, reports, market):
    """The stops that a step elects, by venue. The tape is consolidated: it has the prints and every
    venue's trades, linked or not. An odd lot sets no last sale, nor does a print in a halt. A
    stop's own trades count only once another trade has elected it."""
    elected = {venue: [] for venue in waiting}
    if market.phase != REGULAR or market.halted:
        return elected
    sales = [Sale(*command)] if isinstance(command, Print) else []
    sales += (sale for venue in waiting for sale in _sales(venue, reports[venue]))
    sales = [sale for sale in sales if sale.shares >= market.lot]
    while True:
        stops = {name for each in waiting.values() for name in each.orders}
        lawful = [sale for sale in sales if stops.isdisjoint(sale.parties)]
        for venue, each in waiting.items():
            elected[venue] += each.elect(venue, lawful)
        if len(stops) == sum(len(each.orders) for each in waiting.values()):
            return elected


def _sales(venue, reports):
    for index, report in enumerate(reports):
        if report.kind in ("added", "routed"):
            takers = [each for each in reports[index + 1 : index + 2] if each.kind == "removed"]
            parties = frozenset(each.name for each in (report, *takers))
            yield Sale(report.shares, report.price, venue, index + len(parties), parties)


def _rule(terms):
    return "stop" if terms.stop else "queue"
