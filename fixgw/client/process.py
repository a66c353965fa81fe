"""An exchange in a process of its own."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Self

from fixgw.client.control import Control
from fixgw.client.fix import FixClient, UnexpectedError
from fixgw.errors import InputError
from fixgw.inputs import profiles
from fixgw.inputs.profiles import port_of
from fixgw.replies import DEFAULT_VENUE, SessionState, problem_in_words

START_SECONDS = 60


class RunningExchange(Control):
    """Starts `fixgw serve` on free ports, and stops it on `stop` or when this process ends.

    `config` is an exchange file, or its keys and values; `arguments` are more flags for `serve`.
    Without `free_port`, the FIX port is the one that `serve` would take.
    """

    def __init__(
        self,
        config: Mapping[str, object] | Path | None = None,
        arguments: Sequence[str] = (),
        *,
        free_port: bool = True,
    ) -> None:
        self._folder = tempfile.TemporaryDirectory(prefix="fixgw-")
        folder = Path(self._folder.name)
        ready, self._log = folder / "ready.json", folder / "log"
        command = [sys.executable, "-P", "-m", "fixgw", "serve", "--control-port=0"]
        command += ["--port=0"] * free_port
        if isinstance(config, Mapping):
            text = "".join(f"{json.dumps(key)} = {_toml(value)}\n" for key, value in config.items())
            config = folder / "exchange.toml"
            config.write_text(text, "utf-8")
        if config:
            command.append(f"--config={config}")
        search = [os.environ.get("PYTHONPATH")]
        if "site-packages" not in (home := Path(__file__).parents[2]).parts:
            search.append(str(home))  # a checkout need not be installed
        with self._log.open("wb") as log:
            self.process = subprocess.Popen(
                [*command, f"--ready-file={ready}", *arguments],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=log,
                start_new_session=True,
                env=os.environ
                | {
                    "FIXGW_PARENT": str(os.getpid()),
                    "PYTHONPATH": os.pathsep.join(filter(None, search)),
                },
            )
        self.clients: list[FixClient] = []
        self._latest: dict[tuple[str, str, str], FixClient] = {}  # of each session, since a reset
        try:
            self._wait_for(ready)
        except BaseException:
            self.stop()
            raise
        address = json.loads(ready.read_text())
        self.fix_port: int = address["fix_port"]
        super().__init__(address["control_url"], address.get("token"))

    def connect(
        self,
        firm: str = "BROKER1",
        venue: str | None = None,
        version: str | None = None,
        password: str | None = None,
    ) -> FixClient:
        """A FIX client that is logged on, with the TargetCompID of the firm's session.

        `venue` may be that CompID. If the firm has a choice, it is EDGA and FIX.4.2.
        """
        usual_venue, usual_version = venue or DEFAULT_VENUE, version or "FIX.4.2"
        client = FixClient(self.fix_port, firm, usual_venue, usual_version, self._address[0])
        sessions = self.sessions()
        fitting = [
            each
            for each in sessions
            if each["firm"] == firm
            and version in (None, each["version"])
            and (not venue or venue == each["comp_id"] or venue.upper() == each["venue"])
        ]
        if fitting:
            own = min(
                fitting,
                key=lambda each: (
                    each["comp_id"] != client.comp_id,
                    each["venue"] != usual_venue.upper(),
                    each["version"] != usual_version,
                    each["role"] != "orders",
                ),
            )
            port, where = port_of(own), (own["venue"], own["version"], self._address[0])
            client = FixClient(self.fix_port, firm, *where, port.get("profile"))
            client.comp_id = own["comp_id"]
            client.sub_ids |= {50: port["sub_id"]} if "sub_id" in port else {}
        elif usual_version == profiles.VERSION:  # `--any-firm` may make its session
            where = usual_venue, usual_version, self._address[0]
            client = FixClient(self.fix_port, firm, *where, _shared_profile(sessions))
        self.clients.append(client)
        if earlier := self._latest.get(session := (client.begin_string, firm, client.comp_id)):
            client.carry_on_from(earlier)
        self._latest[session] = client
        try:
            client.log_on(password=password)
        except UnexpectedError as error:
            raise UnexpectedError(self.last_refusal(firm=firm) or str(error)) from None
        return client

    def reset(self, **options: object) -> None:
        super().reset(**options)
        self._latest = {session: each for session, each in self._latest.items() if each.logged_on}

    def close_clients(self, keep: int = 0) -> None:
        """Close all but the first `keep`."""
        while len(self.clients) > keep:
            self.clients.pop().close()

    def log(self) -> str:
        return self._log.read_text("utf-8", "replace")

    def last_refusal(self, since: int = 0, firm: str = "") -> str:
        """Why the latest Logon was refused, if the log has one past its first `since` characters.

        With `firm`, only that firm's count.
        """
        if since and "logon refused" not in self.log()[since:]:
            return ""
        for problem in reversed(self.call("GET", "/problems")):
            if problem["kind"] == "refused" and (not firm or f":{firm}->" in problem["client"]):
                return ". ".join(problem_in_words(problem | {"times": 1}))
        return ""

    def stop(self) -> None:
        self.close_clients()
        self.process.terminate()
        try:
            self.process.wait(10)
        except subprocess.TimeoutExpired:
            self.process.kill()
            self.process.wait()
        self._folder.cleanup()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def _wait_for(self, ready: Path) -> None:
        deadline = time.monotonic() + START_SECONDS
        while not ready.exists():
            if self.process.poll() is not None or time.monotonic() > deadline:
                cause = self.log().strip().removeprefix("fixgw: ")
                cause = cause.removeprefix(f"{ready.with_name('exchange.toml')}: ")
                raise InputError(f"the exchange did not start: {cause}")
            time.sleep(0.01)


def _shared_profile(sessions: list[SessionState]) -> str | None:
    """The whole exchange's, as far as its sessions show it."""
    found = {
        port_of(each).get("profile")
        for each in sessions
        if (each["version"], each["role"]) == (profiles.VERSION, "orders")
    }
    return found.pop() if len(found) == 1 else None


def _toml(value: object) -> str:
    if isinstance(value, Mapping):
        pairs = (f"{json.dumps(key)} = {_toml(item)}" for key, item in value.items())
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_toml, value)) + "]"
    return json.dumps(value, default=str)
