"""The sweep audit, over a running exchange."""

from itertools import permutations

import pytest

from fixgw.client import RunningExchange

WINDOW = 60  # seconds, so that a miss stays pending however slow the machine is


@pytest.fixture(scope="module")
def linked():
    with RunningExchange({"linked": True, "sweep_window": WINDOW}) as running:
        yield running


class Market:
    """Orders read like `BZX sell 300 at 10.05`."""

    def __init__(self, exchange):
        self.exchange = exchange

    def post(self, *orders, firm="CONTRA"):
        for order in orders:
            venue, side, size, rest = order.split(" ", 3)
            outcome = self.exchange.order(f"{side} {size} ABC {rest}", venue, firm)
        return outcome["cl_ord_id"]

    def send(self, *orders):
        return self.post(*orders, firm="ACME")

    def verdicts(self):
        return [iso["verdict"] for iso in self.exchange.sweeps("ACME")]

    def missed(self):
        """By the firm's last ISO."""
        return [tuple(each.values()) for each in self.exchange.sweeps("ACME")[-1]["missed"]]


@pytest.fixture
def market(linked):
    linked.reset()
    return Market(linked)


MAIN = "EDGA buy 500 at 10.07 ioc iso"
LEG = "BZX buy 300 at 10.05 ioc iso"
OFFER = "BZX sell 300 at 10.05"
BOOKS = {
    "plain": [OFFER],
    "depth behind": [OFFER, "BZX sell 900 at 10.06", "EDGA sell 100 at 10.05"],
    "reserve": ["BZX sell 5000 at 10.05 showing 300"],
    "reserve that reloads larger": [
        "BZX sell 5000 at 10.05 showing 400",
        "BZX buy 100 at 10.05",
    ],
    "hidden ahead": [OFFER, "BZX sell 1000 at 10.04 hidden"],
    "hidden partly ahead": [OFFER, "BZX sell 100 at 10.04 hidden"],
}


@pytest.mark.parametrize("book", BOOKS)
def test_a_whole_sweep_is_compliant_in_every_arrival_order(market, book):
    for legs in permutations([MAIN, LEG, "BYX buy 200 at 10.06 ioc iso"]):
        market.exchange.reset()
        market.post(*BOOKS[book], "BYX sell 200 at 10.06", "EDGA sell 500 at 10.07")
        market.send(*legs)
        assert market.verdicts() == ["compliant"] * 3, legs


@pytest.mark.parametrize("leg_first", [True, False])
@pytest.mark.parametrize(
    ("leg", "sent"),
    [
        ("BZX buy 300 at 10.04 ioc iso", 0),
        ("BYX buy 300 at 10.05 ioc iso", 0),
        ("BZX sell 300 at 10.06 ioc iso", 0),
        ("BZX buy 300 at 10.05 post-only iso", 0),
        ("BZX buy 400 at 10.05 fok iso", 0),
        ("BZX buy 200 at 10.05 ioc iso", 200),
    ],
)
def test_a_leg_that_does_not_take_the_quote_leaves_it_missed(market, leg, sent, leg_first):
    market.post(OFFER)
    market.send(*([leg, MAIN] if leg_first else [MAIN, leg]))
    (main,) = (iso for iso in market.exchange.sweeps() if iso["venue"] == "EDGA")
    assert main["verdict"] == "pending"
    assert main["missed"] == [{"venue": "BZX", "price": "10.05", "size": 300, "sent": sent}]


@pytest.mark.parametrize(("leg", "firm"), [("BZX buy 300 at 10.05 ioc", "ACME"), (LEG, "OTHER")])
def test_only_the_firm_s_own_isos_are_legs(market, leg, firm):
    market.post(OFFER)
    market.send(MAIN)
    market.post(leg, firm=firm)
    assert market.missed() == [("BZX", "10.05", 300, 0)]


def test_a_pending_iso_turns_compliant_as_its_legs_add_up(market):
    market.post(OFFER)
    market.send(MAIN, "BZX buy 100 at 10.05 ioc iso")
    assert market.verdicts() == ["pending", "compliant"]
    market.send("BZX buy 200 at 10.06 ioc iso")
    assert market.verdicts() == ["compliant"] * 3


def test_a_quote_posted_after_the_leg_is_not_excused_by_it(market):
    market.post(OFFER)
    market.send(LEG)
    market.post("BZX sell 100 at 10.06")
    market.send(MAIN)
    assert market.missed() == [("BZX", "10.06", 100, 0)]


@pytest.mark.parametrize("price", ["10.04", "10.05", "10.06"])
@pytest.mark.parametrize("sweep", [[LEG], [LEG, MAIN], [MAIN, LEG]])
def test_a_spent_leg_covers_no_new_quote(market, sweep, price):
    market.post(OFFER)
    market.send(*sweep)
    market.post(f"BZX sell 200 at {price}")
    market.send(MAIN)
    assert market.missed() == [("BZX", price, 200, 0)]


@pytest.mark.parametrize(
    ("posted", "missed"),
    [
        ("100 at 10.05", [("BZX", "10.05", 400, 0)]),
        ("50 at 10.04", [("BZX", "10.05", 400, 0)]),
        ("49 at 10.04", []),
        ("500 at 10.06", []),
    ],
)
def test_a_quote_that_outlives_its_leg_is_covered_until_it_grows(market, posted, missed):
    market.post("BZX sell 350 at 10.05", "BZX sell 300 at 10.03 hidden")
    market.send(LEG)
    market.post(f"BZX sell {posted}")
    market.send(MAIN)
    assert market.missed() == missed


def test_what_is_owed_is_what_earlier_orders_left(market):
    market.post("BZX sell 900 at 10.05")
    market.send("BZX buy 100 at 10.05 ioc iso")
    market.post("BZX buy 500 at 10.05 ioc", firm="OTHER")
    market.send(MAIN)
    assert market.missed() == [("BZX", "10.05", 300, 0)]
    market.send(LEG)
    assert market.verdicts() == ["compliant"] * 3


@pytest.mark.parametrize(
    ("first", "verdict"),
    [
        ([LEG], "compliant"),
        ([LEG, MAIN], "pending"),
        ([MAIN, LEG], "pending"),
        (["BYX buy 100 at 10.01 ioc iso", LEG], "pending"),
    ],
)
def test_a_quote_posted_elsewhere_is_excused_only_in_mid_sweep(market, first, verdict):
    market.post(OFFER)
    market.send(*first)
    market.post("BYX sell 100 at 10.04")
    market.send(MAIN)
    assert market.verdicts()[-1] == verdict


def test_odd_lots_are_owed_only_as_part_of_a_round_lot(market):
    market.post("BZX sell 60 at 10.04")
    market.send(MAIN)
    assert market.missed() == []
    market.post("BZX sell 190 at 10.06")
    market.send(MAIN)
    assert market.missed() == [("BZX", "10.06", 200, 0)]


def test_an_iso_that_locks_with_more_shares_is_judged_anew_and_a_cut_is_not(market):
    name = market.send("EDGA buy 500 at 10.05 iso")
    market.post(f"{OFFER} iso")
    name = market.exchange.replace(name, "400", firm="ACME")["cl_ord_id"]
    assert market.verdicts() == ["compliant"]
    market.exchange.replace(name, "600", firm="ACME")
    assert market.missed() == [("BZX", "10.05", 300, 0)]


def test_a_replaced_leg_does_not_count_twice(market):
    market.post(OFFER)
    market.send(MAIN)
    market.post("BZX buy 300 at 10.05 ioc", firm="OTHER")
    name = market.send("BZX buy 200 at 10.05 iso")
    market.exchange.replace(name, "250 at 10.06", "BZX", firm="ACME")
    assert market.exchange.sweeps("ACME")[0]["missed"][0]["sent"] == 250


@pytest.mark.parametrize(
    ("leg", "main", "missed"),
    [
        ("short", "sell", [("BZX", "10.05", 300, 0)]),
        ("short-exempt", "sell", []),
        ("short", "short", []),
    ],
)
def test_a_restricted_short_sale_sweeps_nothing_and_owes_nothing(market, leg, main, missed):
    market.post("BZX buy 300 at 10.05", "EDGA buy 300 at 10.03")
    market.exchange.short_sale_breaker("ABC", True)
    market.send(f"BZX {leg} 300 at 10.05 ioc iso", f"EDGA {main} 300 at 10.03 ioc iso")
    assert market.missed() == missed


def test_sells_mirror_buys(market):
    market.post("BZX buy 300 at 10.05", "BYX buy 200 at 10.04", "BYX buy 200 at 10.03")
    market.send("BYX sell 200 at 10.04 ioc iso", "EDGA sell 100 at 10.02 ioc iso")
    assert market.missed() == [("BZX", "10.05", 300, 0)]
    market.send("BZX sell 300 at 10.05 ioc iso")
    assert market.verdicts() == ["compliant"] * 3


@pytest.mark.parametrize(
    ("words", "verdict"), [("day", "pending"), ("ioc", "compliant"), ("hidden", "compliant")]
)
def test_a_quote_at_the_limit_is_owed_only_by_a_displayed_rest(market, words, verdict):
    market.post(OFFER)
    market.send(f"EDGA buy 100 at 10.05 iso {words}")
    assert market.verdicts() == [verdict]


def test_hidden_orders_are_not_protected(market):
    market.post("BZX sell 300 at 10.05 hidden")
    market.send(MAIN)
    assert market.verdicts() == ["compliant"]


@pytest.mark.parametrize(
    ("ask", "words", "verdict"),
    [("10.06", "ioc", "unverifiable"), ("10.07", "day", "unverifiable"), ("10.07", "ioc", None)],
)
def test_the_feed_s_quote_cannot_be_verified(market, ask, words, verdict):
    market.exchange.quote("ABC", "10.00", ask)
    market.send(f"EDGA buy 100 at 10.07 iso {words}")
    (iso,) = market.exchange.sweeps()
    assert (iso["verdict"], iso["feed_quote"]) == (verdict or "compliant", verdict and ask)


@pytest.mark.parametrize("phase", ["pre_open", "post_close"])
def test_no_sweep_is_owed_outside_regular_hours(market, phase):
    market.exchange.phase(phase)
    market.post(OFFER)
    market.send(MAIN)
    assert market.verdicts() == []


def test_a_replace_with_a_new_price_is_a_new_iso(market):
    market.post(OFFER)
    name = market.send("EDGA buy 100 at 10.01 iso")
    market.exchange.replace(name, "200", firm="ACME")
    assert market.verdicts() == ["compliant"]
    replaced = market.exchange.replace(name, "at 10.06", firm="ACME")
    assert market.verdicts() == ["compliant", "pending"]
    assert market.exchange.sweeps()[-1]["cl_ord_id"] == replaced["cl_ord_id"]


def test_unlinked_venues_protect_nothing(market):
    market.exchange.reset(linked=False)
    market.post(OFFER)
    market.send(MAIN)
    assert market.verdicts() == ["compliant"]


def test_outside_the_window_a_miss_is_a_violation_and_nothing_is_rejected(start):
    market = Market(start({"linked": True, "sweep_window": 0}))
    market.exchange.quote("ABC", "10.00", "10.06")
    market.post("BZX sell 900 at 10.05 showing 300")
    market.send(LEG)
    client = market.exchange.connect()
    name = client.order("buy 100 ABC at 10.07 iso")
    client.expect("new displayed 10.07")
    market.send(MAIN, LEG)
    assert market.verdicts() == ["compliant", "violation", "compliant"]
    (iso,) = market.exchange.sweeps("BROKER1")
    assert (iso["venue"], iso["cl_ord_id"], iso["verdict"]) == ("EDGA", name, "violation")
    assert iso["feed_quote"] == "10.06"


def test_no_quote_outside_the_bands_is_owed(market):
    market.post("BZX sell 300 at 10.60")
    market.exchange.quote("ABC", "10.00", "10.05")
    market.exchange.bands("ABC", "10.07", "10.50")
    market.send("EDGA buy 100 at 10.70 ioc iso")
    market.exchange.bands("ABC", "10.07", "10.60")
    market.send("EDGA buy 100 at 10.70 ioc iso")
    assert market.verdicts() == ["compliant", "pending"]
