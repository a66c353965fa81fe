"""Records each ISO with the quotes that it met. It is judged only when someone asks."""

import time
from collections import deque

from engine import (
    Accepted,
    Event,
    NewOrder,
    Phase,
    Replace,
    Replaced,
    Reset,
    Side,
    TimeInForce,
    Traded,
    Venue,
    format_price,
)
from fixgw.market.exchange import AnyCommand, Exchange
from fixgw.market.sweeps import owed
from fixgw.market.sweeps.iso import Iso, Offer
from fixgw.market.sweeps.postings import Postings
from fixgw.market.tickets import Origin, Ticket
from fixgw.replies import MissedQuote, Sweep

KEPT = 10_000  # ISOs
MOST_LEGS = 200  # the ISOs on each side of one in time that are looked at


class SweepAudit:
    def __init__(self, exchange: Exchange, window: float) -> None:
        self.exchange = exchange
        self.window = window
        self.isos: deque[Iso] = deque()
        self._count = 0
        self._recent: dict[tuple[str, str, bool], deque[Iso]] = {}
        self._postings = Postings(exchange)
        # Of the command that is being applied:
        self._arriving: Iso | None = None
        self._same_price = self._enlarged = False
        exchange.before.append(self._before)
        exchange.listeners.append(self._after)

    def entries(self, firm: str | None = None, last: int = KEPT) -> list[Sweep]:
        isos = [iso for iso in self.isos if firm in (None, iso.order.firm)]
        now = time.monotonic()
        return [self._entry(iso, now - iso.time > self.window) for iso in isos[-last:]]

    def _before(self, command: AnyCommand) -> None:
        if isinstance(command, NewOrder):
            if command.iso:
                self._arriving = self._meet(command, command.side, command.limit)
        elif isinstance(command, Replace):
            if ticket := self.exchange.blotter.by_id.get(command.order_id):
                self._enlarged = command.quantity > ticket.quantity
                if ticket.request.iso:
                    self._arriving = self._meet_again(ticket, command)
        elif isinstance(command, Reset):
            self.isos.clear()
            self._recent.clear()
            self._postings.watches.clear()

    def _meet(self, order: NewOrder, side: Side, limit: int | None) -> Iso | None:
        engine, sign = self.exchange.engine, 1 if side is Side.BUY else -1
        if engine.phase is not Phase.REGULAR or limit is None:
            return None
        listing, offers = engine.listing(order.symbol), {}
        for venue in Venue if engine.settings.linked else ():
            price, size = engine.protected_offer(venue, order.symbol, side)
            if price and listing.within_bands(price):  # no order can take any other
                offers[venue] = Offer(price * sign, size)
        quote = engine.quotes.get(order.symbol)
        feed = quote and (quote.ask if sign > 0 else quote.bid)
        iso = Iso(
            self._count + 1,
            time.monotonic(),
            order,
            order.venue,
            side,
            limit * sign,
            side is Side.SHORT and listing.short_sale_breaker,
            offers,
            feed * sign if feed and listing.within_bands(feed) else None,
        )
        if recent := self._recent.get(_sweeper(iso)):
            for venue, offer in offers.items():
                if venue is not iso.venue and offer.price <= iso.limit:
                    iso.posted[venue] = self._postings.date(iso, venue, recent[0].number)
        return iso

    def _meet_again(self, ticket: Ticket, command: Replace) -> Iso | None:
        """A new price, more shares, or a new sell type under the breaker make it enter anew."""
        order, side = ticket.request, command.side or ticket.side
        breaker = self.exchange.engine.listing(order.symbol).short_sale_breaker
        self._same_price = command.limit == ticket.limit
        if self._same_price and not (self._enlarged or (breaker and side is not ticket.side)):
            return None
        if iso := self._meet(order, side, command.limit):
            iso.rested = ticket.ranked and ticket.ranked * (1 if iso.limit > 0 else -1)
            iso.added = max(0, command.quantity - ticket.quantity)
        return iso

    def _after(self, _: AnyCommand, origin: Origin | None, events: list[Event]) -> None:
        if (iso := self._arriving) is not None:
            self._arriving, answer = None, events[0]
            if origin and isinstance(answer, Accepted | Replaced):
                self._answered(iso, origin, answer, events)
        if self._postings.watches:
            self._postings.note(events, self._enlarged, self._count)
            self._postings.expire(time.monotonic(), KEPT)

    def _answered(
        self, iso: Iso, origin: Origin, answer: Accepted | Replaced, events: list[Event]
    ) -> None:
        order = iso.order
        iso.cl_ord_id = origin.cl_ord_id
        iso.locks = answer.displayed == abs(iso.limit)
        traded = sum(
            event.quantity
            for event in events
            if isinstance(event, Traded) and event.incoming_id == answer.order_id
        )
        if isinstance(answer, Replaced):
            locks_anew = iso.locks and bool(iso.passed() or _past_feed(iso))
            if not answer.leaves or (self._same_price and not (traded or locks_anew)):
                return
        if order.post_only or order.min_quantity or order.time_in_force is TimeInForce.FOK:
            iso.shares = traded  # it may decline to trade
        else:
            iso.shares = answer.leaves if isinstance(answer, Replaced) else order.quantity
        self._keep(iso)

    def _keep(self, iso: Iso) -> None:
        self._count = iso.number
        recent = self._recent.setdefault(_sweeper(iso), deque(maxlen=MOST_LEGS))
        while recent and iso.time - recent[0].time > self.window:
            recent.popleft()
        if recent:
            recent[-1].next = iso
        if iso.passed():
            iso.earlier = tuple(recent)
        if self.exchange.engine.settings.linked:
            self._postings.watch(iso, iso.time + self.window)
        recent.append(iso)
        self.isos.append(iso)
        if len(self.isos) > KEPT:
            self._forget(self.isos.popleft())

    def _forget(self, oldest: Iso) -> None:
        oldest.earlier = ()  # or each would keep the one before it alive
        if self._recent[_sweeper(oldest)][-1] is oldest:
            del self._recent[_sweeper(oldest)]

    def _missed(self, iso: Iso, closed: bool) -> list[MissedQuote]:
        if iso.missed is not None or not iso.passed():
            return iso.missed or []
        later: list[Iso] = []
        leg, end = iso.next, iso.time + self.window
        while leg and leg.time <= end and len(later) < MOST_LEGS:
            later.append(leg)
            leg = leg.next
        missed = owed.missed(iso, later)
        if closed or not missed or len(later) == MOST_LEGS:
            iso.missed, iso.earlier = missed, ()
        return missed

    def _entry(self, iso: Iso, closed: bool) -> Sweep:
        missed, feed = self._missed(iso, closed), _past_feed(iso)
        if missed:
            verdict = "violation" if closed else "pending"
        else:
            verdict = "unverifiable" if feed else "compliant"
        return {
            "firm": iso.order.firm,
            "venue": iso.venue,
            "cl_ord_id": iso.cl_ord_id,
            "symbol": iso.order.symbol,
            "side": iso.side,
            "limit": format_price(abs(iso.limit)),
            "verdict": verdict,
            "missed": missed,
            "feed_quote": format_price(abs(feed)) if feed else None,
        }


def _sweeper(iso: Iso) -> tuple[str, str, bool]:
    return iso.order.firm, iso.order.symbol, iso.limit > 0


def _past_feed(iso: Iso) -> int | None:
    return iso.feed if iso.feed and iso.passes(iso.feed) else None
