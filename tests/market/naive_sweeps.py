"""The sweep audit again, from its statement in docs/sweep-audit.md, by scans of a recorded history.

It shares no code with the product's, and works out the protected quotes from the orders itself.
A moment is one command, with every book as it stood before and after.
"""

from dataclasses import dataclass

from engine import Accepted, NewOrder, Replace, Replaced, Traded

VENUES = "BZX", "BYX", "EDGA", "EDGX"


@dataclass
class Moment:
    time: float
    command: object
    name: str
    events: list
    breaker: bool
    before: dict  # (venue, "bids" or "asks") to the resting orders
    after: dict


@dataclass
class Arrival:
    at: int  # the index of its moment
    name: str
    firm: str
    venue: str
    buys: bool
    limit: int
    barred: bool
    shown_at_limit: bool
    shares: int
    old_rank: int | None = None
    more: int = 0

    @property
    def against(self):
        return "asks" if self.buys else "bids"

    def within(self, price, limit=None):
        limit = limit or self.limit
        return price <= limit if self.buys else price >= limit

    def passes(self, price):
        if self.barred or not self.within(price):
            return False
        return price != self.limit or self.shown_at_limit

    def takes(self, price):
        if self.barred or not self.within(price):
            return 0
        again = self.old_rank and self.within(price, self.old_rank)
        return min(self.more, self.shares) if again else self.shares


def protected(orders, side, lot):
    shown = [order for order in orders if order.displayed]
    total = 0
    for price in sorted({order.displayed for order in shown}, reverse=side == "bids"):
        total += sum(order.leaves - order.reserve for order in shown if order.displayed == price)
        if total >= lot:
            return price, total // lot * lot
    return None


class NaiveAudit:
    def __init__(self, history, window, lot):
        self.history, self.window, self.lot = history, window, lot
        self.isos = list(self._arrivals())

    def misses(self):
        """For each ISO by name: the venue, price, size and shares sent of each quote missed."""
        return {
            iso.name: [miss for venue in self._passed(iso) if (miss := self._miss(iso, venue))]
            for iso in self.isos
        }

    def _arrivals(self):
        terms = {}
        for at, moment in enumerate(self.history):
            command, answer = moment.command, moment.events and moment.events[0]
            if isinstance(command, NewOrder) and isinstance(answer, Accepted):
                order, old, side, shares = command, None, command.side, command.quantity
            elif isinstance(command, Replace) and isinstance(answer, Replaced):
                order, old_side = terms[answer.order_id]
                side, shares = command.side or old_side, answer.leaves
                (old,) = (
                    o for os in moment.before.values() for o in os if o.order_id == answer.order_id
                )
            else:
                continue
            terms[answer.order_id] = order, side
            if not (order.iso and shares):
                continue
            fills = [event for event in moment.events if isinstance(event, Traded)]
            traded = sum(fill.quantity for fill in fills if fill.incoming_id == answer.order_id)
            choosy = order.post_only or order.min_quantity or order.time_in_force == "fok"
            iso = Arrival(
                at,
                moment.name,
                order.firm,
                order.venue,
                buys=side == "buy",
                limit=command.limit,
                barred=side == "short" and moment.breaker,
                shown_at_limit=answer.displayed == command.limit,
                shares=traded if choosy else shares,
            )
            if old:
                iso.old_rank, iso.more = old.ranked, max(0, shares - old.leaves)
                anew = iso.more or (moment.breaker and side != old_side)
                acts = traded or (iso.shown_at_limit and self._passed(iso))
                if command.limit == old.limit and not (anew and acts):
                    continue
            yield iso

    def _quote(self, iso, venue, without=()):
        orders = self.history[iso.at].before[venue, iso.against]
        return protected([o for o in orders if o.order_id not in without], iso.against, self.lot)

    def _passed(self, iso):
        quotes = {venue: self._quote(iso, venue) for venue in VENUES if venue != iso.venue}
        return [venue for venue, quote in quotes.items() if quote and iso.passes(quote[0])]

    def _is_newer(self, iso, venue, other):
        """Whether the quote that `iso` meets needs shares that were posted after `other` came."""
        posted = set()
        for moment in self.history[other.at : iso.at]:
            before = {order.order_id: order for order in moment.before[venue, iso.against]}
            for order in moment.after[venue, iso.against]:
                old = before.get(order.order_id)
                if order.displayed and (
                    not (old and old.displayed)
                    or order.leaves > old.leaves
                    or not iso.within(old.displayed, order.displayed)
                ):
                    posted.add(order.order_id)
        return self._quote(iso, venue, posted) != self._quote(iso, venue)

    def _miss(self, iso, venue):
        time = self.history[iso.at].time
        own = [
            other
            for other in self.isos
            if (other.firm, other.buys) == (iso.firm, iso.buys)
            and abs(self.history[other.at].time - time) <= self.window
        ]
        readings = []
        for start in own:
            sweep = [other for other in own if other.at >= start.at]
            if start is iso or (start.at < iso.at and self._may_start(own, sweep, iso, venue)):
                quote = self._quote(start, venue)
                if not (quote and iso.passes(quote[0])):
                    return None
                readings.append((venue, *quote, _sent(sweep, venue, quote[0])))
        nearest = min(readings, key=lambda reading: reading[2] - reading[3])
        return nearest if nearest[3] < nearest[2] else None

    def _may_start(self, own, sweep, iso, venue):
        start = sweep[0]
        old = [each for each in own if each.at < iso.at and self._is_newer(iso, venue, each)]
        gone, to_come = [each for each in old if each in sweep], [e for e in sweep if e not in old]
        quotes = {there: quote for there in VENUES if (quote := self._quote(start, there))}

        def lacked_a_leg(order, there):
            if there == order.venue or there not in quotes:
                return False
            price, size = quotes[there]
            late = _sent(gone, there, price) < size <= _sent(sweep, there, price)
            return order.passes(price) and late

        spent = any(each.venue == venue for each in old)
        returns = any(each.venue == iso.venue and each.at < start.at for each in old)
        due = lacked_a_leg(iso, venue)
        if gone and not due and (spent or returns) and iso.within(start.limit):
            return False
        if any(lacked_a_leg(start, there) for there in VENUES):
            return True
        if start.venue not in quotes or not start.takes(quotes[start.venue][0]):
            return False
        if any(lacked_a_leg(each, start.venue) for each in to_come):
            return True
        if start.venue == iso.venue or not iso.within(quotes[start.venue][0]):
            return False
        been = {each.venue for each in old} & {venue, iso.venue}
        return not gone or not been or due


def _sent(isos, venue, price):
    return sum(iso.takes(price) for iso in isos if iso.venue == venue)
