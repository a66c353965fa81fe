"""A real QuickFIX initiator, in a process of its own: `initiator_process.py` is the other end."""

import json
import subprocess
import sys
import tempfile
import threading
from collections import Counter
from functools import cache
from pathlib import Path

from tests.support.commands import fixgw
from tests.support.raw import TIMEOUT, Fields, pairs_of

PROCESS = Path(__file__).with_name("initiator_process.py")


@cache
def venue_dictionary(version):
    done = fixgw("dictionary", version)
    assert done.returncode == 0, done.stderr
    return done.stdout


class Initiator:
    """Logs on, and after a lost connection logs on again, by itself.

    `settings` add to or replace the QuickFIX settings. `dictionary` is the file to validate
    against, by default the venue's own. `folder` holds the store, so a second initiator on the
    same folder carries on the sequence numbers. `file` is a whole settings file, used instead.
    """

    def __init__(
        self,
        port=None,
        firm="BROKER1",
        target="EDGA",
        version="FIX.4.2",
        *,
        settings=None,
        dictionary=None,
        folder=None,
        file=None,
    ):
        self._temporary = tempfile.TemporaryDirectory(prefix="initiator-")
        self.folder = Path(folder or self._temporary.name).resolve()
        self.folder.mkdir(parents=True, exist_ok=True)
        if file is None:
            if dictionary is None:
                dictionary = self.folder / f"{version}.xml"
                dictionary.write_text(venue_dictionary(version))
            session = {"BeginString": version, "SenderCompID": firm, "TargetCompID": target}
            session |= {"SocketConnectPort": port, "DataDictionary": Path(dictionary).resolve()}
            if version == "FIX.5.0SP2":
                session |= self._fixt_settings(session.pop("DataDictionary"))
            file = self._write_settings(session | (settings or {}))
        self.logged_on = False
        self._seen = {kind: [] for kind in ("logon", "logout", "to_app", "from_app")}
        self._seen |= {"to_admin": [], "from_admin": []}
        self._taken = Counter()
        self._ended = False
        self._changed = threading.Condition()
        with (self.folder / "stderr").open("w") as errors:
            self.process = subprocess.Popen(
                [sys.executable, "-P", str(PROCESS), str(file)],
                cwd=self.folder,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=errors,
                text=True,
            )
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()

    @property
    def reports(self):
        """Every application message that QuickFIX has passed on."""
        return list(self._seen["from_app"])

    @property
    def sent(self):
        """Every application message sent, resends too."""
        return list(self._seen["to_app"])

    @property
    def admin_sent(self):
        return list(self._seen["to_admin"])

    @property
    def admin_received(self):
        return list(self._seen["from_admin"])

    def rejects(self):
        """Each Reject and BusinessMessageReject, whichever way it went."""
        messages = self.admin_sent + self.admin_received + self.sent + self.reports
        return [message for message in messages if message[35] in ("3", "j")]

    def send(self, msg_type, tags=()):
        """`tags` is a dict, or pairs for a group. While logged out, QuickFIX stores it."""
        pairs = [(tag, str(value)) for tag, value in pairs_of(tags) if value is not None]
        self._command("send", msg_type, pairs)

    def log_out(self):
        """Log out, and stay out until `log_on`."""
        self._command("log_out")
        self.wait_for_logout()

    def log_on(self):
        self._command("log_on")
        self.wait_for_logon()

    def wait_for_logon(self, timeout=TIMEOUT):
        """Each call takes one logon, so a second call waits for a reconnection."""
        self._take("logon", timeout)
        return self

    def wait_for_logout(self, timeout=TIMEOUT):
        """Each call takes the end of one logged-on connection, however it came about."""
        self._take("logout", timeout)

    def receive(self, timeout=TIMEOUT):
        """The next application message."""
        return self._take("from_app", timeout)

    def expect(self, tags):
        __tracebackhide__ = True
        return self.receive().has(tags)

    def drain(self):
        """The application messages due so far, found by a TestRequest.

        A gap fill may swallow the request or its answer, so it is repeated until answered.
        """
        for _ in range(TIMEOUT):
            self._taken["probes"] += 1
            if self._probe(f"DRAIN{self._taken['probes']}"):
                messages = self.reports[self._taken["from_app"] :]
                self._taken["from_app"] += len(messages)
                return messages
        raise AssertionError(f"no TestRequest was answered\n{self.log()}")

    def wait_until(self, condition, timeout=TIMEOUT):
        """Wait until `condition()` holds. It is tried again at each message, logon and logout."""
        __tracebackhide__ = True
        assert self._holds(condition, timeout), f"the initiator waited in vain\n{self.log()}"

    def log(self):
        """The end of QuickFIX's own account of the session, and of anything on standard error."""
        paths = [self.folder / "stderr", *sorted(self.folder.glob("log/FIX*.log"))]
        tails = (path.read_text("latin-1").splitlines()[-30:] for path in paths)
        return "\n".join(line.replace("\x01", "|") for tail in tails for line in tail)

    def stop(self):
        """End the process with no Logout. QuickFIX has flushed its store by then."""
        self.process.kill()
        self.process.wait()
        self._reader.join()
        self.process.stdin.close()
        self.process.stdout.close()
        self._temporary.cleanup()

    def _fixt_settings(self, dictionary):
        """The session's dictionary is the FIXT11.xml beside the version's, or else the venue's."""
        transport = dictionary.with_name("FIXT11.xml")
        if not transport.exists():
            transport = self.folder / "FIXT11.xml"
            transport.write_text(venue_dictionary("FIXT.1.1"))
        return {
            "BeginString": "FIXT.1.1",
            "DefaultApplVerID": "FIX.5.0SP2",
            "TransportDataDictionary": transport,
            "AppDataDictionary": dictionary,
        }

    def _write_settings(self, session):
        defaults = {
            "ConnectionType": "initiator",
            "SocketConnectHost": "127.0.0.1",
            "SocketNodelay": "Y",
            "ReconnectInterval": 1,
            "HeartBtInt": 30,
            "NonStopSession": "Y",
            "UseDataDictionary": "Y",
            "FileStorePath": "store",
            "FileLogPath": "log",
        }
        # QuickFIX reads ReconnectInterval and the TLS settings only from [DEFAULT].
        lines = (f"{key}={value}\n" for key, value in (defaults | session).items())
        file = self.folder / "initiator.cfg"
        file.write_text(f"[DEFAULT]\n{''.join(lines)}[SESSION]\n")
        return file

    def _command(self, *words):
        print(json.dumps(words), file=self.process.stdin, flush=True)

    def _probe(self, test_req_id):
        self.send("1", {112: test_req_id})
        return self._holds(lambda: any(m.get(112) == test_req_id for m in self.admin_received), 1)

    def _holds(self, condition, timeout):
        with self._changed:
            self._changed.wait_for(lambda: self._ended or condition(), timeout)
            return condition()

    def _take(self, kind, timeout):
        seen, index = self._seen[kind], self._taken[kind]
        assert self._holds(lambda: len(seen) > index, timeout), f"no {kind} came\n{self.log()}"
        self._taken[kind] += 1
        return seen[index]

    def _read(self):
        for line in self.process.stdout:
            if not line.endswith("\n"):
                break  # it was stopped in the middle of a line
            kind, text = json.loads(line)
            fields = (field.partition("=") for field in text.split("\x01")[:-1])
            message = Fields((int(tag), value) for tag, _, value in fields if tag.isdigit())
            with self._changed:
                if kind == "logout" and not self.logged_on:
                    continue  # QuickFIX calls a refused Logon a logout too
                if kind in ("logon", "logout"):
                    self.logged_on = kind == "logon"
                self._seen[kind].append(message)
                self._changed.notify_all()
        with self._changed:
            self._ended = True
            self._changed.notify_all()
