"""The judge is judged: each invariant is broken in the real engine, and must be named."""

from dataclasses import replace
from itertools import count

import pytest

from engine import Peg, PriceBasis, PriceCause, snapshot
from engine.book import rank
from engine.book import side as sides
from engine.book.listing import Listing
from engine.rules import (
    bands,
    causes,
    entry,
    execution,
    locked_book,
    matching,
    odd_lots,
    pegs,
    prevention,
    repricing,
    reserve,
    routing,
    short_sales,
    sliding,
    stepping_back,
    time_in_force,
    unlocking,
    waiting,
)
from tests.engine import trials
from tests.engine.flows import NEAR_TEN_DOLLARS, Flow
from tests.engine.invariants import Invariant, Violation
from tests.engine.test_corners import CORNERS, Script

SABOTAGES = []
CALLS = count()


def breaks(invariant, owner, name, corner=None):
    """Registers a stand-in for `owner.name`. It is handed the real function first.

    A fault that few flows would meet names the `corner` that shows it.
    """

    def register(fake):
        SABOTAGES.append(pytest.param(invariant, owner, name, fake, corner, id=fake.__name__))

    return register


@breaks(Invariant.SHARES, execution, "trade")
def a_fill_takes_a_share_too_many(real, book, home, incoming, fills, *rest):
    moved = real(book, home, incoming, fills, *rest)
    if fills and isinstance(fills[-1], tuple) and fills[-1][0].leaves > 1:
        execution.cut(book, fills[-1][0], 1)
    return moved


@breaks(Invariant.SHARES, execution, "cancel")
def a_cancel_goes_unreported(real, book, order, why, events):
    real(book, order, why, [])


@breaks(Invariant.LIMIT, entry, "reach")
def an_iso_sweeps_past_its_limit(real, side, order, limit, sweeps):
    return real(side, order, limit, sweeps) + (100 if sweeps else 0)


@breaks(Invariant.TRADE_THROUGH, entry, "reach")
def every_ioc_sweeps(real, side, order, limit, sweeps):
    return real(side, order, limit, sweeps or order.request.time_in_force == "ioc")


@breaks(Invariant.RESTING_TRADE_THROUGH, odd_lots, "give_way")
def an_odd_bid_trades_over_the_away_offer(real, book, resting, reach, events):
    return resting is book.asks and real(book, resting, reach, events)


@breaks(Invariant.RESTING_TRADE_THROUGH, odd_lots, "give_way")
def an_odd_offer_trades_under_the_away_bid(real, book, resting, reach, events):
    return resting is book.bids and real(book, resting, reach, events)


@breaks(Invariant.TICK, locked_book, "floor_tick", "MinQty keeps a limit order from a midpoint peg")
def a_limit_order_rests_at_the_midpoint(real, price):
    return price


@breaks(Invariant.PROTECTED, sides.BookSide, "protected_quote")
def one_share_is_protected(real, side):
    return side.top_of_book()


@breaks(Invariant.PROTECTED, sides.BookSide, "protected_quote")
def a_protected_size_is_not_in_whole_lots(real, side):
    price, shares = real(side)
    return price, shares and sum(shown for at, shown in side.shown.items() if at >= price)


@breaks(Invariant.PROTECTED, sides.BookSide, "set_away")
def an_odd_lot_opens_a_level(real, side, price):
    side.iso_level = side.level_isos.top
    real(side, price)


@breaks(Invariant.RELOAD, sliding, "quote_anew")
def a_reserve_reloads_at_its_old_price(real, side, order, displayed):
    reloads = reserve.needs_reload(order, side.round_lot)
    return (order.ranked, displayed) if reloads else real(side, order, displayed)


@breaks(Invariant.HIDDEN_CAP, stepping_back, "step_back")
def nothing_steps_back(real, book, events):
    pass


@breaks(Invariant.DISPLAY_CAP, sides, "tick_back")
def a_display_may_lock_the_away_quote(real, price):
    return price


@breaks(Invariant.UNLOCKED, locked_book, "fit")
def post_only_rests_wherever_it_likes(real, side, order, prices, *rest):
    return prices if order.request.post_only else real(side, order, prices, *rest)


@breaks(Invariant.PRIORITY, matching, "offers")
def the_last_in_line_trades_first(real, *args):
    return reversed(list(real(*args)))


@breaks(Invariant.PRIORITY, locked_book, "tradable_price")
def a_hidden_order_trades_at_an_opposite_display(real, ranked, tier, locking):
    return ranked


@breaks(Invariant.PRIORITY, sides.BookSide, "add")
def hidden_orders_rank_with_slid_ones(real, side, order):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(rank, "HIDDEN_LIMIT", rank.SLID)
        real(side, order)


@breaks(Invariant.AT_REST, unlocking, "trade_one_pair")
def a_locked_book_stays_locked(real, book, events):
    return False


@breaks(Invariant.UNPUBLISHED, execution, "move")
def a_hidden_order_shows_when_it_moves(real, book, order, prices, events, **_):
    real(book, order, prices, events)
    events[-1] = replace(events[-1], displayed=events[-1].displayed or events[-1].ranked)


@breaks(Invariant.VIEW, execution, "move")
def a_move_goes_unreported(real, book, order, prices, events, **_):
    real(book, order, prices, [])


@breaks(Invariant.LINKED, Listing, "set_away")
def a_display_may_lock_a_linked_venue(real, listing, book):
    real(listing, book)
    for side in book.sides:
        if side.away < listing.feed_offer(side)[0]:
            side.display_cap = side.rank_cap


@breaks(Invariant.RESERVE, sides.BookSide, "top_of_book")
def the_reserve_is_published(real, side):
    price, shown = real(side)
    return price, shown + sum(order.reserve for order in side.displayed.down_to(price))


@breaks(Invariant.RESERVE, reserve, "needs_reload")
def nothing_reloads(real, order, round_lot):
    return False


@breaks(Invariant.SHORT_SALE, short_sales, "permitted")
def a_short_sale_is_booked_at_the_bid(real, side, price):
    return price


@breaks(Invariant.SHORT_SALE, entry, "reach")
def a_short_sale_hits_the_bid(real, side, order, limit, sweeps):
    return (
        min(limit, side.rank_cap)
        if order.short and not (sweeps or order.request.peg)
        else real(side, order, limit, sweeps)
    )


@breaks(
    Invariant.SHORT_SALE,
    matching,
    "offers",
    "a peg steps back between the rounds of an order that steps forward",
)
def a_short_sales_reserve_trades_at_the_bid(real, *args):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(short_sales, "barred", lambda *_: False)
        return list(real(*args))


@breaks(
    Invariant.SHORT_SALE,
    execution,
    "rest",
    "a peg steps back only once a short sale has left the best offer",
)
def a_short_sale_shown_through_the_bid_stays(real, book, order):
    order.shown_through = False
    real(book, order)


@breaks(Invariant.WASH, prevention, "wash")
def a_firm_trades_with_itself(real, incoming, left, resting):
    return None


@breaks(Invariant.WASH, prevention, "scope", "one MPID of two firms")
def one_mpid_of_two_firms_trades_with_itself(real, order):
    return order.firm, real(order)


@breaks(Invariant.BAND, bands, "enforce")
def an_order_stays_over_a_falling_band(real, listing, events):
    pass


@breaks(Invariant.BAND, entry, "reach", "an offer over the band")
def an_iso_sweeps_past_the_band(real, side, order, limit, sweeps):
    return real(side, order, order.limit if sweeps else limit, sweeps)


@breaks(Invariant.BAND, Listing, "within_bands", "an offer over the band")
def a_fill_on_demand_prints_outside_the_bands(real, listing, price):
    return True


@breaks(Invariant.WAITING, waiting, "elect")
def no_stop_is_elected(real, listing, trades):
    return []


@breaks(Invariant.WAITING, waiting, "elect")
def an_odd_lot_elects_a_stop(real, listing, trades):
    return real(listing, [(price, listing.round_lot) for price, _ in trades])


@breaks(Invariant.WAITING, time_in_force, "is_early")
def nothing_is_queued(real, phase, order):
    return False


@breaks(Invariant.WAITING, waiting, "is_due")
def a_queue_is_never_released(real, phase, order):
    return False


@breaks(Invariant.HOURS, time_in_force, "may_rest")
def a_pre_order_outlives_the_close(real, phase, order, settings):
    return order.time_in_force == "pre" or real(phase, order, settings)


@breaks(Invariant.HALT, repricing, "settle")
def orders_move_in_a_halt(real, listing, first, events):
    halted, listing.halted = listing.halted, False
    real(listing, first, events)
    listing.halted = halted


@breaks(Invariant.ROUTED, routing, "route")
def the_away_size_is_never_used_up(real, listing, book, order, limit, events):
    listing.routed.clear()
    return real(listing, book, order, limit, events)


@breaks(Invariant.CAUSE, causes, "of_step")
def every_step_is_blamed_on_the_away_quote(real, side, order, forward):
    return PriceBasis(PriceCause.AWAY_MOVED if forward else PriceCause.AWAY_CROSSED, abs(side.away))


@breaks(Invariant.RESTORED, snapshot, "take")
def a_snapshot_forgets_the_queue(real, engine):
    taken = real(engine)
    taken.orders.sort(key=lambda order: order.id)
    return taken


@breaks(Invariant.DETERMINISM, stepping_back, "_overreaching")
def engines_share_state(real, side):
    return real(side)[:: -1 if next(CALLS) % 3 else 1]


@breaks(Invariant.MIRROR, pegs, "pegged_price")
def only_buys_have_an_alternate_midpoint(real, side, peg, offset):
    return real(side, peg if side.sign > 0 else Peg.MIDPOINT, offset)


@pytest.mark.parametrize(("invariant", "owner", "name", "fake", "corner"), SABOTAGES)
def test_the_auditor_catches(monkeypatch, invariant, owner, name, fake, corner):
    """One fault can break two invariants, and a flow stops at the first that it meets."""
    real = getattr(owner, name)
    monkeypatch.setattr(owner, name, lambda *args, **named: fake(real, *args, **named))
    paired = {
        Invariant.DETERMINISM: trials.repeat,
        Invariant.MIRROR: trials.mirror,
        Invariant.RESTORED: trials.restore,
    }
    trial, caught = paired.get(invariant, trials.audit), {}
    breaker = invariant is not Invariant.MIRROR
    seeded = (Flow(seed, NEAR_TEN_DOLLARS, breaker) for seed in reversed(range(40)))
    for flow in [Script(CORNERS[corner])] if corner else seeded:
        try:
            trial(flow)
        except Violation as violation:
            caught[violation.invariant] = violation
        if invariant in caught:
            break
    assert invariant in caught
    assert caught[invariant].__notes__[0].startswith(f"{flow.name}, step ")


def test_every_invariant_has_a_sabotage():
    assert {sabotage.values[0] for sabotage in SABOTAGES} == set(Invariant)
