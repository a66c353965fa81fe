"""Bands, prints and queues, through the commands, the histories and a restart."""

import pytest

from fixgw.client import ControlError
from tests.store.session import kill, stop
from tests.support.commands import fixgw
from tests.support.long import long


def story(exchange, name):
    return [step["text"] for step in exchange.history(name)[0]["steps"]]


def test_the_commands_and_what_explain_says(exchange):
    def run(*words):
        return fixgw(*words, FIXGW_URL=exchange.url).stdout

    assert run("bands", "abc", "none", "10.50") == "ABC bands none to 10.50\n"
    exchange.order("buy 100 ABC at 11.00 stop 10.20", cl_ord_id="S")
    run("print", "ABC", "10.25")
    assert "bands none to 10.50" in run("book", "ABC")
    told = run("explain", "S")
    assert "buy 100 ABC at 11.00, stop 10.20" in told
    assert "accepted: it waits for a round lot to trade at 10.20 or past it" in told
    assert (
        "elected by a trade at 10.25, ranked and shown at 10.50: "
        "it may not pass the Limit Up-Limit Down band of 10.50"
    ) in told


@pytest.mark.parametrize(
    "words", ["pre", "ptx", "rtp", "regular-hours", "59=T 126=20991231-00:00:00"]
)
def test_a_queued_order_s_history(exchange, words):
    exchange.phase("early")
    exchange.order(f"buy 100 ABC at 10.00 {words}", cl_ord_id="Q")
    exchange.phase("regular")
    queued, released = story(exchange, "Q")
    assert queued.startswith("accepted: it is queued until its time in force begins")
    assert released.startswith("released from the queue, ranked and shown at 10.00")


def test_a_band_that_is_left_out_stays_and_null_lifts_one(exchange):
    def put(**body):
        status = exchange.call("PUT", "symbols/ABC", body)
        return status["lower_band"], status["upper_band"]

    assert put(lower_band="9.50", upper_band=10.5) == ("9.50", "10.50")
    assert put(upper_band="11") == ("9.50", "11.00")
    for body in (
        {"lower_band": "11.00", "halted": True},
        {"upper_band": "10.505"},
        {"lower_band": 0},
    ):
        with pytest.raises(ControlError, match="_band"):
            put(**body)
    assert put(lower_band=None) == (None, "11.00")
    assert not exchange.book("ABC")["status"]["halted"]
    exchange.reset()
    assert put(round_lot=None) == (None, None)


@pytest.mark.parametrize("body", [{}, {"price": None}, {"price": "-1"}, {"price": 1, "size": 0}])
def test_a_bad_print_is_refused(exchange, body):
    with pytest.raises(ControlError, match=r"price|size"):
        exchange.call("POST", "prints/ABC", body)


@pytest.mark.parametrize("end", [kill, pytest.param(stop, marks=long)])
def test_bands_stops_and_queues_survive_a_restart(start, tmp_path, end):
    first = start(None, "--state", tmp_path)
    first.phase("pre_open")
    first.bands("ABC", "9.50", "10.50")
    for name, words in {
        "STOP": "at 10.45 stop 10.30",
        "Q1": "at 11 rtp",
        "Q2": "at 11 rtp",
    }.items():
        first.order(f"buy 100 ABC {words}", "EDGX", cl_ord_id=name)
    first.replace("Q1", "200", "EDGX")
    first.replace("STOP", "stop 10.20", "EDGX")
    end(first)
    second = start(None, "--state", tmp_path)
    second.phase("regular")
    second.print("ABC", "10.20")
    bids = second.book("ABC", "EDGX")["bids"]
    assert [(each["ranked"], each["leaves"]) for each in bids] == [
        ("10.50", 100),
        ("10.50", 200),
        ("10.45", 100),
    ]
    assert "ABC bands 9.50 to 10.50" in fixgw("replay", tmp_path).stdout
