"""Match trade prevention by MPID and group, and its decrements: section 6 of the rules."""

import pytest

from engine import Engine, Prevent
from tests.engine.examples import buy, sell


@pytest.mark.parametrize(
    ("resting", "incoming", "prevented"),
    [
        ({"prevent_mpid": "M"}, {"prevent_mpid": "M", "firm": "B"}, True),
        ({"prevent_mpid": "M"}, {"prevent_mpid": "N"}, False),
        ({"prevent_mpid": "A"}, {}, False),  # the levels differ, though the names do not
        ({"prevent_group": "1"}, {"prevent_group": "1"}, True),
        ({"prevent_group": "1"}, {"prevent_group": "2"}, False),
        ({"prevent_group": "1"}, {}, True),
    ],
)
def test_prevention_needs_one_party_at_one_level(market, resting, incoming, prevented):
    market.sell(100, "10.02", prevent=Prevent.CANCEL_NEWEST, **resting)
    _, outcome = market.buy(100, "10.02", prevent=Prevent.CANCEL_NEWEST, **incoming)
    assert outcome == ("cancel 100 of 2 V" if prevented else "2 takes 100 of 1 at 10.02")


@pytest.mark.parametrize(("mpid", "party"), [(None, "firm"), ("M", "MPID")])
def test_the_cancel_names_the_party(mpid, party):
    engine, terms = Engine(), {"prevent": Prevent.CANCEL_NEWEST, "prevent_mpid": mpid}
    engine.apply(sell(100, "10.02", **terms))
    assert engine.apply(buy(100, "10.02", **terms))[1].why.text.endswith(f"the same {party}")


@pytest.mark.parametrize(
    ("resting", "outcome"),
    [
        (Prevent.DECREMENT, "decrement 1 by 100"),
        (Prevent.DECREMENT_LEAVES, "decrement 1 by 100"),
        (Prevent.CANCEL_NEWEST, "cancel 300 of 1 V"),
    ],
)
def test_a_larger_resting_order_is_cut_only_if_it_asked_for_a_decrement(market, resting, outcome):
    market.sell(300, "10.02", prevent=resting)
    assert market.buy(100, "10.02", prevent=Prevent.DECREMENT)[1:] == [outcome, "cancel 100 of 2 V"]


@pytest.mark.parametrize(
    ("choice", "leaves"), [(Prevent.DECREMENT, 300), (Prevent.DECREMENT_LEAVES, 200)]
)
def test_a_decrement_of_leaves_only_keeps_the_quantity(market, choice, leaves):
    market.sell(100, "10.02", prevent=Prevent.CANCEL_NEWEST)
    market.buy(300, "10.02", prevent=choice)
    assert market.replace(2, 300, "10.02") == [f"replace 2 to {leaves} at 10.02"]
