"""config/fixgw.service, with its folders moved to where a test can write."""

import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from string import Template

import pytest

ROOT = Path(__file__).parents[2]
UNIT = (ROOT / "config/fixgw.service").read_text()
PROGRAM = "/opt/fixgw/bin/fixgw"


@pytest.mark.skipif(not shutil.which("systemd-analyze"), reason="there is no systemd-analyze")
def test_systemd_finds_no_fault(tmp_path):
    (unit := tmp_path / "fixgw.service").write_text(UNIT.replace(PROGRAM, sys.executable))
    result = subprocess.run(["systemd-analyze", "verify", unit], capture_output=True, text=True)
    assert result.returncode == 0, result.stderr
    assert "fixgw.service" not in result.stderr  # an unknown key is only a warning


def test_its_command_serves_the_pages_exchange_file(start, tmp_path, state):
    page = (ROOT / "docs/service.md").read_text()
    (tmp_path / "exchange.toml").write_text(re.search(r"(?s)```toml\n(.*?)```", page)[1])
    values = dict(re.findall(r"(?m)^Environment=(\w+)=(.*)", UNIT), CREDENTIALS_DIRECTORY=tmp_path)
    command = re.search(r"(?m)^ExecStart=(.*)", UNIT.replace("\\\n", " "))[1]
    command = Template(command.replace("/var/lib/fixgw", str(state))).substitute(values)
    program, verb, *flags = shlex.split(command)
    assert (program, verb) == (PROGRAM, "serve")
    assert "ACME" in {each["firm"] for each in start(None, *flags).sessions()}
    assert (state / "fixgw.sqlite").exists()
