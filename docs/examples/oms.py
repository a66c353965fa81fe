"""A small OMS on a QuickFIX initiator, which passes `fixgw certify` unattended.

    fixgw certify --firm ACME --suite iso --suite session --suite orders
    python docs/examples/oms.py --firm ACME

If the exchange has `--profile cboe`, give this program the same flag.

`Oms` stands for your system. `follow` is the glue that you would write: it reads each step from
the control API, and has the OMS do it.
"""

import argparse
import itertools
import json
import os
import subprocess
import sys
import tempfile
import time
import urllib.request
from dataclasses import dataclass, field
from pathlib import Path

import quickfix

COMP_IDS = {"BZX": "BATS", "BYX": "BYXX", "EDGA": "EDGA"}
SETTINGS = """
[DEFAULT]
ConnectionType=initiator
BeginString={version}
SenderCompID={firm}
SocketConnectHost=127.0.0.1
SocketConnectPort={port}
SocketNodelay=Y
HeartBtInt={heartbeat}
ReconnectInterval=1
NonStopSession=Y
DataDictionary={dictionary}
"""


@dataclass
class Order:
    quantity: int
    ranked: str = ""
    fills: dict[str, int] = field(default_factory=dict)  # by ExecID

    def value(self, what: str) -> str:
        filled = sum(self.fills.values())
        values = {"filled": filled, "unfilled": self.quantity - filled, "ranked": self.ranked}
        return str(values[what])


class Oms(quickfix.Application):
    at_cboe = False  # its port demands SubIDs, and each order's capacity

    def __init__(self, firm: str, version: str) -> None:
        super().__init__()
        self.ids = {
            venue: quickfix.SessionID(version, firm, name) for venue, name in COMP_IDS.items()
        }
        self.orders: dict[str, Order] = {}  # under each ClOrdID that it has had
        self.cl_ord_ids = (f"{firm}-{number}" for number in itertools.count(1))

    def session(self, venue: str) -> quickfix.Session:
        return quickfix.Session.lookupSession(self.ids[venue])

    def send(self, venue: str, msg_type: str, tags: dict[int, str]) -> None:
        message = quickfix.Message()
        message.getHeader().setField(35, msg_type)
        message.setField(quickfix.TransactTime())
        if self.at_cboe and msg_type == "D":
            message.setField(47, "A")
        for tag, value in ({11: next(self.cl_ord_ids)} | tags).items():
            message.setField(tag, value)
        self.session(venue).send(message)

    def fromApp(self, message: quickfix.Message, _: quickfix.SessionID) -> None:
        pairs = (pair.split("=", 1) for pair in message.toString().split("\x01")[:-1])
        report = {int(tag): value for tag, value in pairs}
        if report[35] != "8":
            return
        order = self.orders.get(report.get(41, report[11])) or Order(0)
        self.orders[report[11]] = order
        order.quantity = int(report[38])
        order.ranked = report.get(9690, order.ranked)
        order.fills.pop(report.get(19, ""), None)  # a bust or a correction names the fill
        if report.get(32, "0") != "0" and report.get(20) != "1" and report[150] != "H":
            order.fills[report[17]] = int(report[32])

    def toApp(self, message: quickfix.Message, _: quickfix.SessionID) -> None:
        if self.at_cboe:
            message.getHeader().setField(50, "0001")
            message.getHeader().setField(57, "TEST")

    toAdmin = toApp

    def ignore(self, *_: object) -> None:
        pass

    onCreate = onLogon = onLogout = fromAdmin = ignore


def follow(oms: Oms, url: str) -> None:
    """Does each step once, until the certification is over."""
    headers = {"Authorization": f"Bearer {os.environ.get('FIXGW_TOKEN')}"}
    request, done = urllib.request.Request(f"{url}/certification", headers=headers), None
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    while True:
        try:
            step = json.load(opener.open(request))
        except OSError:
            step = {"state": "finished" if done else "not started"}
        if step["state"] == "finished":
            return
        if step["state"] == "waiting" and step["id"] != done:
            done = step["id"]
            print(*step["text"], sep="\n", flush=True)
            for item in step["send"]:
                carry_out(oms, step["action"], item)
        time.sleep(0.01)


def carry_out(oms: Oms, action: str, item: dict) -> None:
    if action == "logon":
        oms.session(item["venue"]).logon()
    elif action == "logout":
        oms.session(item["venue"]).logout()
    else:
        tags = {int(tag): value for tag, value in item["tags"].items()}
        for tag, source in item["derived"].items():
            tags[int(tag)] = oms.orders[source["cl_ord_id"]].value(source["value"])
        oms.send(item["venue"], item["msg_type"], tags)


def main(kind: type[Oms] = Oms) -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--firm", default="BROKER1")
    parser.add_argument("--version", default="FIX.4.2")
    parser.add_argument("--port", default=9878)
    parser.add_argument("--url", default="http://127.0.0.1:9879")
    parser.add_argument("--heartbeat", default=2)
    parser.add_argument("--profile", choices=["cboe"])
    options = parser.parse_args()

    with tempfile.TemporaryDirectory() as folder:
        dictionary, file = Path(folder, "dictionary.xml"), Path(folder, "oms.cfg")
        command = [sys.executable, "-m", "fixgw", "dictionary", options.version]
        dictionary.write_bytes(subprocess.check_output(command))
        sessions = "".join(f"[SESSION]\nTargetCompID={name}\n" for name in COMP_IDS.values())
        file.write_text(SETTINGS.format(dictionary=dictionary, **vars(options)) + sessions)

        oms = kind(options.firm, options.version)
        oms.at_cboe = options.profile == "cboe"
        store, settings = quickfix.MemoryStoreFactory(), quickfix.SessionSettings(str(file))
        # The prebuilt QuickFIX's plain SocketInitiator does not reconnect after a Logout.
        initiator = quickfix.ThreadedSocketInitiator(oms, store, settings)
        initiator.start()
        try:
            follow(oms, options.url)
        finally:
            initiator.stop()


if __name__ == "__main__":
    main()
