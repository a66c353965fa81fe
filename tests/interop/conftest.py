import os
import shutil
from contextlib import ExitStack, closing

import pytest

from tests.certify.conftest import certify  # noqa: F401
from tests.interop.oms import HERE, Oms


@pytest.fixture(scope="package", autouse=True)
def jspurefix():
    if shutil.which("node") and (HERE / "node_modules/jspurefix").is_dir():
        return
    reason = "these tests need Node.js and jspurefix: run `npm install` in tests/interop"
    if os.environ.get("FIXGW_NEED_JSPUREFIX"):
        pytest.fail(reason)
    pytest.skip(reason)


@pytest.fixture
def start_oms(tmp_path):
    """Starts the OMS, and waits for its Logon: `start_oms(port, "qf44", HeartBtInt=2)`."""
    with ExitStack() as started:

        def start_oms(*arguments, **settings):
            oms = started.enter_context(closing(Oms(tmp_path, *arguments, **settings)))
            oms.expect("logon")
            return oms

        yield start_oms
