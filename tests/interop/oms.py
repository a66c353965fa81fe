"""oms.js in a process of its own, as the firm ACME on EDGA."""

import json
import queue
import subprocess
import threading
from pathlib import Path

import pytest

HERE = Path(__file__).parent
PATIENCE = 90  # seconds. On a busy machine, jspurefix can take 30 to read its largest dictionary
# jspurefix's names for its dictionaries: `qf` ones are in QuickFIX's format, and `repo` ones are
# the FIX Repository.
VERSIONS = {
    "qf42": "FIX.4.2",
    "repo42": "FIX.4.2",
    "qf44": "FIX.4.4",
    "repo44": "FIX.4.4",
    "qf50sp2": "FIX.5.0SP2",
    "repo50sp2": "FIX.5.0SP2",
}


class Oms:
    def __init__(self, folder, port, dictionary, *flags, **settings):
        application = {
            "name": "oms",
            "type": "initiator",
            "protocol": "ascii",
            "dictionary": dictionary,
            "tcp": {"host": "127.0.0.1", "port": port},
            "resilient": True,  # it reconnects when the line is lost
        }
        session = {"SenderCompId": "ACME", "TargetCompID": "EDGA", "HeartBtInt": 30}
        session["BeginString"] = VERSIONS[dictionary]
        if VERSIONS[dictionary] == "FIX.5.0SP2":
            session |= {"BeginString": "FIXT.1.1", "Logon": {"DefaultApplVerID": "9"}}
        file = folder / "session.json"
        file.write_text(json.dumps({"application": application} | session | settings))
        self.process = subprocess.Popen(
            ["node", HERE / "oms.js", file, *flags],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
        )
        self._events = queue.SimpleQueue()
        self._reader = threading.Thread(target=self._read)
        self._reader.start()

    def instruct(self, step):
        print(json.dumps(step), file=self.process.stdin, flush=True)

    def send(self, msg_type, tags):
        self.instruct({"action": "send", "send": [{"msg_type": msg_type, "tags": tags}]})

    def expect(self, event="message", **fields):
        """The next event has these fields, named and typed as jspurefix read them."""
        try:
            got = self._events.get(timeout=PATIENCE)
        except queue.Empty:
            pytest.fail(f"the OMS never told of {event} {fields}")
        wanted = {"event": event} | fields
        assert {name: got.get(name) for name in wanted} == wanted, got
        return got

    def close(self):
        with self.process:
            self.process.kill()
            self._reader.join()

    def _read(self):
        for line in self.process.stdout:
            self._events.put(json.loads(line))
        self._events.put({"event": "exit"})
