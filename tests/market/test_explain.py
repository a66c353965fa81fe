"""An order's history in words, through the control API and `fixgw explain`."""

import re

import pytest

from engine import PriceCause
from fixgw.client import ControlError
from fixgw.market import explain
from tests.support.commands import fixgw

# What happens after a quote of 10.00 x 10.05, and then the last steps in the history of X.
STORIES = {
    "slid": (
        "X buy 100 at 10.06; 10.01 x 10.06",
        "accepted, ranked at 10.05, shown at 10.04: it would have crossed the away offer"
        " (EDGA 11.6(l)(1)(B))",
        "re-priced, ranked and shown at 10.05: the away offer is now 10.06 (EDGA 11.6(l)(1)(B))",
    ),
    "slid sell": ("X sell 100 at 10.00", "shown at 10.01: it would have locked the away bid"),
    "price adjust": (
        "X buy 100 at 10.05 price-adjust",
        "shown at 10.04: it would have locked the away offer (fixgw rules, section 2)",
    ),
    "cancel back": (
        "X buy 100 at 10.06 hidden cancel-back",
        "100 cancelled: it would cross the away quote (EDGA 11.6(l)(3))",
    ),
    "hidden": (
        "X sell 100 at 9.90 hidden multiple-slide; 10.02 x 10.05; none x 10.05",
        "ranked at 10.02, hidden: it may not stay ranked through the away bid of 10.02",
        "ranked at 9.90, hidden: the away bid is now gone (EDGA 11.6(l)(3))",
    ),
    "hidden ISO": (
        "sell 100 at 10.06; X buy 600 at 10.07 hidden iso",
        "accepted; what does not trade at once is ranked at 10.05, hidden",
        "removing liquidity: an ISO may trade through the away offer of 10.05 (EDGA 11.8(c))",
    ),
    "swept": (
        "X sell 100 at 10.06; buy 100 at 10.06 iso",
        "adding liquidity: an ISO may trade through the away offer of 10.05",
    ),
    "opens": ("X buy 100 at 10.05 iso", "opens the level to other orders (EDGA 11.8(c)(8)(A))"),
    "opens none": ("pre_open; X buy 100 at 10.05 iso", "opens no level (EDGA 11.8(c)(8)(B))"),
    "joins": (
        "X sell 100 at 10.00; sell 100 at 10.00 iso",
        "ranked and shown at 10.00: an ISO has opened the level of 10.00",
    ),
    "midpoint": (
        "X buy 100 at 10.03 midpoint; 10.04 x 10.06",
        "ranked at 10.025, hidden: its midpoint peg stands at 10.025 (EDGA 11.8(d))",
        "ranked at 10.03, hidden: its midpoint peg stands at 10.05, past its limit",
    ),
    "primary peg": (
        "X sell 100 primary-peg offset 0.01",
        "its primary peg stands at 10.06 (fixgw rules, section 6)",
    ),
    "parked": ("10.00 x none; X buy 100 midpoint", "its peg has no price to follow"),
    "post only": (
        "sell 100 at 10.03; X buy 100 at 10.03 post-only",
        "100 cancelled: Post Only would remove liquidity (EDGA 11.6(n)(4))",
    ),
    "post only locks": (
        "sell 100 at 10.03 hidden; X buy 100 at 10.03 post-only",
        "as Post Only it may neither take nor cross the offer resting here (EDGA 11.6(n)(4))",
    ),
    "minimum": (
        "sell 100 at 10.02; X buy 500 at 10.04 hidden multiple-slide minimum 500; buy 100 at 10.02",
        "hidden: the offer resting here is too small for its minimum quantity",
        "ranked at 10.04, hidden: the offer that held it back is out of its way",
    ),
    "half tick": (
        "X buy 100 at 10.03 hidden; sell 100 at 10.03 post-only; sell 100 at 10.02",
        "filled 100 at 10.025, adding liquidity: half a tick from the offer displayed here at"
        " 10.03 (EDGA 11.10(a)(4)(D))",
    ),
    "short sale": (
        "breaker; X short 100 at 9.99 multiple-slide; breaker off",
        "above the best bid of 10.00 (Regulation SHO Rule 201)",
        "the circuit breaker no longer holds it back",
    ),
    "reserve": (
        "X buy 500 at 10.01 showing 100; sell 100 at 10.01",
        "filled 100 at 10.01, adding liquidity",
        "shows 100 again, from its reserve, at the back of the queue",
    ),
    "routed": ("X buy 100 at 10.05 routable", "filled 100 at 10.05, routed to the away quote"),
    "self-match": (
        "X buy 500 at 10.01 decrement; sell 200 at 10.01 decrement",
        "cut by 200: it would have traded with an order of the same firm",
    ),
    "IOC": ("X buy 100 at 10.01 ioc", "accepted", "100 cancelled: no more liquidity for an IOC"),
    "expired": ("X buy 100 at 10.01; closed", "100 cancelled: the order's time is over"),
}


def play(exchange, script, venue="EDGA"):
    for line in ["10.00 x 10.05", *script.split("; ")]:
        if " x " in line:
            exchange.quote("ABC", *(None if side == "none" else side for side in line.split(" x ")))
        elif line.startswith("breaker"):
            exchange.short_sale_breaker("ABC", line == "breaker")
        elif " " not in line:
            exchange.phase(line)
        else:
            words = re.sub(r"\d+", r"\g<0> ABC", line.removeprefix("X "), count=1)
            exchange.order(words, venue, cl_ord_id="X" if line.startswith("X ") else None)


def texts(exchange, name="X"):
    return [step["text"] for step in exchange.history(name)[0]["steps"]]


@pytest.mark.parametrize("name", STORIES)
def test_each_step_gives_its_cause_and_rule(exchange, name):
    script, *wanted = STORIES[name]
    play(exchange, script)
    for words, text in zip(wanted, texts(exchange)[-len(wanted) :], strict=True):
        assert words in text


def test_every_cause_has_words():
    worded_apart = PriceCause.PEGGED, PriceCause.ON_DEMAND
    assert {*explain.CAUSES, *explain.TRADE_CAUSES, *worded_apart} == set(PriceCause)


@pytest.mark.parametrize("venue", ["BZX", "BYX"])
def test_each_venue_is_cited_by_its_own_numbers(exchange, venue):
    rules = []
    for words in "at 10.06", "at 10.06 hidden", "at 10.06 iso", "midpoint":
        exchange.reset()
        play(exchange, f"X buy 100 {words}", venue)
        rules.append(exchange.history("X")[0]["steps"][0]["rule"])
    own = [f"{venue} {number}" for number in ("11.9(g)(1)", "11.9(g)(4)", "11.9(d)(1)")]
    assert rules == [*own, "as EDGA 11.8(d)"]


def test_the_prior_rulebook_is_not_cited_for_a_paragraph_that_it_lacks(exchange):
    exchange.reset(rulebook="prior")
    play(exchange, "pre_open; X buy 100 at 10.06 iso")
    assert texts(exchange)[0].endswith("opens the level to other orders (EDGA 11.6(l)(1)(B))")


def test_a_replace_a_correction_a_bust_and_a_cancel(exchange):
    play(exchange, "X sell 300 at 10.04; buy 100 at 10.04")
    order_id = exchange.history("X")[0]["order_id"]
    exchange.correct(f"{order_id}-2", "10.03", 50)
    exchange.bust(f"{order_id}-2")
    exchange.replace("X", "short 400 at 10.03")
    exchange.cancel("X")
    assert texts(exchange)[2:] == [
        f"fill {order_id}-2 corrected to 50 at 10.03",
        f"fill {order_id}-3 busted: 50 at 10.03 taken back",
        "replaced with sell short 400 at 10.03, 300 open, ranked and shown at 10.03",
        "300 cancelled on request",
    ]


def test_a_long_history_keeps_its_ends(exchange):
    play(exchange, "X buy 100 midpoint" + "; 10.00 x 10.04; 10.00 x 10.06" * 30)
    steps = texts(exchange)
    assert (len(steps), steps[10]) == (51, "(11 steps are left out)")
    assert steps[0].startswith("accepted") and "10.03" in steps[-1]


def test_an_order_is_found_by_firm_venue_or_order_id(exchange):
    exchange.order("buy 100 ABC at 10.00", "BZX", "ONE", "..")
    order_id = exchange.order("short 5 ABC at 11 regular-hours", "BYX", "TWO", "..")["order_id"]
    assert len(exchange.call("GET", ["history"], cl_ord_id="..")) == 2
    found = exchange.history(order_id)
    assert found == exchange.history("..", firm="TWO") == exchange.history("..", venue="BYX")
    assert found[0]["order"] == "sell short 5 ABC at 11.00, regular hours only"
    with pytest.raises(ControlError, match="'NONE' names no accepted order"):
        exchange.history("NONE")


def test_the_command_tells_the_same_history(exchange):
    play(exchange, STORIES["slid"][0])
    heading, *steps = fixgw("explain", "X", "--url", exchange.url).stdout.splitlines()
    assert heading == "X of CONTRA on EDGA: buy 100 ABC at 10.06"
    assert [re.sub(r"^  [\d:.]{12}  ", "", line) for line in steps] == texts(exchange)
    unknown = fixgw("explain", "NONE", "--url", exchange.url)
    assert unknown.returncode == 2 and "names no accepted order" in unknown.stderr
