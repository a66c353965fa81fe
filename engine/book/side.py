"""One side of one book: its orders in priority, and the prices that bound them."""

from collections.abc import Collection, Iterator
from heapq import merge
from itertools import groupby

from sortedcontainers import SortedList

from engine.book import rank
from engine.book.ladder import EMPTY, Ladder, Ladders
from engine.book.order import Guide, Hold, Order, Triggers
from engine.book.rank import DISPLAYED, RESERVE
from engine.prices import NO_BOUND, tick_back

Queue = tuple[int, int, Collection[Order]]  # a ranked price, a tier, and its orders, oldest first


class BookSide:
    opposite: "BookSide"

    def __init__(self, sign: int, cost_of_removing: int, round_lot: int) -> None:
        self.sign = sign
        self.cost_of_removing = cost_of_removing  # the venue's fee, and the rebate forgone
        self.round_lot = round_lot
        self.short_sale_breaker = False  # the listing's, which sets it on the asks

        # Every order is in one of these two.
        self.displayed = Ladder()  # by price: those displayed at their ranked price
        self.undisplayed = Ladder()  # by rank: the hidden and the slid
        # Some are in these as well.
        self.slid = Ladder()  # by displayed price
        self.reserves = Ladder()  # by ranked price: reserve orders, for what they do not show
        self.level_isos = Ladder()  # by limit: the ISOs that have opened a level
        self.shown: dict[int, int] = {}  # the displayed shares, by price
        self.minimums: dict[int, SortedList[int]] = {}  # by rank: the hidden orders' MinQtys
        self._shown_prices = self.displayed.keys, self.slid.keys
        # Filed so that a quote finds the orders that it moves and no others.
        self.may_step_back: Ladders[Guide] = Ladders()  # by ranked price
        self.may_step_forward: Ladders[Guide] = Ladders()  # by minus the awaited price
        self.holds: list[Hold] = []
        self.contested = NO_BOUND  # an order ranked here or better bears on a hold, of either side

        # Every command reads these, so they are kept up to date and not worked out.
        self.best_ranked = self.best_displayed = -NO_BOUND
        self.protected = -NO_BOUND  # the best price at which a round lot is shown, all told
        self.iso_level = EMPTY  # the best of `level_isos` that the protected quote reaches
        self.band = NO_BOUND  # for the bids, the upper Limit Up-Limit Down band in force
        self.away = self.rank_cap = self.display_cap = NO_BOUND

    def set_away(self, price: int) -> None:
        """For the bids, `price` is the away offer. An ISO's level lifts both caps over it."""
        level = self.iso_level
        behind = price if price == NO_BOUND else tick_back(price)
        self.away = price
        self.rank_cap = price if price > level else level
        self.display_cap = behind if behind > level else level
        if self.band < self.rank_cap:  # an order may be shown at the band, and no level passes it
            self.rank_cap, self.display_cap = self.band, min(self.band, self.display_cap)

    def set_round_lot(self, shares: int) -> None:
        self.round_lot = shares
        self._find_protected()

    def national_best(self) -> int:
        """This side of the NBBO, or -NO_BOUND."""
        here, away = self.protected, -self.opposite.away
        return here if here > away else away

    def best_displayed_without(self, order: Order) -> int:
        if order.displayed != self.best_displayed:
            return self.best_displayed
        best = -NO_BOUND
        for ladder in self.displayed, self.slid:
            first = next((other for other in ladder.down_to(EMPTY) if other is not order), None)
            if first and first.displayed:
                best = max(best, first.displayed)
        return best

    def best_undisplayed(self) -> int:
        """The best ranked price of a hidden or slid order, or -NO_BOUND."""
        top = self.undisplayed.top
        return -NO_BOUND if top == EMPTY else rank.unpack(top)[0]

    def undisplayed_down_to(self, worst: int) -> Iterator[Order]:
        return self.undisplayed.down_to(rank.pack(worst, RESERVE))

    def all_need_more(self, ranked: int, tier: int, shares: int) -> bool:
        """Whether each order in a queue has a MinQty of more than `shares`."""
        key = rank.pack(ranked, tier)
        minimums = self.minimums.get(key)
        if minimums is None or minimums[0] <= shares:
            return False
        return len(minimums) == len(self.undisplayed.queues[key])

    def top_of_book(self) -> tuple[int, int]:
        """The best displayed price, and the shares shown there."""
        return self.best_displayed, self.shown.get(self.best_displayed, 0)

    def protected_quote(self) -> tuple[int, int]:
        """Its price, and the shares shown there or better, in whole lots. NMS Rule 600(b)."""
        shares = 0
        for price, _ in groupby(merge(*map(reversed, self._shown_prices), reverse=True)):
            shares += self.shown[price]
            if shares >= self.round_lot:
                return price, shares - shares % self.round_lot
        return -NO_BOUND, 0

    def queues(self, worst: int) -> Iterator[Queue]:
        """In priority, down to the ranked price `worst`. A reserve order is in two of them."""
        runs = []
        if self.displayed.top >= worst:
            runs.append(_queues_of_tier(self.displayed, DISPLAYED, worst))
        if self.undisplayed.top >= (lowest := rank.pack(worst, RESERVE)):
            runs.append(_queues_by_rank(self.undisplayed, lowest))
        if self.reserves.top >= worst:
            runs.append(_queues_of_tier(self.reserves, RESERVE, worst))
        return runs[0] if len(runs) == 1 else iter(merge(*runs, reverse=True))

    def add(self, order: Order) -> None:
        ranked, displayed = order.ranked, order.displayed
        if displayed == ranked:
            order.tier = DISPLAYED
            self.displayed.add(ranked, order)
        else:
            order.tier = rank.undisplayed_tier(order)
            self.undisplayed.add(rank.pack(ranked, order.tier), order)
            if displayed is not None:
                self.slid.add(displayed, order)
            elif order.request.min_quantity:
                self.add_minimum(order, order.leaves)
        if ranked > self.best_ranked:
            self.best_ranked = ranked
        if displayed is not None:
            if displayed > self.best_displayed:
                self.best_displayed = displayed
            if order.request.max_floor:
                self.reserves.add(ranked, order)
            self.shown[displayed] = self.shown.get(displayed, 0) + order.leaves - order.reserve
            if order.opens_level:
                self.level_isos.add(order.limit, order)
            if displayed > self.protected or order.opens_level:
                self._find_protected()

    def remove(self, order: Order) -> None:
        ranked, displayed = order.ranked, order.displayed
        if displayed == ranked:
            top_fell = self.displayed.remove(ranked, order)
        else:
            top_fell = self.undisplayed.remove(rank.pack(ranked, order.tier), order)
            if displayed is not None:
                top_fell |= self.slid.remove(displayed, order)
            elif order.request.min_quantity:
                self.remove_minimum(order)
        if top_fell:
            self.best_ranked = max(self.displayed.top, self.best_undisplayed())
            self.best_displayed = max(self.displayed.top, self.slid.top, -NO_BOUND)
        if displayed is not None:
            if order.request.max_floor:
                self.reserves.remove(ranked, order)
            if order.opens_level:
                self.level_isos.remove(order.limit, order)
            self.change_shown(displayed, order.reserve - order.leaves)
            if order.opens_level:
                self._find_protected()
        if order.back_trigger or order.forward_trigger or order.hold:
            self.clear_triggers(order)

    def add_minimum(self, order: Order, leaves: int) -> None:
        key = rank.pack(order.ranked, order.tier)
        if key not in self.minimums:
            self.minimums[key] = SortedList()
        self.minimums[key].add(min(order.request.min_quantity, leaves))

    def remove_minimum(self, order: Order) -> None:
        key = rank.pack(order.ranked, order.tier)
        self.minimums[key].remove(min(order.request.min_quantity, order.leaves))
        if not self.minimums[key]:
            del self.minimums[key]

    def change_shown(self, price: int, change: int) -> None:
        """Once the ladders are up to date."""
        shown = self.shown
        shares = shown[price] = shown[price] + change
        if not shares and price not in self.displayed.queues and price not in self.slid.queues:
            del shown[price]
        if price >= self.protected:
            self._find_protected()

    def _find_protected(self) -> None:
        best = self.best_displayed
        whole = self.shown.get(best, 0) >= self.round_lot
        self.protected = protected = best if whole else self.protected_quote()[0]
        if self.level_isos.queues or self.iso_level != EMPTY:
            self.iso_level = self.level_isos.top_within(protected)
            self.set_away(self.away)

    def set_triggers(self, order: Order, triggers: Triggers) -> None:
        """The order must have none."""
        order.back_trigger, order.forward_trigger = back, forward = triggers
        if back:
            self.may_step_back.add(back, order.ranked, order)
        if forward:
            self.may_step_forward.add(forward[0], -forward[1], order)

    def clear_triggers(self, order: Order) -> None:
        if order.back_trigger:
            self.may_step_back.remove(order.back_trigger, order.ranked, order)
            order.back_trigger = None
        if order.forward_trigger or order.hold:
            self.clear_forward_trigger(order)

    def clear_forward_trigger(self, order: Order) -> None:
        if forward := order.forward_trigger:
            self.may_step_forward.remove(forward[0], -forward[1], order)
            order.forward_trigger = None
        elif hold := order.hold:
            order.hold = None
            del hold.orders[order.id]
            if not hold.orders:
                self.holds.remove(hold)


def _queues_of_tier(ladder: Ladder, tier: int, worst: int) -> Iterator[Queue]:
    for price in reversed(ladder.keys):
        if price < worst:
            return
        yield price, tier, ladder.queues[price].values()


def _queues_by_rank(ladder: Ladder, lowest: int) -> Iterator[Queue]:
    for key in reversed(ladder.keys):
        if key < lowest:
            return
        price, tier = rank.unpack(key)
        yield price, tier, ladder.queues[key].values()
