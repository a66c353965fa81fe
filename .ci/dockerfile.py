"""Runs the commands of config/Dockerfile without Docker, with a temporary folder as the root.

It starts the ENTRYPOINT, on loopback and free ports, and runs the HEALTHCHECK against it.
This machine's Python stands in for the base image.
"""

import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
FOR_DOCKER_ONLY = "FROM", "USER", "VOLUME", "EXPOSE"
START_SECONDS = 60


def instructions(root: Path) -> list[list[str]]:
    text = (CHECKOUT / "config/Dockerfile").read_text().replace("\\\n", " ")
    text = re.sub(r"(?<=[ =])/(?=(usr|etc|opt|var)/)", f"{root}/", text)
    return [line.split(" ", 1) for line in text.splitlines() if line and line[0] != "#"]


def copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    if source.is_dir():
        shutil.copytree(source, target, ignore=shutil.ignore_patterns("__pycache__"))
    else:
        shutil.copy(source, target)


def build(root: Path, environment: dict[str, str]) -> dict[str, list[str]]:
    """Returns the commands that a container would run."""
    context, commands = root / "context", {}
    for name in re.findall(r"(?m)^!(.+)", (CHECKOUT / ".dockerignore").read_text()):
        copy(CHECKOUT / name, context / name)
    for word, rest in instructions(root):
        print(word, rest, flush=True)
        if word == "COPY":
            source, target = rest.split()
            copy(context / source, Path(target))
        elif word == "RUN":
            subprocess.run(rest, shell=True, check=True, cwd=root, env=environment)
        elif word == "ENV":
            name, value = rest.split("=", 1)
            environment[name] = value.replace(f"${name}", environment.get(name, ""))
        elif word in ("ENTRYPOINT", "HEALTHCHECK"):
            commands[word] = json.loads(rest.removeprefix("CMD "))
        elif word not in FOR_DOCKER_ONLY:
            sys.exit(f"config/Dockerfile: this script does not know {word}")
    return commands


def main(root: Path) -> None:
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}:{os.environ['PATH']}"}
    commands, ready = build(root, environment), root / "ready.json"
    flags = "--host=127.0.0.1", "--port=0", "--control-port=0", f"--ready-file={ready}"
    environment["FIXGW_TOKEN"] = "as-off-loopback"
    exchange = subprocess.Popen([*commands["ENTRYPOINT"], *flags], cwd=root, env=environment)
    try:
        deadline = time.monotonic() + START_SECONDS
        while not ready.exists():
            if exchange.poll() is not None or time.monotonic() > deadline:
                sys.exit("config/Dockerfile: the ENTRYPOINT did not start the exchange")
            time.sleep(0.1)
        url = json.loads(ready.read_text())["control_url"]
        check = [each.replace("9879", url.rpartition(":")[2]) for each in commands["HEALTHCHECK"]]
        for command in check, ["fixgw", "order", f"--url={url}", "buy 100 ABC at 10.00"]:
            subprocess.run(command, check=True, cwd=root, env=environment)
    finally:
        exchange.terminate()
        status = exchange.wait()
    sys.exit(status)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        main(Path(folder))
