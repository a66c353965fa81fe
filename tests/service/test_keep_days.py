"""Old days leave the state folder, and nothing that is still needed goes with them."""

import re
import shutil
import zlib
from pathlib import Path

import pytest

from fixgw.errors import InputError
from fixgw.store import replay, rows
from tests.service import month
from tests.store.session import kill
from tests.store.support import sql, told
from tests.support.long import long

KEEP_ONE = {"keep_days": 1}
A_DAY = 130  # orders. Their trades fill the history that one order keeps, within the first week


def length(*texts):
    """Each number counts as one digit: OrderIDs and ExecIDs run on, and so grow longer."""
    return sum(len(re.sub(rb"\d+", b"0", text)) for text in texts)


def contents(state):
    """All that the folder holds, in terms that do not depend on how the flushes fell.

    What a restart reads is the checkpoint and the rows after it.
    """
    [(after, saved)] = sql(state, "SELECT after, state FROM checkpoint")
    batches = sql(state, "SELECT entries FROM journal WHERE id > ?", after)
    assert batches
    texts = (data if data[:1] == b"{" else zlib.decompress(data) for (data,) in batches)
    tables = {name for (name,) in sql(state, "SELECT tbl_name FROM sqlite_master")}
    counted = tables - {"journal", "sent"}
    return {
        **{f"rows of {name}": len(sql(state, f"SELECT 1 FROM {name}")) for name in counted},
        "checkpoint": length(zlib.decompress(saved)),
        "orders after it": sum(text.count(b'"Accepted"') for text in texts),
        "lines of history": len(told(state)),
        "messages": length(*(frames for (frames,) in sql(state, "SELECT frames FROM sent"))),
    }


def at_day_ends(state):
    noted = sql(state, "SELECT open_orders FROM day_ends ORDER BY after")
    return [length(zlib.decompress(data)) for (data,) in noted]


@pytest.mark.parametrize("config", month.CONFIGS.values(), ids=month.CONFIGS)
@long
def test_a_month_leaves_no_more_than_a_week(start, clock, state, config):
    clock.set(f"{month.MONDAY} 09:00")
    exchange = start(config, f"--state={state}")
    month.play_week(exchange, clock, 0, A_DAY)
    size, after_a_week = month.folder_bytes(state), contents(state)
    fullest_day_end = max(at_day_ends(state))
    for week in range(1, month.WEEKS):
        month.play_week(exchange, clock, week, A_DAY)
        assert contents(state) == after_a_week, f"week {week + 1}"
        assert max(at_day_ends(state)) <= fullest_day_end
    assert month.folder_bytes(state) < 1.2 * size  # so freed pages are used again


def test_what_outlives_its_day(start, clock, state, log_on, dial):
    clock.set("2027-03-01 10:00")
    exchange = start(KEEP_ONE, f"--state={state}")
    client = log_on(exchange)
    client.enter("OPEN", {38: 300, 44: "10.00"})
    exchange.order("sell 100 ABC at 10.00")
    exchange.order("buy 100 XYZ at 5.00", cl_ord_id="GONE")
    exchange.order("sell 100 XYZ at 5.00")
    client.drain()
    client.log_out()
    clock.set("2027-03-02 10:00")
    exchange.call("POST", "/trades/1-2/correct", {"price": "9.99"})
    exchange.call("POST", "/trades/3-2/bust")
    clock.set("2027-03-03 10:00")
    exchange.order("sell 50 ABC at 10.00", cl_ord_id="LATER")
    book = exchange.book("ABC")
    kill(exchange)

    lines = told(state)
    assert lines[0].startswith("2027-03-02 10:00") and "was trimmed" in lines[0]
    assert "OPEN (order 1) buy 300 ABC at 10.00: 200 still open" in lines[1]
    assert "9.99" in lines[2] and "OPEN" in lines[2]
    assert lines[4].endswith("the trade with ExecID 3-2, of a trimmed day: busted")
    assert not any("XYZ" in line for line in lines)
    assert told(state, "OPEN") == [lines[0], *(line for line in lines if "OPEN" in line)]
    with pytest.raises(InputError, match=r"OrderID GONE; all before 2027-03-02 .* was trimmed"):
        told(state, "GONE")

    exchange = start(None, f"--state={state}")
    assert exchange.book("ABC") == book
    again = dial(exchange)
    again.next_out = client.next_out
    again.log_on(reset=False)
    again.send("2", {7: 1, 16: 0})
    again.expect({35: "4", 34: "1", 123: "Y"})
    again.expect({35: "8", 43: "Y", 20: "2"})  # the correction
    assert [each[32] for each in again.drain() if each[35] == "8"] == ["50"]


@long
def test_days_that_are_started_by_hand(start, clock, state):
    clock.set("2027-03-01 10:00")
    exchange = start(KEEP_ONE, f"--state={state}")
    for symbol in "AAA", "BBB", "CCC", "DDD":
        exchange.quote(symbol, "10.00", "10.05")
        exchange.new_day()
    assert [line.split()[2] for line in told(state) if " quote " in line] == ["DDD"]

    def trim_under_the_reader(_):
        exchange.new_day()
        exchange.new_day()

    with pytest.raises(InputError, match="was trimmed while it was read"):
        for _ in range(2 * rows.ROWS_A_READ):
            exchange.quote("ABC", "10.00", "10.05")
        replay.tell(state, None, lambda line: "DDD" in line and trim_under_the_reader(line))


@long
def test_a_trim_that_fails_half_way_takes_nothing(start, clock, state):
    clock.set("2027-03-01 10:00")
    exchange = start(KEEP_ONE, f"--state={state}")
    exchange.order("buy 100 ABC at 9.00")
    clock.set("2027-03-02 10:00")
    exchange.order("buy 100 ABC at 9.01")
    history = told(state)
    last_step = "BEFORE INSERT ON checkpoint BEGIN SELECT raise(FAIL, 'no room'); END"
    sql(state, f"CREATE TRIGGER fails {last_step}")
    clock.set("2027-03-03 10:00")
    assert exchange.process.wait(30) == 2
    assert told(state) == history
    sql(state, "DROP TRIGGER fails")
    assert start(KEEP_ONE, f"--state={state}").health()["open_orders"] == 2
    assert "was trimmed" in told(state)[0]


@long
def test_a_folder_that_began_as_format_1(start, clock, state):
    shutil.copytree(Path(__file__).parents[1] / "store/format-1", state)
    config = KEEP_ONE | {"linked": True}
    clock.set("2027-03-01 10:00")
    exchange = start(config, f"--state={state}")
    books = [exchange.book(symbol) for symbol in exchange.call("GET", "/symbols")]
    open_orders, whole = exchange.health()["open_orders"], told(state)
    clock.set("2027-03-02 10:00")
    exchange.health()
    kill(exchange)
    assert 0 < open_orders == len(told(state)) - 1 < len(whole)
    exchange = start(config, f"--state={state}")
    assert [exchange.book(symbol) for symbol in exchange.call("GET", "/symbols")] == books


@long
def test_a_large_day_gives_its_space_back(start, clock, state, log_on):
    clock.set("2027-03-01 10:00")
    exchange = start(KEEP_ONE, f"--state={state}")
    month.churn(log_on(exchange), 0, 1000)
    sizes = []
    for day in 2, 3:
        clock.set(f"2027-03-0{day} 10:00")
        exchange.health()
        sizes.append(month.folder_bytes(state))
    assert sizes[1] < sizes[0] / 4
