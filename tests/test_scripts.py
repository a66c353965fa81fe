"""The scripts, in a copy of the checkout, with a stand-in for the steps that need a network."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support.long import long

pytestmark = long

ROOT = Path(__file__).parent.parent

PYPROJECT = """
[project]
dependencies = ["quickfix>=1.16", "rich"]
optional-dependencies = { test = ["pytest-xdist"] }
"""

# Logs each step in place of running it. The commands that it "installs" say how they were called.
STAND_IN = """
import json, os, sys, time
sys.path.insert(0, os.path.dirname(__file__))
import real_setup

REPORT = '#!/bin/sh\\nprintf "%s\\\\n" $$ "$(pwd -P)" "$0" "$@"\\nexit ${EXIT:-0}\\n'

def run(what, python, *arguments):
    with open(real_setup.ROOT / "steps", "a") as log:
        print(json.dumps([str(argument) for argument in arguments]), file=log)
    if os.environ.get("KILL_AT") in arguments:
        os.kill(os.getpid(), 9)
    if os.environ.get("FAIL_AT") in arguments:
        real_run(what, sys.executable, "no_such_module")
    if arguments[0] == "venv":
        time.sleep(float(os.environ.get("DELAY", 0)))
        (arguments[1] / "bin").mkdir()
        for name in ("python", "fixgw", "pytest"):
            (arguments[1] / "bin" / name).write_text(REPORT)
            (arguments[1] / "bin" / name).chmod(0o755)

real_run, real_setup.run = real_setup.run, run
sys.exit(real_setup.main(*sys.argv[1:]))
"""


class Checkout:
    def __init__(self, root):
        self.root = root

    def start(self, script="scripts/fixgw", *arguments, **variables):
        path = f"{Path(sys.executable).parent}{os.pathsep}{os.defpath}"
        return subprocess.Popen(
            [self.root / script, *arguments],
            cwd=self.root.parent,
            env={"PATH": path} | variables,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )

    def run(self, *arguments, status=0, **variables):
        process = self.start(*arguments, **variables)
        process.out, process.err = process.communicate(timeout=30)
        assert process.returncode == status, process.err
        return process

    def steps(self):
        """The words of all set-up steps since the last call."""
        log = self.root / "steps"
        lines = log.read_text().splitlines() if log.exists() else []
        log.unlink(missing_ok=True)
        return [word for line in lines for word in json.loads(line)]


@pytest.fixture
def checkout(tmp_path):
    root = tmp_path / "my checkout"
    scripts = shutil.copytree(ROOT / "scripts", root / "scripts")
    (scripts / "setup_venv.py").rename(scripts / "real_setup.py")
    (scripts / "setup_venv.py").write_text(STAND_IN)
    (root / "pyproject.toml").write_text(PYPROJECT)
    return Checkout(root)


@pytest.fixture
def ready(checkout):
    checkout.run()
    checkout.steps()
    return checkout


def test_fixgw_becomes_the_command_in_the_callers_directory(checkout, tmp_path):
    command = str(checkout.root / ".venv/bin/fixgw")
    for chatter in (f"fixgw: setting up {checkout.root}/.venv\n", ""):
        process = checkout.run("scripts/fixgw", "a b", "", "*", EXIT="1", status=1)
        assert process.out.splitlines() == [
            str(process.pid),
            str(tmp_path),
            command,
            "a b",
            "",
            "*",
        ]
        assert process.err == chatter


def test_the_first_run_installs_only_what_the_exchange_needs(checkout):
    checkout.run()
    steps = checkout.steps()
    assert {"--require-hashes", "rich", "--editable"} <= set(steps)
    assert not {"quickfix>=1.16", "pytest-xdist"} & set(steps)


def test_a_later_run_skips_the_set_up_program(ready):
    (ready.root / "scripts/setup_venv.py").unlink()
    ready.run()


@pytest.mark.parametrize("script", ["fixgw", "test"])
def test_through_a_chain_of_symlinks(checkout, tmp_path, script):
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/relative").symlink_to(f"../my checkout/scripts/{script}")
    (tmp_path / "absolute").symlink_to(tmp_path / "bin/relative")
    assert f"{checkout.root}/.venv/bin/" in checkout.run(tmp_path / "absolute").out


def test_test_adds_its_extra_and_runs_in_parallel_from_the_root(ready):
    _, directory, _, *arguments = ready.run("scripts/test", "-x").out.splitlines()
    assert directory == str(ready.root)
    assert arguments == ["-n", "auto", "--maxprocesses", "6", "--dist", "worksteal", "-x"]
    steps = ready.steps()
    assert "pytest-xdist" in steps
    assert "venv" not in steps
    assert ready.run("scripts/test", "-s").out.splitlines()[3:] == ["-s"]
    ready.run()
    assert ready.steps() == []


def test_a_new_dependency_is_installed_but_a_tool_setting_costs_nothing(ready):
    pyproject = ready.root / "pyproject.toml"
    pyproject.write_text(f"{PYPROJECT}[tool.ruff]\n")
    ready.run()
    assert ready.steps() == []
    pyproject.write_text(PYPROJECT.replace('"rich"', '"rich", "typer"'))
    ready.run()
    assert "typer" in ready.steps()


def test_a_copied_checkout_gets_its_own_venv(ready, tmp_path):
    copy = Checkout(shutil.copytree(ready.root, tmp_path / "copy", symlinks=True))
    copy.run()
    assert {"venv", str(copy.root)} <= set(copy.steps())
    ready.run()
    assert ready.steps() == []


def test_a_venv_that_lost_its_python_is_built_anew(ready):
    (ready.root / ".venv/bin/python").unlink()
    ready.run()
    assert "venv" in ready.steps()


def test_switching_quickfix_leaves_nothing_of_the_other(ready):
    leftover = ready.root / ".venv/quickfix.py"
    leftover.touch()
    ready.run(FIXGW_QUICKFIX="official")
    steps = ready.steps()
    assert "quickfix>=1.16" in steps
    assert "--require-hashes" not in steps
    assert not leftover.exists()


@pytest.mark.parametrize("step", ["venv", "--require-hashes", "--editable", "compileall"])
def test_a_killed_set_up_starts_over(checkout, step):
    checkout.run(KILL_AT=step, status=-signal.SIGKILL)
    checkout.steps()
    checkout.run()
    assert "venv" in checkout.steps()


def test_a_killed_update_starts_over(ready):
    ready.run("scripts/test", KILL_AT="pytest-xdist", status=-signal.SIGKILL)
    ready.run()
    assert "venv" in ready.steps()


def test_a_failed_update_is_explained_and_keeps_the_venv(ready):
    error = ready.run("scripts/test", FAIL_AT="pytest-xdist", status=2).err
    assert "could not install the dependencies" in error
    assert "no_such_module" in error
    ready.steps()
    ready.run()
    assert ready.steps() == []


def test_two_first_runs_set_up_once(checkout):
    processes = [checkout.start(DELAY="0.3") for _ in range(2)]
    for process in processes:
        process.communicate(timeout=30)
        assert process.returncode == 0
    assert checkout.steps().count("venv") == 1


def test_a_relative_venv_is_in_the_callers_directory(checkout, tmp_path):
    assert f"{tmp_path}/other/bin/pytest" in checkout.run("scripts/test", FIXGW_VENV="other").out


def test_a_folder_of_other_files_is_left_alone(checkout, tmp_path):
    (tmp_path / "work").mkdir()
    (tmp_path / "work/notes").touch()
    assert "holds other files" in checkout.run(FIXGW_VENV="work", status=2).err
    assert [path.name for path in (tmp_path / "work").iterdir()] == ["notes"]


def test_an_unknown_quickfix_is_named(ready):
    assert "not 'offical'" in ready.run(FIXGW_QUICKFIX="offical", status=2).err


def test_without_python(checkout, tmp_path):
    for tool in ("cat", "cksum", "dirname"):
        (tmp_path / tool).symlink_to(shutil.which(tool))
    assert "Python 3.11 or newer" in checkout.run(PATH=str(tmp_path), status=2).err


def test_the_docs_give_the_pinned_version():
    documented = re.findall(r"`quickfix-tls` (\S+)", (ROOT / "docs/install.md").read_text())
    pins = (ROOT / "scripts/quickfix-tls.txt").read_text()
    assert documented == re.findall(r"quickfix-tls==(\S+)", pins)
