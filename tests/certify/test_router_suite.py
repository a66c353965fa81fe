"""The router suite's markets, steps and report. Whole routers have files of their own."""

from xml.etree import ElementTree

import pytest

from fixgw.certify.router.cases import TITLES, UPSTREAM_TITLES, VENUES
from fixgw.certify.router.markets import draw
from fixgw.client import Control, ControlError, FixClient
from tests.support.commands import fixgw
from tests.support.long import long, long_after


@pytest.mark.parametrize("case", TITLES | UPSTREAM_TITLES)
def test_every_market_needs_a_sweep_and_comes_again_from_its_seed(case):
    markets = [draw(case, seed, "ABC") for seed in range(300)]
    assert markets[7] == draw(case, 7, "ABC") != markets[8]
    for market in markets:
        _, second, *_ = sorted({market.protected(venue)[0] for venue in VENUES})
        assert second <= market.parent.limit
        assert market.shown(limit=second) <= market.parent.quantity
        assert max(market.near.values()) < min(offer.price for offer in market.offers)


def route_by_hand(run, orders):
    """It reads its sessions only while it sends, and so leaves TestRequests unanswered."""
    control, clients = Control(run.url), [FixClient(run.port, "ACME", venue) for venue in VENUES]
    for client in clients:
        client.log_on()
    run.read_to("Route this parent")
    while (step := control.certification()).get("action") != "route":
        pass
    with pytest.raises(ControlError, match="there has been no step 99"):
        control.certification_done(99)
    for phrase in orders:
        clients[2].order(phrase.format(**step["parent"]))
    control.certification_done(step["id"])
    return step, run.finish()


@long
def test_a_run_with_no_iso_says_so_and_the_report_tells_of_the_run(certify, tmp_path):
    session = 'firm = "ACME"\nvenue = "BZX"\nversion = "FIX.4.4"\nreset_on_logon = true'
    (tmp_path / "mine.toml").write_text(f'day_ends = "regular"\n[[session]]\n{session}')
    run = certify(
        *("--suite=router", "--case=route-ioc", "--rounds=1", "--seed=5", "--quiet-time=0.3"),
        *("--config=mine.toml", "--build=<b>7.1", "--tester=QA desk"),
    )
    step, ending = route_by_hand(run, ["{side} {quantity} {symbol} at {limit} ioc routable"])
    assert step["send"] == [] and step["parent"]["time_in_force"] == "ioc"
    assert ending == (0, "1 passed, 0 failed, 1 skipped"), run.output
    assert "ISO handling was not shown" in run.output
    html = (tmp_path / "ACME-router.html").read_text()
    for words in (
        "ISO handling was not shown: 1 of 2",
        "&lt;b&gt;7.1",
        "It does not show",
        "--upstream",
    ):
        assert words in html
    properties = ElementTree.parse(tmp_path / "ACME-router.xml").iter("property")
    facts = {each.get("name"): each.get("value") for each in properties}
    assert (facts["Seed"], facts["Tester"]) == ("5", "QA desk")
    assert facts["Exchange"].startswith("fixgw 0.")
    assert facts["Settings"] == (
        "--case route-ioc; --rounds 1; --quiet-time 0.3; --timeout 30.0; day_ends = regular; "
        "FIX.4.4:ACME->BATS: reset_on_logon = true"
    )


def test_a_failed_round_is_drawn_and_says_how_to_replay_it(certify, tmp_path):
    run = certify(
        "--suite=router", "--case=route-ioc", "--rounds=3", "--seed=5", "--quiet-time=0.3"
    )
    _, ending = route_by_hand(run, ["{side} {quantity} {symbol} at {limit} ioc iso"])
    assert ending == (1, "0 passed, 1 failed, 2 not run"), run.output
    for text in run.output, (tmp_path / "ACME-router.html").read_text():
        for words in "shown, protected", "child 1: ", "was not swept", "It was owed":
            assert words in text
        assert "--suite router --case route-ioc --seed 5 --rounds 1" in text


@pytest.mark.parametrize(
    ("arguments", "cause"),
    long_after(
        1,
        [
            (["--suite=iso", "--seed=1"], "--seed needs --suite router"),
            (["--suite=router", "--case=upstream-bust"], "it needs --upstream"),
            (
                ["--suite=router", "--upstream=127.0.0.1:9880"],
                "--upstream: an address must have the form",
            ),
        ],
    ),
)
def test_bad_usage_is_named(tmp_path, arguments, cause):
    done = fixgw("certify", *arguments, cwd=tmp_path)
    assert done.returncode == 2 and cause in done.stderr
