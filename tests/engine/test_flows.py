"""Seeded flows, judged by the auditor and compared with the reference.

FIXGW_SEEDS=5000 makes a long run. A failure names its seed; FIXGW_SEEDS=177:178 replays seed 177.
"""

import os
from collections import Counter

from tests.engine import trials
from tests.engine.flows import NEAR_TEN_DOLLARS, Flow

USUAL_SEEDS = 40
SEEDS = range(*map(int, os.environ.get("FIXGW_SEEDS", str(USUAL_SEEDS)).split(":")))
FEWER = (
    SEEDS if "FIXGW_SEEDS" in os.environ else SEEDS[:7]
)  # for the trials that need no rare state
RARE_STATES = (
    "half-tick trade",
    "locked book",
    "crossed book",
    "trade between resting orders",
    "ISO sweep",
    "ISO level closes",
    "MinQty passed over",
    "Post Only removes",
    "step back",
    "step forward",
    "primary peg moves",
    "market peg moves",
    "reload",
    "reserve size trades",
    "reserve order moves",
    "routed to a linked venue",
    "the feed's size is used up",
    "linked venues lock",
    "decrement",
    "short sale step back",
    "short sale step forward",
    "displayed short sale trades at the bid",
    "a replace makes a barred short sale",
    "a halt holds an order past the cap",
    "a resume moves orders",
    "quoted anew: odd_lot_crossed",
    "an odd-lot ISO's level does not count",
    "a crossed market trades through the away quote",
    "a new round lot moves orders",
    "a reload slides",
    "a reload cancels",
    "a short sale's reserve is passed over",
    "quoted anew: short_sale",
    "the half tick at $1.00",
    "a limit order kept from a midpoint peg rests on a tick",
    "quoted anew: band",
    "an order at the band goes behind those brought to it",
    "a band takes an order's one move",
    "a trade at the band",
    "a peg at the band",
    "a market order rests",
    "a stop is elected",
    "a stop limit is elected",
    "stops are elected together",
    "a queued order enters",
    "a queued ISO enters",
    "a halt holds a queued order",
    "a waiting order is replaced",
    "a replace makes a market order",
    "a replace of MaxFloor",
    "a fill on demand",
    "a fill off the book",
    "prevention within an MPID",
    "decrement of leaves only",
    *(f"cancel {letter}" for letter in "ALNSUuVWwX"),
)


def test_the_invariants_hold_in_flows_that_reach_each_rare_state():
    seen = sum((trials.audit(Flow(seed)) for seed in SEEDS), Counter())
    if set(range(USUAL_SEEDS)) <= set(SEEDS):
        assert [state for state in RARE_STATES if not seen[state]] == []


def test_the_engine_agrees_with_the_reference():
    for seed in FEWER:
        trials.compare(Flow(seed))


def test_the_same_inputs_give_the_same_outputs():
    for seed in FEWER:
        trials.repeat(Flow(seed))


def test_a_mirrored_flow_gives_the_mirrored_result():
    for seed in FEWER:
        trials.mirror(Flow(seed, NEAR_TEN_DOLLARS, breaker=False))


def test_a_restored_engine_goes_on_as_the_first_would():
    for seed in FEWER:
        trials.restore(Flow(seed))


def test_flows_of_mostly_plain_orders_agree_with_the_reference():
    for seed in FEWER:
        trials.compare(Flow(seed, plain_share=0.6))
