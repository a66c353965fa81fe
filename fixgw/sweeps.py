"""The sweep audit: did the firm behind an ISO take the quotes that it traded through or locked?

It reports and never rejects. docs/certify.md states the test. The comments take the ISO for a buy.
"""

import time
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from engine import (
    Accepted,
    Cancelled,
    Event,
    NewOrder,
    Phase,
    Reason,
    Replace,
    Replaced,
    Reset,
    Side,
    Venue,
    format_price,
)
from fixgw.client.replies import MissedQuote, Sweep
from fixgw.exchange import AnyCommand, Exchange
from fixgw.tickets import Origin

KEPT = 10_000  # ISOs
MOST_LEGS = 200  # the ISOs on each side of one in time that are looked at


class Offer(NamedTuple):
    price: int  # signed, so that lower is better on both sides
    size: int


@dataclass(slots=True)
class Iso:
    order: NewOrder
    limit: int  # signed
    time: float
    offers: dict[Venue, Offer]  # each linked venue's best, as the ISO arrived
    feed: int | None
    cl_ord_id: str = ""
    takes: int = 0  # the shares that it came to take
    locks: bool = False  # its rest was displayed at its limit
    legs: list["Iso"] = field(default_factory=list)  # the firm's others in the window, oldest first

    def passes(self, price: int) -> bool:
        return price < self.limit or (price == self.limit and self.locks)


class SweepAudit:
    def __init__(self, exchange: Exchange, window: float) -> None:
        self.exchange = exchange
        self.window = window
        self.isos: deque[Iso] = deque()
        self._recent: dict[tuple[str, str, bool], deque[Iso]] = {}
        self._arriving: Iso | None = None
        exchange.before.append(self._before)
        exchange.listeners.append(self._after)

    def entries(self, firm: str | None = None, last: int = KEPT) -> list[Sweep]:
        isos = [iso for iso in self.isos if firm in (None, iso.order.firm)]
        return [self._entry(iso) for iso in isos[-last:]]

    def _before(self, command: AnyCommand) -> None:
        if isinstance(command, NewOrder):
            if command.iso:
                self._arrive(command, command.limit)
        elif isinstance(command, Replace):
            ticket = self.exchange.blotter.by_id.get(command.order_id)
            if ticket and ticket.request.iso and command.limit != ticket.limit:
                self._arrive(ticket.request, command.limit)
        elif isinstance(command, Reset):
            self.isos.clear()
            self._recent.clear()

    def _arrive(self, order: NewOrder, limit: int | None) -> None:
        engine, sign = self.exchange.engine, 1 if order.side is Side.BUY else -1
        if engine.phase is not Phase.REGULAR or limit is None:
            return
        offers = {}
        for venue in Venue if engine.settings.linked else ():
            price, size = engine.best_offer(venue, order.symbol, order.side)
            if price:
                offers[venue] = Offer(price * sign, size)
        quote = engine.quotes.get(order.symbol)
        feed = quote and (quote.ask if sign > 0 else quote.bid)
        self._arriving = Iso(
            order, limit * sign, time.monotonic(), offers, feed * sign if feed else None
        )

    def _after(self, _: AnyCommand, origin: Origin | None, events: list[Event]) -> None:
        if (iso := self._arriving) is None:
            return
        self._arriving, answer = None, events[0]
        if not (origin and isinstance(answer, Accepted | Replaced)):
            return
        iso.cl_ord_id = origin.cl_ord_id
        iso.locks = answer.displayed == abs(iso.limit)
        if not any(
            isinstance(e, Cancelled) and e.why.reason is Reason.WOULD_REMOVE for e in events
        ):
            iso.takes = answer.leaves if isinstance(answer, Replaced) else iso.order.quantity
        recent = self._recent.setdefault(_sweeper(iso), deque(maxlen=MOST_LEGS))
        for leg in recent:
            if iso.time - leg.time <= self.window and leg.order.venue is not iso.order.venue:
                iso.legs.append(leg)
                leg.legs.append(iso)
        recent.append(iso)
        self.isos.append(iso)
        if len(self.isos) > KEPT:
            self._forget(self.isos.popleft())

    def _forget(self, oldest: Iso) -> None:
        oldest.legs.clear()  # or each would keep the one before it alive
        if self._recent[_sweeper(oldest)][-1] is oldest:
            del self._recent[_sweeper(oldest)]

    def _entry(self, iso: Iso) -> Sweep:
        missed = list(_missed(iso))
        past_feed = iso.feed is not None and iso.passes(iso.feed)
        if missed:
            verdict = "pending" if time.monotonic() - iso.time <= self.window else "violation"
        else:
            verdict = "unverifiable" if past_feed else "compliant"
        return {
            "firm": iso.order.firm,
            "venue": iso.order.venue,
            "cl_ord_id": iso.cl_ord_id,
            "symbol": iso.order.symbol,
            "side": iso.order.side,
            "limit": format_price(abs(iso.limit)),
            "verdict": verdict,
            "missed": missed,
            "feed_quote": format_price(abs(iso.feed)) if iso.feed and past_feed else None,
        }


def _sweeper(iso: Iso) -> tuple[str, str, bool]:
    return iso.order.firm, iso.order.symbol, iso.limit > 0


def _missed(iso: Iso) -> Iterator[MissedQuote]:
    for venue, (price, size) in iso.offers.items():
        if venue is iso.order.venue or not iso.passes(price):
            continue
        legs = [leg for leg in iso.legs if leg.order.venue is venue]
        # A leg that came first has changed that book: what counts is the quote that it met.
        met = legs[0].offers.get(venue) if legs and legs[0].time <= iso.time else None
        if met and met.price < price and _sent(legs, met.price) >= met.size:
            continue  # what it uncovered was no protected quote when the sweep left
        if met and met.price == price:
            size = max(size, met.size)
        if (sent := _sent(legs, price)) < size:
            yield {"venue": venue, "price": format_price(abs(price)), "size": size, "sent": sent}


def _sent(legs: list[Iso], price: int) -> int:
    return sum(leg.takes for leg in legs if leg.limit >= price)
