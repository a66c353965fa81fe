import os
import shutil
import subprocess

import pytest

from fixgw.errors import InputError
from fixgw.store import folder
from tests.store.session import CONFIG, kill, stop
from tests.store.support import told
from tests.support.commands import FIXGW, environment, fixgw
from tests.support.long import long

pytestmark = long


def test_it_tells_of_orders_and_the_market_while_the_exchange_runs(start, kept):
    exchange = start(CONFIG, "--state", kept)
    exchange.order("buy 100 ABC at 9.50", cl_ord_id="NEWEST")
    done = fixgw("replay", kept)
    for words in "ABC quote 10.00 x 10.10", "HALT halted", "phase regular", "BROKER1 RESERVE":
        assert words in done.stdout
    assert "CONTRA NEWEST" in done.stdout.splitlines()[-1]
    assert exchange.cancel("NEWEST")["leaves"] == 0


def without_privilege(*command):
    """Root gives up its right to ignore a file's permissions."""
    if os.geteuid() == 0:
        if not shutil.which("setpriv"):
            pytest.skip("root needs setpriv for this")
        command = "setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override", *command
    return subprocess.run(command, capture_output=True, text=True, env=environment(), timeout=60)


@pytest.mark.parametrize(("end", "left_out"), [(stop, ""), (kill, ""), (kill, "*-shm")])
def test_it_reads_all_of_a_read_only_folder(start, state, tmp_path, end, left_out):
    exchange = start(None, "--state", state)
    exchange.order("buy 100 ABC at 9.50", cl_ord_id="NEWEST")
    end(exchange)
    copy = shutil.copytree(state, tmp_path / "copy", ignore=shutil.ignore_patterns(left_out))
    for path in *copy.iterdir(), copy:
        path.chmod(0o555)
    assert "denied" in without_privilege("touch", copy / "probe").stderr
    done = without_privilege(*FIXGW, "replay", copy)
    assert (done.stderr, "CONTRA NEWEST" in done.stdout) == ("", True)


def test_an_order_is_found_by_any_of_its_ids(kept):
    before = (kept / folder.FILE).read_bytes()
    lines = told(kept, "LAST")
    assert lines == told(kept, "LAST2") and all(" BROKER1 LAST" in line for line in lines)
    order_id = lines[0].split("(order ")[1].split(")")[0]
    assert told(kept, order_id) == lines[: len(lines) // 2]  # the folder holds two sessions
    assert (kept / folder.FILE).read_bytes() == before


def test_what_is_not_there_is_named(kept, tmp_path):
    with pytest.raises(InputError, match="no accepted order with ClOrdID or OrderID REFUSED"):
        told(kept, "REFUSED")
    with pytest.raises(InputError, match="is not a state folder"):
        told(tmp_path)


@pytest.mark.parametrize("order", [[], ["LAST"]], ids=["much", "little"])
def test_a_closed_pipe_ends_it_quietly(kept, order):
    reader, writer = os.pipe()
    os.close(reader)
    command = [*FIXGW, "replay", kept, *order]
    quiet = environment(PYTHONUNBUFFERED="")
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, env=quiet, timeout=60)
    os.close(writer)
    assert done.stderr == b""
