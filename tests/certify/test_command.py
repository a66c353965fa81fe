"""`fixgw certify`, run as a user runs it."""

import signal
from xml.etree import ElementTree

import pytest

from fixgw.certify.run import find_cases
from fixgw.client import Control, FixClient
from fixgw.errors import InputError
from tests.support.commands import fixgw
from tests.support.long import long
from tests.support.raw import RawClient

pytestmark = long


def test_the_example_oms_passes_all_three_suites_unattended(certify, tmp_path):
    run = certify("--suite=iso", "--suite=session", "--suite=orders")
    run.start_example()
    code, summary = run.finish()
    suite = ElementTree.parse(tmp_path / "ACME-iso-session-orders.xml").find("testsuite")
    assert (code, summary) == (0, f"{suite.get('tests')} passed, 0 failed"), run.output
    names = {case.get("name") for case in suite}
    assert names >= {"example-6-mirrored", "sweep-better-quotes", "7-reconnect", "rejects"}
    html = (tmp_path / "ACME-iso-session-orders.html").read_text()
    for shown in "FIX.4.2:ACME-&gt;EDGA", "EDGA 11.8(c)(8)(A)", "hidden with multiple slide":
        assert shown in html


def test_another_version_venue_and_symbol_with_standard_tags_only(certify, tmp_path):
    session = 'firm = "ACME"\nvenue = "BZX"\nversion = "FIX.4.4"\nstandard_tags_only = true'
    (tmp_path / "exchange.toml").write_text(f"[[session]]\n{session}")
    cases = [f"--case={name}" for name in ("example-6*", "restatement", "mass-*", "bust-*")]
    settings = ["--config=exchange.toml", "--venue=bzx", "--symbol=zvzzt"]
    run = certify("--suite=iso", "--suite=orders", *cases, *settings)
    run.start_example("--version=FIX.4.4")
    assert run.finish() == (0, "4 passed, 0 failed, 1 skipped"), run.output
    assert "SKIP restatement on BZX: with standard_tags_only" in run.output
    assert "Send a new order to BZX: sell 600 ZVZZT at 9.98" in run.output
    assert "ABC" not in run.output


def test_an_own_suite_is_retried_and_an_interrupted_run_is_reported(certify, tmp_path):
    (tmp_path / "mine").mkdir()
    for name in "ab":
        steps = "steps:\n  - order: OMS B1 buy 100 at 10.00 hidden\n    expect: B1 new"
        (tmp_path / f"mine/{name}.yaml").write_text(steps)
    run = certify("--suite=mine", "--retries=1")
    oms = FixClient(run.port, "ACME")
    oms.log_on()

    def await_step(number):
        while (step := Control(run.url).certification()).get("id") != number:
            oms.drain()  # which answers TestRequests
        return step

    step = await_step(2)
    assert (step["state"], step["case"], step["action"]) == ("waiting", "a", "send")
    tags = {"54": "1", "38": "100", "55": "ABC", "44": "10.00", "9479": "I", "40": "2"}
    assert step["send"] == [{"venue": "EDGA", "msg_type": "D", "tags": tags, "derived": {}}]
    oms.order("buy 100 ABC at 10.00")
    assert await_step(3)["case"] == "a"
    oms.order("buy 100 ABC at 10.00 hidden")
    assert await_step(4)["case"] == "b"
    oms.close()
    run.process.send_signal(signal.SIGINT)
    assert run.finish() == (1, "1 passed, 0 failed, 1 not run"), run.output
    html = (tmp_path / "ACME-mine.html").read_text()
    assert "Attempt 1 failed at step 1: DisplayIndicator(9479) was missing, expected I" in html
    assert ElementTree.parse(tmp_path / "ACME-mine.xml").getroot().get("skipped") == "1"


def test_the_run_ends_with_its_first_case_if_the_oms_never_logs_on(tmp_path):
    arguments = ["--suite=session", "--timeout=0.1", "--port=0", "--control-port=0"]
    done = fixgw("certify", *arguments, cwd=tmp_path)
    assert (done.returncode, done.stdout.splitlines()[-1]) == (1, "0 passed, 1 failed, 7 not run")
    assert "Not passed: 0 of 8 cases passed" in (tmp_path / "BROKER1-session.html").read_text()


def test_list_shows_the_picked_cases_and_starts_nothing(tmp_path):
    done = fixgw("certify", "--suite=session", "--case=*-gap-*", "--list", cwd=tmp_path)
    names = [line.split()[0] for line in done.stdout.splitlines()]
    assert (done.returncode, names) == (0, ["4-gap-outbound", "5-gap-inbound"])
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("suite", "picked", "cause"),
    [
        ("isos", [], "use router, iso, session, orders, or a file"),
        ("iso", ["example-9"], "--case example-9: there is no such case"),
        ("faults", [], "no firm is played by the OMS"),
    ],
)
def test_a_bad_choice_of_cases_is_named(suite, picked, cause):
    with pytest.raises(InputError, match=cause):
        find_cases([suite], "EDGA", picked)


def test_an_oms_under_the_wrong_name_is_told_at_once(certify):
    run = certify("--suite=orders")
    with RawClient(run.port, "BROKER1") as stray, RawClient(run.port, "ACNE") as unknown:
        stray.log_on()
        run.read_to("BROKER1 has logged on, but this run is for ACME")
        unknown.write(unknown.logon())
        run.read_to("ACNE is not a known firm")
    run.process.send_signal(signal.SIGINT)
    assert run.finish()[0] == 1


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ('house_firm = "HOUSE"', "house_firm"),
        ('symbols = ["X"]', "--symbol"),
        ("any_firm = true", "--client"),
        ("auto_fill = true", "auto_fill"),
    ],
)
def test_a_configuration_that_would_fail_a_correct_oms_is_refused(tmp_path, text, named):
    (tmp_path / "mine.toml").write_text(text)
    done = fixgw("certify", "--suite=orders", "--case=halt", "--config=mine.toml", cwd=tmp_path)
    assert done.returncode == 2 and named in done.stderr


def test_a_client_file_and_standard_tags(certify, tmp_path):
    settings = "[SESSION]\nBeginString=FIX.4.4\nSenderCompID=ACME\nTargetCompID=SIMEX\n"
    (tmp_path / "oms.cfg").write_text(settings)
    (tmp_path / "case.yaml").write_text(
        "steps:\n"
        "  - order: OTHER S1 sell 100 at 10.05\n    expect: S1 new ranked 10.05\n"
        "  - order: OMS B1 buy 100 at 10.00\n    expect: B1 new ranked 10.00\n"
        "  - order: OMS B2 buy 100 at 10.01\n    expect: B2 new\n"
    )
    run = certify("--suite=case.yaml", "--client=oms.cfg", "--standard-tags")
    run.read_to("TargetCompID(56)=SIMEX")
    oms = FixClient(run.port, "ACME", "SIMEX", "FIX.4.4")
    oms.log_on()
    run.read_to("Send a new order")
    oms.order("buy 100 ABC at 10.00", HandlInst=1)
    assert oms.expect("new").get(9690) is None
    oms.send("3", {45: 2, 371: 151, 373: 2})
    oms.close()
    assert run.finish() == (1, "0 passed, 1 failed"), run.output
    assert "To mend it: we send it only standard tags" in run.output
    assert "--client oms.cfg" in (tmp_path / "ACME-case.html").read_text()


def test_the_exchange_file_s_doubts_are_shown(certify, tmp_path):
    copy = 'firm = "RISK"\nvenue = "EDGA"\nrole = "drop_copy"\ncopies = ["ACME", "ACNE"]'
    (tmp_path / "mine.toml").write_text(f"[[session]]\n{copy}")
    run = certify("--suite=orders", "--case=halt", "--config=mine.toml")
    assert "Note: mine.toml: RISK copies 'ACNE'" in run.output
    assert "copies 'ACME'" not in run.output
