"""Short runs of commands that aim at a state which chance alone seldom reaches.

A flow plays one now and then, on its book as it stands, so no two turn out alike and many miss.
A plot that finds nothing to aim at yields nothing.
"""

from engine import (
    Display,
    NewOrder,
    Phase,
    Prevent,
    Pull,
    Quote,
    ReasonCode,
    Replace,
    SetBands,
    SetHalt,
    SetPhase,
    SetShortSaleBreaker,
    Side,
    TimeInForce,
)

DOLLAR = 10_000


def replace_to_market(flow):
    for order, terms in _one(flow, lambda _, terms: not (terms.peg or terms.iso)):
        yield Replace(order.order_id, terms.quantity, None, to_market=True)


def replace_max_floor(flow):
    """The new size shows at once if the order grows, and otherwise at the reload that follows."""
    for order, terms in _one(flow, lambda order, _: order.reserve):
        quantity = terms.quantity + flow.random.choice((0, 0, 0, 100))
        yield Replace(order.order_id, quantity, order.limit, max_floor=flow.max_floor())
        yield _against(flow, order, terms, order.leaves - order.reserve)


def decrement(flow):
    """Against an order of the same party. A replace then has to count the shares that were cut."""
    for order, terms in _one(flow, lambda _, terms: terms.prevent):
        quantity = flow.random.choice((order.leaves // 2 or 1, order.leaves + 100))
        incoming = _against(flow, order, terms, quantity)
        incoming.prevent = flow.random.choice((Prevent.DECREMENT, *[Prevent.DECREMENT_LEAVES] * 3))
        incoming.prevent_mpid = terms.prevent_mpid
        yield incoming
        for order, terms in _one(flow, lambda _, terms: terms.prevent is Prevent.DECREMENT_LEAVES):
            yield Replace(
                order.order_id, terms.quantity + flow.random.choice((-50, 50)), order.limit
            )


def halt_over_the_open(flow):
    if flow.phase in (Phase.EARLY, Phase.PRE_OPEN):
        yield _order(flow, Side.BUY, 100, _price(flow), time_in_force=TimeInForce.RTP)
        yield SetHalt(flow.symbol, True)
        yield SetPhase(Phase.REGULAR)


def reload_into_a_lock(flow):
    at = _price(flow)
    display = flow.random.choice((Display.CANCEL_BACK, Display.SLIDE))
    yield Quote(flow.symbol, flow.grid[0], None)
    yield _order(flow, Side.BUY, 300, at, max_floor=100, display=display)
    yield Quote(flow.symbol, flow.grid[0], at)
    yield _order(flow, Side.SELL, 100, at)


def half_tick_at_a_dollar(flow):
    if DOLLAR in flow.grid:
        yield from _clear(flow)
        yield _order(flow, Side.BUY, 100, DOLLAR, display=Display.HIDDEN, min_quantity=100)
        yield _order(flow, Side.SELL, 50, DOLLAR)
        yield _order(flow, Side.SELL, 100, DOLLAR - 100)


def a_cut_frees_two_orders(flow):
    at = _price(flow)
    yield _order(flow, Side.BUY, 700, at, display=Display.HIDDEN, min_quantity=700)
    order_id = max(flow.orders, default=0)
    yield _order(flow, Side.SELL, 100, at, display=Display.HIDDEN)
    yield Replace(order_id, 100, at)


def bid_rises_to_a_sell(flow):
    """Under the breaker. A long sale is then marked short, and a short one meets a large buy."""
    if flow.rates["breaker"]:
        at, side = _price(flow), flow.random.choice((Side.SELL, Side.SHORT, Side.SHORT))
        yield SetShortSaleBreaker(flow.symbol, False)
        yield Quote(flow.symbol, flow.random.choice((None, at)), flow.grid[-1])
        yield _order(flow, side, 300, at, max_floor=100, iso=True)
        order_id = max(flow.orders, default=0)
        yield SetShortSaleBreaker(flow.symbol, True)
        yield Quote(flow.symbol, at, flow.grid[-1])
        if side is Side.SELL:
            yield Replace(order_id, 300, at, Side.SHORT)
        else:
            yield _order(flow, Side.BUY, 500, at)


def band_falls_under_a_price_to_wait_for(flow):
    at = _price(flow)
    under = flow.grid[flow.grid.index(at) - 1]
    yield Quote(flow.symbol, None, at)
    yield _order(flow, Side.BUY, 100, at, display=Display.PRICE_ADJUST)
    yield SetBands(flow.symbol, None, under)
    yield Quote(flow.symbol, None, None)
    yield SetBands(flow.symbol, None, None)


PLOTS = {  # and their weights
    replace_to_market: 3,
    replace_max_floor: 4,
    decrement: 4,
    halt_over_the_open: 1,
    reload_into_a_lock: 0.5,
    half_tick_at_a_dollar: 1,
    a_cut_frees_two_orders: 0.5,
    bid_rises_to_a_sell: 1.5,
    band_falls_under_a_price_to_wait_for: 0.5,
}


def _one(flow, suits):
    """At most one of the resting orders that suit, with the terms that it came with."""
    pairs = [(order, flow.orders[order.order_id]) for order in flow.resting]
    suitable = [pair for pair in pairs if suits(*pair)]
    return flow.random.sample(suitable, min(1, len(suitable)))


def _clear(flow):
    yield Pull([order.order_id for order in flow.resting], ReasonCode.ADMIN, "pulled")
    yield SetBands(flow.symbol, None, None)
    yield Quote(flow.symbol, None, None)


def _against(flow, order, terms, quantity):
    side = Side.SELL if terms.side is Side.BUY else Side.BUY
    limit = min(flow.grid, key=lambda at: abs(at - order.ranked))
    return NewOrder(terms.venue, terms.symbol, terms.firm, side, quantity, limit)


def _order(flow, side, quantity, limit, **terms):
    return NewOrder(flow.venue, flow.symbol, "A", side, quantity, limit, **terms)


def _price(flow):
    return flow.random.choice(flow.grid[1:-1])
