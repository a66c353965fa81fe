"""The fixtures, in a user's project that has an `engine` package of its own."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.commands import ROOT, environment
from tests.support.long import long

SAMPLES = Path(__file__).with_name("samples")


@pytest.fixture
def run(tmp_path):
    (tmp_path / "engine").mkdir()
    (tmp_path / "engine/__init__.py").write_text("OWNER = 'the user'")

    def run(sample, *arguments):
        shutil.copy(SAMPLES / f"{sample}.py", tmp_path / f"test_{sample}.py")
        # Only the plugin under test, whatever else is installed and whether or not this is.
        env = environment(PYTEST_DISABLE_PLUGIN_AUTOLOAD="1")
        command = [sys.executable, "-m", "pytest", "-p", "fixgw.pytest_plugin", "--strict-markers"]
        done = subprocess.run(
            [*command, *arguments], cwd=tmp_path, env=env, capture_output=True, text=True
        )
        return done.stdout + done.stderr

    return run


@long
def test_under_xdist_each_test_is_clean_and_a_failure_shows_its_transcript(run, tmp_path):
    (tmp_path / "pytest.ini").write_text("[pytest]\nfixgw_config = exchange.toml")
    (tmp_path / "exchange.toml").write_text('symbols = ["ABC"]')
    documented = re.search(r"```python\n(.*?)```", (ROOT / "docs/pytest.md").read_text(), re.DOTALL)
    (tmp_path / "test_documented.py").write_text(documented[1])
    output = run("trading", "-p", "xdist.plugin", "-n2")
    assert "1 failed, 8 passed" in output, output
    assert "expected filled 100, got new ranked 9.99" in output
    transcript = output.partition("FIX transcript")[2].splitlines()
    kinds = [(line.split()[1], line.split("|")[2]) for line in transcript if "8=FIX" in line]
    assert kinds == [("-->", "35=A"), ("<--", "35=A"), ("-->", "35=D"), ("<--", "35=8")]


def test_it_works_beside_the_user_s_own_quickfix_initiator(run):
    output = run("own_initiator")
    assert "2 passed" in output, output
