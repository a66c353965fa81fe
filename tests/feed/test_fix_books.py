import pytest
from structlog.testing import capture_logs

from fixgw.feed import fix_books
from fixgw.feed.fix_books import Books
from tests.feed.support import spelt

TOP = "35=W 55=A 268=2 269=0 270=10.00 271=200 269=1 270=10.05 271=300"
DEPTH = (
    "35=W 55=A 268=4 269=0 270=9.99 271=100 269=0 270=10.00 271=200 "
    "269=1 270=10.05 271=300 269=1 270=10.06 271=400"
)
ORDERS = (
    "35=W 55=A 268=3 269=0 278=a 270=10.00 271=200 269=0 278=b 270=10.00 271=50 "
    "269=1 278=c 270=10.05 271=300"
)


def after(*messages):
    """The quotes that the last message gives."""
    books = Books(["A", "B"])
    for message in messages:
        ticks = books.read([tuple(field.split("=")) for field in f"{message} 10=0".split()], "A")
    return [spelt(tick) for tick in ticks]


@pytest.mark.parametrize(
    ("snapshot", "update", "quote"),
    [
        (TOP, "279=0 269=0 270=9.98 271=100", "9.98 10.05 100 300"),
        (TOP, "279=1 269=1 270=10.07 271=100", "10.00 10.07 200 100"),
        (TOP, "279=1 269=1 271=700", "10.00 10.05 200 700"),
        (TOP, "279=2 269=0", "- 10.05 - 300"),
        (TOP, "279=0 269=0 270=9.98 271=100 279=2 269=0 270=10", "9.98 10.05 100 300"),
        (TOP, "279=2 269=0 270=10 279=0 269=0 270=9.98 271=100", "9.98 10.05 100 300"),
        (TOP, "279=0 269=0 270=10.015 279=0 269=1 270=10.025", "10.01 10.03 100 100"),
        (TOP, "279=0 269=0 270=9.98 271=100 290=2", "10.00 10.05 200 300"),
        (DEPTH, "279=0 269=0 270=9.98 271=100", "10.00 10.05 200 300"),
        (DEPTH, "279=2 269=0 270=10.0", "9.99 10.05 100 300"),
        (DEPTH, "279=2 269=1 290=1", "10.00 10.06 200 400"),
        (DEPTH, "279=1 269=1 270=10.05 271=0", "10.00 10.06 200 400"),
        (DEPTH, "279=1 269=0 270=10.00 271=900", "10.00 10.05 900 300"),
        (DEPTH, "279=1 269=0 270=9.97 271=900 1023=1", "9.99 10.05 100 300"),
        (ORDERS, "279=2 278=a", "10.00 10.05 50 300"),
        (ORDERS, "279=1 278=b 271=10", "10.00 10.05 210 300"),
        (ORDERS, "279=1 278=d 280=c 270=10.09 279=1 278=d 271=1", "10.00 10.09 250 1"),
        (ORDERS, "279=0 269=1 278=e 270=10.06 271=100", "10.00 10.05 250 300"),
    ],
)
def test_update(snapshot, update, quote):
    assert after(snapshot, f"35=X 268=1 {update}") == [f"A {quote}"]


def test_a_snapshot_replaces_the_book():
    assert after(DEPTH, "35=W 55=A 268=1 269=1 270=11") == ["A - 11.00 - 100"]
    assert after(DEPTH, "35=W 55=A 268=0") == ["A - - - -"]


def test_several_symbols_in_a_message():
    entries = "279=0 269=0 55=B 270=1 279=0 269=1 270=2 279=0 269=0 55=Z 270=3 279=2 278=c"
    assert after(ORDERS, f"35=X 268=4 {entries}") == ["B 1.00 2.00 100 100", "A 10.00 - 250 -"]
    assert after("35=X 55=B 268=1 279=0 269=0 270=1") == ["B 1.00 - 100 -"]


def test_trades_are_ignored():
    assert after(TOP, "35=X 268=1 279=0 269=2 55=A 270=10.02 271=100") == []


def test_a_bad_entry_is_logged_and_the_rest_stand():
    with capture_logs() as logs:
        quotes = after(TOP, "35=X 268=2 279=1 269=0 270=ten 279=1 269=1 270=10.06")
    assert quotes == ["A 10.00 10.06 200 300"]
    assert logs[0]["reason"] == "MDEntryPx(270) 'ten' is not a number"


def test_past_the_limit_the_worst_entries_go(monkeypatch):
    monkeypatch.setattr(fix_books, "MAX_ENTRIES", 2)
    bids = " ".join(f"279=0 269=0 278={n} 270={n}" for n in (1, 3, 2))
    assert after(f"35=X 268=3 {bids}") == ["A 3.00 - 100 -"]
    assert after(f"35=X 268=3 {bids}", "35=X 268=2 279=2 278=3 279=2 278=2") == ["A - - - -"]
