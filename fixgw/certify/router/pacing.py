"""When a step of the router suite is over. The OMS may say so, or may only fall quiet."""

import time
from collections.abc import Callable

from fixgw.certify.observer import POLL, Observer
from fixgw.certify.router.children import Children
from fixgw.certify.router.customer import Customer
from fixgw.certify.router.judge import runs_away

QUIET_SECONDS = 1.5
PATIENCE = 4  # times the quiet, where the end should be plain to see
MOMENT = 0.1  # seconds
RUNAWAY_SECONDS = 30  # for an OMS whose round was cut short to stop sending
UNMANNED_SECONDS = 10  # for a first message, where no person is asked for one


class Pacing:
    def __init__(self, observer: Observer, customer: Customer | None, quiet: float) -> None:
        self.observer = observer
        self.customer = customer
        self.quiet = quiet
        self.says_done = False  # the OMS has called /certification/done in this run
        self._unanswered = 0  # TestRequests in a row

    def is_done(self) -> bool:
        done = not self.customer and bool(self.observer.exchange.certification().get("done"))
        self.says_done |= done
        return done

    def wait(
        self, children: Children, over: Callable[[], bool], first: float, quiet: float
    ) -> bool:
        """Until it is `over`, or the OMS is silent for `first` seconds, or `quiet` after a message.

        Returns whether there was any sign of the OMS.
        """
        heard, deadline, alive = self._heard(children), time.monotonic() + first, False
        while True:
            late = time.monotonic() > deadline
            self.observer.transcript.read()
            if self.customer:
                self.customer.read()
            if over() or runs_away(children):
                return True
            if (now := self._heard(children)) != heard:
                if now[0] != heard[0] or alive:  # an acknowledgment upstream starts no clock
                    deadline, alive = time.monotonic() + quiet, True
                heard = now
            elif late:
                return alive
            time.sleep(POLL)

    def wait_out(self) -> None:
        """Until an OMS that ran away sends no more orders, which the next round would be given."""
        observer, heard = self.observer, None
        deadline = time.monotonic() + min(observer.timeout, RUNAWAY_SECONDS)
        while time.monotonic() < deadline:
            observer.transcript.read()
            sent = sum(len(each.requests) for each in observer.records.values())
            if sent == heard:
                return
            heard = sent
            time.sleep(self.quiet)

    def settle(self, children: Children) -> None:
        """Until the OMS has read all that it was sent, and we have read all that it sent."""
        heard = None
        while heard != self._heard(children) and not runs_away(children):
            heard = self._heard(children)
            self.catch_up(children)

    def catch_up(self, children: Children) -> None:
        """One TestRequest on each session, and its answer."""
        seconds = self.answer_seconds
        answered = not self.observer.catch_up(seconds)
        answered &= self.observer.catch_up_readers(seconds)
        if (customer := self.customer) and customer.logged_on:
            customer.probe()
            self.wait(children, lambda: customer.caught_up, seconds, seconds)
            answered &= customer.caught_up
        self._unanswered = 0 if answered else self._unanswered + 1

    @property
    def answer_seconds(self) -> float:
        """An OMS that reads only when it has work would make every round wait in vain."""
        return self.quiet if self._unanswered < 2 else MOMENT

    def _heard(self, children: Children) -> tuple[int, int]:
        return children.requests, len(self.customer.told) if self.customer else 0
