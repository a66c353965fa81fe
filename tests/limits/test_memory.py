"""What is remembered of the past has fixed bounds. `churn.py` measures the whole process."""

from engine import NewOrder, Settings, Side, Venue
from fixgw.market import blotter
from fixgw.market.exchange import Exchange
from fixgw.market.sweeps import audit as sweeps
from fixgw.market.tickets import Origin
from fixgw.session import tap
from tests.limits.churn import churn, resident_megabytes
from tests.support.long import long


def test_the_tap_keeps_only_the_latest_messages(exchange, log_on):
    count, before = tap.KEPT // 4 + 500, exchange.health()["last_message"]
    assert churn(log_on(exchange), 0, count) == count
    assert exchange.call("GET", ["messages"], after=before, cl_ord_id="O0") == []
    assert exchange.call("GET", ["messages"], cl_ord_id=f"O{count - 1}")


def test_finished_orders_fills_and_the_audit_are_let_go(monkeypatch):
    for module, bound in (blotter, "PAST_IDS"), (blotter, "PAST_FILLS"), (sweeps, "KEPT"):
        monkeypatch.setattr(module, bound, 100)
    exchange = Exchange(Settings())
    audit = sweeps.SweepAudit(exchange, 60)
    for number in range(500):
        for side in Side.BUY, Side.SELL:
            order = NewOrder(Venue.EDGA, "ABC", f"F{number}", side, 100, 100_000, iso=True)
            exchange.apply(order, Origin(side, str(number)))
    kept = exchange.blotter.past, exchange.blotter.trades, audit.isos, exchange.blotter.by_id
    assert list(map(len, kept)) == [100, 100, 100, 0]


@long
def test_a_session_that_nobody_uses_costs_a_few_kilobytes(start):
    def with_sessions(count):
        return start({"session": [{"firm": f"F{n}", "venue": "EDGA"} for n in range(count)]})

    few, many = with_sessions(1), with_sessions(2000)
    assert resident_megabytes(many.process) - resident_megabytes(few.process) < 40
    client = many.connect("F1999")
    client.order("buy 100 ABC at 10.00")
    client.expect("new")
