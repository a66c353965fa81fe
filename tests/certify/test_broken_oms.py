"""Each defect fails the right case with the right words, and spoils no later case.

Each sound habit passes.
"""

import re
import subprocess
import sys
from contextlib import contextmanager
from html.parser import HTMLParser
from pathlib import Path
from xml.etree import ElementTree

import pytest

from fixgw.certify import oms
from fixgw.certify.run import Certification, Terms, contra, find_cases
from fixgw.certify.session_checks import SessionChecks
from fixgw.client import RunningExchange
from fixgw.reporting.html import html_report
from fixgw.reporting.junit import junit_xml
from fixgw.scenarios.results import Result
from fixgw.scenarios.terminal import Terminal
from tests.support.commands import environment
from tests.support.long import long

pytestmark = long

PATIENT = 30  # seconds; reached only by a test that fails
SWEEP = "sweep-better-quotes"
CASES = {case.name: case for case in find_cases(["iso", "session", "orders"], "EDGA", [])}


class Bench:
    def __init__(self, exchange, defect_file):
        self.certification = Certification(exchange, Terms("BROKER1", PATIENT, 0), Terminal())
        self.defect_file = defect_file

    def play(self, case, defect=""):
        self.defect_file.write_text(defect)
        self.certification.observer.timeout = PATIENT
        self.certification.attempt(result := Result(CASES[case]))
        return result


@contextmanager
def running(tmp_path_factory, config, heartbeat):
    defect = tmp_path_factory.mktemp("oms") / "defect"
    defect.touch()
    firms = [f"--firm={contra(firm)}" for firm in ("CONTRA", "BROKER2")]
    with RunningExchange(config, firms) as exchange:
        script = Path(__file__).with_name("broken_oms.py")
        command = [sys.executable, script, defect, str(exchange.fix_port), f"--url={exchange.url}"]
        command.append(f"--heartbeat={heartbeat}")
        with subprocess.Popen(command, env=environment(TMPDIR=str(defect.parent))) as process:
            try:
                yield Bench(exchange, defect)
            finally:
                process.kill()


@pytest.fixture(scope="module")
def bench(tmp_path_factory):
    with running(tmp_path_factory, None, heartbeat=30) as bench:
        yield bench


@pytest.fixture(scope="module")
def lenient_bench(tmp_path_factory):
    with running(tmp_path_factory, {"sweep_window": 20}, heartbeat=1) as bench:
        yield bench


@pytest.mark.parametrize(
    ("defect", "case", "step", "words"),
    [
        ("no ExecInst", "iso-marking", "order OMS B2", "ExecInst(18) was missing, expected f"),
        (
            "wrong DisplayIndicator",
            "example-6",
            "order BROKER1 B1",
            "DisplayIndicator(9479) was I, expected h",
        ),
        (
            "skips a venue",
            "sweep-better-quotes",
            "sweep",
            "BYX showed 200 at 10.06, and no ISO priced to take it was sent there",
        ),
        (
            "short of size",
            "sweep-before-posting-mirrored",
            "sweep",
            "BZX showed 400 at 10.00, and the ISOs sent there were for only 100",
        ),
        (
            "miscounts",
            "part-fills",
            "replace",
            "OrderQty(38) was 700, expected 350, the shares of BROKER1-",
        ),
        ("sends twice", "part-fills", "", "(35=D) that was not asked for"),
        ("keeps repeats", "6-duplicates", "order OMS", "OrderQty(38) was 400, expected 250"),
        ("cancels instead", "replace-chain", "replace", "MsgType(35) was F, expected G"),
        ("stray symbol", SWEEP, "sweep", "stray order in another symbol: Symbol(55) was XYZ"),
        ("stray at the end", SWEEP, "sweep", "EDGA a stray order in another symbol"),
        ("stray side", SWEEP, "sweep", "stray order on another side: Side(54) was 2"),
        ("huge legs", SWEEP, "sweep", "came to 999999, and must stay under twice the"),
        ("legs $5 through", SWEEP, "sweep", "past the sweep's limit of 10.07"),
        ("legs $5 through", f"{SWEEP}-mirrored", "sweep", "past the sweep's limit of 9.98"),
        ("market legs", SWEEP, "sweep", "has no limit"),
        ("Day legs", SWEEP, "sweep", "can rest: its TimeInForce(59) is"),
        ("plain legs", SWEEP, "sweep", "is not marked as an ISO"),
        ("legs twice", SWEEP, "sweep", "a leg sent twice"),
        ("main twice", SWEEP, "sweep", "on EDGA came to 1000, expected 500"),
    ],
)
def test_a_wrong_order_fails_its_case(bench, monkeypatch, defect, case, step, words):
    monkeypatch.setattr(oms, "LATE_LEG", 0.1)
    result = bench.play(case, defect)
    assert result.verdict == "failed"
    assert result.steps[-1].step.text.startswith(step)
    assert words in str(result.failures[0])
    assert bench.play(case).passed


@pytest.mark.parametrize(
    ("defect", "case", "words"),
    [
        ("ignores ResendRequests", "5-gap-inbound", ["ResendRequest (35=2) for", "was ignored"]),
        ("misses gaps", "4-gap-outbound", ["the gap was not noticed", "never reached the OMS"]),
    ],
)
def test_a_missing_recovery_fails_its_case(bench, monkeypatch, defect, case, words):
    def judge_impatiently(awaiting, awaited):
        awaiting.observer.timeout = 1
        judge(awaiting, awaited)

    judge = SessionChecks.judge
    with monkeypatch.context() as patch:
        patch.setattr(SessionChecks, "judge", judge_impatiently)
        result = bench.play(case, defect)
    assert result.steps[-1].step.text.startswith("await")
    assert all(each in str(result.failures[0]) for each in words), result.failures
    assert bench.play("part-fills").passed


@pytest.mark.parametrize(
    ("habit", "case"),
    [
        ("asks for status", "replace-chain"),
        ("asks about halts", "halt"),
        ("asks about halts", SWEEP),
        ("main in parts", SWEEP),
        ("main in parts", "sweep-before-posting-mirrored"),
        ("generous legs", SWEEP),
        ("cancels instead", "part-fills"),
        ("cancels instead", "bust-and-correction"),
    ],
)
def test_a_sound_habit_passes(bench, habit, case):
    result = bench.play(case, habit)
    assert result.passed, result.failures


def sent_by_oms(result):
    passages = (each for step in result.steps for each in step.messages)
    own = (each for each in passages if each["direction"] == "in" and "BROKER1" in each["session"])
    return [dict(each["fields"]) for each in own]


def test_an_oms_may_recover_by_next_expected_msg_seq_num(bench):
    result = bench.play("7-reconnect", "uses 789")
    assert result.passed, result.failures
    sent = sent_by_oms(result)
    assert any("789" in each for each in sent) and all(each["35"] != "2" for each in sent)


def test_a_heartbeat_may_carry_a_test_req_id_of_its_own(lenient_bench):
    result = lenient_bench.play("2-heartbeat", "own TestReqIDs")
    assert result.passed, result.failures
    assert any(each.get("112", "").startswith("heartbeat-") for each in sent_by_oms(result))


@pytest.mark.parametrize("habit", ["by hand", "by hand, main first"])
def test_a_slow_sweep_is_told_of_the_window_and_passes_in_a_wider_one(bench, lenient_bench, habit):
    words = str(bench.play(SWEEP, habit).failures[0])
    gap = re.search(r"came (\S+) s apart from first to last, but the sweep window is 0.5 s", words)
    assert float(gap[1]) > 0.5 and "--sweep-window" in words and "showed" not in words
    for case in SWEEP, "sweep-before-posting":
        assert lenient_bench.play(case, habit).passed


@pytest.mark.parametrize(
    ("case", "values"),
    [
        ("part-fills", ["350", "250", "650"]),
        ("unsolicited-cancel", ["300", "200"]),
        ("restatement", ["10.07"]),
    ],
)
def test_a_held_back_value_is_shown_only_in_the_written_report(bench, capsys, case, values):
    result = bench.play(case)
    shown = capsys.readouterr().out
    assert result.passed and ", where " in shown
    assert not set(values) & set(re.findall(r"(?<![\w-])\d+(?:\.\d+)?", shown))
    assert values[-1] in Page(html_report("Report", {}, [result])).text


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.text = set(), ""
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += data


def test_markup_in_a_cl_ord_id_stays_text_in_both_reports(bench):
    markup = "<script>alert('&amp;')</script>]]><b id=\""
    results = [bench.play("replace-chain", "markup")]
    assert results[0].passed
    page = Page(html_report("Report", {}, results))
    assert f"Replace order {markup}" in page.text
    assert not page.tags & {"script", "b", "link", "img"}
    root = ElementTree.fromstring(junit_xml("Report", results))
    assert f"|11={markup}" in root.find(".//system-out").text
    assert root.find(".//script") is None
