"""docs/connect.md, followed as written but for the ports, by a QuickFIX initiator."""

import re
import shlex
import shutil

from tests.fix.test_dictionaries_in_use import STOCK
from tests.support.commands import ROOT, fixgw
from tests.support.initiator import Initiator, venue_dictionary
from tests.support.raw import order

PAGE = (ROOT / "docs/connect.md").read_text("utf-8")


def blocks(kind):
    return re.findall(rf"```{kind}\n(.*?)```", PAGE, re.DOTALL)


def test_the_page_leads_to_a_fill_a_part_fill_and_a_reject(start, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (settings,), (serve,), commands = blocks("ini"), blocks("sh"), iter(blocks("console"))
    (file := tmp_path / "oms.cfg").write_text(settings)
    exchange = start(None, *shlex.split(serve.removeprefix("fixgw serve")))
    file.write_text(settings.replace("5001", str(exchange.fix_port)))
    if STOCK.exists():  # it comes with the official QuickFIX
        shutil.copy(STOCK / "FIX44.xml", tmp_path)
    else:
        (tmp_path / "FIX44.xml").write_text(venue_dictionary("FIX.4.4"))

    def run_next_command():
        command, _, output = next(commands).removeprefix("$ fixgw").partition("\n")
        assert fixgw(*shlex.split(command), FIXGW_URL=exchange.url).stdout == output

    def send(cl_ord_id):
        oms.send("D", order(cl_ord_id, {55: "AAPL", 44: 190}))

    with Initiator(file=file, folder=tmp_path) as oms:
        oms.wait_for_logon()
        send("ORD1")
        oms.expect({49: "SIMEX", 150: 0, 9690: None})
        oms.expect({39: 2, 32: 100, 31: "190.00", 9730: None})
        run_next_command()
        send("ORD2")
        oms.expect({150: 0})
        oms.expect({39: 1, 32: 40, 151: 60})
        run_next_command()
        oms.expect({39: 2, 32: 60})
        run_next_command()
        send("ORD3")
        oms.expect({150: 8, 103: 3, 58: "too large"})
        assert (oms.drain(), oms.rejects()) == ([], [])
    assert exchange.call("GET", "/problems") == []
