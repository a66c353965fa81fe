"""Writes the state folder that later releases must open: python -m tests.store.write_fixture

Once a format has been released its folder is never written again; a new format gets a new one.
"""

import json
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

from fixgw.client import RunningExchange
from fixgw.store.folder import FILE
from tests.store.session import CONFIG, kill, observe, play, stop

FOLDER = Path(__file__).with_name("format-1")


def main():
    shutil.rmtree(FOLDER, ignore_errors=True)
    expected = {}
    for part, end in ("checkpoint", stop), ("tail", kill):
        with RunningExchange(CONFIG, [f"--state={FOLDER}"]) as exchange:
            expected[part] = {"fill": play(exchange), "seen": observe(exchange)}
            end(exchange)
    with closing(sqlite3.connect(FOLDER / FILE)) as database:
        database.execute("VACUUM")  # closing also folds the WAL file in
    (FOLDER / "lock").unlink()
    (FOLDER / "expected.json").write_text(json.dumps(expected, separators=(",", ":")) + "\n")


if __name__ == "__main__":
    main()
