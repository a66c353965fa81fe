"""What an ISO owes, and whether it was paid. NMS Rules 600(b) and 611(c).

The firm must send ISOs for the full size of the protected quotes that it saw when the sweep left.
Its orders arrive one by one, and none says which sweep it belongs to. So for each quote that an
ISO passes we try every *start*: the ISO itself, and each earlier one that can have been the first
of its sweep. One start is enough whose quote is covered by the legs from that start on.

docs/sweep-audit.md states the test in words.
"""

from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate

from engine import Venue, format_price
from fixgw.market.sweeps.iso import Iso, Offer
from fixgw.replies import MissedQuote

MOST_PRICES = 32  # for one ISO, the quotes' prices that are tried, latest first


def missed(iso: Iso, later: list[Iso]) -> list[MissedQuote]:
    window = Window(iso, later)
    return [miss for venue in iso.passed() if (miss := window.miss(venue))]


class Window:
    """A firm's ISOs in one symbol and direction, around one of them. Positions index `isos`."""

    def __init__(self, iso: Iso, later: list[Iso]) -> None:
        self.iso = iso
        self.isos = [*iso.earlier, iso, *later]
        self._totals: dict[tuple[Venue, int], list[int]] = {}

    def miss(self, venue: Venue) -> MissedQuote | None:
        """By the start that leaves the fewest shares short, and of those the earliest."""
        position = len(self.iso.earlier)
        owed = self.iso.offers[venue]
        sent = self._sent(venue, owed.price, position)
        if sent >= owed.size:
            return None
        for start, offer in self._starts(venue):
            if offer is None or not self.iso.passes(offer.price):
                return None
            covered = self._sent(venue, offer.price, start)
            if covered >= offer.size:
                return None
            if offer.size - covered <= owed.size - sent:
                owed, sent = offer, covered
        price = format_price(abs(owed.price))
        return {"venue": venue, "price": price, "size": owed.size, "sent": sent}

    def _starts(self, venue: Venue) -> Iterator[tuple[int, Offer | None]]:
        """The earlier starts, latest first, each with the quote that `venue` showed then."""
        iso = self.iso
        posted = iso.posted.get(venue, 0)
        posting = bisect_right(iso.earlier, posted, key=lambda each: each.number)
        gone = [each.venue for each in iso.earlier[:posting]]  # before the quote was posted
        spent = venue in gone
        first_here = gone.index(iso.venue) if iso.venue in gone else posting
        tried, untried = iso.offers.get(venue), False
        for start in reversed(range(len(iso.earlier))):
            first = self.isos[start]
            offer = first.offers.get(venue)
            untried = untried or first.venue is venue or offer != tried
            if not untried:
                continue  # the same quote and the same legs as for the last start
            if len(self._totals) > MOST_PRICES:
                return
            if start >= posting or self._awaits(iso, venue, start, posting):
                starts = self._leads(first) or self._unfinished(start, max(start, posting))
            elif spent or first_here < start:
                # That may have ended a sweep, so only a leg of a main ISO that has gone is excused.
                starts = first.limit > iso.limit and self._unfinished(start, posting)
            else:
                leads = first_here == posting and self._leads(first)
                starts = leads or self._unfinished(start, posting)
            if starts:
                tried, untried = offer, False
                yield start, offer

    def _leads(self, first: Iso) -> bool:
        """It is a leg of the ISO: it went for a quote within the ISO's limit, on another venue."""
        offer = first.offers.get(first.venue)
        if offer is None or first.venue is self.iso.venue:
            return False
        return offer.price <= self.iso.limit and first.takes(offer.price) > 0

    def _unfinished(self, start: int, at: int) -> bool:
        """The first order awaited a leg, or was itself part of one that a later ISO awaited."""
        first = self.isos[start]
        if any(self._awaits(first, venue, start, at) for venue in first.offers):
            return True
        offer = first.offers.get(first.venue)
        if not (offer and first.takes(offer.price) and self._paid_after(first.venue, start, at)):
            return False
        return any(self._awaits(other, first.venue, start, at) for other in self.isos[at:])

    def _awaits(self, iso: Iso, venue: Venue, start: int, at: int) -> bool:
        offer = self.isos[start].offers.get(venue)
        if offer is None or venue is iso.venue or not iso.passes(offer.price):
            return False
        return self._paid_after(venue, start, at)

    def _paid_after(self, venue: Venue, start: int, at: int) -> bool:
        """The quote that `venue` showed at `start` is covered, but was not before `at`."""
        price, size = self.isos[start].offers[venue]
        sent = self._sent(venue, price, start)
        return sent - self._sent(venue, price, at) < size <= sent

    def _sent(self, venue: Venue, price: int, start: int) -> int:
        """The shares sent for a quote at `price`, from `start` on."""
        if (totals := self._totals.get((venue, price))) is None:
            shares = [leg.takes(price) if leg.venue is venue else 0 for leg in self.isos]
            totals = self._totals[venue, price] = list(accumulate(shares, initial=0))
        return totals[-1] - totals[start]
