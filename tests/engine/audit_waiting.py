"""What the auditor asks of queued orders and stops, and of every order's hours."""

from engine import PriceCause
from tests.engine.invariants import Invariant, require


def check_answer(waiting, order, answer):
    require(answer.ranked is answer.displayed is None, Invariant.WAITING, answer, order)
    truths = {
        PriceCause.QUEUED: waiting.too_early(order.terms) or not waiting.must_wait(order.terms),
        PriceCause.AWAITS_STOP: order.terms.stop,
        None: order.terms.off_book,
    }
    require(truths.get(answer.because and answer.because.cause), Invariant.CAUSE, answer, order)


def check_release(waiting, order, event, seen):
    if order.terms.stop:
        elected = event.elected_at and event.elected_at == waiting.elected.get(order)
        require(elected, Invariant.WAITING, event, order)
        seen["a stop is elected" if order.is_market else "a stop limit is elected"] += 1
        seen["stops are elected together"] += len(waiting.elected) > 1
    else:
        due = waiting.queued_and_due()
        require(due[:1] == [order] and not event.elected_at, Invariant.WAITING, event, due)
        seen["a queued order enters"] += 1
        seen["a queued ISO enters"] += order.terms.iso


def check_rest(waiting, live, seen):
    due = [*waiting.elected, *waiting.queued_and_due()]
    require(not due, Invariant.WAITING, "still waiting", due)
    for order in live:
        require(not waiting.is_over(order), Invariant.HOURS, order)
        if order.ranked is None:
            require(order in waiting.orders, Invariant.SHARES, "neither done nor resting", order)
            seen["a halt holds a queued order"] += not waiting.must_wait(order.terms)
