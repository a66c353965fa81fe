"""An imported log, played on the real exchange."""

import re
import subprocess
import time
from contextlib import ExitStack

import pytest

from fixgw.scenarios.loader import BUNDLED
from tests.logs.support import BUY, Log, imported, play, reports, steps
from tests.support.certify_run import Run
from tests.support.commands import FIXGW, environment, fixgw
from tests.support.long import long

COMPARED = "35", "150", "39", "20", "55", "54", "38", "44", "32", "31", "14", "151", "6"
COMPARED += "103", "102", "434", "533", "378"


def log_of(venue, scenario, version="FIX.4.2"):
    """What --fix-log holds of one play. A last Logon marks its end."""
    start = venue.fix_log.stat().st_size
    play(venue, scenario, version)
    venue.connect("BROKER4").close()
    with venue.fix_log.open() as file:
        file.seek(start)
        text = ""
        while not re.search(r" out .*\|56=BROKER4\|.*\n", text):
            assert venue.process.poll() is None
            text += (more := file.read())
            time.sleep(0 if more else 0.002)
    return "".join(line for line in text.splitlines(keepends=True) if "BROKER4" not in line)


def sent_to_firms(log):
    """Each firm's reports, in order. An order goes by its first ClOrdID."""
    firms = {}
    for line in log.splitlines():
        fields = dict(pair.split("=", 1) for pair in line.split("|")[1:] if "=" in pair)
        if " out 8=" in line and fields["35"] in "89r":
            report = {tag: fields[tag] for tag in COMPARED if tag in fields}
            if fields["35"] != "r":
                report["order"] = fields["11"].split(".")[0]
            if fields["35"] == "9" or fields.get("150") == "8":
                report["58"] = fields["58"]
            firms.setdefault(fields["56"], []).append(report)
    return firms


def played(venue, folder, log):
    result = imported(folder, log)
    (path := folder / "imported.yaml").write_text(result.scenario)
    return result, log_of(venue, path, "FIX.4.4")


@pytest.mark.parametrize("version", ["FIX.4.2", pytest.param("FIX.4.4", marks=long)])
@pytest.mark.parametrize("path", sorted((BUNDLED / "orders").iterdir()), ids=lambda path: path.stem)
def test_a_bundled_scenarios_log_gives_the_same_reports(venue, tmp_path, path, version):
    first = log_of(venue, path, version)
    (again := tmp_path / "again.yaml").write_text(imported(tmp_path, first).scenario)
    assert sent_to_firms(first)["OMS"]
    assert sent_to_firms(log_of(venue, again, version)) == sent_to_firms(first)


def incident():
    log = Log()
    log.sent("D", f"11=A1|1=desk 7|{BUY}")
    log.got("11=A1|150=A")
    log.got("11=A1|150=0")
    log.fill("A1", 40)
    log.sent("D", f"11=B1|{BUY}")
    log.got("11=B1|150=8|103=3|58=Over the limit")
    log.sent("G", "11=A2|41=A1|38=200|44=410.20")
    log.got("11=A2|41=A1|150=E")
    log.got("11=A2|41=A1|150=5")
    log.order("C1")
    log.sent("F", "11=A3|41=A2")
    log.got("11=A3|41=A2|150=6")
    log.fill("A2", 160, "410.1234")
    log.got("11=A3|41=A2|434=1|102=0|58=Too late", "9")
    log.got("11=C1|150=4|58=Desk closed")
    return log


def test_the_command_from_standard_input_to_check(tmp_path):
    command = [*FIXGW, "import-log", "-"]
    done = subprocess.run(
        command, input=incident().text.encode(), env=environment(), capture_output=True, check=True
    )
    assert done.stderr == b""
    (tmp_path / "incident.yaml").write_bytes(done.stdout)
    assert "1 passed" in fixgw("check", "incident.yaml", cwd=tmp_path).stdout


@long
def test_certify_leads_an_oms_through_it(tmp_path):
    (tmp_path / "incident.yaml").write_text(imported(tmp_path, incident()).scenario)
    with ExitStack() as resources:
        run = Run(tmp_path, resources, ["--suite=incident.yaml"])
        run.start_example()
        assert run.finish()[0] == 0, run.output


def test_an_incident(venue, tmp_path):
    result, _ = played(venue, tmp_path, incident())
    assert result.notes == []
    assert reports(result) == [
        *("A1 pending", "A1 new", "A1 filled 40 at 410.09 leaves 60", "B1 rejected 103=3"),
        *("A1 pending", "A1 replaced leaves 160", "C1 new", "A1 pending"),
        *("A1 filled 160 at 410.1234 leaves 0", "A1 cancel-rejected 102=0", "C1 cancelled"),
    ]


def test_a_restatement_changes_what_is_open(venue, tmp_path):
    log = Log()
    log.order("A1")
    log.got("11=A1|150=D|38=400|378=0|58=It's a split")
    log.fill("A1", 400)
    result, again = played(venue, tmp_path, log)
    assert reports(result)[1:] == ["A1 restated leaves 400", "A1 filled 400 at 410.09 leaves 0"]
    assert "|378=0|" in again
    assert "|58=It's a split|" in again


def test_a_cancel_of_an_unknown_order(venue, tmp_path):
    log = Log()
    log.order("A1")
    log.sent("F", "11=X2|41=X1")
    log.got("11=X2|41=X1|37=NONE|102=1|58=Unknown order", "9")
    log.sent("F", "11=Y2|41=YESTERDAY")
    log.got("11=Y2|41=YESTERDAY|150=4")
    result, again = played(venue, tmp_path, log)
    assert reports(result) == ["A1 new", "A1 cancel-rejected 102=1"]
    assert "|41=X1|39=8|" in again
    assert result.notes == [
        "a cancel, replace or status request is left out, as its order is not here (Y2)"
    ]


def test_fix_40_has_no_exec_type(venue, tmp_path):
    log = Log("FIX.4.0")
    log.sent("D", f"11=A1|{BUY}")
    log.got("11=A1|20=0|39=0|32=0")
    log.got("11=A1|17=1|20=0|39=1|32=30|31=410")
    log.sent("G", "11=A2|41=A1|38=80")
    log.got("11=A1|20=0|39=6|32=0")
    log.got("11=A2|20=0|39=1|32=0")
    log.got("11=A2|17=2|19=1|20=1|39=0|32=30|31=410")
    log.sent("F", "11=A3|41=A2")
    log.got("11=A3|58=No", "9")
    log.sent("F", "11=A4|41=A2")
    log.got("11=A2|20=0|39=4|32=0")
    result, _ = played(venue, tmp_path, log)
    assert reports(result) == [
        *("A1 new", "A1 filled 30 at 410.00 leaves 70", "A1 pending", "A1 replaced leaves 50"),
        *("A1 busted 30 at 410.00", "A1 cancel-rejected 102=2", "A1 cancelled"),
    ]
    assert steps(result)[-1]["cancel"] == "A1"


def test_a_cl_ord_id_that_is_used_twice(venue, tmp_path):
    log = Log()
    log.order("A1")
    log.sent("D", f"11=A1|{BUY}")
    log.got("11=A1|150=8|103=6")
    log.fill("A1", 100)
    log.order("A1")
    log.fill("A1", 1)
    assert reports(played(venue, tmp_path, log)[0]) == [
        *("A1 new", "A1_2 rejected 103=6", "A1 filled 100 at 410.09 leaves 0"),
        *("A1_3 new", "A1_3 filled 1 at 410.09 leaves 99"),
    ]


def test_what_cannot_be_carried_over_is_said(venue, tmp_path):
    log = Log()
    log.order("CLOSE", "55=MSFT|54=2|38=100|40=B|44=410.101|99=411|59=7|18=1 f")
    log.order("HUGE", "55=MSFT|54=1|38=2000000|40=1")
    log.sent("D", "11=ODD|55=MSFT|54=1|38=0.5|40=2|44=410.101")
    log.got("45=3|58=Bad quantity", "3")
    log.sent("D", f"11=FAST|{BUY}|59=3")
    log.fill("FAST", 10, "410.123456")
    log.got("11=FAST|150=C")
    log.sent("D", f"11=LOST|{BUY}")
    log.fill("YESTERDAY", 10)
    result, _ = played(venue, tmp_path, log)
    assert [step["order"] for step in steps(result)[:2]] == [
        "DESK CLOSE sell 100 MSFT at 410.11 iso",
        "DESK ODD buy 0.5 MSFT at 410.101",
    ]
    assert steps(result)[2]["reply"] == ["fill 10 at 410.1235", "cancel"]
    said = "OrdType(40)", "Price(44)", "StopPx(99)", "TimeInForce(59)", "ExecInst(18)"
    said += "whole shares (HUGE)", "35=3", "rounded", "expired"
    for words in (*said, "no answer in the log, and gets none (LOST)", "not sent in this log"):
        assert any(words in note and f"# - {note}\n" in result.scenario for note in result.notes)


@pytest.mark.parametrize("text", ["a: b # c", "'\"\\ {x}, [y] &z", "A1.filled 38=5", "- x", "buy"])
def test_a_users_text_stays_text(venue, tmp_path, text):
    log = Log()
    log.order("A1", f"{BUY}|1={text}")
    log.order("A1.2", BUY.replace("MSFT", text))
    log.sent("D", f"11={text}\n- halt: on|{BUY}")
    log.got(f"11={text}\n- halt: on|150=8|58={text}\n- halt: on")
    log.sent("F", "11=A2|41=A1")
    log.got("11=A2|150=4")
    result, again = played(venue, tmp_path, log)
    assert [next(iter(step)) for step in steps(result)] == ["order", "order", "order", "cancel"]
    for field in f"|1={text}|", f"|55={text}|", f"|58={text} - halt: on|":
        assert field in again


def test_no_secret_reaches_the_output(tmp_path):
    log = Log()
    log.sent("A", "95=9|96=raw|38=ab|553=joe|554=hunter2|925=newer-one")
    log.sent("D", f"11=A1|1=hunter2|554=per-order|{BUY}")
    log.got("11=A1|150=8|58=Not hunter2, newer-one or per-order; Password: unseen")
    (tmp_path / "log").write_text(log.text)
    done = fixgw("import-log", tmp_path / "log")
    assert "Not ***, *** or ***; Password: ***" in done.stdout
    assert "not carried over: a secret in a text is masked" in done.stderr
    assert not re.search("raw|hunter2|newer|per-order|unseen", done.stdout + done.stderr)
