"""Mutated files. FIXGW_FUZZ_FILES sets how many of each kind, and FIXGW_SEED which."""

import os
import re
import subprocess
import sys

import pytest

from tests.support.commands import environment

FILES, SEED = os.environ.get("FIXGW_FUZZ_FILES", "200"), os.environ.get("FIXGW_SEED", "1")


@pytest.mark.parametrize("kind", ["configuration", "quotes", "scenario"])
def test_a_mutated_file_is_read_or_refused_by_name(tmp_path, kind):
    command = [sys.executable, "-m", "tests.fuzz.files", kind, FILES, SEED, tmp_path]
    done = subprocess.run(command, env=environment(), capture_output=True, text=True)
    assert done.returncode == 0, f"{tmp_path / kind}\n{done.stderr[-3000:]}"
    print(done.stdout)
    assert re.search(r"[1-9]\d* read, [1-9]\d* refused", done.stdout)
