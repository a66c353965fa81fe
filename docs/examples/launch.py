"""A router's command line, which feeds it parents from the control API or from the customer."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import urllib.request
from contextlib import ExitStack, suppress
from decimal import Decimal
from functools import partial
from pathlib import Path

import quickfix
from customer import Customer
from desk import Desk, Route
from orders import SIDES, Parent
from venues import COMP_IDS, SETTINGS, Venues
from wire import ids


def serve(desk: Desk, route: Route, port: int) -> None:
    """Takes parents from the customer's FIX session, until Ctrl-C."""
    desk.customer = Customer(port, desk.inbox, desk.on_request)
    while True:
        if desk.wait(lambda: desk.to_route, 0.5):
            desk.work(desk.to_route.popleft(), route)
        desk.customer.keep_alive()


def follow(desk: Desk, route: Route, url: str) -> None:
    """Takes parents from the control API, until the certification is over."""
    opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
    token = os.environ.get("FIXGW_TOKEN")
    headers = {"Authorization": f"Bearer {token}", "Content-Type": "application/json"}

    def call(path: str, body: bytes | None = None) -> bytes:
        with opener.open(urllib.request.Request(url + path, body, headers)) as answer:
            return answer.read()

    done = parent = None
    while True:
        try:
            step = json.loads(call("/certification"))
        except OSError:
            step = {"state": "finished" if done else "not started"}
        if step["state"] == "finished":
            return
        if step["state"] == "waiting" and step["id"] != done:
            done = step["id"]
            if step["action"] == "route":
                order = step["parent"]
                terms = SIDES[order["side"]], order["quantity"], Decimal(order["limit"])
                parent = Parent(next(ids), order["symbol"], *terms, order["time_in_force"] == "ioc")
                desk.work(parent, route)
            elif step["action"] == "cancel" and parent:
                desk.cancel(parent, next(ids))
                desk.wait(partial(getattr, parent, "over"))
            else:
                continue
            with suppress(OSError):  # the step may have ended without us
                call("/certification/done", json.dumps({"id": done}).encode())
        desk.wait(lambda: False, 0.01)


def connect(venues: Venues, port: int, resources: ExitStack) -> None:
    folder = resources.enter_context(tempfile.TemporaryDirectory())
    dictionary, file = Path(folder, "dictionary.xml"), Path(folder, "router.cfg")
    command = [sys.executable, "-m", "fixgw", "dictionary", venues.version]
    dictionary.write_bytes(subprocess.check_output(command))
    who = {"firm": venues.firm, "version": venues.version}
    sessions = "".join(f"[SESSION]\nTargetCompID={name}\n" for name in COMP_IDS.values())
    file.write_text(SETTINGS.format(dictionary=dictionary, port=port, **who) + sessions)

    store, settings = quickfix.MemoryStoreFactory(), quickfix.SessionSettings(str(file))
    # The prebuilt QuickFIX's plain SocketInitiator does not reconnect after a Logout.
    initiator = quickfix.ThreadedSocketInitiator(venues, store, settings)
    initiator.start()
    resources.callback(initiator.stop)


def main(route: Route, about: str) -> None:
    parser = argparse.ArgumentParser(description=about.splitlines()[0])
    parser.add_argument("--firm", default="BROKER1")
    parser.add_argument("--version", default="FIX.4.2", choices=["FIX.4.2", "FIX.4.4"])
    parser.add_argument("--port", default=9878, type=int)
    parser.add_argument("--url", default="http://127.0.0.1:9879")
    parser.add_argument("--client-port", type=int, help="take parents by FIX on this port")
    parser.add_argument("--profile", choices=["cboe"], help="as the exchange has it")
    options = parser.parse_args()

    desk = Desk(options.firm, options.version, at_cboe=options.profile == "cboe")
    with ExitStack() as resources, suppress(KeyboardInterrupt):
        if desk.feeds is not desk.venues:
            connect(desk.feeds, options.port, resources)
        connect(desk.venues, options.port, resources)
        if options.client_port:
            serve(desk, route, options.client_port)
        else:
            follow(desk, route, options.url)
