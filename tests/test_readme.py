"""The README's commands and docs/ci.md's tests, run as written but for the ports; and the links."""

import json
import os
import re
import shlex
import socket
import subprocess
import sys
from itertools import takewhile

import pytest

from tests.support.commands import ROOT, environment
from tests.support.long import long
from tests.support.raw import RawClient

README = (ROOT / "README.md").read_text("utf-8")
SERVE, TEST, CHECK, CERTIFY = (
    line
    for block in re.findall(r"```sh\n(.*?)```", README, re.DOTALL)
    for line in block.splitlines()
)
FREE_PORTS = "--port=0", "--control-port=0", "--ready-file=ready.json"


def launch(line, *more, cwd, **env):
    script, *words = shlex.split(line, comments=True)
    if "FIXGW_VENV" in os.environ:  # it may be relative, and would then be built anew in `cwd`
        env["FIXGW_VENV"] = sys.prefix
    return subprocess.Popen(
        [ROOT / script, *words, *map(str, more)],
        cwd=cwd,
        env=environment(**env),
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        text=True,
    )


def output_of(line, *more, cwd, **env):
    with launch(line, *more, cwd=cwd, **env) as process:
        output = process.stdout.read()
    assert process.returncode == 0, output
    return output


def test_the_exchange_runs_and_the_second_terminal_shows_what_the_readme_does(tmp_path):
    session = re.search(r"```console\n(.*?)```", README, re.DOTALL)[1]
    with launch(SERVE, *FREE_PORTS, cwd=tmp_path) as serve:
        try:
            banner = "".join(takewhile(lambda line: "Ctrl-C" not in line, serve.stdout))
            port, url = re.search(r"127.0.0.1:(\d+).*(http://\S+)", banner, re.DOTALL).groups()
            with RawClient(int(port), "BROKER1", "EDGA") as client:
                client.log_on()
            for command, output in re.findall(r"\$ (.*)\n((?:[^$].*\n)*)", session):
                assert output_of(command, cwd=tmp_path, FIXGW_URL=url) == output
        finally:
            serve.terminate()
    assert serve.returncode == 0


def test_the_test_command_passes_the_readme_s_test(tmp_path):
    sample = tmp_path / "test_sample.py"
    sample.write_text(re.search(r"```python\n(.*?)```", README, re.DOTALL)[1])
    assert "1 passed" in output_of(TEST, "-n0", "-p", "no:cacheprovider", sample, cwd=tmp_path)


def test_check(tmp_path):
    assert output_of(CHECK, cwd=tmp_path).endswith(" passed, 0 failed\n")


@long
def test_certify(tmp_path):
    with launch(CERTIFY, *FREE_PORTS, "--rounds=2", "--timeout=30", cwd=tmp_path) as certify:
        assert any(">>" in line for line in certify.stdout)
        ready = json.loads((tmp_path / "ready.json").read_text())
        flags = "--firm=ACME", f"--port={ready['fix_port']}", f"--url={ready['control_url']}"
        command = [sys.executable, ROOT / "docs/examples/router.py", *flags]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as oms:
            output = certify.stdout.read()
            oms.kill()
    assert (certify.returncode, output.splitlines()[-1]) == (0, "2 passed, 0 failed")
    assert {path.name for path in tmp_path.glob("ACME-*")} == {
        "ACME-router.html",
        "ACME-router.xml",
    }


@long
def test_the_ci_page_s_tests_pass_against_the_example_router(tmp_path):
    page = (ROOT / "docs/ci.md").read_text("utf-8")
    conftest, tests = re.findall(r"```python\n(.*?)```", page, re.DOTALL)
    with socket.create_server(("127.0.0.1", 0)) as free:
        conftest = conftest.replace("9880", str(free.getsockname()[1]))
    (tmp_path / "conftest.py").write_text(conftest)
    (tmp_path / "test_oms.py").write_text(tests)
    (tmp_path / "oms").symlink_to(ROOT / "docs/examples")
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-p", "fixgw.pytest_plugin"],
        cwd=tmp_path,
        env=environment(PYTEST_DISABLE_PLUGIN_AUTOLOAD="1"),
        capture_output=True,
        text=True,
    )
    assert "2 passed" in done.stdout, done.stdout + done.stderr


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda p: p.name
)
def test_every_link_leads_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
            slugs = [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]
            assert anchor in slugs, f"{path}#{anchor}"


def test_the_example_exchange_file_starts_an_exchange(start):
    exchange = start(ROOT / "config/exchange.toml")
    assert [each["firm"] for each in exchange.sessions()] == ["BROKER1", "BROKER2", "RISK"]
