"""Brings the scripts' virtual environment up to date, then becomes the command that was asked for.

venv.sh runs this when its stamp is missing or stale. A record in the venv says what is installed.
It is taken away before any change and written after it, so a venv without one was interrupted, and
is built anew. A lock lets one set-up at a time work on a venv.
"""

import contextlib
import fcntl
import json
import os
import shutil
import signal
import subprocess
import sys
import tomllib
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
PIN = ROOT / "scripts" / "quickfix-tls.txt"
LOCK = "fixgw-lock"
RECORD = "fixgw-installed.json"

# Most of QuickFIX's Python is message classes that we never import, and slow to compile.
NOT_COMPILED = r"/quickfix\w+\.py$|/site-packages/(pip|setuptools|mypyc?|pygments/lexers)/"


class SetupError(Exception):
    pass


def say(text: str) -> None:
    print(f"fixgw: {text}", file=sys.stderr)


def run(what: str, python: Path, *arguments: str | Path) -> None:
    """Runs a module of `python`, showing its output only if it fails."""
    # The child inherits the lock: if we are killed, the next set-up waits until it too has ended.
    result = subprocess.run(
        [python, "-I", "-m", *arguments],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        close_fds=False,
    )
    if result.returncode < 0:
        raise InterruptedError(f"killed while trying to {what}")
    if result.returncode:
        tail = result.stdout.decode(errors="replace").strip().splitlines()[-15:]
        raise SetupError("\n    ".join([f"could not {what}:", *tail]))


def lock(venv: Path) -> int:
    venv.mkdir(parents=True, exist_ok=True)
    # A set-up may empty the folder, so a slip in FIXGW_VENV must not cost anyone their files.
    names = {path.name for path in venv.iterdir()}
    if names and LOCK not in names and venv != ROOT / ".venv":
        raise SetupError(f"{venv} holds other files; set FIXGW_VENV to a new or empty folder")
    descriptor = os.open(venv / LOCK, os.O_CREAT | os.O_RDWR, 0o666)
    os.set_inheritable(descriptor, True)
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        say(f"waiting for another set-up of {venv}")
        fcntl.flock(descriptor, fcntl.LOCK_EX)
    return descriptor


def create(venv: Path, quickfix: str) -> None:
    """An empty venv, but for pip and the prebuilt QuickFIX if that is the one wanted."""
    # Resolved first: this very Python may be the venv's own. And a link to `python3.11` breaks
    # visibly when the system moves on to another version, where a link to `python3` would not.
    base_python = Path(sys.executable).resolve()
    for path in venv.iterdir():
        if path.is_dir() and not path.is_symlink():
            shutil.rmtree(path)
        elif path.name != LOCK:
            path.unlink()
    run("create the virtual environment", base_python, "venv", venv)
    if quickfix == "prebuilt":
        what = "install the prebuilt QuickFIX (FIXGW_QUICKFIX=official builds it from source)"
        pip_install(what, venv, "--only-binary=:all:", "--require-hashes", "-r", PIN)


def pip_install(what: str, venv: Path, *arguments: str | Path) -> None:
    run(what, venv / "bin" / "python", "pip", "install", "--quiet", "--no-compile", *arguments)


def requirements(project: dict[str, Any], extras: list[str], quickfix: str) -> list[str]:
    wanted: list[str] = list(project["dependencies"])
    for extra in extras:
        wanted += project["optional-dependencies"][extra]
    if quickfix == "prebuilt":
        return [line for line in wanted if not line.startswith("quickfix")]
    return wanted


def read_record(venv: Path) -> dict[str, Any]:
    try:
        record: dict[str, Any] = json.loads((venv / RECORD).read_text())
    except (FileNotFoundError, ValueError):
        return {}
    intact = all((venv / "bin" / name).exists() for name in ("python", "fixgw"))
    return record if intact else {}


def update(venv: Path, quickfix: str, extra: str) -> None:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    # A venv holds absolute paths, and the two QuickFIX builds overwrite each other's files:
    # a change to any of these means a new venv.
    foundation = [str(ROOT), str(venv), quickfix, PIN.read_text()]
    old = read_record(venv)
    if old.get("foundation") != foundation:
        old = {}
    extras = sorted({extra, *old.get("extras", [])} & project["optional-dependencies"].keys())
    new = {"foundation": foundation, "project": project, "extras": extras}
    if new == old:
        return

    say(f"{'updating' if old else 'setting up'} {venv}")
    for path in [*venv.glob("fixgw-ready-*"), venv / RECORD]:
        path.unlink(missing_ok=True)
    if not old:
        if quickfix == "official":
            say("the official QuickFIX takes about ten minutes to build, unless pip has it cached")
        create(venv, quickfix)
    try:
        pip_install("install the dependencies", venv, *requirements(project, extras, quickfix))
        if project != old.get("project"):
            pip_install("install fixgw", venv, "--no-deps", "--editable", ROOT)
    except SetupError:
        # What worked before still does: trying the tests offline must not cost a working venv.
        (venv / RECORD).write_text(json.dumps(old))
        raise
    compile_modules(venv)
    (venv / RECORD).write_text(json.dumps(new))


def compile_modules(venv: Path) -> None:
    """Spares each start the compiling, which PYTHONDONTWRITEBYTECODE would make it repeat."""
    # As in pip, a file that does not compile is no error: some packages ship such files as data.
    with contextlib.suppress(SetupError):
        options = ["-q", "-j0", "-x", NOT_COMPILED]
        folders = venv / "lib", ROOT / "engine", ROOT / "fixgw"
        run("compile", venv / "bin" / "python", "compileall", *options, *folders)


def main(folder: str, quickfix: str, extra: str, stamp: str, checksum: str, *command: str) -> int:
    try:
        if quickfix not in ("prebuilt", "official"):
            raise SetupError(f"FIXGW_QUICKFIX must be prebuilt or official, not {quickfix!r}")
        venv = Path(folder).resolve()
        descriptor = lock(venv)
        update(venv, quickfix, extra)
        Path(stamp).write_text(f"{checksum}\n")
        os.close(descriptor)
        os.execv(command[0], command)
    except tomllib.TOMLDecodeError as error:
        say(f"pyproject.toml: {error}")
    except (SetupError, OSError) as error:
        say(str(error))
    except KeyboardInterrupt:
        return 128 + signal.SIGINT
    return 2


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
