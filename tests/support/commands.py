"""Runs the `fixgw` command of this checkout."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]
FIXGW = [sys.executable, "-P", "-m", "fixgw"]


def environment(**extra):
    own = {name: value for name, value in os.environ.items() if name != "FIXGW_URL"}
    return own | {"PYTHONPATH": str(ROOT), "NO_COLOR": "1", "COLUMNS": "200"} | extra


def fixgw(*arguments, cwd=None, **env):
    """The finished process. Whatever it was asked, it must not have shown a traceback."""
    done = subprocess.run(
        [*FIXGW, *map(str, arguments)],
        cwd=cwd,
        env=environment(**env),
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert "Traceback" not in done.stdout + done.stderr, done.stdout + done.stderr
    return done
