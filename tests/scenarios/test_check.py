"""`fixgw check` on scenarios that can be read."""

from textwrap import dedent
from xml.etree import ElementTree

import pytest

from fixgw.fix.phrases import order_tags
from fixgw.scenarios.parties import Outgoing, Simulated
from tests.support.commands import ROOT, fixgw
from tests.support.long import long

FILINGS = ROOT / "fixgw/scenarios/bundled/filings"


def verdicts(done):
    lines = (line.split(":")[0] for line in done.stdout.splitlines())
    return [line for line in lines if line.startswith(("PASS ", "FAIL "))]


@pytest.mark.parametrize(
    "arguments",
    [[], pytest.param(["filings", "features", "iso", "orders", "--fix=FIX.4.4"], marks=long)],
    ids=["the filings on FIX.4.2", "all on FIX.4.4"],
)
def test_the_bundled_scenarios_pass(tmp_path, arguments):
    done = fixgw("check", *arguments, cwd=tmp_path)
    assert done.returncode == 0, done.stdout + done.stderr
    for number in range(1, 7):
        for venue in "BZX", "BYX", "EDGA":
            assert f"PASS example-{number} on {venue}" in verdicts(done)
    assert {"PASS footnote-22 on EDGA", "PASS locked-midpoint on EDGA"} <= set(verdicts(done))
    assert done.stdout.splitlines()[-1] == f"{len(verdicts(done))} passed, 0 failed"
    for shown in "SR-CboeBZX-2026-046", "11.9(g)(4)", "B1 filled 100 at 10.06 leaves 500":
        assert shown in done.stdout
    assert list(tmp_path.iterdir()) == []


@long
def test_the_features_pass_on_fix_42_and_so_do_session_cases_with_no_await():
    done = fixgw("check", "features", "1-logon", "6-duplicates", "--quiet")
    assert done.returncode == 0, done.stdout + done.stderr


def test_a_case_that_awaits_an_oms_is_refused_before_anything_is_played():
    done = fixgw("check", "session")
    assert (done.returncode, done.stdout) == (2, "")
    assert "play this file with `fixgw certify --suite`" in done.stderr


def test_a_changed_price_fails_with_expected_against_got(tmp_path):
    text = (FILINGS / "example-6.yaml").read_text()
    changed = text.replace("B1 restated ranked 10.07", "B1 restated ranked 10.06")
    (tmp_path / "changed.yaml").write_text(changed)
    line = text.splitlines().index("  - quote: 10.03 x 10.07") + 1
    reports = ["--html=report.html", "--junit=report.xml"]
    done = fixgw("check", "changed.yaml", "example-1", "--quiet", *reports, cwd=tmp_path)
    assert done.returncode == 1
    words = " ".join(done.stdout.replace(":", "").split())
    assert "expected B1 restated ranked 10.06" in words
    assert "got B1 restated ranked 10.07" in words
    assert "(9690) was 10.07, expected 10.06" in words
    assert f"FAIL changed on EDGA changed.yaml, line {line}" in words
    assert words.endswith("3 passed, 3 failed")
    root = ElementTree.parse(tmp_path / "report.xml").getroot()
    assert (root.get("tests"), root.get("failures")) == ("6", "3")
    assert root.find(".//failure").get("message").endswith("(9690) was 10.07, expected 10.06")
    html = (tmp_path / "report.html").read_text()
    for shown in "3 of 6 cases passed", "(9690) was 10.07, expected 10.06", "BZX 11.9(g)(4)":
        assert shown in html


OPENING = """\
steps:
  - quote: 10.00 x 10.05
  - order: ACME B1 buy 100 at 10.01
"""
WRONG_ENDINGS = {
    "extra-report": "  - order: ZETA S1 sell 100 at 10.01\n    expect: S1 new",
    "missing-report": "  - quote: 10.00 x 10.06\n    expect: B1 restated",
    "not-nothing": "  - phase: closed\n    expect: nothing",
    "wrong-kind": "  - cancel: B1\n    expect: B1 replaced",
    "wrong-tag": "  - status: B1\n    expect: B1 OrdStatus=2",
    "wrong-size": "  - book:\n      bids: B1 200 ranked 10.01",
    "not-hidden": "  - book:\n      bids: B1 100 hidden",
    "not-empty": "  - book: empty",
}


def test_each_kind_of_wrong_expectation_fails_at_its_line(tmp_path):
    for name, ending in WRONG_ENDINGS.items():
        (tmp_path / f"{name}.yaml").write_text(OPENING + ending)
    done = fixgw("check", ".", cwd=tmp_path)
    assert done.returncode == 1
    for name in WRONG_ENDINGS:
        assert f"FAIL {name} on EDGA: {name}.yaml, line 4" in done.stdout


def test_a_user_s_own_scenario_can_use_every_step(tmp_path):
    scenario = """
        title: Mine [bold] \N{EURO SIGN}
        venue: BZX
        symbol: XYZ
        exchange: {day_ends: regular}
        steps:
          - phase: pre_open
          - quote: none x 10.05
          - order: ACME B1 buy 1,000 at $10.07
            expect: B1 new ranked 10.05 displayed 10.04
          - replace: B1 200 at 10.02
            expect: B1 replaced leaves 200 ranked 10.02
          - order: ZETA S1 sell 100 at 10.02
            venue: BYX
            expect: S1 new
          - order: ZETA S2 sell 50 at 10.02 ioc
            expect: [S2 new, S2 filled 50 at 10.02 removed, B1 filled 50 leaves 150 added]
          - status: B1
            expect: B1 OrdStatus=1 14=50
          - book:
              bids: B1 150 ranked 10.02 displayed 10.02
          - cancel: B1
            expect: B1 cancelled
          - cancel: B1
            expect: B1 cancel-rejected reason J
          - order: ACME B2 buy 100 at 10.001
            expect: B2 rejected
          - phase: post_close
            expect: S1 cancelled reason X
          - book: empty
    """
    saved_by_windows = dedent(scenario).replace("\n", "\r\n").encode("utf-8-sig")
    (tmp_path / "mine.yaml").write_bytes(saved_by_windows)
    done = fixgw("check", "mine.yaml", cwd=tmp_path, PYTHONIOENCODING="ascii")
    assert (done.returncode, verdicts(done)) == (0, ["PASS mine on BZX"]), done.stdout + done.stderr
    assert r"Mine [bold] \u20ac" in done.stdout


@long
def test_a_simulated_firm_keeps_no_messages_from_step_to_step(start):
    firm = Simulated(start(), "BROKER1", "FIX.4.2")
    firm.send([Outgoing("EDGA", "D", order_tags("buy 100 ABC at 9.00"), {})])
    assert [report[150] for report in firm.drain()["EDGA"]] == ["0"]
    assert not any(message[35] in "D8" for _, _, message in firm.client("EDGA").transcript)
