"""Plays one round: sets up the market, hands over the parent, upsets things, and judges."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from decimal import Decimal
from itertools import islice

from engine.commands import ROUND_LOT
from fixgw.certify import ports
from fixgw.certify.oms import Oms
from fixgw.certify.router import judge, passing_on
from fixgw.certify.router.cases import UPSTREAM_TITLES, VENUES
from fixgw.certify.router.children import Children
from fixgw.certify.router.drawing import draw_round
from fixgw.certify.router.markets import draw, in_dollars
from fixgw.certify.router.pacing import MOMENT, PATIENCE, UNMANNED_SECONDS, Pacing
from fixgw.replies import Passage, Sweep
from fixgw.scenarios.results import Mismatch, MismatchError, StepResult
from fixgw.scenarios.steps import Route
from fixgw.scenarios.transcript import message_of

MOST_FAULTS = 6
MOST_MESSAGES = 300
FOR_GOOD = 10**9
UPSETS = {"route-moving-quote": "move", "route-venue-down": "down", "route-halt": "halt"}

Ask = Callable[[str, str, dict[str, object]], None]  # words, the action, and the parent


class AbsentError(MismatchError):
    """The OMS is not there, so no later round could go better."""


class Round:
    def __init__(self, route: Route, symbol: str, oms: Oms, pacing: Pacing, ask: Ask) -> None:
        self.case, self.seed = route.case, route.seed
        self.market = draw(route.case, route.seed, symbol)
        self.parent = self.market.parent
        self.children = Children(self.parent)
        self.events = judge.Events()
        self.story: list[str] = []
        self.skipped = ""  # why the OMS's ports cannot show this case
        self._cancelled = False
        self.oms, self.pacing, self.ask = oms, pacing, ask
        self.observer, self.customer = oms.observer, pacing.customer
        self.exchange = oms.observer.exchange
        self._venues: dict[str, str] = {}  # of the sessions on which it trades
        self._patience = PATIENCE * pacing.quiet

    def play(self, outcome: StepResult) -> None:
        """Raises MismatchError if it cannot be played to its end."""
        self._connect()
        self._venues = {each["name"]: each["venue"] for each in self.observer.sessions()}
        if self.case == "upstream-bust":
            whys = (ports.hides_trade_breaks(self.observer.port(venue)) for venue in VENUES)
            self.skipped = next(filter(None, whys), "")
            if self.skipped:
                return
        self._set_up()
        self.observer.transcript.take()
        try:
            with self._following():
                faults = list(self._route())
                if self.parent.is_day and not faults:
                    faults += self._carry_on()
                outcome.mismatches += islice(faults or self._upstream_faults(), MOST_FAULTS)
        finally:
            owed, got = judge.owed(self.market, self.events), self.children.filled
            summary = f"The parent: {self.parent}. It was owed {owed} shares, and got {got}."
            outcome.seen = [summary, *self.story]
            outcome.drawing = draw_round(self.market, self.children)

    def messages(self) -> list[Passage]:
        passages = self.observer.transcript.take() + (
            self.customer.passages if self.customer else []
        )
        return sorted(passages, key=lambda each: each["time"])[:MOST_MESSAGES]

    def tidy(self) -> None:
        """A parent that a failed round left open must not go on working in the next."""
        if self.parent.is_day and not self._cancelled and self.children.all:
            with self._following():
                self._cancel(self._patience)
        if judge.runs_away(self.children):
            self.pacing.wait_out()

    @contextmanager
    def _following(self) -> Iterator[None]:
        self.observer.transcript.listeners.append(self._note)
        try:
            yield
        finally:
            self.observer.transcript.listeners.remove(self._note)

    def _connect(self) -> None:
        try:
            for venue in VENUES:
                self.oms.connect(venue)
            if self.customer:
                self.customer.connect(self.observer.timeout)
        except MismatchError as error:
            raise AbsentError(
                error.mismatch.expected, error.mismatch.got, error.mismatch.details
            ) from None

    def _set_up(self) -> None:
        exchange, market, parent = self.exchange, self.market, self.parent
        exchange.reset(linked=True)
        exchange.round_lot(parent.symbol, ROUND_LOT)
        own_side = "buy" if parent.side == "buy" else "sell"
        for venue, price in market.near.items():
            exchange.order(f"{own_side} 500 {parent.symbol} at {in_dollars(price)}", venue)
        for offer in market.offers:
            shares = offer.shown + offer.unshown
            exchange.order(
                f"{parent.other_side} {shares} {parent.symbol} {offer.terms}", offer.venue
            )
        if self.case == "route-short-sale":
            exchange.short_sale_breaker(parent.symbol)
            self.events.closed = True
            self.story.append("The short sale circuit breaker was on.")
        elif self.case == "route-rejected-leg":
            self.events.rejecting = venue = market.best_first[0]
            exchange.fault("reject_order", self.oms.firm, venue)
            self.story.append(f"{venue} was set to reject the first order that it got.")
        limit = in_dollars(parent.limit)
        upset = {
            "kind": UPSETS.get(self.case),
            "firm": self.oms.firm,
            "symbol": parent.symbol,
            "venues": market.best_first[:2],
            "order": f"{parent.other_side} {ROUND_LOT} {parent.symbol} at {limit}",
        }
        exchange.call("PUT", "/certification/upset", upset)
        self.pacing.catch_up(self.children)  # a subscriber has then seen the whole market

    def _route(self) -> Iterator[Mismatch]:
        pacing, children = self.pacing, self.children
        if self.customer:
            self.customer.place(self.parent)
        else:
            self.ask(
                f"Route this parent order: {self.parent}.", "route", self.parent.for_programs()
            )
        first = self.observer.timeout
        if self.customer or self.events.closed:  # under the breaker, sending nothing is right too
            first = min(first, max(UNMANNED_SECONDS, self._patience))
        says_so = pacing.says_done or (self.customer and not self.parent.is_day)
        may_wait_for_us = self.case == "route-venue-down"
        quiet = self._patience if says_so and not may_wait_for_us else pacing.quiet
        if not pacing.wait(children, self._is_routed, first, quiet) and not self.events.closed:
            detail = "the OMS sent no order for the parent"
            if not self.customer:
                raise AbsentError("a child order", f"nothing within {first:g} s", [detail])
            self.story.append(f"{detail.capitalize()} within {first:g} s.")
        self._note_upset()
        pacing.settle(children)
        if venue := self.events.rejecting:
            book = self.exchange.book(self.parent.symbol, venue)
            offers = book["asks"] if self.parent.side == "buy" else book["bids"]
            self.events.left_there = sum(order["leaves"] for order in offers)
        yield from self._conduct()
        if not judge.runs_away(children):  # else it was cut short
            yield from judge.of_shares(children, self.market, self.events)
            yield from judge.of_rest(children)

    def _is_routed(self) -> bool:
        if not self.customer:
            return self.pacing.is_done()
        children, parent = self.children, self.parent
        is_posted = parent.is_day and children.filled + children.open >= parent.quantity
        return is_posted or passing_on.is_over(self.customer.told)

    def _note_upset(self) -> None:
        venue = self.exchange.call("GET", "/certification/upset")["venue"]
        if venue is None:
            return
        if self.case == "route-halt":
            self.events.closed = True
            self.story.append("Trading was halted after the first child.")
        elif self.case == "route-moving-quote":
            self.events.moved = venue
            self.story.append(
                f"After the first child, {venue} withdrew its quotes, and showed {ROUND_LOT} at "
                "the limit."
            )
        else:
            self.events.down = venue
            self.story.append(f"{venue} went down after the first child, and came back later.")
            self._bring_back(venue)
            quiet = self._patience if self.customer else self.pacing.quiet
            over = self._is_routed if self.customer else _never
            self.pacing.wait(self.children, over, quiet, quiet)

    def _bring_back(self, venue: str) -> None:
        self.exchange.fault("refuse_logon", self.oms.firm, venue, count=0)
        self.oms.connect(venue)
        # A TestRequest sent into the gap would be filled over, and never answered.
        self.pacing.wait(self.children, _never, MOMENT, MOMENT)

    def _carry_on(self) -> Iterator[Mismatch]:
        """The Day parent rests. Something may befall it, and then it is cancelled."""
        if self.case == "upstream-late-fill":
            self._cancel_behind_a_fill()
        else:
            if self.case in UPSTREAM_TITLES:
                self._disturb_a_fill()
                self.pacing.settle(self.children)
            self._cancel(self._patience if self.customer else self.observer.timeout)
        yield from self._conduct()
        yield from judge.of_leftovers(self.children, "still rests, though the parent was cancelled")

    def _disturb_a_fill(self) -> None:
        assert self.customer
        child = next(child for child in self.children.all if child.open)
        firm, venue = self.oms.firm, child.venue
        if self.case != "upstream-reconnect":
            self._fill_at(venue)
            self.pacing.settle(self.children)
            if self.case == "upstream-bust" and child.fills:
                self.exchange.bust(next(reversed(child.fills)))
                self.story.append(f"{venue} busted that fill.")
            elif child.fills:
                self.exchange.fault("resend_fill", firm, venue)
                self.story.append(f"{venue} sent that fill again, with the same ExecID and 97=Y.")
        elif self.seed % 2 or self.observer.port(venue).get("cancel_on_disconnect"):
            self.story.append("The customer's connection was cut.")
            self.customer.drop()
            self._fill_at(venue)
            self.pacing.catch_up(self.children)
            self.customer.connect(self.observer.timeout)
        else:
            self.story.append(f"The connection to {venue} was cut.")
            self.exchange.fault("refuse_logon", firm, venue, count=FOR_GOOD)
            self.exchange.fault("disconnect", firm, venue)
            self._fill_at(venue)
            self._bring_back(venue)

    def _cancel_behind_a_fill(self) -> None:
        assert self.customer
        children, firm = self.children, self.oms.firm
        venue = next(child.venue for child in children.all if child.open)
        self.exchange.fault("silence", firm, venue, seconds=600)
        self._fill_at(venue, whole=self.seed % 3 == 0)
        cancels = children.cancels
        self.customer.cancel(self.parent)
        self.story += ["The parent was cancelled.", "Only then was that fill reported to the OMS."]
        self.pacing.wait(
            children, lambda: children.cancels > cancels, self._patience, self._patience
        )
        self.exchange.fault("silence", firm, venue, seconds=0)
        self._await_cancel(self._patience)

    def _fill_at(self, venue: str, whole: bool = False) -> None:
        parent = self.parent
        book = self.exchange.book(parent.symbol, venue)
        side = book["bids"] if parent.side == "buy" else book["asks"]
        if own := next((order for order in side if order["firm"] == self.oms.firm), None):
            # An odd size, so that it is not taken for one of the sweep's fills.
            shares = own["leaves"] if whole else max(1, own["leaves"] // 2 - 7)
            self.exchange.order(
                f"{parent.other_side} {shares} {parent.symbol} at {own['ranked']} ioc iso", venue
            )
            if child := self.children.named(venue, own["cl_ord_id"]):
                child.provoked = shares, Decimal(own["ranked"])
            self.story.append(f"Another firm filled {shares} of the child that rested on {venue}.")

    def _cancel(self, first: float) -> None:
        if self.customer:
            self.customer.cancel(self.parent)
        else:
            self.ask(
                f"Cancel the parent order: {self.parent}.", "cancel", self.parent.for_programs()
            )
        self.story.append("The parent was cancelled.")
        self._await_cancel(first)

    def _await_cancel(self, first: float) -> None:
        self._cancelled = True

        def over() -> bool:
            if self.customer:
                return not self.children.open
            return self.pacing.is_done() or not (self.children.open or self.pacing.says_done)

        self.pacing.wait(self.children, over, first, self._patience)
        self.pacing.settle(self.children)

    def _conduct(self) -> Iterator[Mismatch]:
        self.oms.check_rejects()
        yield from judge.of_children(self.children, self.events)
        yield from self._sweep_faults()

    def _sweep_faults(self) -> list[Mismatch]:
        """A leg may still come while the window is open."""
        while True:
            audit: list[Sweep] = self.exchange.sweeps(self.oms.firm)
            self.observer.transcript.read()
            faults = list(judge.of_sweeps(self.children, audit, self.events))
            if (
                not faults
                or judge.runs_away(self.children)
                or all(iso["verdict"] != "pending" for iso in audit)
            ):
                return faults
            time.sleep(0.05)

    def _upstream_faults(self) -> Iterator[Mismatch]:
        if not (customer := self.customer):
            return iter(())

        def faults() -> Iterator[Mismatch]:
            return passing_on.faults(customer.told, self.children)

        self.pacing.wait(
            self.children, lambda: not any(faults()), self.pacing.quiet, self.pacing.quiet
        )
        self.pacing.settle(self.children)
        return faults()

    def _note(self, passage: Passage) -> None:
        if (venue := self._venues.get(passage["session"])) and not passage["fault"]:
            note = self.children.sent if passage["direction"] == "in" else self.children.reported
            note(venue, message_of(passage))


def _never() -> bool:
    return False
