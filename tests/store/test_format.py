"""One session as each format wrote it, on an earlier date than any run of these tests."""

import json
import re
import zlib

import pytest

from engine import Fees, NewOrder, Settings, Side, Venue
from fixgw.errors import InputError
from fixgw.market.tickets import Origin
from fixgw.store import folder, records
from tests.store.session import CONFIG, carry_on, check_sequel, observe
from tests.store.support import facts, reopen, sql, told
from tests.support.long import long

TAIL = "id > (SELECT after FROM checkpoint)"
BYX_ORDER = Venue.BYX, "ABC", "A", Side.BUY, 100, 100_000
KINDS = """
NewOrder Cancel Pull Replace Quote SetPhase SetHalt SetShortSaleBreaker SetRoundLot Expire Reset
Correction SetRules Reopen Accepted Replaced Repriced Traded Reloaded Decremented Cancelled
Corrected Why Because Batch Checkpoint Numbers Origin Ticket Step SavedTrade Snapshot SavedListing
SavedOrder
"""


def within(expected, got):
    """A later release may show more than this one did."""
    if isinstance(expected, dict):
        return {key: within(value, got[key]) for key, value in expected.items()}
    if isinstance(expected, list):
        return [within(*pair) for pair in zip(expected, got, strict=True)]
    return got


@pytest.mark.parametrize("part", [pytest.param("checkpoint", marks=long), "tail"])
@pytest.mark.parametrize("name", ["format-1", "format-2"])
def test_it_opens_whole_on_a_later_date_and_trades_on(start, copy_of, name, part):
    kept = copy_of(name)
    sql(kept, "UPDATE journal SET time = time - 7 * 86400000")
    expected = json.loads((kept / "expected.json").read_text())[part]
    if part == "checkpoint":  # the tail begins with a reset, which would hide it
        sql(kept, f"DELETE FROM journal WHERE {TAIL}")
        for session, (_, next_out) in expected["seen"]["sessions"].items():
            sql(kept, "DELETE FROM sent WHERE session = ? AND last >= ?", session, next_out)
    exchange = start(CONFIG, "--state", kept)
    seen = observe(exchange)
    for key in "health", "books", "sessions":  # a history's wording is free to change
        assert within(expected["seen"][key], seen[key]) == expected["seen"][key]
    check_sequel(carry_on(exchange, expected["fill"]), expected["fill"])


def test_the_fixture_holds_every_kind_of_record_that_format_2_began_with(kept):
    """So that renaming a class, or reordering its fields, fails the tests here."""
    stored = [zlib.decompress(sql(kept, "SELECT state FROM checkpoint")[0][0])]
    for (data,) in sql(kept, "SELECT entries FROM journal"):
        stored.append(data if data.startswith(b"{") else zlib.decompress(data))
    assert set(re.findall(r'\{"":\["(\w+)"', b"".join(stored).decode())) == set(KINDS.split())


def test_its_history_is_told_as_it_was(kept):
    expected = json.loads((kept / "expected.json").read_text())["replay"]
    assert facts(told(kept)) == facts(expected)


def test_a_later_release_may_add_a_venue(state):
    two = Settings(fees={venue: Fees(30, 20) for venue in (Venue.BZX, Venue.EDGA)})
    with folder.for_serving(state, two):
        pass
    assert reopen(state, Settings()).apply(NewOrder(*BYX_ORDER), Origin("A", "1"))[0].ranked


def test_a_later_release_may_add_a_last_field():
    assert records.decode('{"":["Origin","A","1"]}') == Origin("A", "1")


@pytest.mark.parametrize("record", ['["Auction","ABC"]', '["Cancel",1,"a new field"]'])
def test_what_a_later_release_added_is_refused_by_name(kept, record):
    data = f'{{"":["Batch",[[{{"":{record}}},null,[]]],[],[],[],[]]}}'.encode()
    sql(kept, "INSERT INTO journal VALUES (NULL, 0, ?, ?)", data, zlib.crc32(data))
    with pytest.raises(InputError, match=r"a later release's (Auction|Cancel); upgrade"):
        reopen(kept)
