import os
import random

import pytest

from fixgw.errors import InputError
from fixgw.store import folder
from tests.store.session import CONFIG, observe, resume
from tests.store.support import reopen, sql
from tests.support.commands import fixgw
from tests.support.long import long

pytestmark = long


def serve(state, *arguments):
    return fixgw("serve", "--port=0", "--control-port=0", "--state", state, *arguments)


def rewrite(change):
    return lambda state: (state / folder.FILE).write_bytes(
        change((state / folder.FILE).read_bytes())
    )


def statement(text):
    return lambda state: sql(state, text)


def foreign(state):
    (state / folder.FILE).unlink()
    sql(state, "CREATE TABLE recipes (name)")
    sql(state, "PRAGMA user_version = 7")


def test_a_second_process_is_refused_and_the_first_trades_on(start, kept, tmp_path):
    first, ready = start(CONFIG, "--state", kept), tmp_path / "ready.json"
    before = observe(first)
    ready.write_text("the first one's")
    done = serve(kept, "--ready-file", ready)
    assert (done.returncode, done.stderr) == (2, f"fixgw: {kept} is in use by another exchange\n")
    assert observe(first) == before and ready.exists()
    assert first.order("buy 100 ABC at 9.00")["leaves"] == 100


@pytest.mark.parametrize(
    ("harm", "words"),
    [
        (statement("PRAGMA user_version = 3"), "has format 3, and this fixgw reads up to 2"),
        (rewrite(lambda data: data.replace(b'"LAST2"', b'"LAST3"')), "the journal is damaged"),
        (lambda _: None, 'written with rulebook = "amended", and the configuration has "prior"'),
    ],
)
def test_serve_refuses_a_folder_and_leaves_it_as_it_was(kept, tmp_path, harm, words):
    harm(kept)
    before, config = (kept / folder.FILE).read_bytes(), tmp_path / "exchange.toml"
    config.write_text("linked = true\n" + 'rulebook = "prior"' * ("prior" in words))
    done = serve(kept, "--config", config)
    assert done.returncode == 2 and words in done.stderr and str(kept) in done.stderr
    assert (kept / folder.FILE).read_bytes() == before


@pytest.mark.parametrize("name", ["format-1", "format-2"])
@pytest.mark.parametrize(
    ("harm", "words"),
    [
        (foreign, "a database of something else"),
        (rewrite(lambda _: b"Dear diary,\n" * 100), "not a database"),
        (rewrite(lambda data: data[: len(data) // 2]), "malformed"),
        (statement("DELETE FROM settings"), "its rules is damaged"),
        (statement("UPDATE checkpoint SET state = substr(state, 1, 99)"), "damaged"),
        (statement("DELETE FROM journal WHERE id = (SELECT max(id) - 3 FROM journal)"), "damaged"),
        (statement("DELETE FROM journal WHERE id >= (SELECT after FROM checkpoint)"), "damaged"),
    ],
)
def test_a_damaged_or_foreign_file_is_named(copy_of, name, harm, words):
    kept = copy_of(name)
    harm(kept)
    before = (kept / folder.FILE).read_bytes()
    with pytest.raises(InputError, match=words):
        reopen(kept)
    assert (kept / folder.FILE).read_bytes() == before


@pytest.mark.parametrize("name", ["format-1", "format-2"])
def test_a_changed_byte_is_a_refusal_or_changes_no_order(copy_of, name):
    kept = copy_of(name)

    def orders(exchange):
        return [(t.request, t.origin, t.leaves) for t in exchange.blotter.by_id.values()]

    whole, expected, dice = (
        (kept / folder.FILE).read_bytes(),
        orders(reopen(kept)),
        random.Random(1),
    )
    refused = 0
    for _ in range(int(os.environ.get("FIXGW_FUZZ_FILES", 30))):
        data = bytearray(whole)
        page = dice.randrange(0, len(data), 4096)
        data[page + dice.randrange(dice.choice([20, 4096]))] ^= 1 << dice.randrange(8)
        (kept / folder.FILE).write_bytes(data)
        try:
            assert orders(reopen(kept)) == expected
        except InputError:
            refused += 1
    assert refused


def test_a_damaged_report_is_never_resent(start, kept):
    sql(kept, "UPDATE sent SET frames = CAST(replace(frames, 'RESERVE', 'DESERVE') AS BLOB)")
    exchange = start(CONFIG, "--state", kept)
    with resume(exchange) as broker:
        broker.send("2", {7: 1, 16: 0})
        assert broker.until_closed() == []
    assert exchange.process.wait(30) == 2
    assert "BROKER1->EDGA is damaged" in exchange.log() and "Traceback" not in exchange.log()


def test_a_file_is_no_folder(state):
    state.touch()
    with pytest.raises(InputError, match="a file, not a folder"):
        reopen(state)
