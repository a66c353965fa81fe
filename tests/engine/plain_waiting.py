"""When an order's time begins and ends, and the orders that wait off the book until it does."""

from engine import Phase, TimeInForce

PHASES = list(Phase)
HOURS = {  # the table of section 7
    TimeInForce.PRE: (Phase.PRE_OPEN, Phase.REGULAR),
    TimeInForce.PTX: (Phase.PRE_OPEN, Phase.POST_CLOSE),
    TimeInForce.PTD: (Phase.PRE_OPEN, Phase.POST_CLOSE),
    TimeInForce.REGULAR_HOURS: (Phase.REGULAR, Phase.REGULAR),
    TimeInForce.RTP: (Phase.REGULAR, Phase.POST_CLOSE),
}


def hours(terms, settings):
    if terms.time_in_force is TimeInForce.DAY:
        return Phase.EARLY, terms.day_ends or settings.day_ends
    return HOURS.get(terms.time_in_force, (Phase.EARLY, Phase.POST_CLOSE))


class Waiting:
    """Queued orders, stops and the orders that only a Fill fills, oldest first."""

    def __init__(self, markets):
        self.markets = markets
        self.orders = []
        self.elected = {}  # each stop that is due, and the price of the trade that elected it

    def too_early(self, terms):
        first = hours(terms, self.markets.settings)[0]
        return PHASES.index(self.markets.phase) < PHASES.index(first)

    def too_late(self, terms):
        last = hours(terms, self.markets.settings)[1]
        return PHASES.index(self.markets.phase) > PHASES.index(last)

    def must_wait(self, terms):
        return terms.off_book or terms.stop is not None or self.too_early(terms)

    def is_over(self, order):
        if order in self.orders:
            return self.too_late(order.terms)
        if order.is_market and self.markets.phase is not Phase.REGULAR:
            return True
        return self.too_early(order.terms) or self.too_late(order.terms)

    def remove(self, order):
        self.orders = [other for other in self.orders if other is not order]
        self.elected.pop(order, None)

    def queued_and_due(self):
        free = [order for order in self.orders if not self.must_wait(order.terms)]
        return [order for order in free if not self.markets[order.terms.symbol].halted]

    def elect(self, symbol, trades):
        """`trades` are the prices and sizes of one order's fills, or of a print."""
        market = self.markets[symbol]
        if self.markets.phase is not Phase.REGULAR or market.halted:
            return
        prices = [price for price, size in trades if size >= market.round_lot]
        for order in self.orders:
            if order.terms.symbol == symbol and not order.terms.off_book:
                for price in prices:
                    if order.way.reaches(price, order.terms.stop):
                        self.elected.setdefault(order, price)
