import pytest

from fixgw.client import RunningExchange


@pytest.fixture(scope="package")
def venue(tmp_path_factory):
    path = tmp_path_factory.mktemp("venue") / "fix.log"
    firms = [f"--firm={firm}" for firm in ("OMS", "CONTRA", "OTHER", "DESK")]
    with RunningExchange(None, [*firms, f"--fix-log={path}"]) as exchange:
        exchange.fix_log = path
        yield exchange
