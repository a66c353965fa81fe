"""The dictated suites, on a port as strict as Cboe's."""

from tests.support.long import long


@long
def test_the_example_passes_and_what_the_port_cannot_show_is_skipped(certify):
    cases = "5-gap-inbound", "7-reconnect", "mass-cancel", "pegs", "part-fills", "short-sale"
    picked = [f"--case={each}" for each in cases]
    run = certify("--profile=cboe", "--suite=session", "--suite=orders", *picked)
    run.start_example("--profile=cboe")
    code, summary = run.finish()
    assert code == 0, run.output
    assert "3 passed" in summary and "3 skipped" in summary
    for cause in "cancel_on_disconnect", "35=q", "peg_restatements":
        assert cause in run.output
