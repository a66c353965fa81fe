"""The Limit Up-Limit Down Plan, and BZX Rule 11.18(e). Each check yields its breaches.

A buy may be displayed under the lower band, and a sell over the upper: they only cannot trade.
"""

from tests.regulations.ledger import ENTERING
from tests.regulations.market import beats, best, dollars, least, reaches
from tests.regulations.transcript import Breach


def judge_turn(turn, bands):
    """Plan VI(A)(1) and (3). Neither an ISO nor a routed order is excepted."""
    for fill in turn.fills:
        if not bands.hold(fill.price):
            yield Breach("band trade", f"{fill.shares} traded at {dollars(fill.price)}, {bands}")
    for display in turn.displays:
        order = display.order
        if beats(order.side, display.price, bands.cap(order.side)):
            yield Breach("band price", f"{order.name} is shown {dollars(display.price)}, {bands}")
        past = beats(order.side, order.limit, bands.cap(order.side))
        if past and display.cause in ENTERING and "cancel-back" in order.words:
            yield Breach("band sliding", f"{order.name} was not cancelled back, {bands}")


def judge_move(old, before, orders, scene):
    """When a band that holds a displayed limit order gives way, only a multiple slide follows it.
    That goes as far as its limit, if nothing else is in the way."""
    for name, order in orders.items():
        terms, side = order.terms, order.terms.side
        held, cap = old.cap(side), scene.bands.cap(side)
        was_held = held and name in before and before[name].displayed == held == before[name].ranked
        if not was_held or reaches(side, held, cap) or not beats(side, terms.limit, held):
            continue
        if scene.breaker and terms.marking == "short":
            continue  # it follows the best bid too, by Rule 201
        contras = (each.ranked for each in orders.values() if each.terms.side != side)
        due, contra = (
            least(side, (terms.limit, cap)),
            best(1 - side, (scene.away[1 - side], *contras)),
        )
        if "multiple-slide" in terms.words:
            wrong = order.displayed != due and not reaches(side, due, contra)
        else:
            wrong = "multiple-price-adjust" not in terms.words and beats(side, order.ranked, held)
        if wrong:
            yield Breach("band sliding", f"{name} is ranked {dollars(order.ranked)}, {scene.bands}")


def judge_rest(orders, bands):
    """11.18(e)(5): an order past the band is re-priced to it, hidden or not, or else cancelled."""
    for order in orders:
        terms = order.terms
        if beats(terms.side, order.ranked, bands.cap(terms.side)):
            yield Breach("band price", f"{terms.name} is ranked {dollars(order.ranked)}, {bands}")
