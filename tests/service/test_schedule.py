"""The market's calendar, and trading days that start by themselves."""

import os
import signal
from datetime import date, timedelta

import pytest

from fixgw.market.clock import MarketCalendar, phase_at
from tests.feed.support import wait_until
from tests.service.support import SCHEDULED, epoch
from tests.store.session import kill
from tests.support.long import long
from tests.support.raw import order

# As the NYSE publishes them.
HOLIDAYS = {
    2026: "01-01 01-19 02-16 04-03 05-25 06-19 07-03 09-07 11-26 12-25",
    2027: "01-01 01-18 02-15 03-26 05-31 06-18 07-05 09-06 11-25 12-24",
}
HALF_DAYS = {2026: "11-27 12-24", 2027: "11-26"}
BEGINS = "a new trading day begins"


@pytest.mark.parametrize("year", HOLIDAYS)
def test_the_calendar_is_the_published_one(year):
    calendar, times = (
        MarketCalendar(),
        ["03:59", "04:00", "12:59", "13:00", "16:00", "16:59", "17:00", "20:00"],
    )
    for day in (date(year, 1, 1) + timedelta(number) for number in range(365)):
        if day.weekday() > 4 or f"{day:%m-%d}" in HOLIDAYS[year]:
            expected = "closed " * 8
        elif f"{day:%m-%d}" in HALF_DAYS[year]:
            expected = "closed early regular post_close post_close post_close closed closed"
        else:
            expected = "closed early regular regular post_close post_close post_close closed"
        found = [phase_at(epoch(f"{day} {each}"), calendar) for each in times]
        assert found == expected.split(), day


def test_thanksgiving_week(start, clock, log_on):
    def at(moment):
        """A day that starts takes the quote away."""
        exchange.quote("XYZ", "10.00", "10.05")
        clock.set(f"2026-11-{moment}")
        health = exchange.health()
        day = "the same day" if exchange.book("XYZ")["away"]["bid"] else "a new day"
        return health["phase"], health["open_orders"], day

    clock.set("2030-03-05 10:00")  # a reading from far ahead must not hide the days before it
    exchange = start(SCHEDULED | {"day_ends": "regular"})
    assert at("25 10:00") == ("regular", 0, "the same day")
    exchange.order("buy 100 ABC at 9.00")
    assert at("26 10:00") == ("closed", 0, "the same day")
    client = log_on(exchange)
    assert at("27 00:00") == ("closed", 0, "a new day")
    assert BEGINS in client.expect({35: "5"})[58]
    assert at("26 23:59") == ("closed", 0, "the same day")
    assert at("27 12:59") == ("regular", 0, "the same day")
    assert {(each["next_in"], each["next_out"]) for each in exchange.sessions()} == {(1, 1)}
    exchange.order("buy 100 ABC at 9.00")
    exchange.order("buy 100 ABC at 9.00 gtx")
    assert at("27 13:00") == ("post_close", 1, "the same day")
    assert at("27 17:00") == ("closed", 0, "the same day")
    assert at("28 10:00") == at("29 10:00") == ("closed", 0, "the same day")
    assert at("30 10:00") == ("regular", 0, "a new day")


@pytest.mark.parametrize(
    "runs",
    [
        [("05 10:00", True, None), ("08 10:00", True, "new"), ("08 11:00", True, "same")],
        pytest.param(
            [
                ("05 10:00", False, None),
                ("08 10:00", True, "new"),  # the schedule's first run
                ("09 10:00", False, "same"),
                ("09 11:00", True, "same"),  # that day is under way
            ],
            marks=long,
        ),
    ],
)
def test_a_day_starts_once_however_often_the_exchange_does(start, clock, state, log_on, runs):
    for moment, schedule, day in runs:
        clock.set(f"2027-03-{moment}")
        exchange = start(SCHEDULED | {"schedule": schedule}, f"--state={state}")
        numbers = max(each["next_in"] for each in exchange.sessions())
        found = exchange.book("ABC")["away"]["bid"], numbers
        assert found == (("10.00", 3) if day == "same" else (None, 1))
        exchange.quote("ABC", "10.00", "10.05")
        log_on(exchange).send("D", order("A"))
        wait_until(lambda now=exchange: max(each["next_in"] for each in now.sessions()) == 3)
        kill(exchange)


def test_an_order_that_waited_through_a_suspend_is_not_the_new_days(start, clock, log_on, dial):
    clock.set("2027-03-02 10:00")
    exchange = start(SCHEDULED)
    client = log_on(exchange)
    client.enter("OLD")
    exchange.process.send_signal(signal.SIGSTOP)
    os.waitpid(exchange.process.pid, os.WUNTRACED)
    client.send("D", order("LATE"))
    clock.set("2027-03-03 10:00")
    exchange.process.send_signal(signal.SIGCONT)
    heard = client.until_closed()
    assert (heard[0][11], heard[0][151]) == ("OLD", "0")
    assert not any(each.get(150) == "0" for each in heard)
    assert BEGINS in heard[-1][58]
    again = dial(exchange)
    assert again.log_on(reset=False)[34] == "1"
    assert again.drain() == []
    again.enter("NEW")
